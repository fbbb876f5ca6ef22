// OPERATE and LIBRA. Their operands are a Word with the file's name, then a Word for each option, after a comma.

#include <algorithm>
#include <memory>

#include "common/source/text.hpp"
#include "dialects/focal10/console.hpp"
#include "dialects/focal10/errors.hpp"
#include "dialects/focal10/language.hpp"
#include "dialects/focal10/listings.hpp"

namespace focal::focal10 {
namespace {

using dec10::Channels;
using dec10::Direction;
using dec10::FileSpec;

constexpr std::string_view default_name = "FOCAL";
constexpr std::string_view program_extension = "FCL";
constexpr std::string_view output_extension = "LST";
constexpr std::size_t library_channel = 1;
constexpr std::size_t default_output_channel = 2;
constexpr std::size_t default_input_channel = 3;

/// The text of the last option that starts with `mark`, such as `/4`.
std::optional<std::string_view> option(const Invocation& call, char mark) {
    for (std::size_t i = call.count(); i-- > 0;) {
        if (call.text(i).starts_with(std::string{',', mark})) return call.text(i).substr(1);
    }
    return std::nullopt;
}

FileSpec file_of(const Invocation& call) {
    constexpr int protection_bits = 9;
    FileSpec spec = FileSpec::named(call.text(0), default_name);
    if (const auto area = option(call, '[')) spec.area = dec10::canonical_area(*area).value_or("");
    if (const auto protection = option(call, '<')) spec.protection = dec10::octal_value(*protection, protection_bits);
    return spec;
}

bool is_terminal(const FileSpec& spec) { return spec.device == "TTY"; }

FileSpec with_default(const FileSpec& spec, std::string_view extension) {
    return spec.extension ? spec : spec.with_extension(extension);
}

/// Tries `access` on the file as it was named, or with FCL and then with no extension.
template <class Access>
auto look_up(const FileSpec& spec, Access access) {
    auto result = access(with_default(spec, program_extension));
    if (!result && !spec.extension) result = access(spec);
    return result;
}

Error not_found(const FileSpec& spec) {
    return Error(faults::file_not_found, with_default(spec, program_extension).spelt());
}

std::optional<std::string> read_file(Job& job, const FileSpec& spec) {
    return look_up(spec, [&](const FileSpec& name) { return job.files.read(name); });
}

// OPERATE

/// Releases the command's channel, which must be `lowest` or above, and selects the terminal.
std::size_t vacate_channel(Invocation& call, Direction direction, std::size_t lowest) {
    std::size_t channel = direction == Direction::Input ? default_input_channel : default_output_channel;
    if (const auto written = option(call, '/')) {
        channel = 0;
        for (const char c : *written) {
            if (is_digit(c)) channel = std::min(channel * 10 + static_cast<std::size_t>(c - '0'), Channels::count);
        }
    }
    if (channel < lowest || channel >= Channels::count) throw Error(faults::illegal_channel);
    Channels& channels = call.console<Job>().channels;
    channels.release(channel);
    (void)channels.select(Channels::terminal, direction);
    return channel;
}

template <Direction Which>
Flow operate_terminal(Invocation& call) {
    vacate_channel(call, Which, Channels::terminal);
    return {};
}

Flow operate_input(Invocation& call) {
    Job& job = call.console<Job>();
    const std::size_t channel = vacate_channel(call, Direction::Input, library_channel + 1);
    const FileSpec spec = file_of(call);
    if (auto bytes = read_file(job, spec)) {
        job.channels.open_input(channel, std::move(*bytes));
    } else {
        job.session.signal(not_found(spec));
    }
    return {};
}

Flow operate_output(Invocation& call) {
    const std::size_t channel = vacate_channel(call, Direction::Output, library_channel + 1);
    call.console<Job>().channels.open_output(channel, with_default(file_of(call), output_extension));
    return {};
}

// LIBRA

/// A file that is being run.
struct Script {
    std::string name;
    std::string text;
    std::size_t position = 0;
};

Flow run_next_line(const std::shared_ptr<Script>& script) {
    constexpr char escape = '\x1b';
    constexpr char quit_key = '\x10';
    std::string line;
    while (script->position < script->text.size()) {
        const char c = script->text[script->position++];
        const bool ends_line = c == '\n' || c == escape;
        if (c == quit_key) return Flow::stop();
        if (ends_line && !line.empty()) break;
        if (!ends_line && c != '\r' && c != '\0') line += c;
    }
    if (line.empty()) return Flow::go_on();
    return Flow::run({std::move(line), ast::Entry::Typed, 0, script->name},
                     [script](Invocation&) { return run_next_line(script); });
}

Flow call_file(Invocation& call) {
    Job& job = call.console<Job>();
    const FileSpec spec = file_of(call);
    try {
        if (is_terminal(spec)) throw Error(faults::no_such_device, "LIBRA CALL needs a file, and TTY: has no end");
        auto text = read_file(job, spec);
        if (!text) throw not_found(spec);
        const auto script = std::make_shared<Script>(Script{spec.file_name(), std::move(*text)});
        job.hold_library_text({script, &script->text});
        return run_next_line(script);
    } catch (Error& error) {
        job.signal_from_elsewhere(std::move(error));
        return {};
    }
}

/// Runs `change` on a directory. A file that may not be renamed is only a warning.
template <class Change>
Flow renaming(Job& job, Change change) {
    try {
        change();
    } catch (Error& error) {
        job.session.signal(std::move(error));
    }
    return {};
}

Flow save(Invocation& call, const std::string& text) {
    Job& job = call.console<Job>();
    const FileSpec spec = with_default(file_of(call), program_extension);
    if (is_terminal(spec)) {
        job.session.host.paper.write(text);
        return {};
    }
    if (text.size() > limits::file_bytes) throw Error(faults::file_too_large, spec.spelt());
    job.files.check_writable(spec);
    if (job.assembly.keeps_backups) renaming(job, [&] { job.files.back_up(spec); });
    job.files.write(spec, text);
    return {};
}

Flow save_everything(Invocation& call) {
    const Job& job = call.console<Job>();
    return save(call, listing_header(job) + listing(job, {}) + variable_dump(job, Dump::WithOctal));
}

Flow save_lines(Invocation& call) {
    const Job& job = call.console<Job>();
    std::string text;
    for (std::size_t i = 1; i < call.count() && text.size() <= limits::file_bytes; ++i) {
        if (call.kind(i) == Argument::Kind::Line) text += listing(job, call.target(i));
        if (call.text(i) == ",ALL") text += listing_header(job) + listing(job, {});
    }
    return save(call, text);
}

Flow delete_file(Invocation& call) {
    Job& job = call.console<Job>();
    const FileSpec spec = file_of(call);
    if (is_terminal(spec)) return {};
    return renaming(job, [&] {
        if (!look_up(spec, [&](const FileSpec& name) { return job.files.remove(name); })) throw not_found(spec);
    });
}

constexpr std::size_t any_number = limits::line_length;

}  // namespace

namespace builtin {

constinit const Builtin open_input{
    "OPERATE INPUT",
    Meaning::OpenInput,
    Yields::Nothing,
    1,
    any_number,
    "OPERATE INPUT dev:file.ext[p,pn]/channel\nOpens a file, by default DSK:FOCAL.FCL on channel 3, and takes answers "
    "and commands from it.",
    operate_input};

constinit const Builtin open_output{
    "OPERATE OUTPUT",
    Meaning::OpenOutput,
    Yields::Nothing,
    1,
    any_number,
    "OPERATE OUTPUT dev:file.ext[p,pn]<protection>/channel\nStarts a file, by default DSK:FOCAL.LST on channel 2, and "
    "sends output to it. It appears when its channel is released.",
    operate_output};

constinit const Builtin release_input{
    "OPERATE INPUT TTY:",
    Meaning::TerminalInput,
    Yields::Nothing,
    0,
    any_number,
    "OPERATE INPUT TTY:/channel\nReleases a channel, by default 3, and takes input from the keyboard.",
    operate_terminal<Direction::Input>};

constinit const Builtin release_output{
    "OPERATE OUTPUT TTY:",
    Meaning::CloseOutput,
    Yields::Nothing,
    0,
    any_number,
    "OPERATE OUTPUT TTY:/channel\nReleases a channel, by default 2, which completes its file, and sends output to the "
    "terminal.",
    operate_terminal<Direction::Output>};

constinit const Builtin library_call{
    "LIBRA CALL",
    Meaning::Unique,
    Yields::Nothing,
    1,
    any_number,
    "LIBRA CALL dev:file.ext[p,pn]\nRuns the lines of a file as if they were typed, so that its numbered lines merge "
    "with the program.",
    call_file};

constinit const Builtin library_save{
    "LIBRA SAVE",
    Meaning::SaveProgram,
    Yields::Nothing,
    1,
    any_number,
    "LIBRA SAVE dev:file.ext[p,pn]<protection>\nWrites the program, and the variables to the digits of the current "
    "format. The old file becomes .BAK.",
    save_everything};

constinit const Builtin library_save_lines{
    "LIBRA SAVE lines",
    Meaning::Unique,
    Yields::Nothing,
    2,
    any_number,
    "LIBRA SAVE dev:file.ext[p,pn]<protection> lines, ...\nWrites the lines or groups that are named, or ALL, and no "
    "variables.",
    save_lines};

constinit const Builtin library_delete{"LIBRA DELETE",  Meaning::DeleteFile,
                                       Yields::Nothing, 1,
                                       any_number,      "LIBRA DELETE dev:file.ext[p,pn]\nDeletes a file.",
                                       delete_file};

}  // namespace builtin

}  // namespace focal::focal10
