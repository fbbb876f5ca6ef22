#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/numbers/ieee.hpp"
#include "common/syntax/ast.hpp"

// How a dialect behaves, in switches that are named for the behaviour. Shared code reads these, and never asks which
// dialect is running.
namespace focal {

struct ExpressionRules {
    /// By ast::Operator, from 1; the higher binds tighter.
    std::array<int, 5> priorities{1, 2, 4, 3, 5};
    /// Pairs of opening and closing brackets.
    std::string_view brackets = "()[]<>";
    /// Whether the value of a bracket or a function is normalised.
    bool brackets_normalise = false;
    Powers powers = Powers::Whole;
    bool zero_to_any_power_is_zero = false;
    /// Added to ASCII in character codes.
    int character_code_offset = 0;

    [[nodiscard]] int priority_of(ast::Operator op) const { return priorities.at(static_cast<std::size_t>(op)); }
};

enum class Creation : std::uint8_t { OnMention, OnNonZeroStore };

enum class ManySubscripts : std::uint8_t {
    Refused,
    RowLength,  ///< (i, j) is i + (j - 1) * the variable `row_length_name`.
    Folded,     ///< Each of n subscripts keeps its share of the bits, the first in the lowest place.
};

struct VariableRules {
    Creation creation = Creation::OnMention;
    Rounding rounding = Rounding::Truncate;
    int subscript_bits = 12;
    ManySubscripts many_subscripts = ManySubscripts::Refused;
    std::string row_length_name;
    /// These always exist, and erasing the variables spares them.
    std::vector<std::string> protected_names;
    /// Whether a stored string ends at its first NUL.
    bool strings_end_at_nul = false;
};

enum class ReturnInLoop : std::uint8_t {
    EndsPass,          ///< The loop goes on.
    EndsLoop,          ///< The innermost loop ends without a step, and the next line runs.
    LeavesSubroutine,  ///< All loops of the subroutine end with it.
};

enum class FunctionStyle : std::uint8_t {
    None,
    /// Arguments go to `parameter_names` for good, and the value is that of the expression evaluated last.
    LastValue,
    /// The one parameter carries the argument in and the value out, and then gets its old value back.
    SavedParameter,
};

enum class InterruptPoints : std::uint8_t { None, BeforeLine, BeforeCommand };

struct ControlRules {
    int highest_group = 31;
    /// Whether lines such as 2.00 and 0.10 can be stored.
    bool step_zero_is_a_line = false;
    /// Whether group 0 in a line-number argument means the current group.
    bool relative_lines = false;
    /// Whether GOTO takes a group or part of one, and goes to its first line.
    bool jump_finds_first_line = false;
    /// Whether GOTO of everything drops the rest of its line and then calls the program, so that its callers go on.
    bool jump_to_everything_is_call = false;
    /// Whether a branch of IF or ON whose value is 0 is not taken. Otherwise it starts the program again.
    bool zero_branch_goes_on = true;
    /// Whether IF and ON with more than three branches choose among the later ones by the whole part of the value.
    bool many_way_branches = false;
    bool missing_call_is_ignored = false;
    /// Whether DO of a single line makes it the current line.
    bool called_line_is_current = true;
    /// Whether DO of a single line runs it again after a jump to the line just before it.
    bool falls_back_into_called_line = false;
    /// Whether a call of a group or of the program takes the first character of each line for a blank, and skips it.
    bool group_call_skips_first_character = false;
    /// Whether a call restores Session::selection when it returns.
    bool call_restores_selection = false;
    /// Whether a line whose text starts with a number is taken as if typed, when the program runs on into it outside
    /// any call.
    bool numbered_text_is_typed = false;

    /// Whether each pass, and the loop's end, make the FOR's line the current line again.
    bool loop_restores_line = true;
    /// Whether a negative step counts down to the limit. Otherwise a loop ends when its index exceeds the limit.
    bool loops_count_down = true;
    /// Whether the test is the sign of `limit - index`, which rounds differently from `index - limit`.
    bool loop_subtracts_index = false;
    ReturnInLoop return_in_loop = ReturnInLoop::EndsPass;
    bool erasing_variables_ends_loops = false;
    /// Whether a line that is erased or replaced while it runs ends at once, in every caller too.
    bool editing_ends_running_line = false;

    FunctionStyle functions = FunctionStyle::None;
    std::vector<std::string> parameter_names;
    /// Whether further arguments overwrite the ordinary variables, in order of creation.
    bool extra_arguments_overwrite_variables = false;

    InterruptPoints interrupt_points = InterruptPoints::None;

    /// `target` as seen from a line of `group`.
    [[nodiscard]] Target resolve(Target target, int group) const {
        if (relative_lines && !target.is_everything() && target.line.group == 0) target.line.group = group;
        return target;
    }
};

struct TraceRules {
    /// Whether the scanner has already fetched, and so shown, the character at a node's column.
    bool looks_ahead = true;
    /// Whether comments, and what a false condition or a RETURN drops, are shown.
    bool shows_dropped_text = false;
    /// Whether dropped text is shown with what stands between its quotes.
    bool shows_dropped_quotations = false;
    /// Whether the branches after the chosen one are shown when IF or ON goes on.
    bool shows_rest_of_branches = true;
    /// Whether the line of a FOR shows an end of its own, after that of the last pass.
    bool shows_end_of_loop = false;
    /// Whether a traced SET prints its value, and goes on as TYPE.
    bool set_becomes_type = false;
    bool ends_at_prompt = true;
    /// Whether a traced text without its closing quote suspends the trace until the next TYPE or ASK.
    bool open_quote_suspends = false;
};

struct SourceRules {
    /// Whether the blank after a line's number is part of its text.
    bool keeps_blank_after_number = false;
    /// Whether lower case means something of its own, so that it must not be folded.
    bool case_matters = false;
    /// The lower-case letters that, standing alone, name protected variables.
    std::string_view lower_case_variables;
    /// Whether `'` quotes the next character.
    bool has_character_values = false;
    /// Whether `'` opens a text that `"` closes.
    bool apostrophe_opens_text = false;
    /// How the first line of a listing starts, blanks aside.
    std::string_view header_prefix;
};

struct Rules {
    ExpressionRules expressions;
    VariableRules variables;
    ControlRules control;
    TraceRules trace;
    SourceRules source;
};

}  // namespace focal
