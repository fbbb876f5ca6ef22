#include <array>

#include "dialects/focal10/console.hpp"
#include "dialects/focal10/errors.hpp"
#include "dialects/focal10/language.hpp"
#include "dialects/focal10/listings.hpp"

namespace focal::focal10 {
namespace {

using dec10::Direction;
using Ending = Editor::Ending;

std::optional<Flow> abandonment(Ending ending) {
    if (ending == Ending::Quit) return Flow::stop();
    if (ending == Ending::Exit) return Flow::exit();
    return std::nullopt;
}

void assign_answer(Job& job, Place place, std::string answer) {
    Variables& variables = job.session.variables;
    if (place.array->holds_text()) {
        answer.resize(std::min(answer.find('\0'), answer.size()));
        return variables.set_text(variables.cell(place), std::move(answer));
    }
    const auto start = std::find_if(answer.begin(), answer.end(), [](unsigned char c) { return c > ' '; });
    const Arithmetic& numbers = job.session.calculator.arithmetic();
    Fault fault = Fault::None;
    const Number value = numbers.read(std::string_view(start, answer.end()), fault);
    if (fault != Fault::None) job.signal_from_elsewhere(Error(fault));
    Cell& cell = variables.cell(place);
    if (cell.exists || numbers.sign(value) != 0) variables.create(cell).value = value;
}

Task<Flow> ask_variable(Invocation& call) {
    Job& job = call.console<Job>();
    const Place place = call.place(0);
    const Want want = place.array->holds_text() ? Want::Text : Want::Number;
    const std::string_view cue = job.switches[Switch::NoColon] ? "" : ":";
    Editor::Entry answer = co_await job.editor.read(want, cue);
    if (auto flow = abandonment(answer.ending)) co_return std::move(*flow);
    if (answer.ending != Ending::Escape) assign_answer(job, place, std::move(answer.text));
    co_return Flow::go_on();
}

template <Direction Wanted>
Flow select_channel(Invocation& call) {
    const std::int64_t channel = call.integer(0);
    if (!call.console<Job>().channels.select(static_cast<std::size_t>(channel), Wanted)) {
        call.session().signal(Error(faults::channel_not_open, std::to_string(channel)));
    }
    return {};
}

template <Format Formats::*Chosen>
Flow set_format(Invocation& call) {
    const LineNumber written = call.raw_target(0).line;
    call.console<Job>().formats.*Chosen = {written.group, written.step};
    return {};
}

Flow type(Invocation& call, std::string_view text) {
    call.console<Job>().type_text(text);
    return {};
}

template <Dump Style>
Flow dump_variables(Invocation& call) {
    return type(call, variable_dump(call.console<Job>(), Style));
}

Flow store(Invocation& call) {
    const LineNumber line = call.target(0).line;
    // The old line is erased first. If that is the running line, the new text goes with it.
    call.console<Job>().store_line(line, std::string(call.line() == line ? "" : call.text(1)));
    return Flow::end_line();
}

Task<Flow> modify_line(Invocation& call) {
    Job& job = call.console<Job>();
    const Target target = call.target(0);
    const std::string* const found = job.session.program.find(target.line);
    if (target.extent == Extent::Group) throw Error(Fault::JumpToMissingGroup, std::to_string(target.line.group));
    if (found == nullptr) throw Error(Fault::JumpToMissingLine, to_string(target.line));

    std::optional<std::string> text;
    if (job.editor.is_at_keyboard()) text = co_await job.session.edit_in_place(*found);
    if (!text) {
        Editor::Entry entry = co_await job.editor.modify(*found);
        if (auto flow = abandonment(entry.ending)) co_return std::move(*flow);
        text = std::move(entry.text);
    }
    job.store_line(target.line, std::move(*text));
    co_return Flow::go_on();
}

constexpr auto verbs = std::to_array<CommandHelp>({
    {"ASK",
     "ASK list\nReads a value for each variable in the list, from the selected input. Quoted text, ! and # are typed "
     "first if that is the keyboard."},
    {"COMMENT", "COMMENT text\nIgnores the rest of the line. A ? in it still turns the trace on or off."},
    {"DO",
     "DO lines, ...\nCalls a line or a group, or with 0, ALL or nothing the whole program. A missing one is no error."},
    {"FOR",
     "FOR variable=start,step,limit; commands\nRuns the rest of the line once, and again after each step that does not "
     "pass the limit. The step may be negative, or left out for 1."},
    {"GOTO", "GOTO line\nGoes on at that line. GO alone drops the rest of its own line and calls the whole program."},
    {"IF",
     "IF (value) negative,zero,positive  or  IF (a=b); commands\nGoes to the line for the value's sign, or on if there "
     "is none. With = # .EQ. .NE. .LT. .LE. .GT. or .GE., drops the rest of the line unless the comparison holds."},
    {"QUIT", "QUIT\nStops the program, and takes the next command from the selected input."},
    {"RETURN", "RETURN\nEnds the innermost DO, or the present pass of a FOR."},
    {"SET", "SET variable=value, ...\nAssigns numbers, and strings to names that end in $."},
    {"TYPE", "TYPE list\nTypes numbers and strings on the selected output. ! starts a new line."},
    {"XECUTE", "XECUTE value, ...\nEvaluates each expression for the sake of its functions, and keeps nothing."},
});

}  // namespace

std::span<const CommandHelp> verb_commands() { return verbs; }

namespace builtin {

constinit const Builtin ask{
    "ASK variable",
    Meaning::Ask,
    Yields::Nothing,
    1,
    1,
    "ASK variable\nTypes a colon and reads a number, up to a comma, a blank or RETURN, or a string, up to RETURN. "
    "ESCAPE keeps the old value.",
    nullptr,
    ask_variable};

constinit const Builtin type_return{"#",
                                    Meaning::CarriageReturn,
                                    Yields::Nothing,
                                    0,
                                    0,
                                    "TYPE #\nReturns the carriage without a line feed.",
                                    [](Invocation& call) { return type(call, "\r"); }};

constinit const Builtin ask_return{"ASK #",
                                   Meaning::CarriageReturn,
                                   Yields::Nothing,
                                   0,
                                   0,
                                   "ASK #\nReturns the terminal's carriage without a line feed.",
                                   [](Invocation& call) {
                                       call.console<Job>().prompt_text("\r");
                                       return Flow::go_on();
                                   }};

constinit const Builtin ask_channel{
    "ASK /",
    Meaning::Unique,
    Yields::Nothing,
    1,
    1,
    "ASK /channel\nTakes all further input, commands too, from an open channel; 0 is the keyboard.",
    select_channel<Direction::Input>};

constinit const Builtin type_channel{
    "TYPE /",
    Meaning::Unique,
    Yields::Nothing,
    1,
    1,
    "TYPE /channel\nSends the output of TYPE, WRITE and FCHR to an open channel; 0 is the terminal.",
    select_channel<Direction::Output>};

constinit const Builtin fixed_format{
    "%",
    Meaning::Format,
    Yields::Nothing,
    1,
    1,
    "TYPE %digits.places\nSets the format of numbers, at first %8.04. With % alone, every number has an exponent.",
    set_format<&Formats::fixed>};

constinit const Builtin exponential_format{
    "%E",
    Meaning::ExponentFormat,
    Yields::Nothing,
    1,
    1,
    "TYPE %Edigits.places\nSets the format of the numbers that are typed with an exponent, at first %E5.04.",
    set_format<&Formats::exponential>};

constinit const Builtin dump{"$",
                             Meaning::DumpVariables,
                             Yields::Nothing,
                             0,
                             0,
                             "TYPE $\nLists the variables, sorted, as SET commands.",
                             dump_variables<Dump::Plain>};

constinit const Builtin octal_dump{"$$",
                                   Meaning::DumpVariables,
                                   Yields::Nothing,
                                   0,
                                   0,
                                   "TYPE $$\nLists the variables as $ does, with each number's machine words in octal.",
                                   dump_variables<Dump::WithOctal>};

constinit const Builtin store_line{
    "line number",
    Meaning::StoreLine,
    Yields::Nothing,
    2,
    2,
    "group.step text\nStores the rest of the line in the program, even from a running line. No text deletes the line.",
    store};

constinit const Builtin write_lines{
    "WRITE",
    Meaning::ListLines,
    Yields::Nothing,
    1,
    1,
    "WRITE lines, ...\nLists a line or a group, or with 0 the whole program.",
    [](Invocation& call) { return type(call, listing(call.console<Job>(), call.target(0))); }};

constinit const Builtin write_all{
    "WRITE ALL",
    Meaning::ListLines,
    Yields::Nothing,
    1,
    1,
    "WRITE ALL  or  WRITE\nLists the whole program, under a header with the time and the date.",
    [](Invocation& call) {
        const Job& job = call.console<Job>();
        return type(call, listing_header(job) + listing(job, {}));
    }};

constinit const Builtin erase_variables{"ERASE",
                                        Meaning::EraseVariables,
                                        Yields::Nothing,
                                        0,
                                        0,
                                        "ERASE\nForgets every variable, and so ends every running FOR.",
                                        [](Invocation& call) {
                                            call.session().variables.clear();
                                            return Flow::go_on();
                                        }};

constinit const Builtin erase_lines{
    "ERASE lines",
    Meaning::EraseLines,
    Yields::Nothing,
    1,
    1,
    "ERASE lines, ...\nDeletes a line or a group, or with 0 or ALL the whole program. The variables stay.",
    [](Invocation& call) {
        call.console<Job>().erase_lines(call.target(0));
        return Flow::go_on();
    }};

constinit const Builtin modify{
    "MODIFY",
    Meaning::ModifyLine,
    Yields::Nothing,
    1,
    1,
    "MODIFY line, ...\nEdits a line. On a teletype the first key is a character to search for; control-L finds the "
    "next, control-G takes another, LINE FEED keeps the rest and RETURN drops it.",
    nullptr,
    modify_line};

}  // namespace builtin

}  // namespace focal::focal10
