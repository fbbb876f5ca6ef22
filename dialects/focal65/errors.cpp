#include "dialects/focal65/errors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "hwprofiles/mos6502/devices.hpp"

namespace focal::focal65 {
namespace {

// The codes -9, -10 and -32 were never used. Mistakes that sent the original into stray memory have the nearest code.
constexpr auto table = std::to_array<ErrorEntry>({
    {Fault::LineTooLong, "?-1"},
    {fault::line_without_group, "?-2", "a line number needs a group before its point"},
    {Fault::UnknownCommand, "?-3"},
    {Fault::BadLineNumber, "?-4",
     "a line number or format needs a group from 1 to 99 and a step of two digits at most"},
    {Fault::OperatorMissing, "?-5", "an operator or a comma is missing"},
    {Fault::BracketsMismatched, "?-6", "a closing parenthesis is missing"},
    {Fault::OperandMissing, "?-7"},
    {Fault::Overflow, "?-8"},
    {Fault::DivisionByZero, "?-8"},
    {fault::function_as_variable, "?-11", "a variable is needed here, and its name cannot start with F"},
    {Fault::VariableExpected, "?-12", "a variable's name must start with a capital letter or &"},
    {fault::loop_without_equals, "?-13", "FOR needs = straight after its variable"},
    {Fault::LoopSyntax, "?-14"},
    {fault::loop_without_body, "?-15", "FOR has no commands to repeat"},
    {mos6502::fault::no_such_device, "?-16", "there is no such device"},
    {fault::no_string_to_resume, "?-16", "a negative device resumes a string, and none has been chosen"},
    {fault::no_such_event, "?-16", "events are numbered from 1 to 8"},
    {fault::reset, "?-17", "the computer was reset; the original printed this whenever it started"},
    {fault::stray_trap, "?-18", "the original's processor met a BRK instruction that was not one of FOCAL's"},
    {Fault::Interrupted, "?-19"},
    {mos6502::fault::interrupt_button, "?-19", "the event script pressed the interrupt button"},
    {fault::line_without_step, "?-20", "a line to be stored needs a step from .01 to .99"},
    {Fault::JumpToMissingLine, "?-21"},
    {Fault::JumpToMissingGroup, "?-21"},
    {fault::write_of_missing_line, "?-22", "the line to write does not exist"},
    {mos6502::fault::input_failed, "?-23", "the input device failed"},
    {fault::erase_of_missing_line, "?-24", "the line to erase does not exist"},
    {fault::test_without_bracket, "?-25", "IF and ON need a blank and then a value in parentheses"},
    {Fault::CallOfMissingLine, "?-26"},
    {Fault::CallOfMissingGroup, "?-27"},
    {fault::modify_of_missing_line, "?-28", "the line to modify does not exist"},
    {fault::modify_without_line, "?-28", "MODIFY needs the number of one line"},
    {Fault::FunctionWithoutBracket, "?-29"},
    {Fault::UnknownFunction, "?-30"},
    {fault::write_of_missing_group, "?-31", "the group to write does not exist"},
    {fault::argument_missing, "?-33", "the function needs another argument"},
    {mos6502::fault::output_failed, "?-34", "the output device failed"},
    {fault::no_cursor_routine, "?-34", "this machine has no routine to move the cursor"},
    {fault::string_not_allowed, "?-35", "FOR and ASK cannot use a string variable"},
    {fault::string_required, "?-36", "a string variable is needed here"},
    {fault::string_argument_missing, "?-37", "a string argument is missing"},
    {fault::string_without_return, "?-37", "a string that DO runs must end with a RETURN, code 13"},
    {Fault::PastEndOfString, "?-37"},
});

/// Searching for a line cost the original its place in the text.
bool is_failed_search(Fault kind) {
    constexpr std::array searches{
        Fault::JumpToMissingLine,     Fault::JumpToMissingGroup,     Fault::CallOfMissingLine,
        Fault::CallOfMissingGroup,    fault::write_of_missing_line,  fault::write_of_missing_group,
        fault::erase_of_missing_line, fault::modify_of_missing_line,
    };
    return std::find(searches.begin(), searches.end(), kind) != searches.end();
}

}  // namespace

std::span<const ErrorEntry> errors() { return table; }

std::string listed(LineNumber line) { return fmt::format("{:2}.{:02}", line.group, line.step); }

std::string error_text(std::string_view code, const ErrorReport& report) {
    // An answer has no text of its own: it is scanned straight from the keys.
    const bool in_answer = report.site && report.site->entry == ast::Entry::Answer;
    const std::optional<Site>& site = in_answer ? report.caller : report.site;
    const std::string place = !site ? "" : site->line ? listed(*site->line) : site->label;

    std::string text = fmt::format("\r\n{}{}{}\r\n\r\n", code, place.empty() ? "" : " @ ", place);
    if (!site || (place.empty() && is_failed_search(report.error.fault()))) return text;
    const bool is_past_end = !in_answer && report.error.detail() == line_ends_too_soon;
    return text + fmt::format("{}\r\n{}^\r\n\r\n", site->text.substr(0, site->text.find('\r')),
                              std::string(site->column + (is_past_end ? 1 : 0), ' '));
}

}  // namespace focal::focal65
