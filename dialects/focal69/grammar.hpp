#pragma once

#include <string_view>

#include "common/dialect/dialect.hpp"

namespace focal::focal69 {

/// As Dialect::parse.
ast::Line parse_text(const Dialect& dialect, std::string_view text, ast::Entry entry, Column from);

}  // namespace focal::focal69
