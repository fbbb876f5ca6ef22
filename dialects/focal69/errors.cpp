#include "dialects/focal69/errors.hpp"

namespace focal::focal69 {
namespace {

/// A code is the page and the offset of the instruction that found the error. Offsets from 100 up are printed with
/// the characters that follow 9 in ASCII.
constexpr ErrorEntry errors[] = {
    {Fault::Interrupted, "?01.00"},
    {fault::step_missing, "?01.40", "a line needs a step after its group, as in 1.10"},
    {fault::group_too_high, "?01.78", "a group number or the width of a format is above 31"},
    {fault::second_point, "?01.96", "a line number or format has a second point"},
    {fault::third_step_digit, "?01.:5", "a line number or format has more than two digits after the point"},
    {fault::group_missing, "?01.;4", "a line number or format needs 1 to 31 before the point"},
    {Fault::CallOfMissingGroup, "?02.32"},
    {Fault::CallOfMissingLine, "?02.52"},
    {Fault::StackFull, "?02.79"},
    {Fault::NestedTooDeeply, "?02.79"},
    {Fault::JumpToMissingLine, "?03.05"},
    {Fault::JumpToMissingGroup, "?03.05"},
    {Fault::UnknownCommand, "?03.28"},
    {fault::equals_missing, "?04.39", "SET and FOR need = after the variable"},
    {fault::text_after_value, "?04.52", "only a semicolon or a comma may follow the value that is assigned"},
    {fault::text_after_limit, "?04.60", "only a semicolon or a comma may follow the second value of a FOR"},
    {fault::coordinate_missing, "?04.:3", "FDIS needs two arguments"},
    {fault::nothing_to_modify, "?05.48", "MODIFY needs the number of a line that exists"},
    {Fault::VariableExpected, "?06.06", "a variable is needed here, and no name starts with F, a digit or a point"},
    {Fault::TooManyVariables, "?06.54"},
    {Fault::OperatorMissing, "?07.22"},
    {fault::operator_missing_before_bracket, "?07.38", "an operator is missing before the bracket"},
    {Fault::FunctionWithoutBracket, "?07.:9"},
    {Fault::OperandMissing, "?07.;6"},
    {Fault::UnknownFunction, "?07.;6"},
    {Fault::BracketsMismatched, "?08.47"},
    {fault::bad_erase, "?09.11", "ERASE takes a line, a group, ALL or nothing"},
    {Fault::LineTooLong, "?10.:5"},
    {Fault::ProgramTooLarge, "?10.:5"},
    // Never raised, because keys that are typed ahead wait in a queue. The row is for `focal explain`.
    {fault::key_overrun, "?11.35", "a key was struck before the one before it had been read"},
    {Fault::LogarithmOfZero, "?20.34"},
    {Fault::TooManyDigits, "?23.36"},
    {Fault::BadPower, "?26.99", "the exponent of a power must be from 0 to 2047"},
    {Fault::DivisionByZero, "?28.73"},
    {Fault::NegativeRoot, "?30.05"},
    {fault::function_not_installed, "?31.<7", "this name is reserved for machine code, and none is installed"},
    {Fault::LoopSyntax, "?31.<7"},
    // The original has no code for this: it waits for the converter for ever.
    {fault::no_converter, "", "FADC reads an analogue-to-digital converter, and this machine has none"},
};

}  // namespace

std::span<const ErrorEntry> error_table() { return errors; }

}  // namespace focal::focal69
