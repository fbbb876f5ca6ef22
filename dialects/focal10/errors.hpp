#pragma once

#include <span>
#include <string>

#include "common/dialect/console.hpp"
#include "common/dialect/dialect.hpp"
#include "hwprofiles/dec10/faults.hpp"

namespace focal::focal10 {

namespace faults {

using namespace dec10::faults;

inline constexpr Fault unexpected_character = own_fault(count);
inline constexpr Fault unknown_option = own_fault(count + 1);
inline constexpr Fault illegal_format = own_fault(count + 2);
inline constexpr Fault illegal_channel = own_fault(count + 3);
inline constexpr Fault no_external_function = own_fault(count + 4);
inline constexpr Fault restarted = own_fault(count + 5);

}  // namespace faults

std::span<const ErrorEntry> error_table();

/// The message as the original types it: the text, the line at fault, and a caret if `has_caret`.
std::string error_text(const ErrorEntry& entry, const std::optional<Site>& site, bool has_caret);

}  // namespace focal::focal10
