#include "backends/translate/port.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "backends/analysis/typed_text.hpp"

namespace focal::translate {
namespace {

using ast::Verb;

bool mostly_spells_out(const analysis::Script& script) {
    std::ptrdiff_t balance = 0;
    for (const auto& line : script.lines()) {
        for (const ast::Statement& statement : line.tree.statements) {
            if (statement.verb != Verb::Comment) balance += statement.word.size() > 1 ? 1 : -1;
        }
    }
    return balance > 0;
}

}  // namespace

Port::Port(const analysis::Study& study, const Dialect& to, std::set<Caution> cautions)
    : script(study.script),
      values(study.values),
      flow(study.flow),
      source(study.script.dialect()),
      target(to),
      spells_out(mostly_spells_out(study.script)),
      printer(to, spells_out),
      cautions_(std::move(cautions)),
      names(study.script, to, kept_roles()),
      labels_(static_cast<int>(2 * study.script.lines().size())) {}

void Port::require(Caution caution) const {
    if (!is_cautious(caution)) throw Caution{caution};
}

bool Port::keeps_functions() const {
    return source.rules.control.functions == FunctionStyle::LastValue &&
           target.rules.control.functions == FunctionStyle::LastValue && !is_cautious(Caution::FunctionsAsCalls);
}

bool Port::keeps_escapes() const { return target.has(Verb::Next) && !is_cautious(Caution::EscapesAsFlags); }

std::set<std::string_view> Port::kept_roles() const {
    std::set<std::string_view> roles;
    for (const SpecialVariable& special : script.special_variables()) roles.insert(special.role);
    // A target's own function calls use its parameter, and a saved one does not survive the erasing of variables.
    const bool parameters_correspond = source.rules.control.functions == target.rules.control.functions;
    for (const std::string_view parameter : role::parameters) {
        if (!parameters_correspond) roles.erase(parameter);
    }
    return roles;
}

void Port::begin_action(ActionId id) {
    action_ = id;
    temporaries_ = 0;
}

Steps Port::captured(const std::function<void()>& write) {
    Steps steps;
    Steps* const outer = std::exchange(out_, &steps);
    try {
        write();
    } catch (...) {
        out_ = outer;
        throw;
    }
    out_ = outer;
    return steps;
}

void Port::add(Steps steps) { std::move(steps.begin(), steps.end(), std::back_inserter(*out_)); }

ast::Statement Port::statement(Verb verb, std::vector<Expr> operands) const {
    return {verb, std::move(operands), script.actions().empty() ? Span{} : action().statement->span};
}

void Port::emit(Verb verb, std::vector<Expr> operands) {
    add({Step::Kind::Command, statement(verb, std::move(operands))});
}

void Port::set(Expr variable, Expr value) {
    if (!has_effects(value) && printer.print(variable) == printer.print(value)) return;
    Expr assignment = fitted(assign(std::move(variable), std::move(value)));
    emit(Verb::Set, {std::move(assignment)});
}

void Port::evaluate(Expr value) {
    if (!has_effects(value)) return;
    const SyntaxStyle& syntax = target.style.syntax;
    if (!syntax.assignment_is_expression && syntax.evaluate.empty()) return set(temporary(), std::move(value));
    Expr shortened = fitted(std::move(value));
    emit(Verb::Set, {std::move(shortened)});
}

void Port::halt(std::string message) {
    emit(Verb::Type, {text(std::move(message)), {ast::NewLine{}}});
    emit(Verb::Quit);
}

Expr Port::temporary() {
    Expr variable =
        analysis::has_a<ast::UserCall>(action()) ? lasting() : names.own("temporary " + std::to_string(temporaries_++));
    temporary_names_.insert(variable.as<ast::Variable>()->name);
    return variable;
}

bool Port::is_temporary(const Expr& value) const {
    const auto* variable = value.as<ast::Variable>();
    return variable != nullptr && temporary_names_.contains(variable->name);
}

Expr Port::lasting() {
    Expr variable = names.own("lasting " + std::to_string(lasting_++));
    if (framed_line_ != action().line && !flow.is_recursive(action().line)) return variable;
    framed_line_ = action().line;
    return element(std::move(variable), names.own("depth"));
}

void Port::with_own_frame(Step call) {
    // An operand before a function is put aside only once the function's call has been written.
    const bool may_hold_operand = analysis::has_a<ast::UserCall>(action()) && flow.is_recursive(action().line);
    if (framed_line_ != action().line && !may_hold_operand) return add(std::move(call));
    const Expr depth = names.own("depth");
    set(depth, depth + number(1));
    add(std::move(call));
    set(depth, depth - number(1));
}

Expr Port::reusable(Expr value) {
    if (literal_value(value) || is_temporary(value) ||
        (value.is<ast::Variable>() && value.operands.empty() && !is_fleeting(value)))
        return value;
    Expr kept = temporary();
    set(kept, std::move(value));
    return kept;
}

Expr Port::fleeting(const std::string& purpose) {
    Expr variable = names.own(purpose);
    mark_fleeting(variable);
    return variable;
}

bool Port::is_fleeting(const Expr& value) const {
    return analysis::has_node(value, [&](const Expr& node) {
        const auto* variable = node.as<ast::Variable>();
        return variable != nullptr && fleeting_.contains(variable->name);
    });
}

Expr Port::fitted(Expr value, std::size_t shares) {
    // The rest of a line goes to its number, the command word, the branches of an IF and a GOTO to the next line.
    constexpr std::size_t reserve = 38;
    constexpr std::size_t shortest_worth_moving = 6;
    const std::size_t room =
        (target.style.capacity.line_length - (value.is<ast::Assign>() ? reserve / 2 : reserve)) / shares;
    const auto length = [&](const Expr& expr) {
        return analysis::typed_length(printer.print(expr), target.style.capacity);
    };

    const std::function<void(Expr&)> shorten = [&](Expr& expr) {
        // An operand may be moved ahead of the others only if nothing can tell.
        const bool order_matters = std::any_of(expr.operands.begin(), expr.operands.end(), has_effects);
        for (std::size_t i = 0; i < expr.operands.size() && length(expr) > room; ++i) {
            Expr& operand = expr.operands[i];
            if (expr.is<ast::Assign>() || expr.is<ast::Bracket>() || expr.operands.size() == 1) {
                shorten(operand);
                if (length(expr) <= room || (expr.is<ast::Assign>() && i == 0)) continue;
            }
            if (analysis::is_line(operand) || literal_value(operand) ||
                (length(operand) < shortest_worth_moving && !order_matters))
                continue;
            Expr moved = operand.is<ast::Bracket>() ? std::move(operand.operands.front()) : std::move(operand);
            shorten(moved);
            operand = temporary();
            emit(Verb::Set, {assign(operand, std::move(moved))});
        }
    };
    shorten(value);
    return value;
}

analysis::Location Port::location(Span span) const {
    return analysis::Location::in(script.lines()[action().line].source, span);
}

void Port::differs(Rule rule, Severity severity, Span span, std::string source_does, std::string target_does) {
    report.differences.push_back({rule,
                                  severity,
                                  location(span),
                                  {},
                                  std::string(target.dialect.name()),
                                  std::move(source_does),
                                  std::move(target_does)});
}

void Port::warn(Rule rule, Severity severity, Span span, std::string message) {
    report.messages.push_back({rule, severity, location(span), std::move(message)});
}

void Port::warn_once(Rule rule, Severity severity, Span span, std::string message) {
    if (warned_.insert(rule).second) warn(rule, severity, span, std::move(message));
}

}  // namespace focal::translate
