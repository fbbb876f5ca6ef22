#pragma once

#include "common/dialect/rules.hpp"
#include "common/dialect/style.hpp"
#include "common/runtime/calculator.hpp"

namespace focal::focal65 {

inline constexpr int highest_group = 99;

const Rules& rules();
/// For a build that keeps so many significant digits.
Style style_with(int digits, LineNumber initial_format);

/// The line number or format that a value stands for. Raises BadLineNumber.
Target target_of(const Calculator& calculator, Number value);

}  // namespace focal::focal65
