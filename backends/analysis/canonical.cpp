#include "backends/analysis/canonical.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/text.hpp"

namespace focal::analysis {
namespace {

using ast::Expr;
using ast::Operator;
using ast::Verb;

bool is_operator(const Expr& expr, Operator op) {
    const auto* binary = expr.as<ast::Binary>();
    return binary != nullptr && binary->op == op;
}

/// A product or any other term, with its minus signs gathered in `negative`.
std::string term(const Canon& canon, const Expr& written, bool& negative) {
    const Expr& expr = without_brackets(written);
    if (expr.is<ast::Negate>() || (is_operator(expr, Operator::Subtract) && expr.operands.front().is<ast::Empty>())) {
        negative = !negative;
        return term(canon, expr.operands.back(), negative);
    }
    if (!is_operator(expr, Operator::Multiply) && !is_operator(expr, Operator::Divide)) return canon.of(expr);
    const std::string left = term(canon, expr.operands.front(), negative);
    return '(' + left + (is_operator(expr, Operator::Multiply) ? '*' : '/') +
           term(canon, expr.operands.back(), negative) + ')';
}

void add_terms(const Canon& canon, const Expr& written, bool negative, std::string& sum, int& count) {
    const Expr& expr = without_brackets(written);
    if (is_operator(expr, Operator::Add) || is_operator(expr, Operator::Subtract)) {
        if (!expr.operands.front().is<ast::Empty>()) add_terms(canon, expr.operands.front(), negative, sum, count);
        return add_terms(canon, expr.operands.back(), negative != is_operator(expr, Operator::Subtract), sum, count);
    }
    if (expr.is<ast::Negate>()) return add_terms(canon, expr.operands.front(), !negative, sum, count);
    const std::string text = term(canon, expr, negative);
    sum += (negative ? '-' : '+') + text;
    ++count;
}

std::string list(const Canon& canon, std::span<const Expr> operands) {
    std::string text = "(";
    for (const Expr& operand : operands) text += canon.of(operand) + ',';
    return text + ')';
}

std::string spelt(Target target) {
    return '@' + to_string(target.line) + '/' + std::to_string(static_cast<int>(target.extent));
}

std::string call(const Canon& canon, const Expr& expr) {
    const Builtin& builtin = *expr.as<ast::Call>()->builtin;
    std::span<const Expr> arguments = expr.operands;
    while (!arguments.empty() && arguments.back().is<ast::Empty>()) arguments = arguments.first(arguments.size() - 1);
    // A format is no line, so it is not relative to one.
    const Canon inner{canon.dialect, builtin.meaning == Meaning::Format ? 0 : canon.group, canon.names};
    const std::string name = builtin.meaning == Meaning::Unique ? std::string(builtin.name)
                                                                : std::to_string(static_cast<int>(builtin.meaning));
    return 'F' + name + list(inner, arguments);
}

}  // namespace

std::string Canon::of(const Expr& written) const {
    const Expr& expr = without_brackets(written);
    if (expr.is<ast::Negate>() || (expr.is<ast::Binary>() && !is_operator(expr, Operator::Power))) {
        std::string sum;
        int count = 0;
        add_terms(*this, expr, false, sum, count);
        return count == 1 && sum.front() == '+' ? sum.substr(1) : '[' + sum + ']';
    }
    if (expr.is<ast::Empty>()) return "0";
    if (const auto* literal = expr.as<ast::Literal>()) {
        Fault ignored = Fault::None;
        return fmt::format("{}", Ieee::to_double(Ieee::read(literal->text, ignored)));
    }
    if (const auto target = constant_target(dialect, expr, group)) return spelt(*target);
    if (expr.is<ast::Call>()) return call(*this, expr);

    std::string detail;
    if (const auto* variable = expr.as<ast::Variable>()) {
        const bool is_local = variable->storage == ast::Storage::Local;
        detail = names == NamesBy::Identity ? variable->name : to_upper(variable->spelling);
        detail += static_cast<char>(
            '0' + static_cast<int>(is_local && names == NamesBy::Spelling ? ast::Storage::Number : variable->storage));
    }
    if (const auto* text = expr.as<ast::Text>()) detail = std::to_string(text->value.size()) + '"' + text->value;
    if (const auto* word = expr.as<ast::Word>()) detail = word->value;
    if (const auto* character = expr.as<ast::Character>()) detail = character->value;
    if (const auto* relation = expr.as<ast::Relation>())
        detail = std::to_string(static_cast<int>(relation->comparison));
    return '<' + std::to_string(expr.node.index()) + ':' + detail + '>' + list(*this, expr.operands);
}

std::string Canon::of(const Action& action) const {
    std::string text = std::to_string(static_cast<int>(action.verb)) + ' ';
    if (action.verb == Verb::Comment) return text;
    const bool has_branches = action.verb == Verb::If || action.verb == Verb::On || action.verb == Verb::Select;
    const bool has_optional_line = action.verb == Verb::Next || action.verb == Verb::Break ||
                                   action.verb == Verb::Return || action.verb == Verb::Quit;
    const bool zero_is_nothing = has_optional_line || (has_branches && dialect.rules().control.zero_branch_goes_on);
    for (std::size_t i = 0; i < action.operands.size(); ++i) {
        const Expr& operand = action.operands[i];
        const bool is_branch = has_optional_line || (has_branches && i > 0);
        const bool is_absent = is_branch && (operand.is<ast::Empty>() ||
                                             (zero_is_nothing && constant_target(dialect, operand, group) == Target{}));
        text += (is_absent ? "" : of(operand)) + ',';
    }
    const bool is_many_way = action.verb != Verb::Select && has_branches && action.operands.size() > 4 &&
                             dialect.rules().control.many_way_branches;
    while (text.ends_with(',')) text.pop_back();
    return is_many_way ? text + " by value" : text;
}

std::string Canon::of(const ast::Line& line) const {
    std::string text;
    for (const Action& action : actions_of(line)) text += of(action) + ';';
    return text;
}

}  // namespace focal::analysis
