#include "backends/lint/readings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backends/analysis/canonical.hpp"
#include "common/source/text.hpp"

namespace focal::lint {
namespace {

using analysis::Action;
using analysis::Rule;
using ast::Expr;
using ast::Verb;

bool is_arithmetic(const Expr& expr) { return expr.is<ast::Binary>() || expr.is<ast::Negate>(); }

/// What a built-in does, from the first sentence of its help.
std::string summary(const Builtin& builtin) {
    std::string_view text = builtin.help.substr(std::min(builtin.help.find('\n') + 1, builtin.help.size()));
    text = text.substr(0, std::min(text.find(". "), text.find_last_not_of('.') + 1));
    return fmt::format("takes this for {} ({}{})", builtin.name, to_lower(text.substr(0, 1)),
                       text.substr(std::min<std::size_t>(1, text.size())));
}

class Readings {
public:
    Readings(const analysis::Study& study, const analysis::ScriptLine& line, const Dialect& target)
        : study_(study),
          text_(line.source.text),
          ours_{study.script.dialect(), line.number().group, analysis::NamesBy::Spelling},
          theirs_{target, line.number().group, analysis::NamesBy::Spelling} {}

    std::vector<Misreading> compare(std::span<const Action> own, std::span<const Action> other) && {
        for (std::size_t i = 0; i < std::max(own.size(), other.size()); ++i) {
            if (i < own.size() && i < other.size() && ours_.of(own[i]) == theirs_.of(other[i])) {
                if (own[i].verb == Verb::Goto || own[i].verb == Verb::Return) break;
                continue;
            }
            const bool is_same_shape = i < own.size() && i < other.size() && own[i].verb == other[i].verb &&
                                       own[i].operands.size() == other[i].operands.size();
            const std::size_t before = compared_;
            if (is_same_shape) compare_operands(own[i].operands, other[i].operands, own[i].verb == Verb::Set);
            if (compared_ != before) continue;
            const auto does = [&](const analysis::Canon& canon, std::span<const Action> actions) {
                return i < actions.size() ? describe(canon.dialect, actions[i]) : "has no more commands here";
            };
            add(Rule::CommandMeaning, (i < own.size() ? own[i] : other[i]).span(), does(ours_, own),
                does(theirs_, other));
            break;
        }
        return std::move(found_);
    }

private:
    void add(Rule rule, Span span, std::string source_does, std::string target_does) {
        if (source_does == target_does) target_does = "takes its arguments differently";
        found_.push_back({rule, Severity::Warning, span, std::move(source_does), std::move(target_does)});
    }

    [[nodiscard]] static std::string describe(const Dialect& dialect, const Action& action) {
        const auto* call = action.operands.size() == 1 ? action.operands.front().as<ast::Call>() : nullptr;
        if (call != nullptr && call->builtin->yields == Yields::Nothing) return summary(*call->builtin);
        if (action.verb == Verb::When) return "runs the rest of the line if this holds";
        const std::string_view word = dialect.style().syntax.word_for(action.verb);
        return word.empty() ? "takes this for another command" : "takes this for " + std::string(word);
    }

    /// The text with brackets that show how it is grouped.
    [[nodiscard]] std::string grouped(const Expr& expr, bool is_outermost = true) const {
        if (!is_arithmetic(expr))
            return expr.is<ast::Empty>()
                       ? ""
                       : std::string(trimmed(text_.substr(expr.span.begin, expr.span.end - expr.span.begin)));
        constexpr std::string_view symbols = "+-*/^";
        const std::string inside = expr.is<ast::Negate>()
                                       ? '-' + grouped(expr.operands.front(), false)
                                       : grouped(expr.operands.front(), false) +
                                             symbols[static_cast<std::size_t>(expr.as<ast::Binary>()->op)] +
                                             grouped(expr.operands.back(), false);
        return is_outermost ? inside : '(' + inside + ')';
    }

    void compare_operands(std::span<const Expr> own, std::span<const Expr> other, bool is_value_unused) {
        for (std::size_t i = 0; i < own.size(); ++i) compare(own[i], other[i], is_value_unused);
    }

    /// Finds the smallest parts that differ.
    void compare(const Expr& written, const Expr& written_other, bool is_value_unused = false) {
        const Expr& own = analysis::without_brackets(written);
        const Expr& other = analysis::without_brackets(written_other);
        if (ours_.of(own) == theirs_.of(other)) return;
        ++compared_;
        const auto same_span = [](const Expr& a, const Expr& b) { return a.span.begin == b.span.begin; };
        const bool has_same_parts = std::equal(own.operands.begin(), own.operands.end(), other.operands.begin(),
                                               other.operands.end(), same_span);
        if (own.is<ast::Call>() && other.is<ast::Call>()) {
            if (ast::meaning_of(own) != ast::meaning_of(other) || ast::meaning_of(own) == Meaning::Unique)
                compare_calls(own, other, is_value_unused);
            if (has_same_parts) return compare_operands(own.operands, other.operands, false);
            if (ast::meaning_of(own) != ast::meaning_of(other)) return;
        }
        const bool is_same_node = own.node.index() == other.node.index() &&
                                  (!own.is<ast::Binary>() || own.as<ast::Binary>()->op == other.as<ast::Binary>()->op);
        const auto differs = [&](const Expr& a, const Expr& b) { return ours_.of(a) != theirs_.of(b); };
        const bool parts_differ = has_same_parts && !std::equal(own.operands.begin(), own.operands.end(),
                                                                other.operands.begin(), std::not_fn(differs));
        if (is_same_node && parts_differ && !analysis::is_line(own))
            return compare_operands(own.operands, other.operands, false);

        if (is_arithmetic(own) && is_arithmetic(other)) {
            add(Rule::OperatorPriority, own.span, "reads this as " + grouped(own), "reads it as " + grouped(other));
            // (A*B)/C and A*(B/C) differ only in rounding.
            if (factors(own, ours_) == factors(other, theirs_)) found_.back().severity = Severity::Note;
        } else if (own.is<ast::Call>() != other.is<ast::Call>() &&
                   (own.is<ast::Variable>() || other.is<ast::Variable>() || own.is<ast::UserCall>())) {
            const auto does = [](const Expr& expr) {
                return expr.is<ast::Call>()       ? summary(*expr.as<ast::Call>()->builtin)
                       : expr.is<ast::Variable>() ? "takes this for a variable"
                                                  : "calls part of the program";
            };
            add(Rule::FunctionMeaning, own.span, does(own), does(other));
        } else {
            add(Rule::CommandMeaning, own.span, kind_of(ours_, own), kind_of(theirs_, other));
        }
    }

    /// A product as a flat list of what it multiplies and divides by.
    [[nodiscard]] static std::string factors(const Expr& written, const analysis::Canon& canon, bool divides = false) {
        const Expr& expr = analysis::without_brackets(written);
        const auto* binary = expr.as<ast::Binary>();
        if (binary == nullptr || (binary->op != ast::Operator::Multiply && binary->op != ast::Operator::Divide))
            return (divides ? '/' : '*') + canon.of(expr);
        return factors(expr.operands.front(), canon, divides) +
               factors(expr.operands.back(), canon, divides != (binary->op == ast::Operator::Divide));
    }

    [[nodiscard]] std::string kind_of(const analysis::Canon& canon, const Expr& expr) const {
        if (const auto target = analysis::constant_target(canon.dialect, expr, canon.group)) {
            return target->is_everything() ? "takes this for the whole program"
                                           : "takes this for " + to_string(target->line);
        }
        if (const auto* call = expr.as<ast::Call>()) return summary(*call->builtin);
        if (const auto* variable = expr.as<ast::Variable>())
            return (ast::is_text(expr) ? "takes this for the string " : "takes this for the variable ") +
                   variable->spelling;
        if (expr.is<ast::LineValue>()) return "computes a line number";
        return expr.is<ast::Empty>() ? "takes this for nothing" : "reads this as " + grouped(expr);
    }

    void compare_calls(const Expr& own, const Expr& other, bool is_value_unused) {
        const auto are = [&](Meaning a, Meaning b) {
            return std::minmax({ast::meaning_of(own), ast::meaning_of(other)}) == std::minmax({a, b});
        };
        if (own.as<ast::Call>()->builtin->name == other.as<ast::Call>()->builtin->name &&
            ast::meaning_of(own) == ast::meaning_of(other))
            return;
        const auto range = own.operands.empty() ? analysis::Range::exactly(0) : study_.values.of(own.operands.front());
        if (are(Meaning::Sign, Meaning::SignOrOne) && !range.may_be(0)) return;
        if (are(Meaning::WriteCharacter, Meaning::WriteCharacterEchoed) && is_value_unused) return;
        const bool is_function = own.as<ast::Call>()->builtin->yields != Yields::Nothing;
        add(is_function ? Rule::FunctionMeaning : Rule::CommandMeaning, own.span,
            summary(*own.as<ast::Call>()->builtin), summary(*other.as<ast::Call>()->builtin));
    }

    const analysis::Study& study_;
    std::string_view text_;
    analysis::Canon ours_;
    analysis::Canon theirs_;
    std::vector<Misreading> found_;
    std::size_t compared_ = 0;
};

}  // namespace

std::vector<Misreading> compare_readings(const analysis::Study& study, const analysis::ScriptLine& line,
                                         const Dialect& target, const ast::Line& other) {
    return Readings(study, line, target)
        .compare(std::span(study.script.actions()).subspan(line.first, line.last - line.first),
                 analysis::actions_of(other));
}

}  // namespace focal::lint
