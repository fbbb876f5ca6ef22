// The functions of numbers, memory and events.

#include <utility>

#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/console.hpp"
#include "dialects/focal65/errors.hpp"

namespace focal::focal65 {
namespace {

using mos6502::Byte;
namespace cell = mos6502::cell;

Flow round_outward(Invocation& call) { return call.give(call.console<Computer>().rounded(call.number(0))); }

Flow random_fraction(Invocation& call) {
    constexpr Byte fixed_start = 0x55;
    constexpr std::uint32_t increment = 0x1B0CB1;
    constexpr std::uint32_t multiplier = 0x30101;
    constexpr std::uint32_t modulus = 1U << 23;

    auto& computer = call.console<Computer>();
    Byte* const seed = &computer.memory[cell::random_seed];
    if (const Byte choice = computer.byte_of(call.number(0)); choice != 0) {
        const Byte timing = computer.memory[cell::key_timing];
        seed[0] = seed[1] = seed[2] = choice >= 128 && timing != 0 ? timing : fixed_start;
    }
    const std::uint32_t value =
        (static_cast<std::uint32_t>(seed[2] << 16 | seed[1] << 8 | seed[0]) + increment) % modulus;
    for (int i = 0; i < 3; ++i) seed[i] = static_cast<Byte>(value * multiplier >> (8 * i));
    const Calculator& calculator = call.calculator();
    return call.give(calculator.divide(calculator.from_integer(value), calculator.from_integer(modulus)));
}

Flow examine_and_deposit(Invocation& call) {
    auto& computer = call.console<Computer>();
    const auto byte = [&](std::size_t i) { return computer.byte_of(call.number(i)); };
    computer.events.catch_up();
    Byte found = 0;
    for (std::size_t i = 0; i < call.count(); i += 3) {
        Byte& location = computer.memory[mos6502::address_of(byte(i), byte(i + 1))];
        found = i + 2 < call.count() ? std::exchange(location, byte(i + 2)) : location;
    }
    computer.apply_settings();
    return call.give_integer(found);
}

Flow control_interrupts(Invocation& call) {
    auto& computer = call.console<Computer>();
    Byte& enabled = computer.memory[cell::enabled_events];
    for (std::size_t i = 0; i < call.count(); i += 2) {
        const Byte event = computer.byte_of(call.number(i));
        if (event > mos6502::Events::count) throw Error(fault::no_such_event);
        if (event != 0) {
            computer.handlers.at(event - 1U) = call.target(i + 1);
            computer.events.enable(event);
        } else if (call.calculator().sign(call.number(i + 1)) >= 0) {
            enabled = computer.byte_of(call.number(i + 1));
        }
    }
    computer.apply_settings();
    return call.give_integer(enabled);
}

}  // namespace

constexpr Builtin fabs{
    .name = "FABS",
    .meaning = Meaning::Absolute,
    .help = "FABS(x)\nThe magnitude of x.",
    .run = math_function<Math::Absolute>,
};

constexpr Builtin fint{
    .name = "FINT",
    .meaning = Meaning::Floor,
    .help = "FINT(x)\nThe greatest whole number that is not above x, so FINT(-2.1) is -3. From 2^23 up it overflows.",
    .run = math_function<Math::Floor>,
};

constexpr Builtin finr{
    .name = "FINR",
    .meaning = Meaning::RoundOutward,
    .help = "FINR(x)\nFINT(x+.5), or FINT(x-.5) if x is negative, which makes even FINR(-3) equal to -4.",
    .run = round_outward,
};

constexpr Builtin fran{
    .name = "FRAN",
    .meaning = Meaning::Random,
    .min_arguments = 0,
    .help =
        "FRAN(), FRAN(n)\nThe next random fraction from 0 to 1. A positive n first restarts a fixed sequence, and a "
        "negative n starts one that depends on the timing of the keys, or on --seed.",
    .run = random_fraction,
};

constexpr Builtin fmem{
    .name = "FMEM",
    .min_arguments = 2,
    .max_arguments = limits::line_length,
    .help =
        "FMEM(page, offset), FMEM(page, offset, value, ...)\nReads a byte of memory, or deposits one or several. "
        "Gives what the last location held before. Page 0 has the interpreter's settings.",
    .run = examine_and_deposit,
};

constexpr Builtin fpic{
    .name = "FPIC",
    .meaning = Meaning::HiddenCalls,
    .min_arguments = 2,
    .max_arguments = limits::line_length,
    .help =
        "FPIC(event, line, ...), FPIC(0, mask)\nEnables event 1 to 8, which then calls the line or group before the "
        "next command. Event 0 sets all the enabling bits, unless the mask is negative. Gives those bits.",
    .run = control_interrupts,
};

}  // namespace focal::focal65
