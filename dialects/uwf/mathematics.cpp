// The functions of Float48. The order of every operation is the original's, because each one rounds.

#include <array>
#include <span>

#include "dialects/uwf/numbers.hpp"

namespace focal::uwf {
namespace {

using F = Float48;
using constants::half_pi;
using constants::one;

constexpr Number log_of_two = from_words(0, 02613, 04413, 07676);

// Coefficients, from the highest power down.
constexpr std::array exponential_series{
    from_words(-12, 05542, 05227, 04775), from_words(-9, 02560, 03573, 07333), from_words(-6, 05700, 02131, 00200),
    from_words(-4, 02524, 07613, 05106),  from_words(-2, 05252, 05353, 01521), from_words(-1, 03777, 07775, 01652),
    from_words(0, 04000, 00000, 00275),   from_words(0, 03777, 07777, 07775),
};
constexpr std::array logarithm_series{
    from_words(-10, 04132, 05467, 05141), from_words(-7, 03467, 00413, 05110), from_words(-5, 04633, 03721, 05500),
    from_words(-4, 03470, 00312, 03507),  from_words(-3, 04770, 03123, 03611), from_words(-2, 02050, 07523, 05173),
    from_words(-2, 05312, 01653, 00406),  from_words(-2, 03137, 06765, 06402), from_words(-2, 04000, 07041, 00031),
    from_words(-1, 02525, 02301, 07431),  from_words(-1, 04000, 00006, 02241), from_words(0, 03777, 07777, 07445),
};
constexpr std::array arctangent_series{
    from_words(-10, 05457, 04432, 01701), from_words(-7, 02145, 04241, 04605), from_words(-6, 04166, 03357, 04120),
    from_words(-4, 02040, 01626, 05457),  from_words(-4, 04507, 01221, 03170), from_words(-3, 02222, 02557, 00167),
    from_words(-3, 05107, 00475, 07567),  from_words(-3, 03427, 07472, 02175), from_words(-2, 05555, 07621, 06402),
    from_words(-2, 03146, 03041, 01767),  from_words(-1, 05252, 05253, 05611), from_words(0, 03777, 07777, 07755),
};
constexpr std::array sine_series{
    from_words(-18, 04313, 02133, 07764), from_words(-12, 02500, 03207, 07771), from_words(-7, 05464, 05650, 04204),
    from_words(-3, 02431, 05360, 03221),  from_words(0, 05325, 00414, 03240),   half_pi,
};

Number polynomial(Number x, std::span<const Number> series) {
    Number result = series.front();
    for (const Number coefficient : series.subspan(1)) result = F::sum(F::product(result, x), coefficient);
    return result;
}

Number negated_if(bool condition, Number a) { return condition ? F::negated(a) : a; }

Number truncated(Number a) {
    if (a.exponent <= 0) return {};
    if (a.exponent >= F::point) return a;
    const Number size{bits::magnitude(a.mantissa) >> (F::point - a.exponent), F::point};
    return F::normalise(negated_if(a.mantissa < 0, size));
}

Number floored(Number a) {
    const Number whole = truncated(a);
    return F::sign(F::difference(a, whole)) < 0 ? F::difference(whole, one) : whole;
}

/// Wrong from 2^23 up, as `fixed` is.
Number fraction(Number a) { return F::negated(F::difference(F::normalise(F::fixed(a)), a)); }

Number square_root(Number a, Fault& fault) {
    if (a.mantissa < 0) fault = Fault::NegativeRoot;
    if (a.mantissa <= 0) return {};
    Number root{a.mantissa, (a.exponent + 1) >> 1};
    for (int round = 0; round < 5; ++round) {
        root = F::product(F::sum(F::divide(a, root, fault), root), constants::half);
    }
    return root;
}

/// The series gives e^-y, so a positive argument needs the reciprocal.
Number exponential(Number a, Fault& fault) {
    const Number doublings = F::divide(F::absolute(a), log_of_two, fault);
    const Number whole = F::fixed(F::negated(doublings));
    Number result = polynomial(F::product(F::sum(F::normalise(whole), doublings), log_of_two), exponential_series);
    result.exponent = F::wrapped(result.exponent + (whole.mantissa >> 12));
    return a.mantissa < 0 ? result : F::divide(one, result, fault);
}

Number logarithm(Number a, Fault& fault) {
    if (a.mantissa == 0) {
        fault = Fault::LogarithmOfZero;
        return {};
    }
    const bool inverted = a.exponent <= 0;
    const Number size = inverted ? F::divide(one, F::absolute(a), fault) : F::absolute(a);
    const Number excess = F::difference({size.mantissa, 1}, one);
    return negated_if(inverted, F::sum(F::product(polynomial(excess, logarithm_series), excess),
                                       F::product(F::from_integer(size.exponent - 1), log_of_two)));
}

Number arctangent(Number a, Fault& fault) {
    if (a.mantissa == 0) return {};
    const bool inverted = a.exponent > 0;
    const Number size = inverted ? F::divide(one, F::absolute(a), fault) : F::absolute(a);
    const Number angle = F::product(polynomial(F::product(size, size), arctangent_series), size);
    return negated_if(a.mantissa < 0, inverted ? F::difference(half_pi, angle) : angle);
}

}  // namespace

Number Float48::sine(Number angle, Number quadrant, Fault& fault) {
    const Number quadrants = divide(absolute(angle), quadrant, fault);
    const std::int64_t which = bits::low(to_integer(quadrants, Rounding::Truncate, fault), 2);
    const Number part = which % 2 == 0 ? fraction(quadrants) : difference(fraction(quadrants), one);
    const Number reduced = negated_if(which == 1 || which == 2, part);
    return negated_if(angle.mantissa < 0, product(polynomial(product(reduced, reduced), sine_series), reduced));
}

Number Float48::cosine(Number angle, Number quadrant, Fault& fault) {
    return sine(sum(negated(absolute(angle)), quadrant), quadrant, fault);
}

Number Float48::function(Math function, Number a, Fault& fault) {
    switch (function) {
        case Math::Absolute: return absolute(a);
        case Math::Truncate: return truncated(a);
        case Math::Floor: return floored(a);
        case Math::Fraction: return fraction(a);
        case Math::SquareRoot: return square_root(a, fault);
        case Math::Exponential: return exponential(a, fault);
        case Math::Logarithm: return logarithm(a, fault);
        case Math::Logarithm10: return divide(logarithm(a, fault), logarithm(constants::ten, fault), fault);
        case Math::Sine: return sine(a, half_pi, fault);
        case Math::Cosine: return cosine(a, half_pi, fault);
        case Math::SineOfDegrees: return sine(a, from_integer(90), fault);
        case Math::CosineOfDegrees: return cosine(a, from_integer(90), fault);
        case Math::Arctangent: return arctangent(a, fault);
    }
    return {};
}

}  // namespace focal::uwf
