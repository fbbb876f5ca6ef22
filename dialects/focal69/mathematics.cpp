// The original's approximations. Every operation loses bits in its own way, so the order of each formula matters.

#include "dialects/focal69/mathematics.hpp"

#include <array>
#include <span>

#include "dialects/focal69/numbers.hpp"

namespace focal::focal69 {
namespace {

using Float = ThreeWordFloat;

/// Only division by zero can fail, and no formula here has a divisor that can be zero.
template <auto Operation>
Number infallible(Number a, Number b) {
    Fault none = Fault::None;
    return Operation(a, b, none);
}

Number operator+(Number a, Number b) { return infallible<Float::add>(a, b); }
Number operator-(Number a, Number b) { return infallible<Float::subtract>(a, b); }
Number operator*(Number a, Number b) { return infallible<Float::multiply>(a, b); }
Number operator/(Number a, Number b) { return infallible<Float::divide>(a, b); }

constexpr Number half_pi = from_parts(1, 031103756);
constexpr Number pi = from_parts(2, 031103756);
constexpr Number two_pi = from_parts(3, 031103756);

bool is_negative(Number x) { return x.mantissa < 0; }
Number negated_if(bool condition, Number x) { return condition ? negated(x) : x; }
Number times_power_of_two(Number x, std::int64_t power) { return from_parts(x.exponent + power, x.mantissa); }
Number whole_part(Number x) { return Float::normalise(Float::fix(x)); }

/// Horner's rule, from the highest power down.
Number polynomial(std::span<const Number> coefficients, Number x) {
    Number sum = coefficients.front();
    for (const Number coefficient : coefficients.subspan(1)) sum = sum * x + coefficient;
    return sum;
}

/// Whether two numbers agree but for 1 in the low word, taken by itself.
bool are_neighbours(Number a, Number b) {
    return a.exponent == b.exponent && a.mantissa >> word_bits == b.mantissa >> word_bits &&
           bits::magnitude(bits::wrap<word_bits>(a.mantissa - b.mantissa)) <= 1;
}

Number square_root(Number x, Fault& fault) {
    if (is_negative(x)) fault = Fault::NegativeRoot;
    if (Float::sign(x) <= 0) return {};
    // Newton's method settles in a few steps. The bound is for guesses that alternate across a word boundary.
    constexpr int most_steps = 32;
    Number guess = from_parts((x.exponent + 1) >> 1, 030150000);
    for (int step = 0; step < most_steps; ++step) {
        const Number better = times_power_of_two(x / guess + guess, -1);
        if (are_neighbours(better, guess)) return better;
        guess = better;
    }
    return guess;
}

Number exponential(Number x) {
    constexpr Number log2_of_e = from_parts(1, 027052435);
    constexpr Number two = from_parts(2, 020000000);
    constexpr Number a = from_parts(4, 023721402);
    constexpr Number b = from_parts(-4, 021575157);
    constexpr Number c = from_parts(10, 054540343);
    constexpr Number d = from_parts(7, 025665341);

    const Number power = magnitude(x) * log2_of_e;
    const Number fraction = power - whole_part(power);
    const Number square = fraction * fraction;
    const Number divisor = b * square + (c / (square + d) - fraction + a);
    const Number result = times_power_of_two(fraction / divisor * two + one, Float::fix(power).mantissa);
    return is_negative(x) ? one / result : result;
}

Number logarithm(Number x, Fault& fault) {
    constexpr Number log_of_two = from_parts(0, 026134414);
    constexpr std::array series{from_parts(-7, 045441735), from_parts(-4, 022364304), from_parts(-3, 047460771),
                                from_parts(-2, 025353301), from_parts(-2, 041137211), from_parts(-1, 025170307),
                                from_parts(-1, 040004100), from_parts(0, 037777742)};
    if (Float::sign(x) == 0) {
        fault = Fault::LogarithmOfZero;
        return {};
    }
    const Number excess = magnitude(x) - one;
    if (Float::sign(excess) == 0) return excess;
    const Number large = is_negative(excess) ? one / magnitude(x) : magnitude(x);
    const Number octaves = from_parts(precision - word_bits, std::int64_t{large.exponent - 1} << word_bits);
    const Number rest = from_parts(1, large.mantissa) - one;
    return negated_if(is_negative(excess), polynomial(series, rest) * rest + octaves * log_of_two);
}

Number sine(Number x) {
    constexpr std::array series{from_parts(-12, 024017015), from_parts(-7, 054645514), from_parts(-3, 024315361),
                                from_parts(0, 053250414), half_pi};
    if (Float::sign(x) == 0) return x;
    const Number turns = magnitude(x) / two_pi;
    Number angle = (turns - whole_part(turns)) * two_pi;
    const bool is_in_lower_half = !is_negative(angle - pi);
    if (is_in_lower_half) angle = angle - pi;
    if (!is_negative(angle - half_pi)) angle = pi - angle;
    const Number quarters = angle / half_pi;
    return negated_if(is_negative(x) != is_in_lower_half, polynomial(series, quarters * quarters) * quarters);
}

Number arctangent(Number x) {
    constexpr std::array numerator{from_parts(-5, 033065454), from_parts(-1, 033044434), from_parts(0, 024371643)};
    constexpr std::array denominator{from_parts(-3, 034277052), from_parts(0, 024272323), from_parts(0, 024371646)};
    const bool is_steep = !is_negative(magnitude(x) - one);
    const Number slope = is_steep ? one / magnitude(x) : magnitude(x);
    const Number square = slope * slope;
    const Number angle = polynomial(numerator, square) * slope / polynomial(denominator, square);
    return negated_if(is_negative(x), is_steep ? half_pi - angle : angle);
}

}  // namespace

Number ThreeWordFloat::function(Math function, Number a, Fault& fault) {
    switch (function) {
        case Math::Absolute: return magnitude(a);
        case Math::Truncate: return fix(a);
        case Math::SquareRoot: return square_root(a, fault);
        case Math::Exponential: return exponential(a);
        case Math::Logarithm: return logarithm(a, fault);
        case Math::Sine: return sine(a);
        case Math::Cosine: return sine(half_pi - a);
        case Math::Arctangent: return arctangent(a);
        default: fault = Fault::UnknownFunction; return {};
    }
}

RandomSequence::RandomSequence(std::optional<std::uint64_t> seed) : state_(from_parts(0, 020000000)) {
    // Fibonacci hashing spreads neighbouring seeds over the bits below the mantissa's leading one.
    constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    if (seed) state_.mantissa += static_cast<std::int64_t>((*seed * golden_ratio) >> (64 - (precision - 1)));
}

Number RandomSequence::next(Number stir) {
    constexpr Number multiplier = from_parts(-24, 023335733);
    state_ = from_parts(0, ((stir + state_) * multiplier).mantissa);
    return state_;
}

}  // namespace focal::focal69
