#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "backends/analysis/range.hpp"
#include "backends/analysis/script.hpp"

namespace focal::analysis {

/// Tells apart the variables of a program: a number and a string may share a name.
std::string key_of(const ast::Variable& variable);

/// What each variable can hold at any time, whatever the path through the program. It lets the translator leave alone
/// what cannot differ, and the linter keep quiet about it.
class Values {
public:
    explicit Values(const Script& script);

    [[nodiscard]] Range of(const ast::Expr& expr) const;
    /// The exponent of a power, as the dialect takes it.
    [[nodiscard]] Range exponent_of(const ast::Expr& power) const;
    /// Whether anything in the program gives the variable a value.
    [[nodiscard]] bool is_ever_set(const ast::Variable& variable) const;

    struct LineCase {
        double value;
        Target target;
    };
    /// The values of a computed line number that lead somewhere.
    [[nodiscard]] std::vector<LineCase> cases_of(const ast::Expr& line, int group) const;
    /// The targets that a line-number argument can stand for. If it is computed, only those that exist.
    [[nodiscard]] std::vector<Target> targets_of(const ast::Expr& line, int group) const;

private:
    /// One way in which a variable gets a value.
    struct Source {
        std::string variable;
        /// The value of this expression, or else `fixed`.
        const ast::Expr* expr = nullptr;
        Range fixed = {};
        /// Whether it is a loop's step, by which the variable can pass its other values once.
        bool is_stride = false;
    };

    struct Facts {
        std::optional<Range> initial = Range::exactly(0);
        std::optional<Range> given;
        std::optional<Range> stride;
        bool is_set = false;
        int changes = 0;
    };

    void collect(const Action& action);
    void collect(const ast::Expr& node);
    void add(const ast::Expr& variable, const ast::Expr* expr, Range fixed = {}, bool is_stride = false);
    void find_initial_values();
    void solve();
    [[nodiscard]] bool absorb(const Source& source);
    [[nodiscard]] Range of_variable(const ast::Variable& variable) const;
    [[nodiscard]] Range of_call(const ast::Expr& call) const;

    const Script& script_;
    std::vector<Source> sources_;
    std::unordered_map<std::string, Facts> facts_;
};

}  // namespace focal::analysis
