#pragma once

#include <bit>
#include <cstdint>
#include <string_view>

#include "common/numbers/bits.hpp"
#include "common/numbers/number.hpp"

// PDP-10 floating point. A negative number is the two's complement of the positive one.
//
//                 first word                              second word
//     single      | sign | exponent + 128 : 8 | 27 |
//     KA10        | sign | exponent + 128 : 8 | 27 |      | 0 | exponent + 101 : 8 | 27 |
//     KL10        | sign | exponent + 128 : 8 | 27 |      | 0 | 35 |
//
// The fraction lies in [1/2, 1). A Number holds all three unpacked, as mantissa * 2^(exponent - 62): the magnitude of
// the mantissa has exactly 62 bits, of which those that the format lacks are 0, and zero is {0, 0}.
namespace focal::focal10 {

inline constexpr int mantissa_bits = 62;
inline constexpr int lowest_exponent = -128;
inline constexpr int highest_exponent = 127;

/// The format whose fraction has `Bits` bits. Each operation gives its exact result, rounded with halves away from
/// zero. That rounding needs only the first bit that is dropped, so 63 bits of a truncated result are enough.
template <int Bits>
struct Float {
    static constexpr int fraction_bits = Bits;
    /// What any overflow gives, whatever its sign.
    static constexpr Number largest{((std::int64_t{1} << Bits) - 1) << (mantissa_bits - Bits), highest_exponent};

    static constexpr std::uint64_t magnitude(Number a) {
        return static_cast<std::uint64_t>(bits::magnitude(a.mantissa));
    }

    /// The number nearest to `size` * 2^(exponent - 64).
    static constexpr Number rounded(bool negative, std::uint64_t size, int exponent, Fault& fault) {
        if (size == 0) return {};
        const int spare = std::countl_zero(size);
        const std::uint64_t fraction = (((size << spare) >> (63 - Bits)) + 1) >> 1;
        const auto carry = static_cast<int>(fraction >> Bits);
        exponent += carry - spare;
        if (exponent < lowest_exponent || exponent > highest_exponent) [[unlikely]] {
            fault = exponent > 0 ? Fault::Overflow : Fault::Underflow;
            return exponent > 0 ? largest : Number{};
        }
        const auto mantissa = static_cast<std::int64_t>((fraction >> carry) << (mantissa_bits - Bits));
        return {negative ? -mantissa : mantissa, exponent};
    }

    static constexpr Number add(Number a, Number b, Fault& fault) {
        if (a.mantissa == 0) return b;
        if (b.mantissa == 0) return a;
        return a.exponent >= b.exponent ? add_in_order(a, b, fault) : add_in_order(b, a, fault);
    }

    static constexpr Number subtract(Number a, Number b, Fault& fault) { return add(a, negate(b, fault), fault); }

    static constexpr Number multiply(Number a, Number b, Fault& fault) {
        const auto product = static_cast<std::uint64_t>((bits::UInt128{magnitude(a) << 2} * (magnitude(b) << 2)) >> 64);
        return rounded((a.mantissa ^ b.mantissa) < 0, product, a.exponent + b.exponent, fault);
    }

    static constexpr Number divide(Number a, Number b, Fault& fault) {
        if (b.mantissa == 0) [[unlikely]] {
            fault = Fault::DivisionByZero;
            return largest;
        }
        const auto quotient = static_cast<std::uint64_t>((bits::UInt128{magnitude(a)} << 63) / magnitude(b));
        return rounded((a.mantissa ^ b.mantissa) < 0, quotient, a.exponent - b.exponent + 1, fault);
    }

    static constexpr Number negate(Number a, Fault& /*fault*/) { return {-a.mantissa, a.exponent}; }
    static constexpr Number normalise(Number a) { return a; }
    static constexpr int sign(Number a) { return bits::sign(a.mantissa); }

    static constexpr int compare(Number a, Number b, Fault& fault) {
        if (!is_moderate(a) || !is_moderate(b)) [[unlikely]] {
            return sign(subtract(a, b, fault));
        }
        if (a.exponent == b.exponent || b.mantissa == 0 || a.mantissa == 0) return bits::sign(a.mantissa - b.mantissa);
        return a.exponent > b.exponent ? sign(a) : -sign(b);
    }

    /// floor(a + 1/2), modulo 2^64.
    static constexpr std::int64_t to_integer(Number a, Rounding /*rounding*/, Fault& /*fault*/) {
        if (a.exponent < 0) return 0;
        if (a.exponent < mantissa_bits) return ((a.mantissa >> (mantissa_bits - 1 - a.exponent)) + 1) >> 1;
        const int shift = a.exponent - mantissa_bits;
        return shift < 64 ? static_cast<std::int64_t>(static_cast<std::uint64_t>(a.mantissa) << shift) : 0;
    }

    static constexpr Number from_integer(std::int64_t n) {
        Fault none = Fault::None;
        const auto word = static_cast<std::uint64_t>(n);
        return rounded(n < 0, n < 0 ? 0 - word : word, 64, none);
    }

    static Number power(Number a, Number b, Fault& fault);
    /// `factor` * `base`^`n`, in the order of multiplications that `^` has.
    static Number times_power(Number factor, Number base, std::int64_t n, Fault& fault);
    static Number function(Math function, Number a, Fault& fault);
    static Number read(std::string_view text, Fault& fault);
    static double to_double(Number a);
    /// The nearest number that the format has.
    static Number from_double(double value);

private:
    /// Whether no difference of such numbers can leave the range.
    static constexpr bool is_moderate(Number a) {
        return a.exponent > lowest_exponent + mantissa_bits && a.exponent < highest_exponent;
    }

    /// Neither is zero, and `small` does not have the higher exponent.
    static constexpr Number add_in_order(Number large, Number small, Fault& fault) {
        const int distance = large.exponent - small.exponent;
        if (distance > 63) return large;
        const bool negative = large.mantissa < 0;
        if ((large.mantissa ^ small.mantissa) >= 0) {
            const std::uint64_t sum = (magnitude(large) << 1) + ((magnitude(small) << 1) >> distance);
            return rounded(negative, sum, large.exponent + 1, fault);
        }
        // What is taken away is rounded up, so that the difference is truncated.
        const std::uint64_t kept = magnitude(large) << 2;
        const std::uint64_t taken = (((magnitude(small) << 2) - 1) >> distance) + 1;
        return rounded(negative != (taken > kept), taken > kept ? taken - kept : kept - taken, large.exponent, fault);
    }
};

using KlDouble = Float<62>;
using KaDouble = Float<54>;
using Single = Float<27>;

/// log10(e), which is also where the random numbers start.
template <class Model>
constexpr Number log10_of_e() {
    Fault none = Fault::None;
    return Model::rounded(false, 0x3796f62a4dca1c65, 1, none);
}

/// A number as it lies in memory. Single precision has only the first word.
struct Words {
    std::int64_t first;
    std::int64_t second;
};

Words words_of(Number a, int fraction_bits);

}  // namespace focal::focal10
