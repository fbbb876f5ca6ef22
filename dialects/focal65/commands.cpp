// The items of TYPE and ASK, and the help for the commands that the machine runs by itself.

#include <array>
#include <utility>

#include "common/numbers/bits.hpp"
#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/console.hpp"

namespace focal::focal65 {
namespace {

enum class Progress : std::uint8_t { Unfinished, Restarted, Complete, Wrong };

/// What the expression scanner makes of the keys from `start` on. It is done once it stands on one of them and will
/// not take it.
Progress progress_of(const Dialect& dialect, const std::string& keys, Column start) {
    const ast::Line line = dialect.parse(keys, ast::Entry::Answer, start);
    const ast::Statement& answer = line.statements.front();
    if (const ast::Expr* mistake = ast::find_node(answer, [](const ast::Expr& e) { return e.is<ast::Mistake>(); }))
        return mistake->column < keys.size() ? Progress::Wrong : Progress::Unfinished;
    if (answer.operands.size() > 1) return Progress::Restarted;
    return answer.column < keys.size() ? Progress::Complete : Progress::Unfinished;
}

Flow evaluate_into(Place variable, std::string answer) {
    return Flow::run({std::move(answer), ast::Entry::Answer}, [variable](Invocation& call) {
        call.session().variables.create(variable).value = call.session().last_value;
        return Flow::go_on();
    });
}

Task<Flow> read_answer(Invocation& call) {
    Session& session = call.session();
    Channels& channels = call.console<Computer>().channels;
    // A modern terminal sends whole lines: no key follows RETURN, and the rest of a bad answer is no command.
    const bool comes_in_lines = !session.options.teletype && channels.reads_keyboard();
    std::string keys;
    Column start = 0;
    for (Progress progress = Progress::Unfinished; progress != Progress::Complete && progress != Progress::Wrong;) {
        if (keys.size() == limits::line_length) throw Error(Fault::LineTooLong);
        char c = co_await channels.read_echoed(Want::Number);
        keys += c;
        if (comes_in_lines && c == key::carriage_return) break;
        progress = progress_of(session.dialect, keys, start);
        if (progress == Progress::Restarted) {
            start = keys.size();
            if (channels.reads_console()) channels.write("\r\n");
        }
        while (progress == Progress::Wrong && comes_in_lines && c != key::carriage_return)
            c = co_await channels.read(Want::Number);
    }
    co_return evaluate_into(call.place(0), std::move(keys));
}

Flow return_carriage(Invocation& call) {
    call.console<Computer>().channels.write("\r");
    return Flow::go_on();
}

Flow choose_format(Invocation& call) {
    const LineNumber written = call.raw_target(0).line;
    call.console<Computer>().set_format({written.group, written.step});
    return Flow::go_on();
}

Flow dump(Invocation& call) {
    auto& computer = call.console<Computer>();
    const Variables& variables = call.session().variables;
    // By position: output to a string that was erased creates it again, which may move the table.
    for (std::size_t i = 0, count = variables.in_order().size(); i < count; ++i) {
        const Cell& cell = *variables.in_order()[i];
        std::string entry = "\r\n" + cell.array->name();
        if (cell.array->holds_text()) {
            entry += "=\"" + variables.text(cell) + '"';
        } else {
            entry += '(';
            computer.append_number(entry, call.calculator().from_integer(bits::wrap<16>(cell.subscript)), {2, 0});
            entry += ")=";
            computer.append_number(entry, cell.value, computer.format());
        }
        computer.channels.write(entry);
    }
    computer.new_line();
    return Flow::go_on();
}

constexpr auto help = std::to_array<CommandHelp>({
    {"ASK",
     "ASK X, \"text\", !, ...\nReads an expression into each variable; a comma or RETURN ends it, and _ starts it "
     "again. There is no prompt. The other items are those of TYPE."},
    {"COMMENT", "COMMENT text\nIgnores the rest of the line."},
    {"DO", "DO line, DO group, DO, DO A$\nCalls a line, a group, the whole program or a string, and comes back."},
    {"FOR",
     "FOR X=start,step,limit; commands\nRepeats the rest of the line, at least once. The step is 1 if it is left "
     "out, and may be negative. RETURN ends the loop."},
    {"GOTO",
     "GOTO line, GO\nGoes to a line, or to the start of the program. Inside FOR or DO, control comes back when "
     "that line ends."},
    {"IF",
     "IF (x) negative, zero, positive\nGoes to one of three lines by the sign of x. Where the line is left out, "
     "the next command runs."},
    {"ON", "ON (x) negative, zero, positive\nAs IF, but calls the line or group, and then goes on."},
    {"QUIT", "QUIT\nStops the program."},
    {"RETURN", "RETURN\nEnds the innermost FOR or, if there is none, the DO. R I and R O are RESTORE."},
    {"SET", "SET X=value, ...\nEvaluates each expression. An assignment may stand anywhere in one."},
    {"TYPE",
     "TYPE x, \"text\", !, #, %5.03, $\nPrints values and text. ! starts a new line, # returns the carriage, % "
     "sets the format and $ lists the variables. A comma must follow each value."},
    {"FSBR",
     "FSBR(line, x)\nCalls a line or group with x in the variable &, and gives the value that & then has. "
     "Afterwards & has its old value again."},
});

}  // namespace

std::span<const CommandHelp> command_help() { return help; }

constexpr Builtin ask{
    .name = "ASK",
    .meaning = Meaning::Ask,
    .yields = Yields::Nothing,
    .help = help.front().help,
    .run_waiting = read_answer,
};

constexpr Builtin carriage_return{
    .name = "#",
    .meaning = Meaning::CarriageReturn,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "#\nIn TYPE or ASK, returns the carriage without starting a new line.",
    .run = return_carriage,
};

constexpr Builtin set_format{
    .name = "%",
    .meaning = Meaning::Format,
    .yields = Yields::Nothing,
    .help =
        "%width.places\nIn TYPE or ASK, sets the columns before the point, sign included, and the digits after it. "
        "%5.03 has three places, and %5.3 has thirty.",
    .run = choose_format,
};

constexpr Builtin dump_variables{
    .name = "$",
    .meaning = Meaning::DumpVariables,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "$\nIn TYPE or ASK, lists all variables and strings in the order of their creation.",
    .run = dump,
};

}  // namespace focal::focal65
