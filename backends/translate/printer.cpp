#include "backends/translate/printer.hpp"

#include <fmt/core.h>

#include "backends/analysis/script.hpp"
#include "backends/translate/trees.hpp"
#include "common/source/text.hpp"

namespace focal::translate {
namespace {

using ast::Operator;
using ast::Verb;

constexpr int tightest = 100;

std::string bracketed(const std::string& text) { return '(' + text + ')'; }

bool is_operator(const Expr& expr, Operator first, Operator second) {
    const auto* binary = expr.as<ast::Binary>();
    return binary != nullptr && (binary->op == first || binary->op == second);
}

bool is_sum(const Expr& expr) { return is_operator(expr, Operator::Add, Operator::Subtract); }
bool is_product(const Expr& expr) { return is_operator(expr, Operator::Multiply, Operator::Divide); }

/// As in 1.1 and 1.05.
std::string shortest(LineNumber line) {
    if (line.step == 0) return std::to_string(line.group);
    return line.step % 10 == 0 ? fmt::format("{}.{}", line.group, line.step / 10)
                               : fmt::format("{}.{:02}", line.group, line.step);
}

std::string format_text(LineNumber format) {
    if (format.step == 0) return format.group == 0 ? "" : std::to_string(format.group);
    return fmt::format("{}.{:02}", format.group == 0 ? "" : std::to_string(format.group), format.step);
}

}  // namespace

std::string Printer::print(const Expr& expr, Position position) const {
    if (const auto* literal = expr.as<ast::Literal>()) return literal->text;
    if (const auto* character = expr.as<ast::Character>()) return std::string{'\'', character->value};
    if (const auto* quoted = expr.as<ast::Text>()) return '"' + quoted->value + '"';
    if (const auto* raw = expr.as<ast::Word>()) return raw->value;
    if (const auto* variable = expr.as<ast::Variable>()) {
        return expr.operands.empty() ? variable->spelling : variable->spelling + bracketed(list(expr.operands));
    }
    if (expr.is<ast::Binary>()) return operation(expr, position);
    if (expr.is<ast::Negate>()) return negation(expr.operands.front(), position);
    if (expr.is<ast::Bracket>()) return bracketed(print(expr.operands.front()));
    if (expr.is<ast::Assign>()) {
        // An assignment takes all that follows it.
        const std::string assignment = print(expr.operands.front()) + '=' + print(expr.operands.back());
        return position.is_last ? assignment : bracketed(assignment);
    }
    if (expr.is<ast::Call>()) return call(expr);
    if (expr.is<ast::UserCall>()) return std::string(style_.syntax.user_call) + bracketed(list(expr.operands));
    if (expr.is<ast::NewLine>()) return "!";
    return analysis::is_line(expr) ? line(expr) : "";
}

std::string Printer::operation(const Expr& expr, Position position) const {
    const Operator op = expr.as<ast::Binary>()->op;
    // How a sum is grouped changes only its last digit, which is not worth brackets.
    const int sum_priority = std::min(rules_.priority_of(Operator::Add), rules_.priority_of(Operator::Subtract));
    const int priority = is_sum(expr) ? sum_priority : rules_.priority_of(op);
    if (priority < position.priority) return bracketed(operation(expr, {}));

    const int above_sums = std::max(rules_.priority_of(Operator::Add), rules_.priority_of(Operator::Subtract)) + 1;
    const Expr& right = expr.operands.back();
    int right_priority = is_sum(expr) ? above_sums : priority + 1;
    if (op == Operator::Add && is_operator(right, Operator::Subtract, Operator::Subtract))
        right_priority = sum_priority;
    // A sign before a product may as well belong to its first factor, but one before a power may not.
    const bool sign_can_lead = position.is_first && (op != Operator::Power || style_.syntax.signs_bind_tightly);
    constexpr std::string_view symbols = "+-*/^";
    return print(expr.operands.front(), {priority, sign_can_lead, false}) + symbols[static_cast<std::size_t>(op)] +
           print(right, {right_priority, false, position.is_last});
}

std::string Printer::negation(const Expr& operand, Position position) const {
    if (!style_.syntax.signs_bind_tightly) {
        if (!position.is_first) return bracketed(negation(operand, {}));
        // As the first factor of a product, it must not take the others into a quotient.
        const int priority = std::max(position.priority, rules_.priority_of(Operator::Subtract) + 1);
        return '-' + print(operand, {priority, false, position.is_last});
    }
    if (is_product(operand)) {
        Expr product = operand;
        product.operands.front() = -std::move(product.operands.front());
        return print(product, position);
    }
    const std::string inner = print(operand, {tightest, false, position.is_last});
    return '-' + (inner.starts_with('-') ? bracketed(inner) : inner);
}

std::string Printer::call(const Expr& expr) const {
    const Builtin& builtin = *expr.as<ast::Call>()->builtin;
    switch (builtin.meaning) {
        case Meaning::Ask: return list(expr.operands);
        case Meaning::Tab: return ':' + list(expr.operands);
        case Meaning::RawCharacter: return '#' + list(expr.operands);
        case Meaning::Format:
        case Meaning::ExponentFormat: {
            const auto* literal = expr.operands.front().as<ast::LineLiteral>();
            return (builtin.meaning == Meaning::Format ? "%" : "%E") +
                   (literal != nullptr ? format_text(literal->target.line) : line(expr.operands.front()));
        }
        default: return std::string(builtin.name) + bracketed(list(expr.operands));
    }
}

std::string Printer::line(const Expr& expr) const {
    if (const auto* literal = expr.as<ast::LineLiteral>()) {
        const Target target = literal->target;
        if (target.is_everything()) return "0";
        LineNumber number = target.line;
        if (number.group < 0)
            number = resolver_ ? resolver_(number) : LineNumber{99, target.extent == Extent::Group ? 0 : 99};
        return (target.extent == Extent::RestOfGroup ? "-" : "") + shortest(number);
    }
    const std::string computed = print(expr.operands.front());
    const bool looks_plain = style_.syntax.digit_starts_plain_line && !computed.empty() && is_digit(computed.front());
    return looks_plain ? bracketed(computed) : computed;
}

std::string Printer::list(std::span<const Expr> operands) const {
    std::string joined;
    for (const Expr& operand : operands) joined += (&operand == operands.data() ? "" : ",") + print(operand);
    return joined;
}

std::string Printer::items(std::span<const Expr> operands) const {
    const auto needs_no_comma = [](const Expr& item) { return item.is<ast::Text>() || item.is<ast::NewLine>(); };
    std::string joined;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        const Expr& item = operands[i];
        if (i > 0 && !(needs_no_comma(item) && needs_no_comma(operands[i - 1]))) joined += ',';
        const std::string printed = print(item);
        // The names of the protected variables are also the operators of the list.
        const bool is_value = ast::has_value(item) && !ast::is_text(item);
        if (is_value && printed.find_first_of("!\"#$%:") == 0) joined += '+';
        joined += printed;
    }
    return joined;
}

std::string Printer::arguments(const ast::Statement& statement) const {
    const std::span<const Expr> operands = statement.operands;
    switch (statement.verb) {
        case Verb::Type:
        case Verb::Ask: return items(operands);
        case Verb::If:
        case Verb::On:
        case Verb::Select:
        case Verb::Until: {
            const std::string test = bracketed(print(analysis::without_brackets(operands.front())));
            return operands.size() > 1 ? test + ' ' + list(operands.subspan(1)) : test;
        }
        default: return list(operands);
    }
}

std::string Printer::command(const ast::Statement& statement) const {
    if (statement.verb == Verb::Perform) {
        std::string phrase;
        for (const Expr& part : statement.operands) phrase += print(part);
        return phrase;
    }
    std::string_view word = style_.syntax.word_for(statement.verb);
    // Where SET only assigns, a command of its own evaluates an expression.
    if (statement.verb == Verb::Set && !statement.operands.front().is<ast::Assign>() &&
        !style_.syntax.evaluate.empty()) {
        word = style_.syntax.evaluate;
    }
    const std::string rest = arguments(statement);
    return std::string(spells_out_ ? word : word.substr(0, 1)) + (rest.empty() ? "" : " ") + rest;
}

bool Printer::can_join(const ast::Statement& first, const ast::Statement& second) const {
    if (first.verb != second.verb) return false;
    if (first.verb == Verb::Type || first.verb == Verb::Ask || first.verb == Verb::Increment ||
        first.verb == Verb::Zero) {
        return first.span == second.span;
    }
    if (first.span != second.span) return false;
    if (first.verb != Verb::Set) return first.verb == Verb::Do && style_.syntax.do_takes_lists;
    const bool both_assign = first.operands.front().is<ast::Assign>() && second.operands.front().is<ast::Assign>();
    return style_.syntax.set_takes_lists && (both_assign || style_.syntax.evaluate.empty());
}

std::string Printer::print(std::span<const ast::Statement> statements) const {
    std::string joined;
    while (!statements.empty()) {
        std::size_t count = 1;
        while (count < statements.size() && can_join(statements.front(), statements[count])) ++count;
        if (!joined.empty()) joined += ';';
        if (count == 1) {
            joined += command(statements.front());
        } else {
            ast::Statement whole{statements.front().verb};
            for (const auto& part : statements.first(count))
                whole.operands.insert(whole.operands.end(), part.operands.begin(), part.operands.end());
            joined += command(whole);
        }
        statements = statements.subspan(count);
    }
    return joined;
}

}  // namespace focal::translate
