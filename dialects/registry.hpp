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

/// The build of `dialect` for the same laboratory or disk system as `other`, if it has one, and otherwise its default.
const Dialect& choose_near(std::string_view dialect, const Dialect& other);

}  // namespace focal::dialects
