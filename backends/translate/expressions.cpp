// Numbers, operators and the order of evaluation.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "backends/translate/rewrites.hpp"
#include "common/source/text.hpp"

namespace focal::translate {
namespace {

using ast::Operator;

std::optional<double> value_in(const Dialect& dialect, std::string_view text) {
    Fault fault = Fault::None;
    const Number value = dialect.arithmetic().read(text, fault);
    return fault == Fault::None ? std::optional(dialect.arithmetic().to_double(value)) : std::nullopt;
}

bool reads_as(const Dialect& dialect, std::string_view text, double expected) {
    const auto value = value_in(dialect, text);
    return value && (*value == expected || std::fabs(*value - expected) <= 1e-4 * std::fabs(expected));
}

double host_value(std::string_view text) {
    return literal_value({ast::Literal{std::string(text)}}).value_or(Range::unbounded);
}

/// A tolerance below the target's precision may never be met, and a long whole number loses its last digits.
void check_precision(Work& work, const Expr& literal, double value) {
    const int digits = work.target.style.numbers.digits;
    if (digits >= work.source.style.numbers.digits) return;
    const bool is_tested = work.action().verb == ast::Verb::If || work.action().verb == ast::Verb::When ||
                           work.action().verb == ast::Verb::Until;
    const std::string& text = literal.as<ast::Literal>()->text;
    const bool is_too_fine = is_tested && value > 0 && value < 0.5 * std::pow(10.0, -digits);
    const bool is_too_long = std::all_of(text.begin(), text.end(), is_digit) &&
                             text.find_last_not_of('0') + 1 > static_cast<std::size_t>(digits) + 1 &&
                             value >= std::pow(10.0, digits + 1);
    if (!is_too_fine && !is_too_long) return;
    const std::string consequence =
        fmt::format("keeps about {} digits, so {}", digits,
                    is_too_fine ? "a test this fine may never be met" : "this number is rounded");
    work.differs(Rule::Precision, Severity::Warning, literal.span, "keeps enough digits for this", consequence);
    work.warn(Rule::Precision, Severity::Warning, literal.span,
              fmt::format("{} {}", work.target.dialect.title(), consequence));
}

Expr rewrite_literal(Work& work, const Expr& expr) {
    const std::string text = to_upper(expr.as<ast::Literal>()->text);
    const auto value = value_in(work.source.dialect, expr.as<ast::Literal>()->text);
    if (!value) throw Refusal{expr.span, "the source cannot read this number either"};
    check_precision(work, expr, *value);
    const SyntaxStyle& syntax = work.target.style.syntax;
    const std::size_t mark = text.find('E');
    const bool has_letters = std::any_of(text.begin(), text.end(), [](char c) { return is_letter(c) && c != 'E'; });
    const bool is_spelt_alike = (mark == std::string::npos || syntax.exponents_in_numbers) &&
                                (!has_letters || syntax.letter_digits) && text.find(' ') == std::string::npos;
    if (is_spelt_alike && reads_as(work.target.dialect, text, *value)) return {ast::Literal{text}};
    if (is_spelt_alike)
        work.differs(Rule::Rejected, Severity::Error, expr.span, "reads this number", "has no room for it");

    // The host's reading has none of the source's rounding errors, so it gives the shorter text.
    const double tidy = reads_as(work.source.dialect, text, host_value(text)) ? host_value(text) : *value;
    const bool is_extreme = tidy != 0 && (tidy >= 1e10 || tidy < 1e-9);
    Expr spelt = std::isfinite(tidy) ? number(tidy) : Expr{ast::Literal{text}};
    if (is_extreme && syntax.exponents_in_numbers) spelt = {ast::Literal{fmt::format("{:.8E}", tidy)}};
    if (!reads_as(work.target.dialect, spelt.as<ast::Literal>()->text, *value)) {
        throw Refusal{expr.span, "this number is beyond the range of " + std::string(work.target.dialect.title())};
    }
    if (!is_extreme || mark == std::string::npos || syntax.exponents_in_numbers) return spelt;
    // Computed as the routine that reads answers computes it, so that YES still equals 0YES.
    const double exponent = host_value(text.substr(mark + 1));
    const Expr scale = operation(Operator::Power, number(10), number(std::fabs(exponent)));
    return exponent < 0 ? number(host_value(text.substr(0, mark))) / scale
                        : number(host_value(text.substr(0, mark))) * scale;
}

bool is_negation(const Expr& expr) {
    const auto* binary = expr.as<ast::Binary>();
    return expr.is<ast::Negate>() ||
           (binary != nullptr && binary->op == Operator::Subtract && expr.operands.front().is<ast::Empty>());
}

/// The operand without brackets that the source needed: the printer puts them back if the target does too.
const Expr* without_needed_brackets(const Work& work, const Expr& parent, const Expr& operand) {
    if (!operand.is<ast::Bracket>()) return &operand;
    const Expr& inner = operand.operands.front();
    const auto* outer_op = parent.as<ast::Binary>();
    const auto* inner_op = inner.as<ast::Binary>();
    const ExpressionRules& rules = work.source.rules.expressions;
    const bool binds_looser = inner_op != nullptr && (outer_op == nullptr || rules.priority_of(inner_op->op) <=
                                                                                 rules.priority_of(outer_op->op));
    return binds_looser || is_negation(inner) || inner.is<ast::Assign>() ? &inner : &operand;
}

Expr rewrite_operation(Work& work, const Expr& expr) {
    if (is_negation(expr)) return -rewrite(work, *without_needed_brackets(work, expr, expr.operands.back()));
    if (expr.operands.front().is<ast::Empty>()) return rewrite(work, expr.operands.back());
    const std::array written{without_needed_brackets(work, expr, expr.operands[0]),
                             without_needed_brackets(work, expr, expr.operands[1])};
    auto operands = rewrite_in_order(work, written);
    const Operator op = expr.as<ast::Binary>()->op;
    if (op == Operator::Divide) {
        const Range divisor = work.values.of(expr.operands.back());
        check_failure(work, Fault::DivisionByZero, divisor.may_be(0), divisor.only() == 0, expr.span);
    }
    if (op == Operator::Power) return rewrite_power(work, expr, std::move(operands[0]), std::move(operands[1]));
    if (op == Operator::Add || op == Operator::Subtract)
        return sum_of_codes(op, std::move(operands[0]), std::move(operands[1]));
    return operation(op, std::move(operands[0]), std::move(operands[1]));
}

Expr rewrite_relation(Work& work, const Expr& relation) {
    Expr difference = work.reusable(difference_of(work, relation));
    Expr truth = work.temporary();
    const Label done = work.new_label();
    work.set(truth, number(1));
    branch(work, std::move(difference), ways_of(relation, std::nullopt, line_at(done)));
    work.set(truth, number(-1));
    work.place(done);
    return truth;
}

/// Whether running the steps of `later` can change the value of `earlier`, or be changed by it.
bool interferes(const Work& work, const Expr& earlier, const Steps& later) {
    if (has_effects(earlier) || work.is_fleeting(earlier)) return true;
    const auto mentions = [&](const Expr& variable) {
        return analysis::has_node(earlier, [&](const Expr& node) {
            return node.is<ast::Variable>() && node.as<ast::Variable>()->name == variable.as<ast::Variable>()->name;
        });
    };
    const bool calls_program = analysis::has_a<ast::UserCall>(work.action()) && analysis::has_a<ast::Variable>(earlier);
    return calls_program || std::any_of(later.begin(), later.end(), [&](const Step& step) {
               return analysis::has_node(step.statement, [&](const Expr& node) {
                   return node.is<ast::Assign>() && mentions(node.operands.front());
               });
           });
}

}  // namespace

Expr rewrite(Work& work, const Expr& expr) {
    if (ast::is_text(expr)) return rewrite_string(work, expr);
    if (expr.is<ast::Literal>()) return rewrite_literal(work, expr);
    if (expr.is<ast::Character>()) return rewrite_character(work, expr);
    if (expr.is<ast::Variable>()) return rewrite_load(work, expr);
    if (expr.is<ast::Assign>()) return rewrite_assignment(work, expr, true);
    if (expr.is<ast::Binary>() || expr.is<ast::Negate>()) return rewrite_operation(work, expr);
    if (expr.is<ast::Relation>()) return rewrite_relation(work, expr);
    if (expr.is<ast::Call>()) return rewrite_call(work, expr);
    if (expr.is<ast::UserCall>()) return rewrite_user_call(work, expr);
    if (expr.is<ast::Empty>()) return number(0);
    if (!expr.is<ast::Bracket>()) throw Refusal{expr.span, "this is not a value that can be carried over"};

    Expr inner = rewrite(work, expr.operands.front());
    if (!inner.is<ast::Binary>()) return inner;
    Expr bracket{ast::Bracket{}};
    bracket.operands.push_back(std::move(inner));
    return bracket;
}

std::vector<Expr> rewrite_in_order(Work& work, std::span<const Expr* const> operands) {
    std::vector<Expr> values;
    for (const Expr* operand : operands) {
        Expr value;
        Steps steps = work.captured([&] { value = rewrite(work, *operand); });
        for (Expr& earlier : values) {
            if (steps.empty() || work.is_temporary(earlier) || !interferes(work, earlier, steps)) continue;
            Expr kept = work.temporary();
            work.set(kept, std::exchange(earlier, kept));
        }
        work.add(std::move(steps));
        values.push_back(std::move(value));
    }
    return values;
}

void rewrite_effects(Work& work, const Expr& expr) {
    if (expr.is<ast::Assign>()) return (void)rewrite_assignment(work, expr, false);
    const Meaning meaning = ast::meaning_of(expr);
    const bool types = meaning == Meaning::WriteCharacter || meaning == Meaning::WriteCharacterEchoed ||
                       meaning == Meaning::ReadOrWriteCharacter;
    Expr value = types ? rewrite_character_call(work, expr, false) : rewrite(work, expr);
    // Where a function's value is its last expression, even one without effects counts.
    if (work.keeps_functions() && work.control.result.after[work.action_id()])
        return work.emit(ast::Verb::Set, {std::move(value)});
    work.evaluate(std::move(value));
}

Expr difference_of(Work& work, const Expr& relation) {
    const std::array written{&relation.operands.front(), &relation.operands.back()};
    auto sides = rewrite_in_order(work, written);
    if (ast::is_text(relation.operands.front())) return work.routines.apply("compare", std::move(sides));
    return std::move(sides[0]) - std::move(sides[1]);
}

std::array<Way, 3> ways_of(const Expr& relation, const Way& if_true, const Way& if_false) {
    using ast::Comparison;
    const Comparison c = relation.as<ast::Relation>()->comparison;
    const auto way = [&](bool holds) { return holds ? if_true : if_false; };
    return {way(c == Comparison::Less || c == Comparison::LessOrEqual || c == Comparison::NotEqual),
            way(c == Comparison::LessOrEqual || c == Comparison::Equal || c == Comparison::GreaterOrEqual),
            way(c == Comparison::NotEqual || c == Comparison::GreaterOrEqual || c == Comparison::Greater)};
}

Expr whole_part(Work& work, Expr value, const Range& range, Rounding rounding) {
    if (range.is_whole()) return value;
    if (const auto known = literal_value(value))
        return number(analysis::rounded(Range::exactly(*known + 1e-6 * *known), rounding).low);
    if (rounding == Rounding::Nearest) value = std::move(value) + number(0.5);
    const bool may_be_negative = range.low < (rounding == Rounding::Nearest ? -0.5 : 0);
    const Meaning own = work.target.builtin(Meaning::Truncate) != nullptr ? Meaning::Truncate : Meaning::Floor;
    const Meaning exact = rounding == Rounding::Truncate ? Meaning::Truncate : Meaning::Floor;
    if (const auto largest = work.target.style.numbers.largest_whole_part;
        largest && !range.is_within(-*largest, *largest)) {
        if (range.is_bounded() && rounding == Rounding::Truncate)
            return work.routines.apply("truncate", {std::move(value)});
        work.warn_once(Rule::FunctionMeaning, Severity::Note, work.action().span(),
                       fmt::format("{} stops with an error from {} up", work.target.builtin(own)->name, *largest));
    }
    return work.routines.apply(may_be_negative ? exact : own, std::move(value));
}

}  // namespace focal::translate
