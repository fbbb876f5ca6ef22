#include "dialects/focal10/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <range/v3/view/reverse.hpp>
#include <vector>

#include "common/source/text.hpp"

namespace focal::focal10 {
namespace {

/// A number with operators, for the steps of a function that the original takes with its warnings turned off.
template <class Model>
struct Real {
    constexpr Real(Number value) : bits(value) {}
    constexpr Real(int n) : bits(Model::from_integer(n)) {}

    template <auto Operation>
    static constexpr auto quietly(Real a, Real b) {
        Fault ignored = Fault::None;
        return Operation(a.bits, b.bits, ignored);
    }

    friend constexpr Real operator+(Real a, Real b) { return quietly<Model::add>(a, b); }
    friend constexpr Real operator-(Real a, Real b) { return quietly<Model::subtract>(a, b); }
    friend constexpr Real operator*(Real a, Real b) { return quietly<Model::multiply>(a, b); }
    friend constexpr Real operator/(Real a, Real b) { return quietly<Model::divide>(a, b); }
    friend constexpr bool operator<(Real a, Real b) { return quietly<Model::compare>(a, b) < 0; }
    constexpr Real operator-() const { return Number{-bits.mantissa, bits.exponent}; }

    [[nodiscard]] constexpr bool is_zero() const { return bits.mantissa == 0; }
    [[nodiscard]] constexpr bool is_negative() const { return bits.mantissa < 0; }
    [[nodiscard]] constexpr Real absolute() const { return is_negative() ? -*this : *this; }

    /// `mantissa` * 2^`power`.
    static constexpr Real scaled(std::int64_t mantissa, int power) {
        Fault none = Fault::None;
        return Model::rounded(mantissa < 0, static_cast<std::uint64_t>(bits::magnitude(mantissa)), 64 + power, none);
    }

    Number bits;
};

Number truncated(Number a) {
    if (a.exponent <= 0) return {};
    if (a.exponent >= mantissa_bits) return a;
    const std::int64_t size = bits::magnitude(a.mantissa);
    const std::int64_t whole = size - bits::low(size, mantissa_bits - a.exponent);
    return {a.mantissa < 0 ? -whole : whole, a.exponent};
}

/// The original's algorithms, with every rounding in its place.
template <class Model>
class Mathematics {
    using R = Real<Model>;

    static constexpr R log2_e = R::scaled(0x2e2a8eca5705fc2f, -61);
    static constexpr R quarter_pi = R::scaled(0x3243f6a8885a308d, -62);
    static constexpr R half_pi = R::scaled(0x3243f6a8885a308d, -61);
    static constexpr R sixth_pi = R::scaled(0x2182a4705ae6cb09, -62);
    static constexpr R root_3 = R::scaled(0x376cf5d0b09954e7, -61);

    struct Parts {
        std::int64_t whole;
        R fraction;
    };

public:
    static R function(Math function, R x, Fault& fault) {
        switch (function) {
            case Math::Absolute: return x.absolute();
            case Math::Truncate: return truncated(x.bits);
            case Math::Floor: return x < truncated(x.bits) ? R(truncated(x.bits)) - 1 : R(truncated(x.bits));
            case Math::Fraction: return x - truncated(x.bits);
            case Math::SquareRoot: return square_root(x, fault);
            case Math::Exponential: return exponential(x, fault);
            case Math::Logarithm: return logarithm(x, fault);
            case Math::Logarithm10: return logarithm(x, fault) * log10_of_e<Model>();
            case Math::Sine: return sine_of_octants(x / quarter_pi);
            case Math::Cosine: return sine_of_octants((x + half_pi) / quarter_pi);
            case Math::SineOfDegrees: return sine_of_octants(x / 45);
            case Math::CosineOfDegrees: return sine_of_octants((x + 90) / 45);
            case Math::Arctangent: return x.is_negative() ? -arctangent(-x) : arctangent(x);
        }
        return x;
    }

    /// The fraction of the exponent acts on the magnitude of the base, and the whole part on the base itself.
    static R power(R base, R exponent, Fault& fault) {
        if (base.is_zero()) return base;
        const auto [whole, fraction] = split(exponent);
        const R factor = fraction.is_zero() ? R(1) : exponential(logarithm(base, fault) * fraction, fault);
        return Model::times_power(factor.bits, base.bits, whole, fault);
    }

private:
    static R constant(std::string_view text) {
        Fault none = Fault::None;
        return Model::read(text, none);
    }

    /// The floor and what is left. Below 1, or too large for a machine word, it all counts as fraction.
    static Parts split(R y) {
        constexpr int word_bits = 35;
        if (y.bits.exponent <= 0 || y.bits.exponent > word_bits) return {0, y};
        const std::int64_t whole = y.bits.mantissa >> (mantissa_bits - y.bits.exponent);
        return {whole, y - Model::from_integer(whole)};
    }

    static R square_root(R x, Fault& fault) {
        if (x.is_negative()) fault = Fault::NegativeRoot;
        return x.is_zero() ? x : exponential(logarithm(x, fault) / 2, fault);
    }

    /// Each squaring of the fraction gives one more bit of the binary logarithm.
    static R logarithm(R x, Fault& fault) {
        if (x.is_zero()) {
            fault = Fault::LogarithmOfZero;
            return Model::largest;
        }
        constexpr int places = Model::fraction_bits + 1;
        R fraction = Number{x.absolute().bits.mantissa, 1};
        bits::Int128 total = x.bits.exponent;
        for (int place = 0; place < places; ++place) {
            fraction = fraction * fraction;
            total = 2 * total + (fraction.bits.exponent - 1);
            fraction.bits.exponent = 1;
        }
        const bits::Int128 size = total < 0 ? -total : total;
        int dropped = 0;
        while ((size >> (Model::fraction_bits + dropped)) != 0) ++dropped;
        return (R::scaled(static_cast<std::int64_t>(total >> dropped), dropped - places) - 1) / log2_e;
    }

    /// A continued fraction for what is left when the power of two is taken out.
    static R exponential(R x, Fault& fault) {
        const R twos = x.absolute() < 1000 ? x * log2_e : x;
        if (twos < lowest_exponent - 1 || !(twos < highest_exponent)) {
            fault = twos.is_negative() ? Fault::Underflow : Fault::Overflow;
            return twos.is_negative() ? Number{} : Model::largest;
        }
        const auto [whole, fraction] = split(twos);
        const R z = fraction / log2_e;
        const R half = z / 2;
        const R square = half * half;
        R chain = 1;
        for (int k = 7; k >= 1; --k) chain = square / (4 * k * k - 1) / chain + 1;
        const Number part = (z / (chain - half) + 1).bits;
        return Model::rounded(false, Model::magnitude(part) << 2, part.exponent + static_cast<int>(whole), fault);
    }

    /// The sine of `angle` eighths of a turn, by the series for the sine or the cosine of at most one eighth.
    static R sine_of_octants(R angle) {
        static const R negligible = constant("1.1653005E-16");
        const R whole = truncated(angle.absolute().bits);
        Fault none = Fault::None;
        const std::int64_t octant = Model::to_integer(whole.bits, Rounding::Nearest, none) & 7;
        const R into_octant = angle.absolute() - whole;
        const R z = (octant % 2 != 0 ? 1 - into_octant : into_octant) * quarter_pi;
        const R square = z * z;
        const bool by_cosine = octant % 4 == 1 || octant % 4 == 2;
        R term = by_cosine ? R(1) : z;
        R sum = term;
        int k = by_cosine ? 0 : 1;
        do {
            term = -(term * square / (k + 1) / (k + 2));
            sum = sum + term;
            k += 2;
        } while (!(term.absolute() < negligible));
        return angle.is_negative() != (octant >= 4) ? -sum : sum;
    }

    /// Of a number that is not negative: Euler's series, once the angle has been brought below 15 degrees.
    static R arctangent(R x) {
        static const R tangent_of_15_degrees = constant("0.26794919");
        static const R negligible = constant("5.0409313E-11");
        const bool is_inverted = !(x < 1);
        if (is_inverted) x = 1 / x;
        const bool is_turned = !(x < tangent_of_15_degrees);
        if (is_turned) x = (x * root_3 - 1) / (x + root_3);
        R angle = x;
        if (!(x.absolute() < negligible)) {
            const R ratio = x * x / (x * x + 1);
            R sum = ratio;
            for (int k = 35; k >= 3; k -= 2) sum = (sum / k * (k - 1) + 1) * ratio;
            angle = sum / x;
        }
        if (is_turned) angle = angle + sixth_pi;
        return is_inverted ? half_pi - angle : angle;
    }
};

std::optional<int> digit_value(char c) {
    if (is_digit(c)) return c - '0';
    if (is_letter(c) && to_upper(c) != 'E') return to_upper(c) - 'A' + 1;
    return std::nullopt;
}

/// A number without its exponent.
struct Mantissa {
    bool negative;
    Number size;
};

template <class Model>
Mantissa take_mantissa(std::string_view& text, Fault& fault) {
    constexpr Number ten = Model::from_integer(10);
    Mantissa mantissa{text.starts_with('-'), {}};
    if (mantissa.negative || text.starts_with('+')) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t", 1), text.size()));
    }
    Number place = Model::from_integer(1);
    for (bool after_point = false; !text.empty(); text.remove_prefix(1)) {
        const auto value = digit_value(text.front());
        if (!value && (after_point || text.front() != '.')) break;
        if (!value) {
            after_point = true;
        } else if (after_point) {
            place = Model::divide(place, ten, fault);
            const Number part = Model::multiply(Model::from_integer(*value), place, fault);
            mantissa.size = Model::add(part, mantissa.size, fault);
        } else {
            mantissa.size = Model::add(Model::multiply(mantissa.size, ten, fault), Model::from_integer(*value), fault);
        }
    }
    return mantissa;
}

}  // namespace

template <int Bits>
Number Float<Bits>::power(Number a, Number b, Fault& fault) {
    return Mathematics<Float>::power(a, b, fault).bits;
}

template <int Bits>
Number Float<Bits>::times_power(Number factor, Number base, std::int64_t n, Fault& fault) {
    if (n < 0) base = divide(from_integer(1), base, fault);
    for (std::int64_t rest = bits::magnitude(n); rest != 0; rest /= 2) {
        if (rest % 2 != 0) factor = multiply(factor, base, fault);
        if (rest > 1) base = multiply(base, base, fault);
    }
    return factor;
}

template <int Bits>
Number Float<Bits>::function(Math function, Number a, Fault& fault) {
    return Mathematics<Float>::function(function, a, fault).bits;
}

template <int Bits>
Number Float<Bits>::read(std::string_view text, Fault& fault) {
    text = trimmed(text);
    // An exponent is a whole number in its own right, so it can have an exponent too.
    std::vector<Mantissa> tower{take_mantissa<Float>(text, fault)};
    while (!text.empty() && to_upper(text.front()) == 'E') {
        text.remove_prefix(1);
        tower.push_back(take_mantissa<Float>(text, fault));
    }
    Number value{};
    for (const auto& level : ranges::views::reverse(tower)) {
        value = multiply(power(from_integer(10), value, fault), level.size, fault);
        if (level.negative) value = negate(value, fault);
    }
    return value;
}

template <int Bits>
double Float<Bits>::to_double(Number a) {
    return std::ldexp(static_cast<double>(a.mantissa), a.exponent - mantissa_bits);
}

template <int Bits>
Number Float<Bits>::from_double(double value) {
    if (!std::isfinite(value)) return largest;
    int exponent = 0;
    const double fraction = std::frexp(std::fabs(value), &exponent);
    Fault ignored = Fault::None;
    return rounded(value < 0, static_cast<std::uint64_t>(std::ldexp(fraction, 64)), exponent, ignored);
}

template struct Float<KlDouble::fraction_bits>;
template struct Float<KaDouble::fraction_bits>;
template struct Float<Single::fraction_bits>;

Words words_of(Number a, int fraction_bits) {
    constexpr int excess = 128;
    constexpr int low_bits = mantissa_bits - Single::fraction_bits;
    if (a.mantissa == 0) return {};
    const bits::Int128 size = (bits::Int128{a.exponent + excess} << mantissa_bits) | bits::magnitude(a.mantissa);
    const bits::Int128 whole = a.mantissa < 0 ? -size : size;
    Words words{bits::low(static_cast<std::int64_t>(whole >> low_bits), 36),
                bits::low(static_cast<std::int64_t>(whole), low_bits)};
    if (fraction_bits == KaDouble::fraction_bits && words.second != 0) {
        const std::int64_t exponent = bits::low(a.exponent + excess - Single::fraction_bits, 8);
        words.second = (exponent << Single::fraction_bits) | (words.second >> (mantissa_bits - fraction_bits));
    }
    return words;
}

}  // namespace focal::focal10
