// What LDF has of its own in the laboratory: new names, and triggers that start tasks.

#include <array>
#include <utility>

#include "dialects/ldf/build.hpp"
#include "dialects/ldf/files.hpp"
#include "dialects/ldf/keypad.hpp"
#include "dialects/uwf/displays.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::ldf {
namespace {

using uwf::Console;
using uwf::console_of;
using uwf::Displays;
using uwf::part_of;

/// A word of the interpreter switches the cursor keys, and a routine may change it.
Flow run_with_keypad_word(Invocation& call) {
    constexpr pdp8::Word address = 0167;
    constexpr pdp8::Word enabled = 4;
    bool& takes_cursor_keys = part_of<Keypad>(call).takes_cursor_keys;
    pdp8::Word& word = uwf::machine_word(console_of(call), address);
    word = takes_cursor_keys ? enabled : pdp8::Word{0};
    Flow flow = uwf::run_machine_code(call);
    takes_cursor_keys = word != 0;
    return flow;
}

Flow output_to_plotter(Invocation& call) {
    console_of(call).select_output(part_of<Displays>(call).plotter_device());
    return Flow::go_on();
}

void connect_devices(Console& console) {
    console.part<ScopeText>().device = console.part<Displays>().scope_device();
    console.part<Scheduler>().add_event_source([&bench = console.part<uwf::Bench>()](Scheduler& scheduler) {
        int number = 0;
        for (bool& has_fired : bench.inputs().triggers) {
            ++number;
            if (std::exchange(has_fired, false)) scheduler.fire_trigger(number);
        }
    });
}

constexpr Builtin machine_code = uwf::machine_code_function(run_with_keypad_word);
constexpr Builtin plotter_command =
    action("OUTPUT PLOTTER", Meaning::Unique,
           "OUTPUT PLOTTER\nLetters output where PLOT left the pen, in the size S. and the direction D. that it found.",
           output_to_plotter);

constexpr std::array laboratory_functions{
    function("FCUR", Meaning::Unique, {0, 1},
             "FCUR([n])\nWaits for a key, gives its code, and puts the Tektronix's cross-hair in X. and Y. With n "
             "other than 0, gives the terminal's status and the place of its text at once.",
             uwf::read_cursor),
    function("FVB", Meaning::Unique, {0, 2},
             "FVB(i[,n])\nWord i of the scope's buffer, which has x and then y for each point; with n, stores n there "
             "first.",
             uwf::access_view_buffer),
};

}  // namespace

void add_machine_code(Build& build) { uwf::add_machine_code(build, machine_code); }

Build laboratory_build(pdp8::lab::Equipment equipment) {
    Build build = os8_build();
    uwf::add_bench(build, equipment);
    uwf::add_kontrol(build, "@");
    build.add_help({{"@", "@ n, ...\nThe command KONTROL, whose own letter belongs to KEY."}});
    uwf::add_instruments(build);
    uwf::add_displays(build, {"M.", "R.", "D.", "S.", "X.", "Y."});
    build.add_builtins(laboratory_functions);
    build.add_commands({{"OP", uwf::nothing, &plotter_command}});
    build.start_up.push_back(connect_devices);
    return build;
}

}  // namespace focal::ldf
