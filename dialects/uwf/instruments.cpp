// The commands and functions for switches, digital lines, converters and meters.

#include <fmt/core.h>

#include <array>
#include <chrono>

#include "common/numbers/bits.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/laboratory.hpp"
#include "dialects/uwf/productions.hpp"
#include "hwprofiles/pdp8/lab/faults.hpp"

namespace focal::uwf {
namespace {

using pdp8::to_word;
using pdp8::Word;

/// What the original takes over each operand of KONTROL, and so the length of the shortest pulse.
constexpr std::chrono::milliseconds operand_time{10};
constexpr Word all_bits = 07777;
constexpr int most_samples = 1 << 23;

// Digital lines

/// The bits that a list of signed bit numbers names.
struct BitChoice {
    void add(const Invocation& call, std::size_t i) {
        const int number = choice_in(call, i, "a bit number", -12, 12);
        if (number > 0) positive |= lab::digital_bit(number);
        if (number <= 0) negative |= number < 0 ? lab::digital_bit(-number) : all_bits;
    }

    Word positive = 0;
    Word negative = 0;
};

/// The output register after the operand or bracket that starts at `i`, which is left at its end.
Word output_after(const Invocation& call, std::size_t& i, Word output) {
    if (call.text(i) == "=") return to_word((output & ~017) | (call.integer(++i) & 017));
    BitChoice chosen;
    if (call.kind(i) != Argument::Kind::Word) {
        chosen.add(call, i);
    } else {
        while (++i < call.count() && call.kind(i) != Argument::Kind::Word) chosen.add(call, i);
    }
    return to_word((output & ~chosen.negative) | chosen.positive);
}

Flow switch_lines(Invocation& call) {
    auto& bench = part_of<Bench>(call);
    for (std::size_t i = 0; i < call.count(); ++i) {
        if (i > 0) bench.clock().sleep(operand_time);
        bench.set_digital_output(output_after(call, i, bench.digital_output()));
    }
    return Flow::go_on();
}

Flow switch_relays(Invocation& call) {
    auto& bench = part_of<Bench>(call);
    for (std::size_t i = 0; i < call.count(); ++i) {
        if (i > 0) bench.clock().sleep(operand_time);
        bench.set_relays(to_word(call.integer(i)));
    }
    return Flow::go_on();
}

Flow read_lines(Invocation& call) {
    BitChoice chosen;
    for (std::size_t i = 0; i < call.count(); ++i) {
        if (call.integer(i) != 0) chosen.add(call, i);
    }
    const bool starts_from_all = chosen.negative != 0 || chosen.positive == 0;
    const Word mask = to_word((starts_from_all ? ~chosen.negative : 0) | chosen.positive);
    return call.give_integer(part_of<Bench>(call).take_digital_input(mask));
}

constexpr Builtin lines_command =
    action("KONTROL", Meaning::Unique,
           "KONTROL bit, -bit, (bit, ...), =n\nSets and clears the digital outputs 1 to 12, one after another, or "
           "together in brackets. 0 clears all, and =n loads the lowest four. LDF spells the command @.",
           switch_lines);
constexpr Builtin relays_command =
    action("KONTROL", Meaning::Unique,
           "KONTROL n, ...\nLoads the six relays with the low bits of each n in turn. LDF spells the command @.",
           switch_relays);
constexpr Builtin lines_function =
    function("FDIN", Meaning::Unique, {0, 12},
             "FDIN([bit,...])\nThe digital inputs, with bit 1 as 2048 and bit 12 as 1: all, those named, or all but "
             "those named with a minus. The pulses among them are reset.",
             read_lines);

// Converters and meters

Flow convert(Invocation& call) {
    auto& bench = part_of<Bench>(call);
    const int channel = choice_in(call, 0, "the channel of FADC", 0, bench.adc_channels() - 1);
    const int samples = choice_in(call, 1, "the number of samples", 0, most_samples);
    if (samples <= 1) return call.give_integer(bench.convert(channel));
    return call.give(call.calculator().from_double(bench.average(channel, samples)));
}

Flow drive(Invocation& call) {
    auto& bench = part_of<Bench>(call);
    const int channel = choice_in(call, 0, "the channel of FDAC", 0, Bench::dac_channels - 1);
    if (call.count() > 1) bench.set_dac(channel, static_cast<int>(bits::wrap<12>(call.integer(1))));
    return call.give_integer(bench.dac(channel));
}

Flow count_cycles(Invocation& call) {
    const int timebase = choice_in(call, 0, "the timebase of FCTR", 0, Bench::counter_timebases - 1);
    return call.give_integer(part_of<Bench>(call).count_cycles(timebase));
}

Flow read_voltmeter(Invocation& call) {
    const int channel = choice_in(call, 0, "the channel of FDVM", 0, 15);
    const int range = choice_in(call, 1, "the range of FDVM", 0, Bench::voltmeter_ranges);
    const auto reading = static_cast<double>(part_of<Bench>(call).read_voltmeter(channel, range));
    return call.give(call.calculator().from_double(reading / 1e5));
}

constexpr std::array analogue_functions{
    function("FADC", Meaning::Unique, {0, 2},
             "FADC(channel[,n])\nAn analogue input, from -512 to 511; with n, the mean of n readings.", convert),
    function("FCTR", Meaning::Unique, {0, 1},
             "FCTR(n)\nCounts the cycles at the frequency counter for 10^n milliseconds. n is from 0 to 4.",
             count_cycles),
    function("FDAC", Meaning::Unique, {1, 2},
             "FDAC(channel[,n])\nThe level of an analogue output, from -2048 to 2047; with n, sets it first.", drive),
    function("FDVM", Meaning::Unique, {0, 2},
             "FDVM(channel[,range])\nReads the voltmeter, in volts. The ranges 1 to 5 end at 0.2, 2, 20, 200 and "
             "2000; 0 chooses the best.",
             read_voltmeter),
};

// The console of the PDP-12

template <auto Lines, Fault IfMissing>
Flow sense(Invocation& call) {
    const auto& lines = part_of<Bench>(call).inputs().*Lines;
    const std::int64_t number = call.integer(0);
    if (number < 0 || number >= std::ssize(lines)) throw Error(IfMissing);
    return call.give_integer(lines.at(static_cast<std::size_t>(number)) ? 1 : -1);
}

Flow left_switches(Invocation& call) { return call.give_integer(part_of<Bench>(call).inputs().left_switches); }

Flow right_switches(Invocation& call) {
    return call.give_integer(bits::wrap<12>(part_of<Bench>(call).inputs().switches));
}

constexpr std::array pdp12_functions{
    function("FLS", Meaning::Unique, {0, 1}, "FLS()\nThe left switches, from 0 to 4095.", left_switches),
    function("FRS", Meaning::Unique, {0, 1}, "FRS()\nThe right switches, from -2048 to 2047, as FSR.", right_switches),
    function("FSS", Meaning::Unique, {0, 1}, "FSS(n)\nSense switch n, from 0 to 5: 1 if it is on, and -1 if not.",
             sense<&lab::Inputs::sense_switches, faults::bad_sense_switch>),
    function("FXL", Meaning::Unique, {0, 1}, "FXL(n)\nExternal level n, from 0 to 11: 1 if it is on, and -1 if not.",
             sense<&lab::Inputs::external_levels, faults::bad_external_level>),
};

}  // namespace

int choice_in(const Invocation& call, std::size_t i, std::string_view what, int lowest, int highest) {
    const std::int64_t choice = call.integer(i);
    if (choice >= lowest && choice <= highest) return static_cast<int>(choice);
    throw Error(lab::faults::bad_request,
                fmt::format("{} must be from {} to {}, not {}", what, lowest, highest, choice));
}

void add_bench(Build& build, lab::Equipment equipment) {
    build.equipment = equipment;
    build.devices.push_back(Bench::log_device);
    build.add_errors({
        {lab::faults::bad_request, "?29.38", "the device cannot do that"},
        {lab::faults::log_full, "?29.38", "the log has reached 64 MB"},
    });
}

void add_kontrol(Build& build, std::string_view initial) {
    if (!has_digital_io(build.equipment)) return build.add_commands({{initial, expressions, &relays_command}});
    build.add_commands({{initial, output_bits, &lines_command}});
    build.add_builtin(lines_function);
}

void add_instruments(Build& build) {
    build.add_builtins(analogue_functions);
    if (build.equipment == lab::Equipment::Pdp12) build.add_builtins(pdp12_functions);
}

}  // namespace focal::uwf
