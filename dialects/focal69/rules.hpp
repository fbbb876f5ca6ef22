#pragma once

#include <string_view>

#include "common/dialect/rules.hpp"
#include "common/dialect/style.hpp"

namespace focal::focal69 {

/// The text of line 0.00, which every program has and nothing can change.
inline constexpr std::string_view header_text = "C-FOCAL,1969";

const Rules& language_rules();
const Style& style();

}  // namespace focal::focal69
