#include "backends/translate/trees.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/numbers/ieee.hpp"

namespace focal::translate {
namespace {

using ast::Operator;

Expr reference(int kind, int index, Extent extent) { return {ast::LineLiteral{{{kind, index}, extent}}}; }

Expr with_operands(ast::Node node, Expr first, Expr second) {
    Expr expr{std::move(node)};
    expr.operands.reserve(2);
    expr.operands.push_back(std::move(first));
    expr.operands.push_back(std::move(second));
    return expr;
}

std::optional<double> whole_value(const Expr& expr) {
    const auto value = literal_value(expr);
    return value && *value == std::floor(*value) && std::fabs(*value) < 1e6 ? value : std::nullopt;
}

/// `expr + amount`, taken into the whole number that `expr` ends in if it has one.
Expr plus(Expr expr, double amount) {
    if (const auto own = whole_value(expr)) return number(*own + amount);
    const auto* binary = expr.as<ast::Binary>();
    const auto last = binary != nullptr ? whole_value(expr.operands.back()) : std::nullopt;
    if (last && (binary->op == Operator::Add || binary->op == Operator::Subtract)) {
        return plus(std::move(expr.operands.front()), amount + (binary->op == Operator::Add ? *last : -*last));
    }
    if (amount == 0) return expr;
    return operation(amount > 0 ? Operator::Add : Operator::Subtract, std::move(expr), number(std::fabs(amount)));
}

}  // namespace

Expr line_at(Label label, Extent extent) { return reference(label_reference, static_cast<int>(label), extent); }
Expr source_group(int group) { return reference(group_reference, group, Extent::Group); }
Expr routine_group(int routine) { return reference(routine_reference, routine, Extent::Group); }
Expr whole_program() { return {ast::LineLiteral{}}; }

std::optional<Label> label_in(const Expr& expr) {
    const auto* line = expr.as<ast::LineLiteral>();
    if (line == nullptr || line->target.line.group != label_reference) return std::nullopt;
    return static_cast<Label>(line->target.line.step);
}

Expr number(double value) {
    if (value < 0) return -number(-value);
    constexpr int most_digits = 10;
    const int leading = value == 0 ? 1 : static_cast<int>(std::floor(std::log10(value))) + 1;
    std::string digits = fmt::format("{:.{}f}", std::fabs(value), std::max(most_digits - leading, 0));
    if (digits.find('.') != std::string::npos) digits.erase(digits.find_last_not_of('0') + 1);
    if (digits.ends_with('.')) digits.pop_back();
    if (digits.starts_with("0.")) digits.erase(0, 1);
    return {ast::Literal{std::move(digits)}};
}

Expr text(std::string value) { return {ast::Text{std::move(value)}}; }
Expr word(std::string value) { return {ast::Word{std::move(value)}}; }

Expr call(const Builtin& builtin, std::vector<Expr> arguments) {
    return {ast::Call{&builtin, std::string(builtin.name)}, std::move(arguments)};
}

Expr assign(Expr variable, Expr value) { return with_operands(ast::Assign{}, std::move(variable), std::move(value)); }

Expr element(Expr array, Expr subscript) {
    array.operands.push_back(std::move(subscript));
    return array;
}

Expr operation(Operator op, Expr left, Expr right) {
    return with_operands(ast::Binary{op}, std::move(left), std::move(right));
}

Expr operator+(Expr left, Expr right) {
    if (const auto amount = whole_value(right)) return plus(std::move(left), *amount);
    if (literal_value(left) == 0) return right;
    if (right.is<ast::Negate>())
        return operation(Operator::Subtract, std::move(left), std::move(right.operands.front()));
    return operation(Operator::Add, std::move(left), std::move(right));
}

Expr operator-(Expr left, Expr right) {
    if (literal_value(left) == 0) return -std::move(right);
    if (whole_value(right) || right.is<ast::Negate>()) return std::move(left) + -std::move(right);
    return operation(Operator::Subtract, std::move(left), std::move(right));
}

Expr operator*(Expr left, Expr right) {
    if (literal_value(right) == 1) return left;
    if (whole_value(left) && whole_value(right)) return number(*whole_value(left) * *whole_value(right));
    return operation(Operator::Multiply, std::move(left), std::move(right));
}

Expr operator/(Expr left, Expr right) { return operation(Operator::Divide, std::move(left), std::move(right)); }

Expr operator-(Expr operand) {
    if (operand.is<ast::Negate>()) return std::move(operand.operands.front());
    if (literal_value(operand) == 0) return operand;
    Expr negated{ast::Negate{}};
    negated.operands.push_back(std::move(operand));
    return negated;
}

std::optional<double> literal_value(const Expr& expr) {
    if (expr.is<ast::Negate>() || expr.is<ast::Bracket>()) {
        const auto inner = literal_value(expr.operands.front());
        return inner && expr.is<ast::Negate>() ? std::optional(-*inner) : inner;
    }
    const auto* literal = expr.as<ast::Literal>();
    if (literal == nullptr) return std::nullopt;
    Fault fault = Fault::None;
    const double value = Ieee::to_double(Ieee::read(literal->text, fault));
    return fault == Fault::None ? std::optional(value) : std::nullopt;
}

bool has_effects(const Expr& expr) {
    return ast::find_node(expr, [](const Expr& node) {
               const Meaning meaning = ast::meaning_of(node);
               const bool is_mathematics = meaning >= Meaning::Absolute && meaning <= Meaning::Arctangent;
               return node.is<ast::Assign>() || node.is<ast::UserCall>() || (node.is<ast::Call>() && !is_mathematics);
           }) != nullptr;
}

bool never_goes_on(const ast::Statement& statement) {
    const auto& operands = statement.operands;
    switch (statement.verb) {
        case ast::Verb::Goto:
        case ast::Verb::Return: return true;
        case ast::Verb::Quit: return operands.empty();
        case ast::Verb::If:
            return operands.size() == 4 && std::all_of(operands.begin() + 1, operands.end(),
                                                       [](const Expr& line) { return line.is<ast::LineLiteral>(); });
        default: return false;
    }
}

}  // namespace focal::translate
