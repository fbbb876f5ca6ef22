#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/dialect/dialect.hpp"
#include "common/dialect/style.hpp"
#include "common/runtime/calculator.hpp"
#include "common/source/listing.hpp"

namespace focal::analysis {

/// The smallest thing that a program does: a statement, or one item of a statement that is a list.
struct Action {
    ast::Verb verb;
    std::span<const ast::Expr> operands;
    const ast::Statement* statement;
    /// Its line's index in the Script.
    std::size_t line = 0;

    [[nodiscard]] Span span() const;
    /// The meaning of the built-in that is this whole action, if it is one.
    [[nodiscard]] Meaning meaning() const;
    [[nodiscard]] bool is_loop() const { return verb == ast::Verb::For || verb == ast::Verb::Until; }
};

/// The actions of a line, in order. They point into `line`.
std::vector<Action> actions_of(const ast::Line& line, std::size_t index = 0);

using ActionId = std::size_t;

struct ScriptLine {
    SourceLine source;
    ast::Line tree;
    /// Its actions are [first, last).
    ActionId first = 0;
    ActionId last = 0;

    [[nodiscard]] LineNumber number() const { return *source.number; }
};

/// A whole program, parsed.
class Script {
public:
    /// `lines` are numbered and in order.
    Script(const Dialect& dialect, std::vector<SourceLine> lines);
    Script(const Script&) = delete;
    Script& operator=(const Script&) = delete;

    [[nodiscard]] const Dialect& dialect() const { return dialect_; }
    [[nodiscard]] const std::vector<ScriptLine>& lines() const { return lines_; }
    [[nodiscard]] const std::vector<Action>& actions() const { return actions_; }
    [[nodiscard]] int group_of(const Action& action) const { return lines_[action.line].number().group; }

    /// The index of the line at which a DO, or a GOTO, of `target` starts.
    [[nodiscard]] std::optional<std::size_t> called_line(Target target) const;
    [[nodiscard]] std::optional<std::size_t> jumped_line(Target target) const;

    /// Calls `visit(node, action id)` for every node of the program.
    template <class Visit>
    void for_each_node(const Visit& visit) const {
        for (ActionId id = 0; id < actions_.size(); ++id) {
            ast::walk(actions_[id], [&](const ast::Expr& node) { visit(node, id); });
        }
    }
    [[nodiscard]] bool uses(Meaning meaning) const;
    /// The dialect's special variables, less those whose function the program never calls.
    [[nodiscard]] std::vector<SpecialVariable> special_variables() const;

private:
    const Dialect& dialect_;
    std::vector<ScriptLine> lines_;
    std::vector<Action> actions_;
    std::vector<const Builtin*> builtins_;
};

/// Whether the action has a node that satisfies `test`.
template <class Tree, class Test>
bool has_node(const Tree& tree, const Test& test) {
    return ast::find_node(tree, test) != nullptr;
}

template <class Kind, class Tree>
bool has_a(const Tree& tree) {
    return has_node(tree, [](const ast::Expr& node) { return node.is<Kind>(); });
}

template <class Tree>
bool has_meaning(const Tree& tree, Meaning meaning) {
    return has_node(tree, [&](const ast::Expr& node) { return ast::meaning_of(node) == meaning; });
}

inline bool is_line(const ast::Expr& expr) { return expr.is<ast::LineLiteral>() || expr.is<ast::LineValue>(); }

const ast::Expr& without_brackets(const ast::Expr& expr);

/// Arithmetic on host doubles, for values that are known before the program runs.
const Calculator& host_calculator();

/// The value of an expression of numbers and operators alone, in the given arithmetic.
std::optional<Number> constant_value(const ast::Expr& expr, const Calculator& calculator);

/// The line that a value stands for in a line of `group`; nothing if it is no valid line number.
std::optional<Target> target_of_value(const Dialect& dialect, double value, int group);
/// The same for a line-number argument that is written as a constant.
std::optional<Target> constant_target(const Dialect& dialect, const ast::Expr& line, int group);

/// The width and places of a format that is written as a constant.
std::optional<LineNumber> constant_format(const Dialect& dialect, const ast::Expr& format);

/// What a variable that is written like this is in the dialect; nothing if it cannot be assigned to.
std::optional<ast::Variable> variable_spelt(const Dialect& dialect, std::string_view spelling);

}  // namespace focal::analysis
