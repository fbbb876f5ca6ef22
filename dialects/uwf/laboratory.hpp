#pragma once

#include <string_view>

#include "dialects/uwf/console.hpp"
#include "hwprofiles/pdp8/lab/instruments.hpp"

// The laboratory overlays, which U/W FOCAL and LDF share but for some names.
namespace focal::uwf {

namespace lab = pdp8::lab;

inline constexpr Profile lab_profile{"pdp8-lab",
                                     "a LAB-8/E with OS/8, converters, digital lines, a plotter and displays"};
inline constexpr Profile pdp12_profile{"pdp12", "a PDP-12 with OS/8, converters, relays, a plotter and displays"};

/// Every build has this from the start, so that a malformed event script is found before the program runs.
struct Bench final : Part, lab::Instruments {
    explicit Bench(Console& console) : Instruments(console.session.host, console.build.equipment) {}
};

/// An argument that chooses one of several things. Raises `bad_request` unless it is from `lowest` to `highest`.
int choice_in(const Invocation& call, std::size_t i, std::string_view what, int lowest, int highest);

/// The log, and the errors of all the devices.
void add_bench(Build& build, lab::Equipment equipment);
/// KONTROL under this initial, and FDIN if the machine has digital lines.
void add_kontrol(Build& build, std::string_view initial);
/// The converters and meters, and the switches of a PDP-12.
void add_instruments(Build& build);

/// FPAL. `builtin` must run `run_machine_code`.
void add_machine_code(Build& build, const Builtin& builtin);
Flow run_machine_code(Invocation& call);
/// A word of the memory that FPAL's routines see.
pdp8::Word& machine_word(Console& console, pdp8::Word address);

constexpr Builtin machine_code_function(Flow (*run)(Invocation&)) {
    return function(
        "FPAL", Meaning::Unique, {1, 32},
        "FPAL(x,instruction,...)\nRuns up to 31 PDP-8 instructions, written in octal, from address 7601 with "
        "x in the accumulator, and gives what they leave there. A last instruction of 5554 gives that "
        "without a sign, and 5555 gives the number in words 44 to 47.",
        run);
}

}  // namespace focal::uwf
