#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "backends/analysis/findings.hpp"
#include "backends/analysis/study.hpp"
#include "backends/translate/names.hpp"
#include "backends/translate/printer.hpp"
#include "backends/translate/trees.hpp"

namespace focal::translate {

using analysis::Action;
using analysis::ActionId;
using analysis::Range;
using analysis::Rule;

/// One of the two dialects.
struct Side {
    explicit Side(const Dialect& language) : dialect(language), rules(language.rules()), style(language.style()) {}

    [[nodiscard]] const Builtin* builtin(Meaning meaning) const { return dialect.find_builtin(meaning); }
    [[nodiscard]] bool has(ast::Verb verb) const { return style.syntax.has(verb); }

    const Dialect& dialect;
    const Rules& rules;
    const Style& style;
};

/// Features that the target has, but that some other rewrite has made unsafe to use. The translation starts with none
/// of these, and starts again with one more whenever a rewrite throws it.
enum class Caution : std::uint8_t {
    FunctionsAsCalls,   ///< An added statement would change a function's value, which is its last expression.
    EscapesAsFlags,     ///< A NEXT or BREAK has been moved, or its loop has.
    LinesByComparison,  ///< Lines have been renumbered, so a computed number would miss.
    FormatInVariable,   ///< A loop has become a call, which would restore the format.
};

/// Something cannot be carried over.
struct Refusal {
    Span span;
    std::string reason;
};

/// What a translation has to tell.
struct Report {
    /// What the unchanged text would do differently: the rewrites' reasons, and so the linter's findings.
    std::vector<analysis::Finding> differences;
    /// What the translation cannot make the same, as warnings and notes, and what it refuses, as errors.
    std::vector<analysis::Finding> messages;
};

/// What all the rewrites of one translation share: the two dialects, the facts, and the steps being written.
class Port {
public:
    Port(const analysis::Study& study, const Dialect& to, std::set<Caution> cautions);

    [[nodiscard]] bool is_cautious(Caution caution) const { return cautions_.contains(caution); }
    /// Starts the translation again with this caution, unless it has it.
    void require(Caution caution) const;
    [[nodiscard]] bool keeps_functions() const;
    [[nodiscard]] bool keeps_escapes() const;

    // The action being rewritten

    void begin_action(ActionId id);
    [[nodiscard]] ActionId action_id() const { return action_; }
    [[nodiscard]] const Action& action() const { return script.actions()[action_]; }
    [[nodiscard]] int group() const { return script.group_of(action()); }

    // Writing steps

    /// Runs `write`, and returns what it wrote instead of adding it.
    Steps captured(const std::function<void()>& write);
    void add(Step step) { out_->push_back(std::move(step)); }
    void add(Steps steps);
    [[nodiscard]] ast::Statement statement(ast::Verb verb, std::vector<Expr> operands = {}) const;
    void emit(ast::Verb verb, std::vector<Expr> operands = {});
    void set(Expr variable, Expr value);
    /// Evaluates for the effects, if there are any.
    void evaluate(Expr value);
    /// Stops the program with a message, where the source would stop with an error.
    void halt(std::string message);

    [[nodiscard]] static Label start_of(std::size_t line) { return static_cast<Label>(2 * line); }
    [[nodiscard]] static Label end_of(std::size_t line) { return static_cast<Label>(2 * line + 1); }
    [[nodiscard]] Label new_label() { return static_cast<Label>(labels_++); }
    void place(Label label) { add({Step::Kind::Place, {ast::Verb::Nothing}, label}); }
    void go_to(Label label) { emit(ast::Verb::Goto, {line_at(label)}); }

    // Variables of the translator's own

    /// One that lasts until the end of this action.
    [[nodiscard]] Expr temporary();
    /// One that survives calls, even recursive ones.
    [[nodiscard]] Expr lasting();
    /// `value` itself if evaluating it twice is cheap and harmless; otherwise a temporary that holds it.
    [[nodiscard]] Expr reusable(Expr value);
    /// One that carries results out of subroutines, and so is good only until the next step.
    [[nodiscard]] Expr fleeting(const std::string& purpose);
    void mark_fleeting(const Expr& variable) { fleeting_.insert(variable.as<ast::Variable>()->name); }
    [[nodiscard]] bool is_fleeting(const Expr& value) const;
    /// Writes a call so that the lasting variables of a recursive line get a fresh set.
    void with_own_frame(Step call);
    [[nodiscard]] bool is_temporary(const Expr& value) const;

    /// Moves parts of `value` to temporaries until it takes at most `1 / shares` of a line.
    [[nodiscard]] Expr fitted(Expr value, std::size_t shares = 1);

    // Messages, about `span` in the line of the action

    void differs(Rule rule, Severity severity, Span span, std::string source_does, std::string target_does);
    void warn(Rule rule, Severity severity, Span span, std::string message);
    /// As `warn`, but only the first time for the rule.
    void warn_once(Rule rule, Severity severity, Span span, std::string message);
    [[nodiscard]] analysis::Location location(Span span) const;

    const analysis::Script& script;
    const analysis::Values& values;
    const analysis::Flow& flow;
    const Side source;
    const Side target;
    const bool spells_out;
    /// For measuring.
    const Printer printer;
    Report report;

private:
    [[nodiscard]] std::set<std::string_view> kept_roles() const;

    std::set<Caution> cautions_;

public:
    Names names;

private:
    ActionId action_ = 0;
    Steps* out_ = nullptr;
    int labels_;
    int temporaries_ = 0;
    int lasting_ = 0;
    std::optional<std::size_t> framed_line_;
    std::set<std::string> fleeting_;
    std::set<std::string> temporary_names_;
    std::set<Rule> warned_;
};

}  // namespace focal::translate
