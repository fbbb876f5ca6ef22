#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "backends/translate/port.hpp"

namespace focal::translate {

/// The subroutines that stand in for what the target lacks. Each gets a free group.
///
/// They are written once, in the FOCAL that all dialects share, with these placeholders:
///
///     name: COMMANDS   labels a line          @name    that line's number
///     {x} {y} {z}      the arguments; the result is left in {x}
///     {word}           a variable of the translator's own, shared by all that use the word
///     {>routine}       a call of another      {=name}  applies to {x} the function, the target's own or a routine
///     {CAPITALS}       text that depends on the dialects; see `define_macro`
class Routines {
public:
    struct Routine {
        std::string name;
        /// The text of each line, with the steps that it gets.
        std::vector<std::pair<int, std::string>> lines;
    };

    explicit Routines(Port& port) : port_(port) {}

    /// Gives a routine a text of its own instead of the library's. It is asked for once all of the program is written.
    void define(const std::string& name, std::function<std::string()> text) { generated_[name] = std::move(text); }
    void define_macro(const std::string& name, std::function<std::string()> text) { macros_[name] = std::move(text); }

    /// Writes a call.
    void call(const std::string& name, std::vector<Expr> arguments = {});
    /// A call as an expression, for a routine that only computes.
    [[nodiscard]] Expr apply(const std::string& name, std::vector<Expr> arguments);
    /// The target's own function, or else the routine for it.
    [[nodiscard]] Expr apply(Meaning function, Expr argument);
    /// Where a routine has left its result.
    [[nodiscard]] Expr result() { return variable("x"); }

    /// The number of routines, with all that they call. Call it once the program is written.
    [[nodiscard]] std::size_t complete();
    /// Their text, with the first in `first_group`.
    [[nodiscard]] std::vector<Routine> write(int first_group);

private:
    int index_of(const std::string& name);
    [[nodiscard]] Expr variable(const std::string& name);
    [[nodiscard]] std::string text_of(const std::string& name) const;
    [[nodiscard]] std::string expanded(std::string_view text, int first_group);
    [[nodiscard]] std::string placeholder(const std::string& key, int first_group);

    Port& port_;
    std::vector<std::string> used_;
    std::map<std::string, std::function<std::string()>> generated_;
    std::map<std::string, std::function<std::string()>> macros_;
};

/// The text of a routine that is the same for every program.
std::string_view library_routine(std::string_view name);

}  // namespace focal::translate
