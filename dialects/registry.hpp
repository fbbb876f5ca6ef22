#pragma once

#include <span>
#include <string_view>

#include "common/dialect/dialect.hpp"

namespace focal::dialects {

/// The builds of each dialect; the default dialect is first.
std::span<const Builds> all();

/// Null if there is no such dialect.
const Builds* find(std::string_view dialect);

/// The build for `--dialect` and `--profile`, either of which may be empty. Raises UsageError.
const Dialect& choose(std::string_view dialect, std::string_view profile);

}  // namespace focal::dialects
