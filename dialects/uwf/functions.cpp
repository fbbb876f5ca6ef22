#include <algorithm>
#include <array>
#include <chrono>

#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/laboratory.hpp"
#include "dialects/uwf/numbers.hpp"

namespace focal::uwf {
namespace {

/// The original counts its seed up while it waits for the first key; this is the seed after one count.
constexpr std::uint64_t first_seed = 0'4422'3040'0001;

/// Spreads a number over the state, but leaves the low bits that give the generator its full period.
std::uint64_t scattered(std::uint64_t value) { return (value * 0x9e3779b97f4a7c15) >> 31 << 3; }

struct Generator final : Part {
    explicit Generator(Console& console) {
        const Options& options = console.session.options;
        state += scattered(options.seed.value_or(options.key_timing.value_or(0)));
    }
    std::uint64_t state = first_seed;
};

Flow random(Invocation& call) { return call.give(from_float48(call.calculator(), next_random(console_of(call)))); }

Flow sign(Invocation& call) { return call.give_integer(call.calculator().sign(call.number(0))); }

template <bool Larger>
Flow extreme(Invocation& call) {
    const bool first_is_larger = call.calculator().sign(call.calculator().subtract(call.number(1), call.number(0))) < 0;
    return call.give(call.number(first_is_larger == Larger ? 0 : 1));
}

Task<Flow> read_code(Invocation& call) {
    const char c = co_await console_of(call).read_character(Want::Key);
    co_return call.give_integer(console_of(call).code_of(c));
}

Task<Flow> find_code(Invocation& call) {
    Console& console = console_of(call);
    const std::int64_t wanted = bits::low(call.integer(0), 12);
    for (const Device source = call.session().selection.input;;) {
        const char c = co_await console.next_character(Want::Key);
        if (console.code_of(c) == wanted) co_return call.give_integer(wanted);
        if (c == keys::end_of_file) co_return call.give_integer(0);
        console.echo_character(c);
        const bool has_run_out = call.session().selection.input != source;
        if (has_run_out && console.habits().end_of_input_ends_search) co_return call.give_integer(0);
    }
}

Flow write_code(Invocation& call) {
    console_of(call).type_code(call.integer(0));
    return Flow::go_on();
}

Flow last_terminator(Invocation& call) { return call.give_integer(console_of(call).last_terminator); }

Flow show_in_mq(Invocation& call) {
    part_of<Bench>(call).set_mq(pdp8::to_word(call.integer(0)));
    return call.session().is_exact() ? call.give(Float48::fixed(call.number(0))) : apply_math(call, Math::Truncate);
}

Flow read_switches(Invocation& call) {
    return call.give_integer(bits::wrap<12>(part_of<Bench>(call).inputs().switches));
}

struct Stopwatch final : Part {
    explicit Stopwatch(Console& /*console*/) {}
    Clock::Duration zero_at{};
};

/// A 24-bit count of hundredths of a second.
Flow elapsed_time(Invocation& call) {
    const Clock::Duration now = call.session().host.clock.elapsed();
    Clock::Duration& zero_at = part_of<Stopwatch>(call).zero_at;
    const std::int64_t preset = bits::wrap<24>(call.integer(0));
    if (preset != 0) zero_at = now - std::chrono::seconds(std::max<std::int64_t>(preset, 0));
    const Calculator& calculator = call.calculator();
    const std::int64_t ticks = bits::wrap<24>((now - zero_at) / std::chrono::milliseconds(10));
    return call.give(calculator.divide(calculator.from_integer(ticks), calculator.from_integer(100)));
}

constexpr std::array functions{
    function("FABS", Meaning::Absolute, {}, "FABS(x)\nThe magnitude of x.", math_function<Math::Absolute>),
    function("FATN", Meaning::Arctangent, {}, "FATN(x)\nThe arctangent, in radians.", math_function<Math::Arctangent>),
    function("FCOS", Meaning::Cosine, {}, "FCOS(x)\nThe cosine of x radians.", math_function<Math::Cosine>),
    function("FEXP", Meaning::Exponential, {}, "FEXP(x)\ne to the power x.", math_function<Math::Exponential>),
    function("FIN", Meaning::ReadCharacter, {0, 1}, "FIN()\nReads one character, and gives its code.", read_code),
    function("FIND", Meaning::FindCharacter, {},
             "FIND(code)\nReads and echoes up to that character, and gives its code, or 0 at the end of the file.",
             find_code),
    function("FITR", Meaning::Truncate, {}, "FITR(x)\nThe whole part, towards zero.", math_function<Math::Truncate>),
    function("FLOG", Meaning::Logarithm, {}, "FLOG(x)\nThe natural logarithm of the magnitude of x.",
             math_function<Math::Logarithm>),
    function("FMAX", Meaning::Maximum, {2, 2}, "FMAX(x,y)\nThe larger of the two.", extreme<true>),
    function("FMIN", Meaning::Minimum, {2, 2}, "FMIN(x,y)\nThe smaller of the two.", extreme<false>),
    function("FMQ", Meaning::Unique, {}, "FMQ(x)\nGives the whole part of x, and shows it in the MQ register.",
             show_in_mq),
    function("FOUT", Meaning::WriteCharacter, {}, "FOUT(code)\nPrints that character, and gives 0.", write_code),
    function("FRAC", Meaning::Fraction, {}, "FRAC(x)\nWhat FITR drops, with the sign of x.",
             math_function<Math::Fraction>),
    function("FRAN", Meaning::Random, {0, 1}, "FRAN()\nA random number from 0 to 1.", random),
    function("FSGN", Meaning::Sign, {}, "FSGN(x)\n-1, 0 or 1, by the sign of x.", sign),
    function("FSIN", Meaning::Sine, {}, "FSIN(x)\nThe sine of x radians.", math_function<Math::Sine>),
    function("FSQT", Meaning::SquareRoot, {}, "FSQT(x)\nThe square root.", math_function<Math::SquareRoot>),
    function("FSR", Meaning::Unique, {0, 1}, "FSR()\nThe switch register, from -2048 to 2047.", read_switches),
    function("FTRM", Meaning::LastTerminator, {0, 1},
             "FTRM()\nThe code of the character that ended the last answer to ASK.", last_terminator),
};

}  // namespace

constexpr Builtin stopwatch_function =
    function("FTIM", Meaning::Unique, {0, 1},
             "FTIM([n])\nThe seconds on a stopwatch, to a hundredth. A negative n first resets it, and a positive n "
             "sets it to n.",
             elapsed_time);

Number next_random(Console& console, std::uint64_t stir) {
    std::uint64_t& state = console.part<Generator>().state;
    state = (state + scattered(stir)) * 131075;
    return Float48::normalise({bits::low(static_cast<std::int64_t>(state), Float48::point), 0});
}

void add_functions(Build& build) {
    build.add_builtins(functions);
    build.start_up.push_back([](Console& console) { console.part<Bench>(); });
}

}  // namespace focal::uwf
