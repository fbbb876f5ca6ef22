#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>

#include "backends/translate/formats.hpp"
#include "backends/translate/routines.hpp"

// The rewrites, a file to a subject. Each takes source trees, compares the two dialects' rules, and writes steps to the
// Port or returns a tree for the target. Where the rules agree, what comes out is what went in.
namespace focal::translate {

/// The highest step of a group, in every dialect.
inline constexpr int last_step = 99;

/// What has to be known about the whole program before any of its control is rewritten.
struct ControlPlan {
    /// For each loop, the NEXT or BREAK on its own line that ends its body, if it has one.
    std::map<ActionId, ActionId> closers;
    /// Where the program goes on after each NEXT or BREAK that has to leave a flag behind.
    std::map<ActionId, Label> after_escape;
    /// Whether some NEXT or BREAK has to ask whether any loop is running.
    bool counts_loops = false;
    /// For each group, the lines in the middle at which calls start.
    std::map<int, std::vector<std::size_t>> side_entrances;
    /// Where the value of an expression can become that of a user function.
    analysis::Liveness result;
    /// A line that only returns.
    Label returning{};
    bool uses_returning = false;
    bool uses_computed_lines = false;
};

/// The same for characters and strings.
struct TextPlan {
    analysis::Liveness column;
    int columns_to_add = 0;
    /// For each action, bit 0 if the terminal can be its device, and bit 1 if a string can.
    std::vector<std::uint64_t> input;
    std::vector<std::uint64_t> output;
    bool reads_keyboard = false;
    bool reads_strings = false;
    /// The codes that a target without character output has to be able to type.
    std::optional<Range> typed_codes;
    std::vector<std::string> constants;
    bool has_single_characters = false;
    bool compares_strings = false;
    /// The byte strings in the order of their places in the one array.
    std::vector<std::string> byte_strings;
};

/// One translation in progress.
struct Work : Port {
    Work(const analysis::Study& study, const Dialect& to, std::set<Caution> cautions);

    Routines routines;
    FormatPlan formats;
    ControlPlan control;
    TextPlan texts;
    /// Where a device that has been chosen is still in use, and the contexts in which one is chosen.
    analysis::Liveness device;
    std::vector<bool> chooses_device;
    /// What each action means as a FileCommand.
    std::vector<Meaning> file_commands;
    /// The subscripts of each array, as the source takes them.
    std::map<std::string, Range> subscripts;
    bool reads_pi = false;
    bool has_noted_failure = false;

    /// Where dropping the rest of the line leads: the end of the line, or of the body of the loop being written.
    Label end_of_body{};
    /// Comments to put after the line being written.
    std::vector<std::string> remarks;
};

/// Where a branch leads; nothing means "go on".
using Way = std::optional<Expr>;

// actions.cpp

/// Rewrites the actions [first, last) of one line.
void rewrite_actions(Work& work, ActionId first, ActionId last);

// expressions.cpp

Expr rewrite(Work& work, const Expr& expr);
/// Rewrites several, so that the steps of a later one cannot change an earlier one's value.
std::vector<Expr> rewrite_in_order(Work& work, std::span<const Expr* const> operands);
/// Rewrites an expression whose value is not wanted.
void rewrite_effects(Work& work, const Expr& expr);
/// `left - right` of a relation, and the ways for its three signs.
Expr difference_of(Work& work, const Expr& relation);
std::array<Way, 3> ways_of(const Expr& relation, const Way& if_true, const Way& if_false);
/// `value`, whose range is `range`, made whole.
Expr whole_part(Work& work, Expr value, const Range& range, Rounding rounding);

// variables.cpp

void plan_variables(Work& work);
/// The variable as something to assign to.
Expr rewrite_place(Work& work, const Expr& expr);
Expr rewrite_load(Work& work, const Expr& variable);
void store(Work& work, const Expr& variable, Expr place, Expr value, const Range& range);
Expr rewrite_assignment(Work& work, const Expr& assignment, bool value_is_wanted);
void erase_variables(Work& work);
void set_initial_variables(Work& work);

// functions.cpp

Expr rewrite_call(Work& work, const Expr& expr);
/// Reports an operation at whose failure only one of the dialects stops.
void check_failure(Work& work, Fault fault, bool can_fail, bool must_fail, Span span);
Expr rewrite_power(Work& work, const Expr& power, Expr base, Expr exponent);

// jumps.cpp

void branch(Work& work, Expr test, std::array<Way, 3> ways);
/// Runs `write` only if `variable` equals `value`.
void if_equal(Work& work, const Expr& variable, double value, const std::function<void()>& write);
/// Runs `write` for each target that a line-number argument can stand for, under a test if there are several.
void for_each_target(Work& work, const Expr& line, const std::function<void(Target)>& write);
Expr jump_reference(Work& work, Target target, Span span);
/// The argument as the target can take it, if it can.
std::optional<Expr> plain_line(Work& work, const Expr& line, bool is_call);
/// Jumps, unless the line is 0.
void rewrite_optional_jump(Work& work, const Expr& line);
void rewrite_goto(Work& work);
void rewrite_choice(Work& work);
void rewrite_quit(Work& work);

// calls.cpp

void plan_calls(Work& work);
std::optional<Expr> call_reference(Work& work, Target target, Span span);
/// Writes a statement that calls, with whatever has to happen before it and after it returns.
void guarded_call(Work& work, ast::Statement call);
void call_target(Work& work, Target target, Span span);
void rewrite_do(Work& work, const Expr& line);
void rewrite_return(Work& work);
Expr rewrite_user_call(Work& work, const Expr& expr);
/// Whether the action's value has to be kept, because it can become that of a function that is now a DO.
bool keeps_result(const Work& work);
/// Keeps it if so, and returns the value.
Expr noted(Work& work, Expr value);
/// The value that naming `target` by `line` leaves behind: the number as it was written, without its sign.
Expr left_by_line(const Work& work, const Expr& line, Target target);
/// Keeps the value that a format leaves behind, if a function returns it.
void note_last_argument(Work& work);
void write_side_entrances(Work& work, int group, std::size_t first_line);

// loops.cpp

void plan_loops(Work& work);
/// Rewrites the loop that is the current action, with its body, and returns the action after them.
ActionId rewrite_loop(Work& work, ActionId last);
/// A limit with which the target makes as many passes as the source, if the written one would not.
std::optional<Expr> limit_for_same_passes(Work& work, const Expr& start);
void rewrite_escape(Work& work);
/// What a line has to do on behalf of the loops that can jump to it.
void write_line_start(Work& work, std::size_t line);
/// Tells the loops in which a RETURN can run of it.
void flag_return(Work& work);
/// Passes on, or clears, the flags with which a call can come back.
void check_loop_flags(Work& work);

// typing.cpp

void plan_typing(Work& work);
/// Whether a routine has to read the answers, because the program asks what ended them.
bool notes_terminators_itself(const Work& work);
void rewrite_list_item(Work& work);
void type_text(Work& work, std::string_view value);
void type_new_line(Work& work);
void count_columns(Work& work, int columns);

// characters.cpp

void plan_characters(Work& work);
Expr rewrite_character(Work& work, const Expr& character);
/// `left + right` or `left - right`, with the adjustments of any character codes in them taken together.
Expr sum_of_codes(ast::Operator op, Expr left, Expr right);
Expr rewrite_character_call(Work& work, const Expr& expr, bool value_is_wanted);
/// Notes that the action reads characters, and refuses if it cannot.
void need_input(Work& work, Span span);
/// Types the ASCII character, whatever it is.
void type_code(Work& work, Expr code, const Range& range);
void need_codes(Work& work, const Range& range);

// strings.cpp

void plan_strings(Work& work);
/// A string as the number that stands for it.
Expr rewrite_string(Work& work, const Expr& expr);
/// Where a byte of a string is in the array of all.
Expr byte_address(Work& work, const Expr& variable);
Expr rewrite_string_call(Work& work, const Expr& call);
/// Whether the action's output goes into a string.
bool types_into_string(Work& work);

// devices.cpp

void plan_devices(Work& work);
void rewrite_command(Work& work, const Expr& call);
/// A built-in that only some machines have, under the target's name for it.
const Builtin& counterpart(Work& work, const Expr& call);

}  // namespace focal::translate
