#pragma once

#include "common/syntax/fault.hpp"

/// The error returns of the TOPS-10 monitor's calls. A dialect's own kinds start at `count`.
namespace focal::dec10::faults {

inline constexpr Fault no_such_device = own_fault(0);
inline constexpr Fault file_not_found = own_fault(1);
inline constexpr Fault write_protected = own_fault(2);
inline constexpr Fault rename_protected = own_fault(3);
inline constexpr Fault input_failed = own_fault(4);
inline constexpr Fault output_failed = own_fault(5);
inline constexpr Fault file_too_large = own_fault(6);
inline constexpr Fault channel_not_open = own_fault(7);
inline constexpr Fault external_function_failed = own_fault(8);

inline constexpr int count = 9;

}  // namespace focal::dec10::faults
