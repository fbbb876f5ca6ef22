// Single characters, and the choice and care of devices.

#include <fmt/core.h>

#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/console.hpp"

namespace focal::focal65 {
namespace {

using mos6502::Byte;
using mos6502::Cassette;

Byte byte_argument(Invocation& call, std::size_t i = 0) { return call.console<Computer>().byte_of(call.number(i)); }

/// Nothing for a negative byte, which names no device.
std::optional<int> device_argument(Invocation& call) {
    const Byte device = byte_argument(call);
    if (device >= 128) return std::nullopt;
    call.console<Computer>().devices.check(device);
    return device;
}

Flow give_argument(Invocation& call) { return call.give(call.console<Computer>().rounded(call.number(0))); }

Task<Flow> read_character(Invocation& call) {
    const char c = co_await call.console<Computer>().channels.read_echoed(Want::Key);
    co_return call.give_integer(static_cast<Byte>(c));
}

Flow write_character(Invocation& call) {
    const auto c = static_cast<char>(byte_argument(call));
    call.console<Computer>().channels.write({&c, 1});
    return give_argument(call);
}

Flow switch_echo(Invocation& call) {
    call.console<Computer>().memory[mos6502::cell::echo_off] = byte_argument(call);
    return give_argument(call);
}

Flow move_cursor(Invocation& call) {
    auto& computer = call.console<Computer>();
    computer.devices.move_cursor(computer.channels.console(), byte_argument(call, 0), byte_argument(call, 1));
    return Flow::go_on();
}

/// A terminal needs neither opening nor closing.
template <void (Cassette::*Operation)()>
Flow operate_cassette(Invocation& call) {
    const std::optional<int> device = device_argument(call);
    if (Cassette* tape = device ? call.console<Computer>().devices.cassette(*device) : nullptr) (tape->*Operation)();
    return give_argument(call);
}

Flow move_console(Invocation& call) {
    auto& computer = call.console<Computer>();
    const std::optional<int> device = device_argument(call);
    if (!device) return call.give_integer(computer.channels.console());
    if (!computer.devices.is_connected(*device)) {
        throw Error(mos6502::fault::output_failed,
                    fmt::format("device {0} cannot be the console without --attach {0}=PATH", *device));
    }
    computer.channels.move_console(*device);
    return give_argument(call);
}

template <Channel Channels::*Direction>
Channel& channel(Invocation& call) {
    return call.console<Computer>().channels.*Direction;
}

template <Channel Channels::*Direction>
Flow select_device(Invocation& call) {
    if (const std::optional<int> device = device_argument(call)) {
        channel<Direction>(call).select(*device);
    } else {
        channel<Direction>(call).resume_string();
    }
    return Flow::go_on();
}

template <Channel Channels::*Direction>
Flow select_string(Invocation& call) {
    channel<Direction>(call).select(string_operand(call));
    return Flow::go_on();
}

template <Channel Channels::*Direction>
Flow restore(Invocation& call) {
    channel<Direction>(call).restore();
    return Flow::go_on();
}

}  // namespace

constexpr Builtin fchr{
    .name = "FCHR",
    .meaning = Meaning::ReadCharacter,
    .min_arguments = 0,
    .help = "FCHR()\nReads one character from the input device, and gives its code.",
    .run_waiting = read_character,
};

constexpr Builtin fout{
    .name = "FOUT",
    .meaning = Meaning::WriteCharacterEchoed,
    .help = "FOUT(code)\nSends one character to the output device, and gives the code, rounded.",
    .run = write_character,
};

constexpr Builtin fech{
    .name = "FECH",
    .help = "FECH(n)\nFECH(1) stops the echo of input, until FECH(0) or an error.",
    .run = switch_echo,
};

constexpr Builtin fcur{
    .name = "FCUR",
    .min_arguments = 2,
    .max_arguments = 2,
    .help = "FCUR(row, column)\nMoves the cursor of the console, an ANSI terminal. The top left corner is 0, 0.",
    .run = move_cursor,
};

constexpr Builtin fini{
    .name = "FINI",
    .help = "FINI(device)\nPrepares a device for input: its tape is read from the beginning.",
    .run = operate_cassette<&Cassette::rewind>,
};

constexpr Builtin fino{
    .name = "FINO",
    .help = "FINO(device)\nPrepares a device for output: what is written next replaces its tape.",
    .run = operate_cassette<&Cassette::start_recording>,
};

constexpr Builtin fcli{
    .name = "FCLI",
    .help = "FCLI(device)\nEnds input from a device.",
    .run = operate_cassette<&Cassette::stop_playing>,
};

constexpr Builtin fclo{
    .name = "FCLO",
    .help = "FCLO(device)\nEnds output to a device, and saves its tape.",
    .run = operate_cassette<&Cassette::save>,
};

constexpr Builtin fcon{
    .name = "FCON",
    .help =
        "FCON(device), FCON(-1)\nMakes a device the console, where errors are reported, and uses it for input and "
        "output. With a negative number it only gives the console's number.",
    .run = move_console,
};

constexpr Builtin fidv{
    .name = "FIDV",
    .help =
        "FIDV(device), FIDV(A$(i)), FIDV(-1)\nTakes input from a numbered device, from a string, or from where the "
        "last string was left. R I goes back to the device before.",
    .run = select_device<&Channels::input>,
};

constexpr Builtin fodv{
    .name = "FODV",
    .help =
        "FODV(device), FODV(A$(i)), FODV(-1)\nSends output to a numbered device, to a string, or to where the last "
        "string was left. R O goes back to the device before.",
    .run = select_device<&Channels::output>,
};

constexpr Builtin fidv_string{
    .name = "FIDV STRING",
    .meaning = Meaning::SelectInput,
    .help = "FIDV(A$(i))\nTakes input from a string, starting at byte i. Past its end every character is RETURN.",
    .run = select_string<&Channels::input>,
};

constexpr Builtin fodv_string{
    .name = "FODV STRING",
    .meaning = Meaning::SelectOutput,
    .help = "FODV(A$(i))\nSends output into a string, starting at byte i. What does not fit is dropped.",
    .run = select_string<&Channels::output>,
};

constexpr Builtin restore_input{
    .name = "RESTORE INPUT",
    .meaning = Meaning::RestoreInput,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "R I\nGoes back to the input device that the last FIDV replaced. The second word must be the one letter.",
    .run = restore<&Channels::input>,
};

constexpr Builtin restore_output{
    .name = "RESTORE OUTPUT",
    .meaning = Meaning::RestoreOutput,
    .yields = Yields::Nothing,
    .min_arguments = 0,
    .max_arguments = 0,
    .help = "R O\nGoes back to the output device that the last FODV replaced. The second word must be the one letter.",
    .run = restore<&Channels::output>,
};

}  // namespace focal::focal65
