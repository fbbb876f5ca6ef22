#pragma once

#include <array>
#include <cstdint>

#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::pdp8::lab {

/// Everything outside the processor that an instruction can reach.
class Bus {
public:
    virtual ~Bus() = default;
    /// Does an IOT, which may change the accumulator. Says whether to skip the next instruction.
    virtual bool transfer(Word instruction, Word& accumulator) = 0;
    virtual Word switches() = 0;
    /// Called after each thousand instructions, which take about a millisecond.
    virtual void pass_millisecond() = 0;
};

/// A PDP-8/E with one field of memory, and no interrupts or extended arithmetic.
class Processor {
public:
    static constexpr std::int64_t step_limit = 2'000'000;

    /// Runs from `start` until the program counter is from `first_exit` to `last_exit`, and returns it.
    /// Raises `runaway_routine` and `bad_instruction`.
    Word run(Bus& bus, Word start, Word first_exit, Word last_exit);

    std::array<Word, field_words> memory{};
    Word accumulator = 0;
    Word mq = 0;
    bool link = false;

private:
    void step(Bus& bus);
    Word address_in(Word instruction, Word location);
    void add(Word value);
    void skip_if(bool condition);
    void operate_on_accumulator(Word instruction);
    void test_and_skip(Word instruction, Bus& bus);
    void operate_on_mq(Word instruction);

    Word counter_ = 0;
};

}  // namespace focal::pdp8::lab
