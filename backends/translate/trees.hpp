#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/dialect/builtin.hpp"
#include "common/syntax/ast.hpp"

// The translator's output before it is cut into lines, and short ways to build it. In these trees a minus sign is
// always a Negate, and the printer supplies the brackets that the target needs.
namespace focal::translate {

using ast::Expr;

/// A place to jump to, which gets its line number last of all.
enum class Label : int {};

struct Step;
using Steps = std::vector<Step>;

struct Step {
    enum class Kind : std::uint8_t {
        Command,
        Place,       ///< Where `label` is.
        Loop,        ///< A FOR or UNTIL of the target's own, over `body`.
        LastOnLine,  ///< A command that drops the rest of its line.
        Subroutine,  ///< `body`, called with DO, so that whatever ends a line in it comes back here.
    };

    Kind kind = Kind::Command;
    ast::Statement statement = {ast::Verb::Nothing};
    Label label = {};
    Steps body = {};
    /// Whether the body can change what a call restores in some dialects.
    bool changes_format = false;
    bool changes_device = false;
};

// References to lines. Until lines are numbered, the group of a LineLiteral says what its step stands for.

inline constexpr int label_reference = -1;
inline constexpr int group_reference = -2;
inline constexpr int routine_reference = -3;

Expr line_at(Label label, Extent extent = Extent::Line);
Expr source_group(int group);
Expr routine_group(int routine);
Expr whole_program();
std::optional<Label> label_in(const Expr& expr);

/// A decimal without exponent; a negative one is a Negate.
Expr number(double value);
Expr text(std::string value);
Expr word(std::string value);
Expr call(const Builtin& builtin, std::vector<Expr> arguments = {});
Expr assign(Expr variable, Expr value);
Expr element(Expr array, Expr subscript);

Expr operation(ast::Operator op, Expr left, Expr right);
/// These leave out a 0 or 1 that changes nothing, and add up whole numbers.
Expr operator+(Expr left, Expr right);
Expr operator-(Expr left, Expr right);
Expr operator*(Expr left, Expr right);
Expr operator/(Expr left, Expr right);
Expr operator-(Expr operand);

/// The value of a number or a negated one.
std::optional<double> literal_value(const Expr& expr);

/// Whether evaluating it changes or reads anything but variables and gives the same again.
bool has_effects(const Expr& expr);

/// Whether control cannot go on to the next statement.
bool never_goes_on(const ast::Statement& statement);

}  // namespace focal::translate
