#include "common/syntax/ast.hpp"

#include "common/dialect/builtin.hpp"

namespace focal::ast {

bool is_text(const Expr& expr) {
    if (const auto* variable = expr.as<Variable>()) return variable->storage == Storage::Text;
    if (const auto* call = expr.as<Call>()) return call->builtin->yields == Yields::Text;
    if (expr.is<Binary>() || expr.is<Bracket>() || expr.is<Assign>()) return is_text(expr.operands.front());
    return expr.is<Text>() || expr.is<Word>();
}

bool has_value(const Expr& expr) {
    if (const auto* call = expr.as<Call>()) return call->builtin->yields != Yields::Nothing;
    return !expr.is<NewLine>() && !expr.is<Mistake>();
}

Meaning meaning_of(const Expr& expr) {
    const auto* call = expr.as<Call>();
    return call != nullptr ? call->builtin->meaning : Meaning::Unique;
}

const Expr* loop_variable(const Expr& start) {
    const Expr* assignment = nullptr;
    const Expr* last = nullptr;
    walk(start, [&](const Expr& expr) {
        if (expr.is<Assign>()) assignment = &expr;
        if (expr.is<Variable>()) last = &expr;
    });
    return assignment != nullptr ? &assignment->operands.front() : last;
}

}  // namespace focal::ast
