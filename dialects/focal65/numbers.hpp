#pragma once

// A number is an exponent byte e and a two's complement mantissa m of 24 or 32 bits:
//
//     | e, excess 128 |   | sign | 1 . f f f f ... f |        value = m * 2^(e - 128 - (Width - 2))
//           8 bits         `-------- Width bits -----'
//
// It is normalised when the mantissa's top two bits differ, so 1 is (128, 01.00...) and -1 is (127, 10.00...).
// A computed zero is (128, 0); only a variable that was never set is (0, 0). Nothing ever rounds: bits that are
// shifted out are lost, which is towards minus infinity.

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "common/numbers/bits.hpp"
#include "common/numbers/number.hpp"

namespace focal::focal65 {

template <int Width>
struct Float {
    static constexpr int bias = 128;
    static constexpr int highest_exponent = 255;
    /// The bits of the mantissa that lie after the point.
    static constexpr int point = Width - 2;
    static constexpr Number zero{0, bias};

    static constexpr Number add(Number a, Number b, Fault& fault) { return fit(raw_sum(a, b), fault); }
    static constexpr Number subtract(Number a, Number b, Fault& fault) { return add(a, subtrahend(b, fault), fault); }
    static constexpr Number negate(Number a, Fault& fault) { return fit({-a.mantissa, a.exponent}, fault); }
    static constexpr Number absolute(Number a, Fault& fault) { return a.mantissa < 0 ? negate(a, fault) : a; }

    static constexpr Number multiply(Number a, Number b, Fault& fault) {
        const Number x = absolute(a, fault);
        const Number y = absolute(b, fault);
        const int exponent = x.exponent + y.exponent - (bias - 1);
        if (exponent < 0 || exponent > highest_exponent) [[unlikely]] {
            return out_of_range(exponent, Fault::Overflow, fault);
        }
        return with_sign_of(a, b, {(x.mantissa * y.mantissa) >> (Width - 1), exponent}, fault);
    }

    static constexpr Number divide(Number a, Number b, Fault& fault) {
        const Number x = absolute(a, fault);
        const Number y = absolute(b, fault);
        const int exponent = x.exponent - y.exponent + bias;
        if (exponent < 0 || exponent > highest_exponent) [[unlikely]] {
            return out_of_range(exponent, y.mantissa == 0 ? Fault::DivisionByZero : Fault::Overflow, fault);
        }
        if (y.mantissa == 0) [[unlikely]] {
            // Every trial subtraction of 0 from 0 succeeds, so that quotient is all ones.
            if (x.mantissa != 0) fault = Fault::DivisionByZero;
            return {(std::int64_t{1} << (Width - 1)) - 1, exponent};
        }
        return with_sign_of(a, b, {(x.mantissa << point) / y.mantissa, exponent}, fault);
    }

    /// An exponent that falls below 0 wraps round, so the tiniest numbers can turn huge.
    static constexpr Number normalise(Number a) {
        if (a.mantissa == 0) return zero;
        const int places = Width - 1 - bits::signed_width(a.mantissa);
        return {a.mantissa << places, (a.exponent - places) & highest_exponent};
    }

    static constexpr int sign(Number a) { return bits::sign(a.mantissa); }

    static constexpr int compare(Number a, Number b, Fault& fault) {
        const Number difference = raw_sum(a, subtrahend(b, fault));
        return sign(difference.exponent == highest_exponent ? fit(difference, fault) : difference);
    }

    /// The floor. Both widths stop at 24 bits.
    static constexpr std::int64_t to_integer(Number a, Rounding /*rounding*/, Fault& fault) {
        if (a.exponent > bias + 22) [[unlikely]] {
            fault = Fault::Overflow;
            return 0;
        }
        return shifted(a.mantissa, bias + point - a.exponent);
    }

    static constexpr Number from_integer(std::int64_t n) {
        const int excess = std::max(bits::signed_width(n) - (Width - 1), 0);
        return normalise({n >> excess, bias + point + excess});
    }

    /// What subtraction adds. A carry left over from the negation costs it its last bit, unless it is positive.
    static constexpr Number subtrahend(Number b, Fault& fault) {
        constexpr std::int64_t one = std::int64_t{1} << point;
        // The usual case: the negative of such a mantissa is normalised as it stands.
        if (b.mantissa > one) return denormalised({-b.mantissa, b.exponent}, fault);
        const Number negative = negate(b, fault);
        return negative.mantissa <= 0 ? denormalised(negative, fault) : negative;
    }

    static Number power(Number a, Number b, Fault& fault);
    /// The language has only Absolute and Floor; the other ways to drop a fraction follow from those.
    static Number function(Math function, Number a, Fault& fault);
    /// Digits with at most one point.
    static Number read(std::string_view text, Fault& fault);
    static double to_double(Number a);
    static Number from_double(double value);

private:
    static constexpr std::int64_t shifted(std::int64_t mantissa, int places) {
        return mantissa >> std::min(places, 63);
    }

    /// The same value one place to the right.
    static constexpr Number denormalised(Number a, Fault& fault) {
        if (a.exponent == highest_exponent) [[unlikely]] {
            return out_of_range(a.exponent + 1, Fault::Overflow, fault);
        }
        return {a.mantissa >> 1, a.exponent + 1};
    }

    /// Normalises a mantissa that may be one bit too wide.
    static constexpr Number fit(Number a, Fault& fault) {
        return bits::signed_width(a.mantissa) >= Width ? denormalised(a, fault) : normalise(a);
    }

    static constexpr Number raw_sum(Number a, Number b) {
        const int exponent = std::max(a.exponent, b.exponent);
        return {shifted(a.mantissa, exponent - a.exponent) + shifted(b.mantissa, exponent - b.exponent), exponent};
    }

    static constexpr Number with_sign_of(Number a, Number b, Number magnitude, Fault& fault) {
        return (a.mantissa ^ b.mantissa) < 0 ? negate(magnitude, fault) : normalise(magnitude);
    }

    /// Too small a result is zero, and no error.
    static constexpr Number out_of_range(int exponent, Fault if_too_large, Fault& fault) {
        if (exponent > 0) fault = if_too_large;
        return zero;
    }
};

using Float24 = Float<24>;
using Float32 = Float<32>;

}  // namespace focal::focal65
