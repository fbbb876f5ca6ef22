#include "common/syntax/fault.hpp"

namespace focal {

std::string_view standard_cause(Fault fault) {
    switch (fault) {
        case Fault::UnknownCommand: return "no command starts with this character";
        case Fault::OperatorMissing: return "an operator is missing";
        case Fault::OperandMissing: return "an operand is missing";
        case Fault::BracketsMismatched: return "the brackets do not match";
        case Fault::UnknownFunction: return "there is no such function";
        case Fault::FunctionWithoutBracket: return "a name that starts with F is a function, and needs a bracket";
        case Fault::VariableExpected: return "a variable is needed here";
        case Fault::LoopSyntax: return "a FOR needs a start, a limit and a semicolon";
        case Fault::BadLineNumber: return "this is not a valid line number";
        case Fault::TypeMismatch: return "a string and a number cannot be mixed";
        case Fault::JumpToMissingLine: return "the line to go to does not exist";
        case Fault::JumpToMissingGroup: return "a jump needs a line, and this names a group";
        case Fault::CallOfMissingLine: return "the line to call does not exist";
        case Fault::CallOfMissingGroup: return "the group to call does not exist";
        case Fault::DivisionByZero: return "division by zero";
        case Fault::Overflow: return "the result is too large for the number format";
        case Fault::Underflow: return "the result is too small for the number format";
        case Fault::TooManyDigits: return "the number has too many digits";
        case Fault::BadPower: return "the exponent of a power is out of range";
        case Fault::NegativeRoot: return "square root of a negative number";
        case Fault::LogarithmOfZero: return "logarithm of zero";
        case Fault::StackFull: return "calls and loops are nested too deeply";
        case Fault::TooManyVariables: return "there is no room for another variable";
        case Fault::ProgramTooLarge: return "there is no room for more program text";
        case Fault::LineTooLong: return "the line is too long";
        case Fault::NestedTooDeeply: return "the expression is nested too deeply";
        case Fault::StringTooLong: return "there is no room for this string";
        case Fault::PastEndOfString: return "the subscript is past the end of the string";
        case Fault::Interrupted: return "interrupted from the keyboard";
        case Fault::InputEnded: return "the input ended while the program was waiting for it";
        case Fault::StepLimit: return "the program took more steps than --max-steps allows";
        case Fault::HostFailure: return "a file or device could not be used";
        case Fault::None:
        case Fault::FirstOwn: break;
    }
    return "unknown error";
}

}  // namespace focal
