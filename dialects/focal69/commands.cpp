#include "dialects/focal69/commands.hpp"

#include <fmt/core.h>

#include <string>
#include <utility>

#include "dialects/focal69/console.hpp"
#include "dialects/focal69/editor.hpp"
#include "dialects/focal69/errors.hpp"
#include "dialects/focal69/memory.hpp"

namespace focal::focal69 {
namespace {

Console& console_of(const Invocation& call) { return call.console<Console>(); }

// Items of TYPE and ASK

Task<Flow> run_ask(Invocation& call) {
    Cell& variable = call.session().variables.create(call.place(0));
    console_of(call).type_text(":");
    co_await read_answer(console_of(call), variable.value);
    co_return Flow::go_on();
}

Flow run_carriage_return(Invocation& call) {
    // A teletype ignores the form feed, which gives its carriage time to return.
    console_of(call).type_text("\r\f");
    return Flow::go_on();
}

Flow run_format(Invocation& call) {
    const LineNumber written = call.raw_target(0).line;
    console_of(call).set_format({written.group, written.step});
    return Flow::go_on();
}

/// As `A@(07)`. The original passes the name and brackets through its scanner, so the trace shows them again.
std::string label_of(const Cell& variable, bool is_traced) {
    const std::size_t copies = is_traced ? 2 : 1;
    std::string name = variable.array->name();
    name.resize(2, '@');
    const Subscript subscript = variable.subscript % 128;

    std::string label;
    for (const char character : name + '(') label.append(copies, character);
    label += static_cast<char>('0' + subscript / 10);
    label += static_cast<char>('0' + subscript % 10);
    return label.append(copies, ')');
}

Flow run_dump(Invocation& call) {
    Console& console = console_of(call);
    for (const Cell* variable : call.session().variables.in_order()) {
        console.type_text(label_of(*variable, call.session().tracing));
        console.type_number(variable->value);
        console.new_line();
    }
    return Flow::end_line();
}

// Commands

Flow run_store(Invocation& call) {
    console_of(call).store_line(call.target(0).line, std::string(call.text(1)));
    return Flow::stop();
}

Flow run_write(Invocation& call) {
    Console& console = console_of(call);
    const Target target = call.target(0);
    call.session().trace_suspended = false;
    int group = header_line.group;
    for (const auto& [line, text] : call.session().program.lines()) {
        if (!target.covers(line)) continue;
        if (target.is_everything() && std::exchange(group, line.group) != line.group) console.new_line();
        if (line != header_line) console.type_text(to_string(line) + ' ');
        console.type_text(text);
        console.new_line();
    }
    return Flow::end_line();
}

Flow run_erase_lines(Invocation& call) {
    call.session().program.erase(call.target(0));
    clear_variables(call.session());
    return Flow::stop();
}

Flow run_erase_variables(Invocation& call) {
    clear_variables(call.session());
    return Flow::end_line();
}

Task<Flow> run_modify(Invocation& call) {
    Session& session = call.session();
    const LineNumber line = call.target(0).line;
    const std::string* const old_text = session.program.find(line);
    if (old_text == nullptr) throw Error(fault::nothing_to_modify, to_string(line));

    std::string text = co_await edit_line(console_of(call), *old_text);
    if (line != header_line) console_of(call).store_line(line, std::move(text));
    clear_variables(session);
    co_return Flow::stop();
}

Flow run_library(Invocation& call) {
    const MemoryMap map = memory_map(call.session());
    for (const std::size_t address : {map.text_start, map.text_end, map.variables_end, map.stack_top}) {
        console_of(call).type_text(fmt::format("{:04o}\r\n", address % 010000));
    }
    return Flow::exit();
}

Flow run_read_tape(Invocation& call) {
    console_of(call).select_reader();
    return Flow::go_on();
}

constexpr CommandHelp verbs[] = {
    {"ASK", "ASK item, ...\nAs TYPE, but for each variable it prints a colon and reads a number."},
    {"COMMENT", "COMMENT text\nIgnores the rest of the line. CONTINUE is the same command."},
    {"DO", "DO line | group | ALL\nCalls a line, a group or the whole program, and then goes on with this line."},
    {"FOR",
     "FOR v=start,limit; ...  or  FOR v=start,step,limit; ...\nRuns the rest of the line, adds the step to v, "
     "and repeats until v is above the limit. The body runs at least once, and a loop cannot count down."},
    {"GOTO",
     "GOTO line\nGoes on at that line. GO alone starts the program. Inside a FOR, the line is run as the rest "
     "of that pass."},
    {"IF",
     "IF (x) negative,zero,positive\nGoes to one of three lines by the sign of x. If the list ends before the "
     "chosen line, the next command runs. An empty place in the list starts the program again."},
    {"QUIT", "QUIT\nStops the program, from any depth."},
    {"RETURN", "RETURN\nLeaves the current DO, or else stops the program. A FOR that it is in runs to its end first."},
    {"SET", "SET v=x\nGives the variable a value."},
    {"TYPE",
     "TYPE item, ...\nPrints expressions and \"text\". ! starts a new line, # returns the carriage, % sets the "
     "format and $ lists the variables."},
};

}  // namespace

constinit const Builtin ask{
    .name = "ASK",
    .meaning = Meaning::Ask,
    .yields = Yields::Nothing,
    .help =
        "ASK v\nPrints a colon and reads a number into v. Capital letters are digits, so the answer NO equals 0NO. "
        "_ starts the answer again, and } leaves v as it was.",
    .run_waiting = run_ask,
};

constinit const Builtin carriage_return{
    .name = "#",
    .meaning = Meaning::CarriageReturn,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "TYPE #\nReturns the carriage without feeding the paper.",
    .run = run_carriage_return,
};

constinit const Builtin set_format{
    .name = "%",
    .meaning = Meaning::Format,
    .yields = Yields::Nothing,
    .help =
        "TYPE %w.dd\nFrom now on, prints numbers with w digits, dd of them after the point: %6.02, not %6.2. "
        "% alone chooses floating format.",
    .run = run_format,
};

constinit const Builtin dump_variables{
    .name = "$",
    .meaning = Meaning::DumpVariables,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "TYPE $\nLists the variables in order of creation, and drops the rest of the line.",
    .run = run_dump,
};

constinit const Builtin store_line{
    .name = "LINE",
    .meaning = Meaning::StoreLine,
    .yields = Yields::Nothing,
    .min_arguments = 2,
    .max_arguments = 2,
    .help = "gg.ss commands\nStores a line of the program, numbered from 1.01 to 31.99, and erases the variables.",
    .run = run_store,
};

constinit const Builtin write_lines{
    .name = "WRITE",
    .meaning = Meaning::ListLines,
    .yields = Yields::Nothing,
    .help = "WRITE line | group | ALL\nLists that part of the program, or all of it, and drops the rest of the line.",
    .run = run_write,
};

constinit const Builtin erase_lines{
    .name = "ERASE",
    .meaning = Meaning::EraseLines,
    .yields = Yields::Nothing,
    .help = "ERASE line | group | ALL\nErases that part of the program and all variables, and stops.",
    .run = run_erase_lines,
};

constinit const Builtin erase_variables{
    .name = "ERASE",
    .meaning = Meaning::EraseVariables,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "ERASE\nErases all variables, and drops the rest of the line.",
    .run = run_erase_variables,
};

constinit const Builtin modify_line{
    .name = "MODIFY",
    .meaning = Meaning::ModifyLine,
    .yields = Yields::Nothing,
    .help =
        "MODIFY line\nEdits a line, erases the variables and stops. On a teletype, strike the character to search "
        "for; then CTRL/L finds the next, CTRL/G takes another, LINE FEED keeps the rest and RETURN drops it.",
    .run_waiting = run_modify,
};

constinit const Builtin library{
    .name = "LIBRARY",
    .meaning = Meaning::Exit,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "LIBRARY\nPrints the four octal addresses that bound the program in memory, and leaves FOCAL.",
    .run = run_library,
};

constinit const Builtin read_tape{
    .name = "*",
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "*\nTakes commands and answers from the tape of --attach reader=PATH, until it ends or there is an error.",
    .run = run_read_tape,
};

std::span<const CommandHelp> command_help() { return verbs; }

}  // namespace focal::focal69
