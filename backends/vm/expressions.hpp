#pragma once

#include <optional>
#include <span>

#include "backends/vm/emitter.hpp"

namespace focal::vm {

/// Compiles expressions. Each function returns where the value will be, which for a constant or a plain variable is
/// the thing itself: no instruction is spent on fetching it.
class ExpressionCompiler {
public:
    /// A variable that has been looked up: a cell, or an element of `array` whose key is in a register.
    struct Slot {
        ast::Storage storage = ast::Storage::Number;
        Cell* cell = nullptr;
        Array* array = nullptr;
        Number* key = nullptr;
    };

    /// A line-number argument, with its value if that is known now.
    struct Line {
        const Number* value = nullptr;
        std::optional<Target> known;
    };

    explicit ExpressionCompiler(Emitter& out)
        : out_(out), calculator_(out.session().calculator.arithmetic(), out.rules().variables.rounding) {}

    /// `into` is where the last instruction may leave the value.
    const Number* number(const ast::Expr& expr, Number* into = nullptr);
    /// As `number`, in a place that evaluating `later` cannot change.
    const Number* number_before(const ast::Expr& expr, std::span<const ast::Expr> later);
    Argument argument(const ast::Expr& expr, std::span<const ast::Expr> later = {});
    /// `Line::known` has a relative line already put in the unit's group. `noted` is as for `note`.
    Line line(const ast::Expr& expr, bool noted = true);
    /// The target of a line-number argument that needs no code.
    [[nodiscard]] std::optional<Target> known_target(const ast::Expr& expr) const;

    Slot locate(const ast::Expr& expr);
    const Number* load(const Slot& slot, Column column, Number* into = nullptr);
    void store(const Slot& slot, const Number* value, Column column);
    /// Makes the variable exist, whatever the dialect's rule.
    void create(Cell& cell, Column column);

    /// Evaluates the start of a FOR, and returns the variable that the loop steps.
    Slot loop_start(const ast::Expr& start);

    /// Keeps the value of a finished expression for a user function to return.
    void note(const Number* value, Column column);

private:
    [[nodiscard]] std::optional<Number> constant_value(const ast::Expr& expr) const;
    [[nodiscard]] bool is_ready(const ast::Expr& expr) const;
    [[nodiscard]] Cell& plain_cell(const ast::Variable& variable) const;

    const Number* literal(const ast::Expr& expr);
    const Number* variable(const ast::Expr& expr, Number* into);
    const Number* assignment(const ast::Expr& expr);
    const Number* operation(const ast::Expr& expr, Op op, Number* into);
    const Number* relation(const ast::Expr& expr, ast::Comparison comparison, Number* into);
    const Number* subscript(const ast::Expr& variable);
    const Number* user_call(const ast::Expr& expr);
    const std::string* text(const ast::Expr& expr);
    Argument builtin_call(const ast::Expr& expr, Number* into);
    Argument place(const ast::Expr& variable);
    CallSite arguments_of(const ast::Expr& expr);
    Number* destination(Emitter::Mark mark, Number* into);

    Emitter& out_;
    /// For constants: it throws every fault, where the session's would report a warning too early.
    Calculator calculator_;
    /// While the start of a FOR is compiled: its variable, and where that was found.
    const ast::Expr* loop_variable_ = nullptr;
    Slot loop_slot_;
};

}  // namespace focal::vm
