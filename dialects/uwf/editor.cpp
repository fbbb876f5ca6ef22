#include "dialects/uwf/editor.hpp"

#include <fmt/core.h>

#include "common/source/text.hpp"
#include "dialects/uwf/console.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/image.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::uwf {
namespace {

void prompt(Console& console) {
    if (console.session.selection.input_echo) console.send("*");
}

void append_checked(std::string& line, char c) {
    if (line.size() >= limits::line_length) throw Error(Fault::LineTooLong);
    line += c;
}

/// What a key does to a line, both at the prompt and in MODIFY.
void edit(Console& console, std::string& line, char key) {
    if (key == keys::end_of_file && console.habits().end_of_file_interrupts_commands) throw Error(Fault::Interrupted);
    console.echo_character(key);
    if (key == console.habits().kill_key) return line.clear();
    if (key != keys::rubout) return append_checked(line, key);
    if (line.empty()) return;
    line.pop_back();
    console.echo("\\");
}

void retype(Console& console, std::string_view line) {
    console.echo("\r\n");
    prompt(console);
    console.echo(line);
}

/// MODIFY's way through a line: it copies up to a character that is searched for, and then takes keys.
Task<std::string> edit_by_search(Console& console, std::string_view rest) {
    std::string line;
    const auto copy_through = [&](char wanted) {
        const std::size_t found = rest.find(wanted);
        const std::string_view copied = found != std::string_view::npos ? rest.substr(0, found + 1) : rest;
        console.echo(copied);
        line += copied;
        rest.remove_prefix(copied.size());
        return found != std::string_view::npos;
    };
    char wanted = co_await console.next_character(Want::Key);
    for (bool goes_on = copy_through(wanted); goes_on;) {
        const char key = co_await console.next_character(Want::Key);
        if (key == '\r') break;
        if (key == '\a') {
            console.echo_character(key);
            wanted = co_await console.next_character(Want::Key);
        }
        if (key == '\a' || key == '\f' || key == '\n') {
            goes_on = copy_through(key == '\n' ? key : wanted);
        } else {
            edit(console, line, key);
        }
    }
    console.echo("\r\n");
    co_return line;
}

Task<Flow> modify(Invocation& call) {
    Console& console = console_of(call);
    const LineNumber from = call.target(0).line;
    const LineNumber to = call.count() > 1 ? call.target(1).line : from;
    const std::string* stored = call.session().program.find(from);
    if (stored == nullptr && console.habits().modify_needs_its_line) {
        throw Error(faults::no_line_to_modify, spelt(from));
    }
    if (stored == nullptr) co_return Flow::stop();
    std::optional<std::string> edited;
    if (call.session().selection.input == terminal) edited = co_await call.session().edit_in_place(*stored);
    if (!edited) edited = co_await edit_by_search(console, *stored);
    store_checked(console, to, std::move(*edited));
    co_return Flow::stop();
}

void set_header(Console& console, std::string_view name, std::string_view date) {
    console.session.program.store(header_line,
                                  fmt::format("{}  {:6}  {}", console.build.rules.source.header_prefix, name, date));
}

Flow erase(Invocation& call) {
    constexpr std::size_t date_length = 8;
    Program& program = call.session().program;
    program.erase(call.target(0));
    const std::string& header = *program.find(header_line);
    set_header(console_of(call), console_of(call).habits().default_name,
               header.substr(header.size() - std::min(header.size(), date_length)));
    return Flow::stop();
}

Flow store(Invocation& call) {
    store_checked(console_of(call), call.raw_target(0).line, std::string(call.text(1)));
    return Flow::stop();
}

Flow write(Invocation& call) {
    console_of(call).type_text(with_crlf(listing_of(call.session().program.lines(), call.target(0))));
    return Flow::go_on();
}

Flow skip_line_and_write(Invocation& call) {
    console_of(call).new_line();
    return write(call);
}

constexpr std::string_view write_help =
    "WRITE [line, ...]\nLists the program, or each line, group or negative line (the rest of its group) given.";

constexpr Builtin write_command = action("WRITE", Meaning::ListLines, write_help, write);
constexpr Builtin store_command =
    action("LINE", Meaning::StoreLine,
           "gg.ss commands\nA line that starts with a number is stored, in place of any with that number.", store);
constexpr Builtin erase_command = action(
    "ERASE", Meaning::EraseLines,
    "ERASE [line]\nDeletes the program, or a line, a group or the rest of a group, and stops. Variables stay.", erase);
constexpr Builtin modify_command =
    action("MODIFY", Meaning::ModifyLine,
           "MODIFY line [,new line]\nEdits a line, or a copy of it under the new number, and stops. On a teletype, "
           "type a character to search for; then Ctrl-L finds the next, Ctrl-G chooses another, LINE FEED keeps the "
           "rest and RETURN drops it.",
           modify);

}  // namespace

constexpr Builtin write_after_gap = action("WRITE", Meaning::ListLines, write_help, skip_line_and_write);

Task<std::string> read_command_line(Console& console) {
    const Session& session = console.session;
    prompt(console);
    for (std::string line;;) {
        const bool is_literal = !session.options.teletype && session.selection.input == terminal;
        const char key = co_await console.next_character(Want::Command);
        if (key == '\r' || is_literal) {
            console.echo_character(key);
            if (key == '\r') co_return line;
            // The parser refuses a line that is too long, once all of it has been taken from the keyboard.
            if (line.size() <= limits::line_length) line += key;
        } else if (key == '\n') {
            if (console.column != 0) retype(console, line);
        } else if (key == console.habits().kill_key && console.habits().kill_key_prompts_again) {
            line.clear();
            retype(console, line);
        } else if (key != '\f') {
            edit(console, line, key);
        }
    }
}

void store_checked(Console& console, LineNumber line, std::string text) {
    if (line == header_line) return;
    Program& program = console.session.program;
    if (console.has_original_limits()) {
        const std::string* old = program.find(line);
        const std::size_t words = words_in(program.lines()) + words_in(text) - (old != nullptr ? words_in(*old) : 0);
        if (words > console.habits().text_words) throw Error(Fault::ProgramTooLarge);
    }
    program.store(line, std::move(text));
}

void name_program(Console& console, std::string_view name) {
    set_header(console, name, console.part<SystemDate>().text());
}

void add_editor(Build& build) {
    build.add_builtin(store_command);
    build.add_builtin(write_command);
    build.add_commands({{"E", line_value, &erase_command}, {"M", lines_to_modify, &modify_command}});
}

}  // namespace focal::uwf
