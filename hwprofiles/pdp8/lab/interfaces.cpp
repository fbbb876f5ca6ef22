#include "hwprofiles/pdp8/lab/interfaces.hpp"

#include <algorithm>
#include <utility>

#include "common/numbers/bits.hpp"

namespace focal::pdp8::lab {
namespace {

using namespace std::chrono_literals;

// The console terminal
constexpr Word ksf = 06031, kcc = 06032, krb = 06036, tsf = 06041, tpc = 06044, tls = 06046;
// The VC8-E display
constexpr Word disd = 06052, dilx = 06053, dily = 06054, dixy = 06055;
// The DK8-EP clock, with its Schmitt triggers
constexpr Word clsk = 06131, clsa = 06135, clca = 06137;
// The DR8-EA digital interface
constexpr Word dbsk = 06502, dbci = 06503, dbri = 06504, dbco = 06505, dbso = 06506, dbro = 06507;
// The AD8-E converter
constexpr Word adcl = 06530, adlm = 06531, adst = 06532, adrb = 06533, adsk = 06534, adrs = 06537;
// The time-sharing monitor MULTI8
constexpr Word time_of_day = 06770;

}  // namespace

void Interfaces::pass_millisecond() { instruments_.clock().sleep(1ms); }

bool Interfaces::transfer(Word instruction, Word& accumulator) {
    if (instruction == time_of_day) accumulator = to_word(instruments_.clock().now().since_midnight / 1min);
    const bool has_laboratory = is_laboratory(instruments_.equipment());
    switch (instruction >> 3 & 077) {
        case 003:
        case 004: return terminal(instruction, accumulator);
        case 005: return has_laboratory && display(instruction, accumulator);
        case 013: return has_laboratory && clock(instruction, accumulator);
        case 050: return has_digital_io(instruments_.equipment()) && digital_io(instruction, accumulator);
        case 053: return has_laboratory && converter(instruction, accumulator);
        default: return false;
    }
}

bool Interfaces::terminal(Word instruction, Word& accumulator) {
    switch (instruction) {
        case ksf: return peripherals_.has_key();
        case kcc: accumulator = 0; break;
        case krb:
            if (peripherals_.has_key()) key_ = static_cast<unsigned char>(peripherals_.take_key() | '\x80');
            accumulator = key_;
            break;
        case tsf: return true;
        case tpc:
        case tls: peripherals_.print(static_cast<char>(accumulator & 0177)); break;
        default: break;
    }
    return false;
}

bool Interfaces::digital_io(Word instruction, Word& accumulator) {
    const Inputs& inputs = instruments_.inputs();
    const Word input = inputs.digital_levels | inputs.digital_pulses;
    const Word output = instruments_.digital_output();
    switch (instruction) {
        case dbsk: return input != 0;
        case dbci: instruments_.take_digital_input(accumulator); break;
        case dbri: accumulator = input; break;
        case dbco: instruments_.set_digital_output(to_word(output & ~accumulator)); break;
        case dbso: instruments_.set_digital_output(output | accumulator); break;
        case dbro: accumulator = output; break;
        default: break;
    }
    return false;
}

bool Interfaces::converter(Word instruction, Word& accumulator) {
    switch (instruction) {
        case adcl:
            channel_ = 0;
            has_converted_ = false;
            break;
        case adlm: channel_ = std::exchange(accumulator, Word{0}) % instruments_.adc_channels(); break;
        case adst:
            conversion_ = to_word(instruments_.convert(channel_));
            has_converted_ = true;
            break;
        case adrb:
            accumulator = conversion_;
            has_converted_ = false;
            break;
        case adsk: return has_converted_;
        case adrs: accumulator = to_word((has_converted_ ? 04000 : 0) | channel_); break;
        default: break;
    }
    return false;
}

bool Interfaces::clock(Word instruction, Word& accumulator) {
    auto& triggers = instruments_.inputs().triggers;
    switch (instruction) {
        case clsk: return std::find(triggers.begin(), triggers.end(), true) != triggers.end();
        case clsa:
            accumulator = 0;
            for (bool& has_fired : triggers) {
                accumulator = to_word(accumulator << 1 | (std::exchange(has_fired, false) ? 1 : 0));
            }
            break;
        case clca: accumulator = to_word(instruments_.clock().elapsed() / 10ms); break;
        default: break;
    }
    return false;
}

/// The registers are signed, with 0,0 in the middle of the screen.
bool Interfaces::display(Word instruction, Word accumulator) {
    switch (instruction) {
        case disd: return true;
        case dilx: beam_.x = bits::wrap<10>(accumulator); break;
        case dily: beam_.y = bits::wrap<10>(accumulator); break;
        case dixy: peripherals_.show_point(beam_ + Point{512, 0}); break;
        default: break;
    }
    return false;
}

}  // namespace focal::pdp8::lab
