#include "hwprofiles/pdp8/lab/processor.hpp"

#include <fmt/core.h>

#include <utility>

#include "hwprofiles/pdp8/lab/faults.hpp"

namespace focal::pdp8::lab {
namespace {

enum class Operation : std::uint8_t { And, Tad, Isz, Dca, Jms, Jmp, Iot, Operate };

// The bits of the operate instructions, by their mnemonics.
constexpr Word cla = 0200;
constexpr Word cll = 0100, cma = 0040, cml = 0020, rar = 0010, ral = 0004, twice = 0002, iac = 0001;
constexpr Word sma = 0100, sza = 0040, snl = 0020, reversed = 0010, osr = 0004, hlt = 0002;
constexpr Word mqa = 0100, mql = 0020, extended_arithmetic = 0056;

constexpr bool has(Word instruction, Word bits) { return (instruction & bits) != 0; }

[[noreturn]] void refuse(Word instruction, std::string_view reason) {
    throw Error(faults::bad_instruction, fmt::format("{:04o} {}", instruction, reason));
}

/// The routine lives in field 1, so only a CDF or CIF of that field is harmless.
constexpr bool changes_field(Word instruction) {
    return (instruction & 07704) == 06200 && has(instruction, 03) && (instruction & 070) != 010;
}

}  // namespace

Word Processor::run(Bus& bus, Word start, Word first_exit, Word last_exit) {
    counter_ = start;
    for (std::int64_t steps = 1; counter_ < first_exit || counter_ > last_exit; ++steps) {
        if (steps > step_limit) throw Error(faults::runaway_routine, fmt::format("it is at {:04o}", counter_));
        if (steps % 1000 == 0) bus.pass_millisecond();
        step(bus);
    }
    return counter_;
}

void Processor::skip_if(bool condition) { counter_ = to_word(counter_ + (condition ? 1 : 0)); }

void Processor::add(Word value) {
    link = link != (accumulator + value > 07777);
    accumulator = to_word(accumulator + value);
}

Word Processor::address_in(Word instruction, Word location) {
    const Word direct = to_word((has(instruction, 0200) ? location & 07600 : 0) | (instruction & 0177));
    if (!has(instruction, 0400)) return direct;
    const bool is_auto_index = direct >= 010 && direct <= 017;
    if (is_auto_index) memory.at(direct) = to_word(memory.at(direct) + 1);
    return memory.at(direct);
}

void Processor::step(Bus& bus) {
    const Word location = std::exchange(counter_, to_word(counter_ + 1));
    const Word instruction = memory.at(location);
    const auto operation = static_cast<Operation>(instruction >> 9);
    const Word address = operation < Operation::Iot ? address_in(instruction, location) : Word{0};
    Word& operand = memory.at(address);
    switch (operation) {
        case Operation::And: accumulator &= operand; break;
        case Operation::Tad: add(operand); break;
        case Operation::Isz:
            operand = to_word(operand + 1);
            skip_if(operand == 0);
            break;
        case Operation::Dca: operand = std::exchange(accumulator, Word{0}); break;
        case Operation::Jms: operand = std::exchange(counter_, to_word(address + 1)); break;
        case Operation::Jmp: counter_ = address; break;
        case Operation::Iot:
            if (changes_field(instruction)) refuse(instruction, "leaves field 1");
            skip_if(bus.transfer(instruction, accumulator));
            break;
        case Operation::Operate:
            if (!has(instruction, 0400)) return operate_on_accumulator(instruction);
            return has(instruction, 1) ? operate_on_mq(instruction) : test_and_skip(instruction, bus);
    }
}

void Processor::operate_on_accumulator(Word instruction) {
    if (has(instruction, rar) && has(instruction, ral)) refuse(instruction, "rotates both ways");
    if (has(instruction, cla)) accumulator = 0;
    if (has(instruction, cll)) link = false;
    if (has(instruction, cma)) accumulator = to_word(~accumulator);
    if (has(instruction, cml)) link = !link;
    if (has(instruction, iac)) add(1);
    if (has(instruction, rar | ral)) {
        const int places = has(instruction, twice) ? 2 : 1;
        const int left = has(instruction, ral) ? places : 13 - places;
        const int both = (link ? 010000 : 0) | accumulator;
        const int rotated = both << left | both >> (13 - left);
        link = (rotated & 010000) != 0;
        accumulator = to_word(rotated);
    } else if (has(instruction, twice)) {
        accumulator = to_word(accumulator << 6 | accumulator >> 6);
    }
}

void Processor::test_and_skip(Word instruction, Bus& bus) {
    if (has(instruction, hlt)) refuse(instruction, "halts the machine");
    const bool holds = (has(instruction, sma) && has(accumulator, 04000)) ||
                       (has(instruction, sza) && accumulator == 0) || (has(instruction, snl) && link);
    skip_if(holds != has(instruction, reversed));
    if (has(instruction, cla)) accumulator = 0;
    if (has(instruction, osr)) accumulator |= bus.switches();
}

void Processor::operate_on_mq(Word instruction) {
    if (has(instruction, extended_arithmetic)) refuse(instruction, "needs the extended arithmetic element");
    if (has(instruction, cla)) accumulator = 0;
    const Word old_mq = mq;
    if (has(instruction, mql)) mq = std::exchange(accumulator, Word{0});
    if (has(instruction, mqa)) accumulator |= old_mq;
}

}  // namespace focal::pdp8::lab
