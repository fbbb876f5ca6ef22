#pragma once

#include <string_view>

#include "common/dialect/dialect.hpp"

namespace focal::focal65 {

ast::Line parse(const Dialect& dialect, std::string_view text, ast::Entry entry, Column from);

}  // namespace focal::focal65
