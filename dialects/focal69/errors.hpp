#pragma once

#include <span>

#include "common/dialect/dialect.hpp"

namespace focal::focal69 {

/// The kinds of error that only this dialect raises.
namespace fault {

inline constexpr Fault step_missing = own_fault(0);
inline constexpr Fault group_too_high = own_fault(1);
inline constexpr Fault second_point = own_fault(2);
inline constexpr Fault third_step_digit = own_fault(3);
inline constexpr Fault group_missing = own_fault(4);
inline constexpr Fault equals_missing = own_fault(5);
inline constexpr Fault text_after_value = own_fault(6);
inline constexpr Fault text_after_limit = own_fault(7);
inline constexpr Fault coordinate_missing = own_fault(8);
inline constexpr Fault nothing_to_modify = own_fault(9);
inline constexpr Fault operator_missing_before_bracket = own_fault(10);
inline constexpr Fault bad_erase = own_fault(11);
inline constexpr Fault function_not_installed = own_fault(12);
inline constexpr Fault no_converter = own_fault(13);
inline constexpr Fault key_overrun = own_fault(14);

}  // namespace fault

std::span<const ErrorEntry> error_table();

}  // namespace focal::focal69
