// The laboratory builds of U/W FOCAL, and the names and commands that LDF later changed.

#include <array>
#include <utility>

#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/displays.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::uwf {
namespace {

Flow take_trigger(Invocation& call) {
    const auto number = static_cast<std::size_t>(choice_in(call, 0, "the trigger", 1, lab::Inputs::trigger_count));
    return call.give_integer(std::exchange(part_of<Bench>(call).inputs().triggers.at(number - 1), false) ? 1 : 0);
}

Flow output_to_scope(Invocation& call) {
    console_of(call).select_output(part_of<Displays>(call).scope_device());
    return Flow::go_on();
}

Flow return_or_clear(Invocation& call) {
    const Device output = call.session().selection.output;
    if (output != terminal && output == part_of<Displays>(call).scope_device()) console_of(call).send_to(output, "\f");
    return return_carriage(call);
}

constexpr Builtin machine_code = machine_code_function(run_machine_code);
constexpr Builtin scope_command =
    action("OUTPUT SCOPE", Meaning::Unique, "OUTPUT SCOPE\nSends output to the scope, or without one to the terminal.",
           output_to_scope);

constexpr std::array builtins{
    action("#", Meaning::CarriageReturn,
           "TYPE #\nReturns the carriage without a line feed, or clears the scope's text.", return_or_clear),
    function("FBUF", Meaning::Unique, {1, 2},
             "FBUF(i[,n])\nWord i of the scope's buffer, which has x and then y for each point; with n, stores n there "
             "first.",
             access_view_buffer),
    function("FJOY", Meaning::Unique, {0, 1},
             "FJOY([n])\nWaits for a key, gives its code, and puts the Tektronix's cross-hair in XJ and YJ. With n "
             "other than 0, gives the terminal's status and the place of its text at once.",
             read_cursor),
    function("FTRG", Meaning::Unique, {},
             "FTRG(n)\n1 if Schmitt trigger n, from 1 to 3, has fired since it was last read, and otherwise 0.",
             take_trigger),
};

}  // namespace

Build laboratory_build(lab::Equipment equipment) {
    Build build = os8_build();
    add_bench(build, equipment);
    add_kontrol(build, "K");
    add_instruments(build);
    add_displays(build, {"$F", "$R", "$D", "$S", "XJ", "YJ"});
    add_machine_code(build, machine_code);
    build.add_builtin(stopwatch_function);
    build.add_builtins(builtins);
    build.add_commands({{"OS", no_operands, &scope_command}});
    build.start_up.push_back([](Console& console) { console.part<Displays>().scope().rubout = '\\'; });
    return build;
}

}  // namespace focal::uwf
