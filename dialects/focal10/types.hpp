#pragma once

#include <cstdint>

#include "common/syntax/ast.hpp"

// The types of expressions. They are known from the text, so the grammar settles them as it builds the tree.
namespace focal::focal10 {

enum class Type : std::uint8_t { Number, Text, Truth };

Type type_of(const ast::Expr& expr);

bool has_mistake(const ast::Expr& expr);

/// Turns an assignment, a comparison or a function into a Mistake if its operands are of the wrong types.
void check_operands(ast::Expr& expr);

/// Does that for a whole chain of operators, and moves each to where the original applies it: just after the next one.
void settle_operators(ast::Expr& expr);

}  // namespace focal::focal10
