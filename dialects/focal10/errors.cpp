#include "dialects/focal10/errors.hpp"

#include <array>

namespace focal::focal10 {
namespace {

constexpr std::string_view unexpected = "?Unexpected character";
constexpr std::string_view mismatched = "?Mismatched parentheses";
constexpr std::string_view no_line = "?Nonexistent line";
constexpr std::string_view no_core = "?Insufficient core";
constexpr std::string_view overflow = "%Floating-point overflow";
/// The monitor's message, not FOCAL's.
constexpr std::string_view no_stack = "?pdl ov";
constexpr Severity warning = Severity::Warning;

constexpr auto table = std::to_array<ErrorEntry>({
    {faults::channel_not_open, "%Channel not correctly INITted", "no OPERATE has opened this channel in this direction",
     warning},
    {faults::write_protected, "?ENTER error  2", "the file is protected against writing"},
    {Fault::Overflow, overflow, "the result is too large, so the largest number is used", warning},
    {Fault::DivisionByZero, overflow, "division by zero, so the largest number is used", warning},
    {Fault::LogarithmOfZero, overflow, "logarithm of zero, so the largest number is used", warning},
    {Fault::Underflow, "%Floating-point underflow", "the result is too small, so zero is used", warning},
    {Fault::UnknownCommand, "?Illegal command", "no command starts with this letter"},
    {faults::unknown_option, "?Illegal command", "LIBRA takes CALL, SAVE or DELETE, and OPERATE takes INPUT or OUTPUT"},
    {faults::illegal_format, "%Illegal format (ignored)",
     "a format has at most 99 digits, and no more places than digits; %E needs fewer", warning},
    {Fault::BadLineNumber, "?Illegal number", "a line needs a group from 1 to 99 and a step from .01 to .99"},
    {faults::illegal_channel, "?Illegal number", "a file needs a channel from 2 to 15"},
    {Fault::VariableExpected, "?Illegal variable"},
    {Fault::NegativeRoot, "%Imaginary roots required", "square root of a negative number, so its magnitude is used",
     warning},
    {faults::no_such_device, "?INIT error", "this device cannot be used"},
    {faults::input_failed, "?Input device error  200000", "the file could not be read"},
    {Fault::TooManyVariables, no_core},
    {Fault::ProgramTooLarge, no_core},
    {Fault::StringTooLong, no_core},
    {faults::file_not_found, "%LOOKUP error  0", "there is no such file", warning},
    {Fault::BracketsMismatched, mismatched, "a closing bracket is needed here"},
    {faults::no_external_function, mismatched, "FNEW takes one number unless it has a library"},
    {Fault::JumpToMissingLine, no_line, "there is no such line"},
    {Fault::JumpToMissingGroup, no_line, "a line is needed, and this names a group"},
    {faults::output_failed, "?Output device error  200000", "the file could not be written"},
    {faults::file_too_large, "?Output device error  40000", "the file has grown too large"},
    {faults::restarted, "?Program re-started", "the monitor's START command was given, which never happens here"},
    {faults::rename_protected, "%RENAME error  2", "the file is protected against renaming and deletion", warning},
    {faults::unexpected_character, unexpected, "this character cannot come here"},
    {Fault::OperandMissing, unexpected},
    {Fault::TypeMismatch, unexpected},
    {Fault::StackFull, no_stack},
    {Fault::NestedTooDeeply, no_stack},
    {Fault::LineTooLong, no_stack},
    {faults::external_function_failed, {}, "the FNEW library reported an error"},
});

/// How far the carriage moves in typing `text`.
std::size_t printed_width(std::string_view text) {
    constexpr std::size_t tab_stop = 8;
    std::size_t width = 0;
    for (const char c : text) {
        const auto code = static_cast<unsigned char>(c);
        const bool continues_character = (code & 0xc0) == 0x80;
        if (c == '\t') width += tab_stop - width % tab_stop;
        if (code >= ' ' && !continues_character) ++width;
    }
    return width;
}

}  // namespace

std::span<const ErrorEntry> error_table() { return table; }

std::string error_text(const ErrorEntry& entry, const std::optional<Site>& site, bool has_caret) {
    std::string text = std::string(entry.code.substr(0, 1)) + "\r\n" + std::string(entry.code);
    // The blanks that come before a monitor's code are typed even for the one call that returns none.
    text += entry.fault == faults::no_such_device ? "  \r\n" : "\r\n";
    if (!site) return text;
    if (site->line) text += to_string(*site->line) + '\t';
    text += site->text + "\r\n";
    if (!has_caret) return text;
    if (site->line) text += '\t';
    return text + std::string(printed_width(std::string_view(site->text).substr(0, site->column)), ' ') + "^\r\n";
}

}  // namespace focal::focal10
