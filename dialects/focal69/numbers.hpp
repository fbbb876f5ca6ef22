#pragma once

// A number is three 12-bit words, both parts in two's complement:
//
//     +--------------+  +-+------------+--------------+
//     |   exponent   |  |s|    high    |     low      |     value = mantissa * 2^(exponent - 23)
//     +--------------+  +-+------------+--------------+
//         12 bits              mantissa, 24 bits
//
// Zero is (0, 0) and one is (1, 2^22). Sums and products are formed in 36 bits: the mantissa and a guard word.
// Nothing rounds, so results fall towards minus infinity, and the exponent wraps round without an error.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

#include "common/numbers/bits.hpp"
#include "common/numbers/number.hpp"

namespace focal::focal69 {

inline constexpr int word_bits = 12;
inline constexpr std::int64_t word_mask = (1 << word_bits) - 1;
/// The bits of a mantissa, without its sign.
inline constexpr int precision = 23;

/// The number with these parts, each cut to its width. Constants give the mantissa as the PDP-8's eight octal digits.
constexpr Number from_parts(std::int64_t exponent, std::int64_t mantissa) {
    return {bits::wrap<precision + 1>(mantissa), static_cast<std::int32_t>(bits::wrap<word_bits>(exponent))};
}

inline constexpr Number one = from_parts(1, 020000000);
inline constexpr Number ten = from_parts(4, 024000000);
inline constexpr Number tenth = from_parts(-3, 031463147);

constexpr Number negated(Number a) { return {-a.mantissa, a.exponent}; }
constexpr Number magnitude(Number a) { return {bits::magnitude(a.mantissa), a.exponent}; }

/// The original's NumberModel. What the machine's loop uses is inline.
class ThreeWordFloat {
public:
    static Number add(Number a, Number b, Fault& /*fault*/) {
        if (dwarfs(b, a)) return b;
        if (dwarfs(a, b)) return a;
        return packed(normalised(aligned_sum(a, b)));
    }
    static Number subtract(Number a, Number b, Fault& fault) { return add(a, negated(b), fault); }

    static Number multiply(Number a, Number b, Fault& fault) {
        const Wide product = wide_product(a, b);
        if (runs_into_division(product)) [[unlikely]] {
            return divide(packed(product), magnitude(b), fault);
        }
        return packed(product);
    }

    static Number divide(Number a, Number b, Fault& fault) {
        if (sign(b) == 0) [[unlikely]] {
            fault = Fault::DivisionByZero;
        }
        if (sign(a) == 0 || sign(b) == 0) return {};
        const std::int64_t dividend = bits::magnitude(a.mantissa);
        const std::int64_t divisor = bits::magnitude(b.mantissa);
        const std::int64_t quotient =
            dividend < 2 * divisor ? (dividend << (precision - 1)) / divisor : long_division(dividend, divisor);
        return packed(normalised({with_sign_of(a, b, quotient) << word_bits, a.exponent - b.exponent + 1}));
    }

    static Number negate(Number a, Fault& /*fault*/) { return negated(a); }
    static Number normalise(Number a) { return packed(normalised({a.mantissa << word_bits, a.exponent})); }

    /// The original tests only the high word.
    static int sign(Number a) { return bits::sign(a.mantissa >> word_bits); }

    static int compare(Number a, Number b, Fault& /*fault*/) {
        b = negated(b);
        if (dwarfs(b, a)) return sign(b);
        if (dwarfs(a, b)) return sign(a);
        return bits::sign(aligned_sum(a, b).mantissa);
    }

    /// The whole part, not normalised. From 1 up, a fraction within 1/4096 of the next whole number counts as that.
    static Number fix(Number a) {
        if (a.exponent <= 0) return {};
        if (a.exponent >= precision) return a;
        const std::int64_t guarded = (bits::magnitude(a.mantissa) << word_bits) >> (precision - a.exponent);
        const std::int64_t whole = (guarded + 1) >> word_bits;
        return {a.mantissa < 0 ? -whole : whole, precision};
    }
    static std::int64_t to_integer(Number a, Rounding /*rounding*/, Fault& /*fault*/) { return fix(a).mantissa; }

    static Number power(Number a, Number b, Fault& fault);
    static Number function(Math function, Number a, Fault& fault);
    static Number from_integer(std::int64_t n);
    static Number read(std::string_view text, Fault& fault);
    static double to_double(Number a);
    static Number from_double(double value);

private:
    static constexpr int wide_precision = precision + word_bits;

    /// A result that still has its guard word.
    struct Wide {
        std::int64_t mantissa = 0;
        int exponent = 0;
        bool was_halved = false;
    };

    /// Shifts the leading bit into place. A high word of 4000 octal could not be negated, so that value is halved.
    static Wide normalised(Wide value) {
        if (value.mantissa == 0) return {};
        const int leading_zeros = std::countl_zero(static_cast<std::uint64_t>(bits::magnitude(value.mantissa)));
        const int shift = std::max(leading_zeros - (64 - wide_precision), 0);
        const std::int64_t mantissa = value.mantissa << shift;
        if (mantissa >> (2 * word_bits) == -04000) [[unlikely]] {
            return {mantissa >> 1, value.exponent - shift + 1, true};
        }
        return {mantissa, value.exponent - shift};
    }

    static Number packed(Wide value) {
        return {value.mantissa >> word_bits, static_cast<std::int32_t>(bits::wrap<word_bits>(value.exponent))};
    }

    /// Whether adding `b` leaves `a` untouched.
    static bool dwarfs(Number a, Number b) {
        return b.mantissa == 0 || (a.exponent - b.exponent > precision && a.mantissa != 0);
    }

    static Wide aligned_sum(Number a, Number b) {
        const int exponent = std::max(a.exponent, b.exponent) + 1;
        const auto aligned = [&](Number x) { return (x.mantissa << word_bits) >> (exponent - x.exponent); };
        return {aligned(a) + aligned(b), exponent};
    }

    static std::int64_t with_sign_of(Number a, Number b, std::int64_t size) {
        return (a.mantissa ^ b.mantissa) < 0 ? -size : size;
    }

    static Wide wide_product(Number a, Number b) {
        if (sign(a) == 0 || sign(b) == 0) return {};
        const std::int64_t size = bits::magnitude(a.mantissa * b.mantissa) >> word_bits;
        return normalised({with_sign_of(a, b, size), a.exponent + b.exponent + 1});
    }

    /// A bug in the original: after such a product it goes on to divide by the right operand.
    static bool runs_into_division(Wide product) {
        return product.was_halved && (product.mantissa & word_mask) == word_mask;
    }

    /// The original's bit-by-bit division, whose remainder overflows when the divisor is not normalised.
    static std::int64_t long_division(std::int64_t dividend, std::int64_t divisor);
};

/// Collects digits in the original's 36-bit accumulator. Capital letters other than E are the digits 1 to 26.
class DigitRun {
public:
    /// False if the character is no digit.
    bool take(char character);

    [[nodiscard]] std::int64_t value() const { return value_; }
    [[nodiscard]] bool has_overflowed() const { return value_ == capacity; }

private:
    static constexpr std::int64_t capacity = std::int64_t{1} << (3 * word_bits);

    std::int64_t value_ = 0;
};

/// Reads a number a character at a time, because ASK must know at each key whether the answer has ended.
class NumberReader {
public:
    /// False if the character cannot continue the number.
    bool take(char character);

    [[nodiscard]] bool has_overflowed() const {
        return mantissa_.digits.has_overflowed() || exponent_.digits.has_overflowed();
    }
    [[nodiscard]] Number value() const;

private:
    /// A sign, blanks and digits, each optional.
    struct SignedRun {
        enum class Stage : std::uint8_t { Sign, Blanks, Digits };

        bool take(char character);
        [[nodiscard]] std::int64_t value() const { return is_negative ? -digits.value() : digits.value(); }

        Stage stage = Stage::Sign;
        bool is_negative = false;
        DigitRun digits;
    };

    enum class Part : std::uint8_t { Whole, Fraction, Exponent };

    Part part_ = Part::Whole;
    SignedRun mantissa_;
    SignedRun exponent_;
    std::int64_t decimals_ = 0;
};

}  // namespace focal::focal69
