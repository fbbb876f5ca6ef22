#pragma once

#include <span>
#include <string_view>

#include "common/dialect/builtin.hpp"
#include "common/syntax/ast.hpp"

namespace focal::focal69 {

std::span<const Builtin* const> functions();

/// The Call that a name starting with F stands for, or the Mistake that calling it is.
ast::Node function_named(std::string_view spelling);

}  // namespace focal::focal69
