#include "backends/analysis/script.hpp"

#include <algorithm>
#include <utility>

namespace focal::analysis {
namespace {

using ast::Verb;

bool is_list(Verb verb) {
    return verb == Verb::Set || verb == Verb::Type || verb == Verb::Ask || verb == Verb::Perform ||
           verb == Verb::Increment || verb == Verb::Zero || verb == Verb::Do;
}

Number calculated(const ast::Expr& expr, const Calculator& calculator) {
    if (expr.is<ast::Empty>()) return calculator.from_integer(0);
    if (const auto* literal = expr.as<ast::Literal>()) return calculator.read(literal->text);
    const Number first = calculated(expr.operands.front(), calculator);
    if (expr.is<ast::Bracket>()) return first;
    if (expr.is<ast::Negate>()) return calculator.negate(first);
    const Number second = calculated(expr.operands.back(), calculator);
    switch (expr.as<ast::Binary>()->op) {
        case ast::Operator::Add: return calculator.add(first, second);
        case ast::Operator::Subtract: return calculator.subtract(first, second);
        case ast::Operator::Multiply: return calculator.multiply(first, second);
        default: return calculator.divide(first, second);
    }
}

/// Powers are left out, because their rules differ.
bool is_constant(const ast::Expr& expr) {
    const auto* binary = expr.as<ast::Binary>();
    const bool is_operation =
        (binary != nullptr && binary->op != ast::Operator::Power) || expr.is<ast::Bracket>() || expr.is<ast::Negate>();
    return expr.is<ast::Empty>() || expr.is<ast::Literal>() ||
           (is_operation && std::all_of(expr.operands.begin(), expr.operands.end(), is_constant));
}

}  // namespace

Span Action::span() const {
    return is_list(verb) && statement->operands.size() > 1 ? operands.front().span : statement->span;
}

Meaning Action::meaning() const { return is_list(verb) ? ast::meaning_of(operands.front()) : Meaning::Unique; }

std::vector<Action> actions_of(const ast::Line& line, std::size_t index) {
    std::vector<Action> actions;
    for (const ast::Statement& statement : line.statements) {
        if (is_list(statement.verb)) {
            for (const ast::Expr& item : statement.operands)
                actions.push_back({statement.verb, {&item, 1}, &statement, index});
        } else if (statement.verb != Verb::Nothing) {
            actions.push_back({statement.verb, statement.operands, &statement, index});
        }
    }
    return actions;
}

Script::Script(const Dialect& dialect, std::vector<SourceLine> lines) : dialect_(dialect) {
    lines_.reserve(lines.size());
    for (SourceLine& source : lines) {
        ast::Line tree = dialect.parse(source.text, ast::Entry::Stored, 0);
        for (ast::Statement& statement : tree.statements) {
            // What is said about a command such as WRITE should point at its word, and not just behind it.
            const bool is_one_command = statement.verb == ast::Verb::Perform && statement.operands.size() == 1;
            if (is_one_command && statement.operands.front().is<ast::Call>())
                statement.operands.front().span = statement.span;
        }
        ScriptLine& line = lines_.emplace_back(ScriptLine{std::move(source), std::move(tree), actions_.size()});
        for (const Action& action : actions_of(line.tree, lines_.size() - 1)) actions_.push_back(action);
        line.last = actions_.size();
    }
    for_each_node([&](const ast::Expr& node, ActionId) {
        const auto* call = node.as<ast::Call>();
        if (call != nullptr && std::find(builtins_.begin(), builtins_.end(), call->builtin) == builtins_.end())
            builtins_.push_back(call->builtin);
    });
}

bool Script::uses(Meaning meaning) const {
    return std::any_of(builtins_.begin(), builtins_.end(),
                       [&](const Builtin* builtin) { return builtin->meaning == meaning; });
}

std::vector<SpecialVariable> Script::special_variables() const {
    std::vector<SpecialVariable> variables = dialect_.style().special_variables;
    std::erase_if(variables, [&](const SpecialVariable& variable) {
        return !variable.set_by.empty() &&
               std::none_of(builtins_.begin(), builtins_.end(),
                            [&](const Builtin* builtin) { return builtin->name == variable.set_by; });
    });
    return variables;
}

std::optional<std::size_t> Script::called_line(Target target) const {
    const auto found = std::partition_point(lines_.begin(), lines_.end(),
                                            [&](const ScriptLine& line) { return line.number() < target.line; });
    if (found == lines_.end() || !target.covers(found->number())) return std::nullopt;
    return static_cast<std::size_t>(found - lines_.begin());
}

std::optional<std::size_t> Script::jumped_line(Target target) const {
    // Line 0.00 is the header, from which control falls into the program.
    if (target.line == header_line) return called_line({});
    return called_line(dialect_.rules().control.jump_finds_first_line ? target : Target{target.line, Extent::Line});
}

const ast::Expr& without_brackets(const ast::Expr& expr) {
    return expr.is<ast::Bracket>() ? without_brackets(expr.operands.front()) : expr;
}

const Calculator& host_calculator() {
    static const Calculator calculator(arithmetic_of<Ieee>, Rounding::Truncate);
    return calculator;
}

std::optional<Number> constant_value(const ast::Expr& expr, const Calculator& calculator) {
    if (!is_constant(expr)) return std::nullopt;
    try {
        return calculated(expr, calculator);
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<Target> target_of_value(const Dialect& dialect, double value, int group) {
    try {
        const Calculator calculator(arithmetic_of<Ieee>, dialect.rules().variables.rounding);
        return dialect.rules().control.resolve(dialect.target_of(calculator, Ieee::from_double(value)), group);
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<Target> constant_target(const Dialect& dialect, const ast::Expr& line, int group) {
    if (const auto* literal = line.as<ast::LineLiteral>())
        return dialect.rules().control.resolve(literal->target, group);
    const auto value =
        line.is<ast::LineValue>() ? constant_value(line.operands.front(), host_calculator()) : std::nullopt;
    return value ? target_of_value(dialect, Ieee::to_double(*value), group) : std::nullopt;
}

std::optional<LineNumber> constant_format(const Dialect& dialect, const ast::Expr& format) {
    const auto value = is_line(format) ? std::nullopt : constant_value(format, host_calculator());
    const auto target =
        value ? target_of_value(dialect, Ieee::to_double(*value), 0) : constant_target(dialect, format, 0);
    return target ? std::optional(target->line) : std::nullopt;
}

std::optional<ast::Variable> variable_spelt(const Dialect& dialect, std::string_view spelling) {
    const ast::Line line = dialect.parse("S " + std::string(spelling) + "=1", ast::Entry::Stored, 0);
    if (line.statements.size() != 1 || line.statements.front().operands.size() != 1) return std::nullopt;
    const ast::Expr& assignment = line.statements.front().operands.front();
    if (!assignment.is<ast::Assign>() || has_a<ast::Mistake>(assignment)) return std::nullopt;
    const auto* variable = assignment.operands.front().as<ast::Variable>();
    if (variable == nullptr || !assignment.operands.front().operands.empty()) return std::nullopt;
    return *variable;
}

}  // namespace focal::analysis
