#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "common/numbers/bits.hpp"
#include "common/numbers/number.hpp"

namespace focal::uwf {

/// Four 12-bit words, worth m * 2^(e - 35). Both parts are in two's complement.
///
///     +-----------+-----------+-----------+-----------+
///     | e         | m, top    | m, middle | m, low    |
///     +-----------+-----------+-----------+-----------+
///
/// The exponent wraps, so overflow and underflow are never noticed. Numbers are not always normalised, and the
/// original often tests only the top word for zero; both show in results.
struct Float48 {
    static constexpr int point = 35;

    static constexpr std::int32_t wrapped(std::int64_t exponent) {
        return static_cast<std::int32_t>(bits::wrap<12>(exponent));
    }
    static constexpr std::int64_t top(Number a) { return a.mantissa >> 24; }

    static constexpr Number normalise(Number a) {
        if (a.mantissa == 0) return {};
        const int shift = point - bits::signed_width(a.mantissa);
        const Number shifted{a.mantissa << shift, a.exponent - shift};
        // A top word of -2048 has no positive counterpart, so it is moved down again.
        if (top(shifted) == -2048) [[unlikely]] {
            return {shifted.mantissa >> 1, wrapped(shifted.exponent + 1)};
        }
        return {shifted.mantissa, wrapped(shifted.exponent)};
    }

    static constexpr Number negated(Number a) { return {bits::wrap<36>(-a.mantissa), a.exponent}; }
    static constexpr Number absolute(Number a) { return a.mantissa < 0 ? negated(a) : a; }
    static constexpr int sign(Number a) { return bits::sign(a.mantissa); }

    static constexpr Number sum(Number a, Number b) {
        return added(a, b, [](Number raw) { return normalise(raw); });
    }
    static constexpr Number difference(Number a, Number b) { return sum(a, negated(b)); }

    /// Rounding comes before normalising, so a product has only 33 or 34 good bits.
    static constexpr Number product(Number a, Number b) {
        if (top(a) == 0 || top(b) == 0) return {};
        const auto whole = static_cast<bits::UInt128>(static_cast<std::uint64_t>(bits::magnitude(a.mantissa))) *
                           static_cast<std::uint64_t>(bits::magnitude(b.mantissa));
        const auto rounded = static_cast<std::int64_t>((whole + (std::uint64_t{1} << point)) >> 36);
        const Number size = normalise({rounded, a.exponent + b.exponent + 1});
        return {(a.mantissa ^ b.mantissa) < 0 ? -size.mantissa : size.mantissa, size.exponent};
    }

    /// The whole part as a 24-bit integer in the top two words, not normalised. From 2^23 up it is just those words.
    static constexpr Number fixed(Number a) {
        if (a.exponent <= 0) return {};
        const int shift = a.exponent < 23 ? 23 - a.exponent : 0;
        const std::int64_t size = bits::magnitude(a.mantissa) >> (shift + 12) << 12;
        return {a.mantissa < 0 ? -size : size, a.exponent + shift};
    }

    static Number add(Number a, Number b, Fault& /*fault*/) { return sum(a, b); }
    static Number subtract(Number a, Number b, Fault& /*fault*/) { return difference(a, b); }
    static Number multiply(Number a, Number b, Fault& /*fault*/) { return product(a, b); }
    static Number negate(Number a, Fault& /*fault*/) { return negated(a); }
    static int compare(Number a, Number b, Fault& /*fault*/) {
        return sign(added(a, negated(b), [](Number raw) { return raw; }));
    }
    static std::int64_t to_integer(Number a, Rounding /*rounding*/, Fault& /*fault*/) {
        return fixed(a).mantissa >> 12;
    }

    static Number divide(Number a, Number b, Fault& fault);
    static Number power(Number a, Number b, Fault& fault);
    static Number function(Math function, Number a, Fault& fault);
    static Number from_integer(std::int64_t n);
    static Number read(std::string_view text, Fault& fault);
    static double to_double(Number a);
    static Number from_double(double value);

    /// For angles in any unit, of which `quadrant` make a right angle.
    static Number sine(Number angle, Number quadrant, Fault& fault);
    static Number cosine(Number angle, Number quadrant, Fault& fault);

private:
    /// There is no guard bit, and a sum of like signs loses its last bit whether or not it carries.
    template <class Finish>
    static constexpr Number added(Number a, Number b, Finish finish) {
        if (top(b) == 0) return a;
        if (a.mantissa >> 12 == 0) return b;
        const int gap = wrapped(a.exponent - b.exponent);
        if (gap > point || gap < -point) [[unlikely]] {
            return a.exponent > b.exponent ? a : b;
        }
        const std::int64_t left = a.mantissa >> (gap < 0 ? -gap : 0);
        const std::int64_t right = b.mantissa >> (gap > 0 ? gap : 0);
        const int alike = (left ^ right) >= 0 ? 1 : 0;
        return finish(Number{(left + right) >> alike, (gap > 0 ? a.exponent : b.exponent) + alike});
    }
};

/// A number from its four words, as the original's listing gives them in octal.
constexpr Number from_words(std::int64_t exponent, std::int64_t top, std::int64_t middle, std::int64_t low) {
    return {bits::wrap<36>(top << 24 | middle << 12 | low), Float48::wrapped(exponent)};
}

namespace constants {
inline constexpr Number one = from_words(1, 02000, 0, 0);
inline constexpr Number half = from_words(0, 02000, 0, 0);
inline constexpr Number ten = from_words(4, 02400, 0, 0);
inline constexpr Number hundred = from_words(7, 03100, 0, 0);
/// A little too large, which is why 8 prints as 8.000000001.
inline constexpr Number tenth = from_words(-3, 03146, 03146, 03147);
inline constexpr Number half_pi = from_words(1, 03110, 03755, 02421);
inline constexpr Number pi = from_words(2, 03110, 03755, 02421);
}  // namespace constants

/// Takes a number a character at a time, as ASK must: it cannot look ahead, and reports too many digits at once.
class NumberReader {
public:
    /// False for the character that ends the number.
    bool accept(char c);

    /// Whether digits had to be left out of the value, apart from their effect on its size.
    [[nodiscard]] bool overflowed() const { return overflowed_; }
    [[nodiscard]] Number value() const;
    /// The number without blanks, for another number model to read.
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    enum class State : std::uint8_t { Start, Signed, Whole, Fraction, ExponentStart, ExponentSigned, Exponent };

    void take_digit(int digit);

    State state_ = State::Start;
    std::string text_;
    std::int64_t digits_ = 0;
    std::int64_t exponent_ = 0;
    std::int64_t scale_ = 0;
    bool negative_ = false;
    bool exponent_negative_ = false;
    bool overflowed_ = false;
};

}  // namespace focal::uwf
