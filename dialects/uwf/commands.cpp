// The commands of the core, and the operators of TYPE and ASK.

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "common/source/text.hpp"
#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/console.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/numbers.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::uwf {
namespace {

Task<Flow> ask(Invocation& call) {
    Console& console = console_of(call);
    Session& session = call.session();
    const Habits& habits = console.habits();
    Cell& variable = session.variables.create(call.place(0));
    if (call.count() > 1) variable.value = call.number(1);

    NumberReader reader;
    char key = 0;
    for (;;) {
        key = co_await console.read_character(Want::Number);
        if (key == habits.restart_key) {
            console.echo(habits.restart_mark);
            reader = {};
        } else if (key != keys::rubout && key != '\n' && key != '\f') {
            if (!reader.accept(console.build.syntax.ignores_case ? to_upper(key) : key)) break;
            const bool is_full = reader.overflowed() && session.is_exact() && !habits.accepts_surplus_digits;
            if (is_full || reader.text().size() > limits::line_length) throw Error(Fault::TooManyDigits);
        }
    }
    console.last_terminator = console.code_of(key);
    if (habits.keep_keys.find(key) == std::string_view::npos) variable.value = session.calculator.read(reader.text());
    session.last_value = variable.value;
    co_return Flow::go_on();
}

Flow set_format(Invocation& call) {
    const bool is_plain = call.kind(0) == Argument::Kind::Line;
    const LineNumber format = is_plain ? call.raw_target(0).line : split_at_point(call.calculator(), call.number(0));
    Selection& selection = call.session().selection;
    selection.width = static_cast<std::int16_t>(format.group);
    selection.places = static_cast<std::uint8_t>(format == LineNumber{} ? Format{}.places : format.step);
    const bool is_negative = !is_plain && call.calculator().sign(call.number(0)) < 0;
    selection.flags = is_negative && console_of(call).habits().negative_format_drops_blanks ? 1 : 0;
    return Flow::go_on();
}

Task<Flow> tab(Invocation& call) {
    Console& console = console_of(call);
    const std::int64_t column = bits::wrap<12>(call.integer(0));
    if (column > console.column) console.type_text(std::string(static_cast<std::size_t>(column - console.column), ' '));
    for (std::int64_t left = -column; left > 0; --left) co_await console.read_character(Want::Key);
    co_return Flow::go_on();
}

struct DumpLayout final : Part {
    explicit DumpLayout(Console& /*console*/) {}
    std::int64_t per_line = 3;
};

/// The hundreds of a subscript are one character, so 1000 is `:00`.
std::string label_of(const Cell& cell) {
    const std::int64_t subscript = bits::wrap<12>(cell.subscript);
    const std::int64_t size = bits::magnitude(subscript);
    const std::string hundreds(size >= 100 ? 1 : 0, static_cast<char>('0' + size / 100));
    return fmt::format("{:2}({}{}{:02})", cell.array->name(), subscript < 0 ? '-' : '+', hundreds, size % 100);
}

Flow dump_variables(Invocation& call) {
    Console& console = console_of(call);
    std::int64_t& per_line = console.part<DumpLayout>().per_line;
    if (call.integer(0) > 0) per_line = call.integer(0);
    std::int64_t shown = 0;
    for (const Cell* cell : call.session().variables.in_order()) {
        if (shown > 0) console.type_text(shown % per_line == 0 ? "\r\n" : " ");
        console.type_text(label_of(*cell));
        console.type_number(cell->value);
        ++shown;
    }
    if (shown > 0) console.new_line();
    return Flow::end_line();
}

Flow erase_variables(Invocation& call) {
    call.session().variables.clear();
    return Flow::go_on();
}

Flow hesitate(Invocation& call) {
    call.session().host.clock.sleep(std::chrono::milliseconds(call.integer(0)));
    return Flow::go_on();
}

constexpr std::array list_operators{
    action("ASK", Meaning::Ask,
           "ASK variable, \"text\", ...\nReads a number for each variable. Letters count as digits, and any other "
           "character ends the number. The operators of TYPE work here too.",
           ask),
    action("#", Meaning::CarriageReturn, "TYPE #\nReturns the carriage without a line feed.", return_carriage),
    action("%", Meaning::Format,
           "TYPE %w.pp\nPrints numbers with w digits, up to pp of them after the point. %.pp gives pp digits and an "
           "exponent, and % alone gives ten.",
           set_format),
    action(":", Meaning::Tab,
           "TYPE :n\nPrints blanks until the line has n characters. A negative n skips that many of the input.", tab),
    action("$", Meaning::DumpVariables,
           "TYPE $[n]\nLists the variables, n to a line from now on, and skips the rest of the program line.",
           dump_variables),
};

constexpr Builtin zero_command =
    action("ZERO", Meaning::EraseVariables,
           "ZERO [variable, ...]\nSets these variables to 0. Without any, deletes all but the protected ones.",
           erase_variables);
constexpr Builtin hesitate_command =
    action("HESITATE", Meaning::WaitMilliseconds, "HESITATE n\nWaits n milliseconds.", hesitate);

}  // namespace

Flow return_carriage(Invocation& call) {
    using namespace std::string_view_literals;
    console_of(call).type_text("\r\0"sv);
    return Flow::go_on();
}

Flow jump_unless_key(Invocation& call) {
    if (call.target(0).is_everything() || console_of(call).has_key()) return Flow::go_on();
    return Flow::jump(call.target(0));
}

constexpr Builtin jump_command =
    action("JUMP", Meaning::JumpUnlessKey,
           "JUMP line\nGoes to the line unless a key has been struck, which it leaves to be read.", jump_unless_key);

void add_list_operators(Build& build) { build.add_builtins(list_operators); }

void add_statements(Build& build) {
    build.add_builtin(zero_command);
    build.add_commands({
        {"H", expression, &hesitate_command},
        {"J", line_value, &jump_command},
        {"O", nullptr, nullptr, faults::bad_open_command},
    });
    add_grammar(build);
    build.add_help({
        {"BREAK", "BREAK [line]\nLeaves the innermost loop, and goes on after the BREAK or at the line."},
        {"COMMENT", "COMMENT text\nThe rest of the line is ignored, semicolons included."},
        {"DO",
         "DO [line, ...]\nCalls each line or group in turn. A negative line runs from there to the end of its "
         "group, and 0 or nothing is the whole program."},
        {"FOR",
         "FOR variable=start, [step,] limit; commands\nRuns the rest of the line for each value, and at least "
         "once. A GOTO or RETURN in it lasts for one pass only."},
        {"GOTO", "GOTO [line]\nGoes to the line, or starts the program. A line below 1 is in the current group."},
        {"IF",
         "IF (x) negative, zero, positive\nGoes to one of the lines by the sign of x. Where there is none, or "
         "it is 0, the next command runs."},
        {"JUMP", "JUMP (n) first, second, ...\nCalls the n-th of these lines or groups, if there is one."},
        {"NEXT",
         "NEXT [line]\nEnds this pass of the innermost loop. After the last pass, goes on after the NEXT or "
         "at the line."},
        {"ON", "ON (x) negative, zero, positive\nAs IF, but calls the line or group, and then goes on."},
        {"QUIT",
         "QUIT [line]\nStops. With a line, drops all calls and loops and goes there. A negative line is only "
         "noted, as the place to go after any error."},
        {"RETURN", "RETURN [line]\nEnds the current call. With a line, goes there instead of back to the DO."},
        {"SET", "SET expression, ...\nEvaluates each expression. variable=value may stand anywhere in one."},
        {"TYPE", "TYPE item, ...\nPrints values and \"text\". ! starts a new line; see also # $ % and :."},
        {"XECUTE", "XECUTE expression, ...\nThe same as SET."},
        {"YNCREMENT", "YNCREMENT variable, -variable, ...\nAdds 1 to each variable, or after a minus subtracts 1."},
    });
}

}  // namespace focal::uwf
