#include "frontends/engine/program_file.hpp"

#include <fmt/core.h>

#include <algorithm>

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
    const std::string text = image ? std::move(image->listing) : decode_text(bytes);
    if (!image) refuse_binary(file.name, text);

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
