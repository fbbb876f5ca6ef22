#include "dialects/focal10/types.hpp"

#include <algorithm>

#include "common/dialect/builtin.hpp"

namespace focal::focal10 {
namespace {

bool operands_suit(const ast::Expr& expr) {
    const auto& operands = expr.operands;
    if (const auto* call = expr.as<ast::Call>()) {
        return call->builtin->name == "FNEW" || std::none_of(operands.begin(), operands.end(), ast::is_text);
    }
    if (expr.is<ast::Negate>()) return !ast::is_text(operands.front());
    if (expr.is<ast::Binary>()) return type_of(operands.front()) == type_of(operands.back());
    if (expr.is<ast::Assign>() || expr.is<ast::Relation>()) {
        return ast::is_text(operands.front()) == ast::is_text(operands.back());
    }
    return true;
}

}  // namespace

Type type_of(const ast::Expr& expr) {
    if (expr.is<ast::Bracket>()) return type_of(expr.operands.front());
    if (expr.is<ast::Relation>()) return Type::Truth;
    return ast::is_text(expr) ? Type::Text : Type::Number;
}

bool has_mistake(const ast::Expr& expr) {
    return ast::find_node(expr, [](const ast::Expr& node) { return node.is<ast::Mistake>(); }) != nullptr;
}

void check_operands(ast::Expr& expr) {
    if (operands_suit(expr) || has_mistake(expr)) return;
    if (expr.is<ast::Call>()) expr.column = expr.span.end;
    expr.node = ast::Mistake{Fault::TypeMismatch};
}

void settle_operators(ast::Expr& expr) {
    if (!expr.is<ast::Binary>()) return;
    ast::Expr& left = expr.operands.front();
    ast::Expr& right = expr.operands.back();
    if (left.is<ast::Binary>()) left.column = right.span.begin;
    if (right.is<ast::Binary>()) right.column = expr.column;
    settle_operators(left);
    settle_operators(right);
    check_operands(expr);
}

}  // namespace focal::focal10
