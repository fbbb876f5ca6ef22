#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <utility>

namespace focal {

/// A kind of error. The kinds below are those that shared code raises; a dialect adds its own with `own_fault`,
/// and its error table gives each kind the original's code.
enum class Fault : std::uint16_t {
    None,

    // Syntax
    UnknownCommand,
    OperatorMissing,
    OperandMissing,
    BracketsMismatched,
    UnknownFunction,
    FunctionWithoutBracket,
    VariableExpected,
    LoopSyntax,
    BadLineNumber,
    TypeMismatch,

    // Control
    JumpToMissingLine,
    JumpToMissingGroup,
    CallOfMissingLine,
    CallOfMissingGroup,

    // Arithmetic
    DivisionByZero,
    Overflow,
    Underflow,
    TooManyDigits,
    BadPower,
    NegativeRoot,
    LogarithmOfZero,

    // Capacity
    StackFull,
    TooManyVariables,
    ProgramTooLarge,
    LineTooLong,
    NestedTooDeeply,
    StringTooLong,
    PastEndOfString,

    // The outside world
    Interrupted,
    InputEnded,
    StepLimit,
    HostFailure,

    FirstOwn = 256,
};

/// The n-th kind of error that only one dialect has.
constexpr Fault own_fault(int n) { return static_cast<Fault>(static_cast<int>(Fault::FirstOwn) + n); }

/// The plain-English cause of a shared kind.
std::string_view standard_cause(Fault fault);

/// A FOCAL error in flight. The machine catches it and adds the place.
class Error : public std::exception {
public:
    /// `detail` completes the cause: the file that is missing, the flag that would help.
    explicit Error(Fault fault, std::string detail = {}) : fault_(fault), detail_(std::move(detail)) {}

    [[nodiscard]] Fault fault() const { return fault_; }
    [[nodiscard]] const std::string& detail() const { return detail_; }
    [[nodiscard]] const char* what() const noexcept override { return detail_.c_str(); }

private:
    Fault fault_;
    std::string detail_;
};

/// A file or option that the user gave cannot be used. No FOCAL program is at fault, and the exit status is 2.
class UsageError : public std::exception {
public:
    explicit UsageError(std::string message) : message_(std::move(message)) {}
    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }

private:
    std::string message_;
};

}  // namespace focal
