#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/syntax/ast.hpp"

// How a dialect is written, and what it can say. The machine needs none of this; the translator and the linter compare
// the source's Style and Rules with the target's.
namespace focal {

struct SyntaxStyle {
    /// The command word for each verb that the dialect has.
    std::vector<std::pair<ast::Verb, std::string_view>> words = {};
    /// Whether SET takes any expression, and `=` may stand inside one.
    bool assignment_is_expression = false;
    /// The command that evaluates an expression, where SET cannot.
    std::string_view evaluate = {};
    bool set_takes_lists = false;
    bool do_takes_lists = false;
    /// The name under which part of the program is called as a function.
    std::string_view user_call = {};
    /// Whether a sign belongs to its operand, and may follow an operator. Otherwise it subtracts from zero.
    bool signs_bind_tightly = false;
    bool letter_digits = false;
    bool exponents_in_numbers = false;
    /// Whether line numbers and formats may be expressions.
    bool computed_lines = false;
    /// Whether such an expression needs brackets if it starts with a digit.
    bool digit_starts_plain_line = false;
    bool empty_branch_goes_on = false;
    /// Whether DO takes part of a group.
    bool partial_groups = false;
    bool return_and_quit_take_lines = false;
    /// The command that erases the variables, and whether it drops the rest of its line.
    std::string_view erase_variables = {};
    bool erasing_ends_line = false;

    [[nodiscard]] std::string_view word_for(ast::Verb verb) const {
        for (const auto& [known, word] : words) {
            if (known == verb) return word;
        }
        return {};
    }
    [[nodiscard]] bool has(ast::Verb verb) const { return !word_for(verb).empty(); }
};

/// A variable that the dialect gives a purpose. Variables with the same role correspond in all dialects.
struct SpecialVariable {
    std::string_view role = {};
    std::string_view spelling = {};
    /// The function that gives it its purpose, if without a call of that it is an ordinary variable.
    std::string_view set_by = {};
};

enum class ExponentFormats : std::uint8_t {
    None,
    OneLength,  ///< `%` alone, with all the digits that the dialect prints.
    ByPlaces,   ///< `%.05` has five digits.
    Separate,   ///< `%` alone, with the digits that Meaning::ExponentFormat has set.
};

struct NumberStyle {
    /// The significant digits that arithmetic and printing can be trusted for.
    int digits = 0;
    /// Whether the root of a perfect square is whole.
    bool exact_square_roots = true;
    /// The largest magnitude that the whole-part function takes, if it has a limit.
    std::optional<double> largest_whole_part = {};

    LineNumber initial_format = {};
    /// Whether a format's width counts the places before the point, sign included, and a number may overflow it.
    /// Otherwise it counts all digits, and a number that does not fit gets an exponent.
    bool width_is_integer_part = false;
    int widest_format = 31;
    /// The columns that a number takes beyond its format's digits and point.
    int extra_columns = 0;
    /// Whether a format with more places than digits is cut down. Otherwise it is refused.
    bool cuts_excess_places = true;
    ExponentFormats exponent_formats = ExponentFormats::None;
    /// The digits of an exponent format that nothing has changed.
    int exponent_digits = 0;
};

struct TerminalStyle {
    /// The character code that starts a new line, if any does more than return the carriage.
    std::optional<int> new_line_code = {};
    /// Whether a program that reads characters gets LINE FEED after RETURN.
    bool return_reads_as_two = false;
    /// Whether ASK evaluates expressions. Then a blank does not end an answer, and letters are variables.
    bool answers_are_expressions = false;
    /// Whether `=` ends an answer and leaves the variable as it was.
    bool equals_keeps_value = false;
    /// Whether a comma before an answer is skipped.
    bool skips_leading_comma = false;
    /// Whether the text in an ASK never goes to an output file, and is not typed while input comes from one.
    bool questions_bypass_files = false;
    /// The list item that returns the carriage without a line feed.
    std::string_view carriage_return = "#";
};

/// What the real machine can take.
struct CapacityStyle {
    /// The characters in a typed line, its number included.
    std::size_t line_length = 1000;
    bool lower_case_counts_twice = false;
    /// Characters that cannot be typed into a line.
    std::string_view untypable = {};
    /// The room for the program, what a line takes besides its characters, and what a variable takes of the same room,
    /// all counted in characters; 0 if the room depends on the installation.
    std::size_t program_room = 0;
    std::size_t line_overhead = 0;
    std::size_t variable_size = 0;
    /// The room for variables, where they have their own.
    std::size_t variables = 0;
    /// How deep a DO can recurse, if that is so little that ordinary programs meet it.
    std::optional<int> call_depth = {};
};

/// A command on files or devices, in terms that dialects share.
struct FileCommand {
    Meaning meaning = Meaning::Unique;
    /// In capitals; empty for the disk.
    std::string device = {};
    /// Words, and the expressions whose values stand between them.
    std::vector<ast::Expr> name = {};
    /// With no point; empty if the name ends in a computed one.
    std::string extension = {};
    bool echo = false;
    /// The line to start at, or to go to on failure.
    std::optional<ast::Expr> line = {};
    /// The command's number, such as a length or a delay.
    std::optional<ast::Expr> amount = {};
    /// Whether opening the file first closes the one before it.
    bool closes_earlier_file = false;
    /// Whether the file is only opened, and the device stays as it was.
    bool leaves_device = false;
    /// Whether it is about whichever input file was named last, which is the first unless a second is ever opened.
    bool means_last_file = false;
};

/// Command text: Words, and the expressions that stand between them.
using Phrase = std::vector<ast::Expr>;

/// A built-in of another dialect's name that this dialect has under its own.
struct Synonym {
    std::string_view foreign = {};
    std::string_view own = {};
};

struct Style {
    SyntaxStyle syntax = {};
    NumberStyle numbers = {};
    TerminalStyle terminal = {};
    CapacityStyle capacity = {};
    std::vector<SpecialVariable> special_variables = {};
    std::vector<Synonym> synonyms = {};

    /// What a Call of a command means; nothing if no other dialect could say it.
    std::optional<FileCommand> (*understand)(const ast::Expr& call) = nullptr;
    /// The commands that do it here; none if there is no way.
    std::vector<Phrase> (*spell)(const FileCommand& command) = nullptr;
    /// Built-ins without a Meaning that do the same in any two dialects that both list them.
    std::vector<std::string_view> shared_names = {};

    /// The spelling of the variable with this role; empty if there is none.
    [[nodiscard]] std::string_view variable_for(std::string_view role) const {
        for (const SpecialVariable& variable : special_variables) {
            if (variable.role == role) return variable.spelling;
        }
        return {};
    }
};

/// The roles that shared code knows. A dialect's devices may add others.
namespace role {
inline constexpr std::string_view pi = "pi";
inline constexpr std::string_view row_length = "row length";
inline constexpr std::array<std::string_view, 5> parameters{"parameter 1", "parameter 2", "parameter 3", "parameter 4",
                                                            "parameter 5"};
}  // namespace role

}  // namespace focal
