// FPAL. A routine sees a field of memory that is empty but for the few words of the interpreter that are documented.

#include "dialects/uwf/displays.hpp"
#include "dialects/uwf/numbers.hpp"
#include "dialects/uwf/productions.hpp"
#include "hwprofiles/pdp8/lab/faults.hpp"
#include "hwprofiles/pdp8/lab/interfaces.hpp"

namespace focal::uwf {
namespace {

using pdp8::to_word;
using pdp8::Word;

constexpr Word routine_start = 07601;
/// Holds the complement of the number of variables that there is room for.
constexpr Word table_size_word = 030;
/// Four words: the exponent, and then the mantissa from its top.
constexpr Word floating_accumulator = 044;

/// A routine ends by jumping through one of three words, which choose the result. They point at three exits.
enum class Result : std::uint8_t { Signed, Unsigned, Floating };
constexpr Word first_exit_pointer = 0153;
constexpr Word first_exit = 0200;
constexpr Word last_exit = 0202;
constexpr Word jump_indirect = 05400;

Word octal_in(std::string_view digits) {
    Word word = 0;
    for (const char digit : digits) word = to_word(word * 8 + digit - '0');
    return word;
}

class MachineCode final : public Part {
public:
    explicit MachineCode(Console& console)
        : console_(console), bench_(console.part<Bench>()), interfaces_(bench_, peripherals_of(console)) {}

    Flow run(Invocation& call) {
        load(call);
        processor.mq = bench_.mq();
        const Word exit = processor.run(interfaces_, routine_start, first_exit, last_exit);
        if (processor.mq != bench_.mq()) bench_.set_mq(processor.mq);
        switch (static_cast<Result>(exit - first_exit)) {
            case Result::Signed: return call.give_integer(bits::wrap<12>(processor.accumulator));
            case Result::Unsigned: return call.give_integer(processor.accumulator);
            case Result::Floating: break;
        }
        const Number left = from_words(floating(0), floating(1), floating(2), floating(3));
        return call.give(from_float48(call.calculator(), Float48::normalise(left)));
    }

    lab::Processor processor;

private:
    static lab::Interfaces::Peripherals peripherals_of(Console& console) {
        return {
            .has_key = [&console] { return console.has_key(); },
            .take_key = [&console] { return console.session.host.keyboard.serve(console.next_key(Want::Key)); },
            .print =
                [&console](char c) {
                    console.send_to(terminal, {&c, 1});
                },
            .show_point = [&console](lab::Point point) { console.part<Displays>().show_point(point); },
        };
    }

    Word& floating(std::size_t i) { return processor.memory.at(floating_accumulator + i); }

    void load(const Invocation& call) {
        auto& memory = processor.memory;
        std::size_t address = routine_start;
        for (std::size_t i = 1; i < call.count(); ++i) memory.at(address++) = octal_in(call.text(i));
        memory.at(address) = jump_indirect | first_exit_pointer;
        for (Word exit = first_exit; exit <= last_exit; ++exit) {
            memory.at(to_word(first_exit_pointer + exit - first_exit)) = exit;
        }
        memory.at(table_size_word) = to_word(~static_cast<std::int64_t>(console_.table_size));

        constexpr Word exponent_of_integer = 23;
        const std::int64_t argument = call.integer(0);
        floating(0) = exponent_of_integer;
        floating(1) = to_word(argument >> 12);
        floating(2) = processor.accumulator = to_word(argument);
        floating(3) = 0;
        processor.link = false;
    }

    Console& console_;
    Bench& bench_;
    lab::Interfaces interfaces_;
};

}  // namespace

Flow run_machine_code(Invocation& call) { return part_of<MachineCode>(call).run(call); }

Word& machine_word(Console& console, Word address) { return console.part<MachineCode>().processor.memory.at(address); }

void add_machine_code(Build& build, const Builtin& builtin) {
    build.add_builtin(builtin);
    build.syntax.own_arguments.emplace_back(&builtin, value_and_octal_words);
    build.add_errors({
        {lab::faults::runaway_routine, "?29.38", "the FPAL routine has not ended after 2,000,000 instructions"},
        {lab::faults::bad_instruction, "?29.38", "FPAL cannot run this instruction"},
    });
}

}  // namespace focal::uwf
