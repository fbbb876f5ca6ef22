#pragma once

#include <span>
#include <string>
#include <string_view>

#include "common/dialect/console.hpp"
#include "common/dialect/dialect.hpp"

namespace focal::focal65 {

namespace fault {
inline constexpr Fault line_without_group = own_fault(0);
inline constexpr Fault line_without_step = own_fault(1);
inline constexpr Fault function_as_variable = own_fault(2);
inline constexpr Fault loop_without_equals = own_fault(3);
inline constexpr Fault loop_without_body = own_fault(4);
inline constexpr Fault test_without_bracket = own_fault(5);
inline constexpr Fault write_of_missing_line = own_fault(6);
inline constexpr Fault write_of_missing_group = own_fault(7);
inline constexpr Fault erase_of_missing_line = own_fault(8);
inline constexpr Fault modify_of_missing_line = own_fault(9);
inline constexpr Fault modify_without_line = own_fault(10);
inline constexpr Fault argument_missing = own_fault(11);
inline constexpr Fault string_not_allowed = own_fault(12);
inline constexpr Fault string_required = own_fault(13);
inline constexpr Fault string_argument_missing = own_fault(14);
inline constexpr Fault string_without_return = own_fault(15);
inline constexpr Fault no_string_to_resume = own_fault(16);
inline constexpr Fault no_such_event = own_fault(17);
inline constexpr Fault no_cursor_routine = own_fault(18);
inline constexpr Fault reset = own_fault(19);
inline constexpr Fault stray_trap = own_fault(20);
}  // namespace fault

/// The detail of a mistake that the scanner finds only after it has stepped over the RETURN, where no column can point.
inline constexpr std::string_view line_ends_too_soon = "the line ends too soon";

std::span<const ErrorEntry> errors();

/// What the original prints for an error: the code, the place, and the text with an arrow under it.
std::string error_text(std::string_view code, const ErrorReport& report);

/// As `%2.02` prints it.
std::string listed(LineNumber line);

}  // namespace focal::focal65
