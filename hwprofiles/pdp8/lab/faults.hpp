#pragma once

#include "common/syntax/fault.hpp"

namespace focal::pdp8::lab::faults {

inline constexpr Fault bad_request = own_fault(70);
inline constexpr Fault picture_full = own_fault(71);
inline constexpr Fault log_full = own_fault(72);
inline constexpr Fault runaway_routine = own_fault(73);
inline constexpr Fault bad_instruction = own_fault(74);
inline constexpr Fault nothing_attached = own_fault(75);

}  // namespace focal::pdp8::lab::faults
