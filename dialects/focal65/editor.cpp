// The commands that store, list, erase and modify the program.

#include <algorithm>
#include <utility>

#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/console.hpp"
#include "dialects/focal65/errors.hpp"

namespace focal::focal65 {
namespace {

Flow store(Invocation& call) {
    const Target target = call.target(0);
    if (target.extent != Extent::Line) throw Error(fault::line_without_step);
    call.console<Computer>().store_line(target.line, std::string(call.text(1)));
    return Flow::stop();
}

Flow write(Invocation& call) {
    const Target target = call.target(0);
    const Program& program = call.session().program;
    if (!program.first_of(target)) {
        if (target.extent == Extent::Line) throw Error(fault::write_of_missing_line, to_string(target.line));
        throw Error(fault::write_of_missing_group, std::to_string(target.line.group));
    }
    Channels& channels = call.console<Computer>().channels;
    // A string gets the lines as the program holds them: each ends in RETURN, and nothing stands between.
    const std::string_view gap = channels.output.is_string() ? "" : "\r\n";
    const char* const line_end = channels.output.is_string() ? "\r" : "\r\n";
    std::optional<int> group;
    for (const auto& [number, text] : program.lines()) {
        if (!target.covers(number)) continue;
        if (std::exchange(group, number.group) != number.group) channels.write(gap);
        channels.write((number == header_line ? "" : listed(number)) + text + line_end);
    }
    channels.write(gap);
    return Flow::go_on();
}

Flow clear_variables(Invocation& call) {
    call.session().variables.clear();
    return Flow::go_on();
}

Flow erase_program(Invocation& call) {
    call.session().program.erase({});
    call.session().variables.clear();
    call.console<Computer>().share_memory();
    return Flow::stop();
}

Flow erase(Invocation& call) {
    const Target target = call.target(0);
    if (target.is_everything()) return clear_variables(call);
    if (call.session().program.erase(target)) {
        call.session().variables.clear();
        call.console<Computer>().share_memory();
    } else if (target.extent == Extent::Line) {
        throw Error(fault::erase_of_missing_line, to_string(target.line));
    }
    return Flow::stop();
}

/// Builds the new text from keys and from pieces of the old one, up to and including a RETURN.
Task<std::string> edit_with_keys(Computer& computer, std::string old) {
    old += key::carriage_return;
    std::string text;
    std::size_t copied = 0;
    const auto copy_through = [&](char wanted) {
        const std::size_t last = std::min(old.find(wanted, copied), old.size() - 1);
        for (; copied <= last; ++copied) {
            computer.type_text(copied + 1 == old.size() ? "\r\n" : old.substr(copied, 1));
            computer.add_to_line(text, old[copied]);
        }
    };
    while (!text.ends_with(key::carriage_return)) {
        const std::optional<char> c = co_await computer.read_or_edit(text, Want::Key);
        if (c == key::line_feed) {
            copy_through(key::carriage_return);
        } else if (c == key::escape) {
            const char wanted = co_await computer.channels.read(Want::Key);
            copy_through(wanted);
        } else if (c) {
            computer.channels.echo(c == key::carriage_return ? "\r\n" : std::string(1, *c));
            computer.add_to_line(text, *c);
        }
    }
    text.pop_back();
    co_return text;
}

Task<Flow> modify(Invocation& call) {
    auto& computer = call.console<Computer>();
    const Target target = call.target(0);
    if (target.extent != Extent::Line) throw Error(fault::modify_without_line);
    const std::string* old = call.session().program.find(target.line);
    if (old == nullptr) throw Error(fault::modify_of_missing_line, to_string(target.line));

    computer.type_text("\r\n" + listed(target.line));
    std::optional<std::string> text;
    if (computer.channels.reads_keyboard()) text = co_await call.session().edit_in_place(*old);
    if (!text) text = co_await edit_with_keys(computer, *old);
    computer.store_line(target.line, std::move(*text));
    co_return Flow::stop();
}

}  // namespace

constexpr Builtin store_line{
    .name = "LINE",
    .meaning = Meaning::StoreLine,
    .yields = Yields::Nothing,
    .min_arguments = 2,
    .max_arguments = 2,
    .help =
        "1.10 commands\nStores a line of the program, and erases the variables. A number alone stores an empty line.",
    .run = store,
};

constexpr Builtin write_lines{
    .name = "WRITE",
    .meaning = Meaning::ListLines,
    .yields = Yields::Nothing,
    .help = "WRITE, WRITE group, WRITE line\nLists the program, or part of it, on the output device.",
    .run = write,
};

constexpr Builtin erase_lines{
    .name = "ERASE",
    .meaning = Meaning::EraseLines,
    .yields = Yields::Nothing,
    .help =
        "ERASE, ERASE line, ERASE group, ERASE ALL\nErases the variables. With an argument it also erases that "
        "part of the program, and stops.",
    .run = erase,
};

constexpr Builtin erase_all{
    .name = "ERASE ALL",
    .meaning = Meaning::EraseLines,
    .yields = Yields::Nothing,
    .help = "ERASE ALL\nErases the program and the variables, and stops. Any word that starts with A means ALL.",
    .run = erase_program,
};

constexpr Builtin erase_variables{
    .name = "ERASE VARIABLES",
    .meaning = Meaning::EraseVariables,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "ERASE\nErases all variables and strings, and goes on.",
    .run = clear_variables,
};

constexpr Builtin modify_line{
    .name = "MODIFY",
    .meaning = Meaning::ModifyLine,
    .yields = Yields::Nothing,
    .help =
        "MODIFY line\nEdits a line. On a teletype, keys are inserted; ESC and a key copy up to that character, LINE "
        "FEED copies the rest, RETURN drops the rest, and RUBOUT and _ take back a character and everything.",
    .run_waiting = modify,
};

}  // namespace focal::focal65
