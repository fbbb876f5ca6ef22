#include "frontends/engine/program_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/source/text.hpp"
#include "dialects/registry.hpp"
#include "frontends/engine/detection.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::engine {
namespace {

struct Image {
    const Dialect* dialect;
    std::string listing;
};

std::optional<Image> decode_any_image(const std::string& name, std::string_view bytes, const Settings& settings) {
    const auto is_text = [](char c) { return c == '\n' || c == '\r' || c == '\t' || (c >= ' ' && c < '\x7f'); };
    if (std::all_of(bytes.begin(), bytes.end(), is_text)) return std::nullopt;
    try {
        for (const Builds& builds : dialects::all()) {
            for (const Dialect* dialect : builds) {
                auto listing = dialect->decode_image(bytes);
                if (!listing) continue;
                if (!settings.dialect.empty() && dialects::find(settings.dialect) != &builds) {
                    throw UsageError(fmt::format("this is a binary image of a {} program, not {}", dialect->name(),
                                                 settings.dialect));
                }
                return Image{settings.profile.empty() ? dialect : &dialects::choose(dialect->name(), settings.profile),
                             std::move(*listing)};
            }
        }
    } catch (const UsageError& error) {
        throw UsageError(name + ": " + error.what());
    }
    return std::nullopt;
}

/// The files that people most often take for a program: the page or document that it is in, or its archive.
void refuse_known_format(const std::string& name, std::string_view bytes) {
    constexpr auto formats = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"%pdf-", "a PDF document"},
        {"<!doctype", "an HTML page"},
        {"<html", "an HTML page"},
        {"{\\rtf", "an RTF document"},
        {"pk\x03\x04", "a zip archive or an office document"},
        {"\x1f\x8b", "a gzip archive"},
    });
    const std::string start = to_lower(bytes.substr(std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size()), 16));
    for (const auto& [mark, format] : formats) {
        if (start.starts_with(mark))
            throw UsageError(fmt::format("{}: this is {}; take the program out of it as plain text", name, format));
    }
}

/// FOCAL's line numbers have a point, and none of its commands is one of these.
void refuse_basic(const std::string& name, std::string_view text) {
    constexpr std::array<std::string_view, 5> keywords{"PRINT", "REM ", "LET ", "DIM ", "INPUT"};
    for (; !text.empty(); text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1)) {
        const std::string_view line = trimmed(text.substr(0, text.find('\n')));
        const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
        if (digits > 0 && line.substr(digits).starts_with('.')) return;
        const std::string command = to_upper(trimmed(line.substr(digits)));
        if (digits > 0 &&
            std::any_of(keywords.begin(), keywords.end(), [&](auto word) { return command.starts_with(word); }))
            throw UsageError(name + ": this looks like BASIC; FOCAL has line numbers such as 1.10, and TYPE for PRINT");
    }
}

void refuse_binary(const std::string& name, std::string_view text) {
    const auto controls = std::count_if(text.begin(), text.end(), [](char c) {
        return c >= 0 && c < ' ' && std::string_view("\a\b\t\n\f\x1b").find(c) == std::string_view::npos;
    });
    if (static_cast<std::size_t>(controls) * 25 > text.size() + 50)
        throw UsageError(name + ": this is a binary file, and no program image that focal knows");
}

/// Only the first letter of a command counts, so a title or a note would otherwise run as some command.
void refuse_prose(const ProgramFile& file) {
    for (const SourceLine& line : file.listing.lines) {
        if (line.number) continue;
        const std::string word = to_upper(
            std::string_view(line.text.begin(), std::find_if_not(line.text.begin(), line.text.end(), is_letter)));
        const auto commands = file.dialect->commands();
        const auto builtins = file.dialect->builtins();
        if (word.size() <= 1 ||
            std::any_of(commands.begin(), commands.end(),
                        [&](const CommandHelp& command) { return command.name.starts_with(word); }) ||
            std::any_of(builtins.begin(), builtins.end(), [&](const Builtin* builtin) {
                return builtin->yields == Yields::Nothing && builtin->name.starts_with(word);
            })) {
            continue;
        }
        throw ListingError(
            line.file_line,
            fmt::format("this line has no number, and {} is no command of {}; start it with C if it is a comment", word,
                        file.dialect->title()));
    }
}

}  // namespace

std::string read_named_file(const std::string& path, host::Input& standard_input) {
    try {
        auto bytes = path == "-" ? standard_input.read_rest() : host::read_file(path);
        if (!bytes) throw UsageError(path + ": no such file");
        return std::move(*bytes);
    } catch (const Error& error) {
        if (error.fault() != Fault::HostFailure) throw;
        throw UsageError(error.detail());
    }
}

ProgramFile load_program(const std::string& path, const Settings& settings, const Streams& streams) {
    ProgramFile file{path == "-" ? "<stdin>" : path, &dialects::choose(settings.dialect, settings.profile), {}};
    const std::string bytes = read_named_file(path, streams.in);
    auto image = decode_any_image(file.name, bytes, settings);
    if (!image) refuse_known_format(file.name, bytes);
    const std::string text = image ? std::move(image->listing) : decode_text(bytes);
    if (!image) refuse_binary(file.name, text);
    refuse_basic(file.name, text);

    Detection detection{file.dialect, {}};
    if (image) detection = {image->dialect, "it is that dialect's binary image"};
    if (!image && settings.dialect.empty()) detection = detect_dialect(file.name, text, settings);
    file.dialect = detection.dialect;
    try {
        file.listing = read_listing(text, file.dialect->rules(), image ? LetterCase::Keep : settings.letter_case);
        refuse_prose(file);
    } catch (const ListingError& error) {
        throw UsageError(fmt::format("{}:{}: {}", file.name, error.file_line(), error.what()));
    }
    if (file.listing.lines.empty() && !file.listing.header)
        throw UsageError(file.name + ": there is no program in this file");

    if (settings.dialect.empty()) {
        const std::string rivals =
            detection.rivals.empty()
                ? ""
                : fmt::format("; it may give different results in {}, so choose with --dialect", detection.rivals);
        streams.err.write(fmt::format("{}: note: reading it as {}, since {}{}\n", file.name, file.dialect->name(),
                                      detection.reason, rivals));
        streams.err.flush();
    }
    return file;
}

}  // namespace focal::engine
