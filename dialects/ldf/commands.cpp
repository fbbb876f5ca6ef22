// The commands and list operators of the core that LDF changed.

#include "dialects/uwf/commands.hpp"

#include <array>

#include "common/source/text.hpp"
#include "dialects/ldf/build.hpp"
#include "dialects/uwf/console.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::ldf {
namespace {

using uwf::console_of;

Flow send_character(Invocation& call) {
    const auto c = static_cast<char>(call.integer(0) & 0x7f);
    console_of(call).send(std::string(1, c != '\0' ? c : '\f'));
    return Flow::go_on();
}

Flow send_escape_sequence(Invocation& call) {
    std::string sequence;
    for (std::size_t i = 0; i < call.count(); ++i) {
        if (call.kind(i) == Argument::Kind::Text) {
            for (const char c : call.text(i)) sequence += c == '$' ? uwf::keys::escape : c;
            continue;
        }
        std::string digits;
        uwf::append_number(digits, call.calculator(), call.number(i), {5, 0});
        sequence += trimmed(digits);
    }
    console_of(call).send(sequence);
    return Flow::go_on();
}

Flow resize_table(Invocation& call) {
    constexpr std::int64_t most_fields = 5;
    constexpr std::size_t variables_per_field = 682;
    constexpr std::size_t protected_room = 5;
    const std::int64_t fields = call.integer(0);
    if (fields < 0 || fields > most_fields) throw Error(Fault::TooManyVariables, "ZERO can claim at most 5 fields");
    Variables& variables = call.session().variables;
    variables.clear();
    if (fields == 0) return Flow::go_on();
    uwf::Console& console = console_of(call);
    console.table_size = static_cast<std::size_t>(fields) * variables_per_field - protected_room;
    if (console.has_original_limits()) variables.set_capacity(console.table_size, true);
    return Flow::go_on();
}

constexpr Builtin character_operator =
    action("#", Meaning::RawCharacter,
           "TYPE #code\nSends that character without counting a column. # alone sends a form feed.", send_character);
constexpr Builtin resize_command =
    action("ZERO (N)", Meaning::Unique,
           "ZERO (n)\nDeletes the variables, and under --limits original gives them n memory fields, from 1 to 5.",
           resize_table);

}  // namespace

constexpr Builtin escape_sequence =
    action("$", Meaning::Unique,
           "TYPE $text\"\nSends ESC and the text. Each further $ is another ESC, and a blank starts an expression, "
           "whose value is sent as digits.",
           send_escape_sequence);

void change_commands(Build& build) {
    build.add_builtin(character_operator);
    build.add_builtin(escape_sequence);
    build.remove("JUMP");
    build.remove("XECUTE");
    build.add_commands({{"J", uwf::line_value, &uwf::jump_command}, {"Z", field_count, &resize_command}});
    build.add_help({
        {"DO",
         "DO [line, ...]\nCalls each line or group in turn, and then restores the format and the devices. A "
         "negative line runs from there to the end of its group, and 0 or nothing is the whole program."},
        {"GOTO",
         "GOTO [line]\nGoes to the line or group, or starts the program. A negative line may be missing, if "
         "a later one is in its group."},
        {"IF",
         "IF (x) negative, zero, positive [, 2, 3, ...]\nGoes to a line by the sign of x, or with more than "
         "three by its whole part. A relation such as (x,LT,y) is -1 if true and 1 if false."},
        {"UNTIL",
         "UNTIL (x); commands\nRepeats the rest of the line until x is negative, or the relation true. The "
         "test comes first."},
        {"X", "X text\nDoes nothing up to the next semicolon, and so puts one command out of action."},
    });
}

}  // namespace focal::ldf
