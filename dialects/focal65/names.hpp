#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/dialect/dialect.hpp"

// What the words and numbers of a line stand for.
namespace focal::focal65 {

/// A letter, an optional digit and an optional `$`.
ast::Node variable_named(const std::string& spelling);

/// A Call, a UserCall or a Mistake. Functions are known only by a hash of their names, so FEXP is FINT.
ast::Node function_named(const Dialect& dialect, const std::string& spelling);

/// One or two digits, and perhaps a point and one or two more, with blanks anywhere: a LineLiteral or a Mistake.
ast::Node line_spelt(const std::string& spelling);

/// The position in a number of the digit at which reading it overflows, if it does.
std::optional<std::size_t> overflowing_digit(const Arithmetic& arithmetic, std::string_view number);

/// An argument stands for a string if the last variable evaluated in it is one. If so, this rewrites it into what
/// `string_operand` reads.
bool make_string_operand(ast::Expr& argument);

}  // namespace focal::focal65
