#pragma once

#include <functional>
#include <span>
#include <string>

#include "common/dialect/dialect.hpp"
#include "common/dialect/style.hpp"

namespace focal::translate {

/// Writes trees as text of a dialect, by its priorities and its Style.
class Printer {
public:
    /// Gives the line that a reference stands for.
    using Resolver = std::function<LineNumber(LineNumber reference)>;

    /// Without a resolver every reference prints as wide as any line can, for measuring.
    Printer(const Dialect& dialect, bool spells_out, Resolver resolver = {})
        : rules_(dialect.rules().expressions),
          style_(dialect.style()),
          spells_out_(spells_out),
          resolver_(std::move(resolver)) {}

    [[nodiscard]] std::string print(const ast::Expr& expr) const { return print(expr, {}); }
    /// Neighbours that came from one list command become one again.
    [[nodiscard]] std::string print(std::span<const ast::Statement> statements) const;

private:
    /// Where an operand stands.
    struct Position {
        /// The lowest priority that needs no brackets here.
        int priority = 0;
        bool is_first = true;
        bool is_last = true;
    };

    [[nodiscard]] std::string print(const ast::Expr& expr, Position position) const;
    [[nodiscard]] std::string operation(const ast::Expr& expr, Position position) const;
    [[nodiscard]] std::string negation(const ast::Expr& operand, Position position) const;
    [[nodiscard]] std::string call(const ast::Expr& expr) const;
    [[nodiscard]] std::string line(const ast::Expr& expr) const;
    [[nodiscard]] std::string list(std::span<const ast::Expr> operands) const;
    [[nodiscard]] std::string items(std::span<const ast::Expr> operands) const;
    [[nodiscard]] std::string arguments(const ast::Statement& statement) const;
    [[nodiscard]] std::string command(const ast::Statement& statement) const;
    [[nodiscard]] bool can_join(const ast::Statement& first, const ast::Statement& second) const;

    const ExpressionRules& rules_;
    const Style& style_;
    bool spells_out_;
    Resolver resolver_;
};

}  // namespace focal::translate
