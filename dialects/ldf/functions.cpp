#include <algorithm>
#include <array>
#include <numbers>

#include "dialects/ldf/build.hpp"
#include "dialects/ldf/numbers.hpp"
#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/console.hpp"

namespace focal::ldf {
namespace {

using uwf::Console;
using uwf::console_of;
using uwf::from_float48;
using uwf::part_of;
using uwf::to_float48;

/// The top two words of a mantissa.
constexpr std::int64_t double_word_mask = ~std::int64_t{07777};

struct AngleUnit final : uwf::Part {
    explicit AngleUnit(Console& /*console*/) {}
    /// Nothing for radians.
    std::optional<Number> quadrant;
};

Number half_pi(const Invocation& call) {
    return call.session().is_exact() ? uwf::constants::half_pi : Ieee::from_double(std::numbers::pi / 2);
}

Flow set_quadrant(Invocation& call) {
    const Number quadrant = call.number(0);
    if (call.calculator().sign(quadrant) == 0) throw Error(Fault::DivisionByZero, "a right angle cannot be 0 units");
    part_of<AngleUnit>(call).quadrant = quadrant != half_pi(call) ? std::optional(quadrant) : std::nullopt;
    return call.give(quadrant);
}

template <Math Function, Number (*InUnits)(Number, Number, Fault&)>
Flow of_angle(Invocation& call) {
    const auto& quadrant = part_of<AngleUnit>(call).quadrant;
    if (!quadrant) return apply_math(call, Function);
    if (Fault none = Fault::None; call.session().is_exact()) return call.give(InUnits(call.number(0), *quadrant, none));
    const Calculator& calculator = call.calculator();
    const Number radians = calculator.multiply(calculator.divide(call.number(0), *quadrant), half_pi(call));
    return call.give(calculator.function(Function, radians));
}

Flow arctangent(Invocation& call) {
    const Calculator& calculator = call.calculator();
    const Number radians = calculator.function(Math::Arctangent, call.number(0));
    const auto& quadrant = part_of<AngleUnit>(call).quadrant;
    return call.give(quadrant ? calculator.multiply(calculator.divide(radians, half_pi(call)), *quadrant) : radians);
}

/// The mantissas are lined up as for a sum, so fractions have bits too.
Flow bitwise_and(Invocation& call) {
    const Number a = to_float48(call.calculator(), call.number(0));
    const Number b = to_float48(call.calculator(), call.number(1));
    const int exponent = std::max(a.exponent, b.exponent);
    const auto aligned = [&](Number x) { return x.mantissa >> std::min(exponent - x.exponent, 63); };
    return call.give(from_float48(call.calculator(), {aligned(a) & aligned(b) & double_word_mask, exponent}));
}

Flow random(Invocation& call) {
    const Number stir = to_float48(call.calculator(), call.number(0));
    const Number drawn = uwf::next_random(console_of(call), static_cast<std::uint64_t>(stir.mantissa + stir.exponent));
    return call.give(from_float48(call.calculator(), {drawn.mantissa & double_word_mask, drawn.exponent}));
}

Flow date(Invocation& call) {
    auto& today = part_of<uwf::SystemDate>(call);
    const std::int64_t argument = call.integer(0);
    if (argument < 0) return call.give_integer(today.word);
    if (argument > 0) today.word = static_cast<int>(bits::low(argument, 12));
    if (argument == 0) console_of(call).type_text(today.text());
    return Flow::go_on();
}

Flow column(Invocation& call) { return call.give_integer(console_of(call).column); }

Flow take_terminator(Invocation& call) { return call.give_integer(std::exchange(console_of(call).last_terminator, 0)); }

constexpr std::array functions{
    function("FAND", Meaning::Unique, {2, 2}, "FAND(x,y)\nThe bits that x and y share, among the top 24.", bitwise_and),
    function("FATN", Meaning::Arctangent, {}, "FATN(x)\nThe arctangent, in the unit that FRDG has set.", arctangent),
    function("FCOS", Meaning::Cosine, {}, "FCOS(x)\nThe cosine of x, in the unit that FRDG has set.",
             of_angle<Math::Cosine, Float48::cosine>),
    function("FDAY", Meaning::Unique, {0, 1},
             "FDAY([n])\nPrints the date as MM/DD/YY. A negative n gives it as month*256 + day*8 + three bits of the "
             "year, and a positive n sets it.",
             date),
    function("FRAN", Meaning::Random, {0, 1},
             "FRAN([x])\nA 24-bit random number between 0 and 1. An argument changes the sequence.", random),
    function("FRDG", Meaning::Unique, {},
             "FRDG(q)\nMeasures angles in units of which q make a right angle, and gives q. At first q is PI/2.",
             set_quadrant),
    function("FSIN", Meaning::Sine, {}, "FSIN(x)\nThe sine of x, in the unit that FRDG has set.",
             of_angle<Math::Sine, Float48::sine>),
    function("FTAB", Meaning::Unique, {0, 1}, "FTAB()\nHow many characters the current line of output has.", column),
    function("FTRM", Meaning::LastTerminator, {0, 1},
             "FTRM()\nThe code of the character that ended the last answer to ASK; 0 once that has been read.",
             take_terminator),
};

}  // namespace

void change_functions(Build& build) {
    build.add_builtins(functions);
    build.add_builtin(uwf::stopwatch_function);
}

}  // namespace focal::ldf
