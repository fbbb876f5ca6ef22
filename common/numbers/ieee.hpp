#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "common/numbers/arithmetic.hpp"

namespace focal {

/// Host doubles, for `--numbers ieee`. Infinities and NaNs never arise: they are reported as overflow.
struct Ieee {
    static double to_double(Number a) { return std::bit_cast<double>(a.mantissa); }
    static Number from_double(double value) { return {std::bit_cast<std::int64_t>(value), 0}; }
    static Number from_integer(std::int64_t n) { return from_double(static_cast<double>(n)); }

    static Number checked(double value, Fault& fault) {
        constexpr double largest = std::numeric_limits<double>::max();
        if (std::fabs(value) <= largest) [[likely]] {
            return from_double(value);
        }
        fault = Fault::Overflow;
        return from_double(largest);
    }

    static Number add(Number a, Number b, Fault& fault) { return checked(to_double(a) + to_double(b), fault); }
    static Number subtract(Number a, Number b, Fault& fault) { return checked(to_double(a) - to_double(b), fault); }
    static Number multiply(Number a, Number b, Fault& fault) { return checked(to_double(a) * to_double(b), fault); }
    static Number divide(Number a, Number b, Fault& fault) {
        const Number quotient = checked(to_double(a) / to_double(b), fault);
        if (fault != Fault::None && sign(b) == 0) fault = Fault::DivisionByZero;
        return quotient;
    }
    static Number negate(Number a, Fault& /*fault*/) { return from_double(0.0 - to_double(a)); }
    static Number normalise(Number a) { return a; }

    static int compare(Number a, Number b, Fault& /*fault*/) {
        if (to_double(a) < to_double(b)) return -1;
        return to_double(a) > to_double(b) ? 1 : 0;
    }
    static int sign(Number a) {
        Fault none = Fault::None;
        return compare(a, Number{}, none);
    }

    static std::int64_t to_integer(Number a, Rounding rounding, Fault& fault) {
        const double value = rounding == Rounding::Nearest ? to_double(a) + 0.5 : to_double(a);
        if (std::fabs(value) >= 0x1p62) [[unlikely]] {
            fault = Fault::Overflow;
            return 0;
        }
        const auto whole = static_cast<std::int64_t>(value);
        return value < 0 && rounding != Rounding::Truncate && static_cast<double>(whole) != value ? whole - 1 : whole;
    }

    static Number power(Number a, Number b, Fault& fault);
    static Number function(Math function, Number a, Fault& fault);
    /// Reads FOCAL's spelling: a sign, digits or letters, one point, and an exponent after E.
    static Number read(std::string_view text, Fault& fault);
};

/// Which exponents `^` accepts.
enum class Powers : std::uint8_t {
    Natural,  ///< The fraction is dropped, and a negative exponent is an error.
    Whole,    ///< The fraction is dropped.
    Real,     ///< Any exponent; a fractional one applies to the magnitude of the base.
};

/// Doubles under a dialect's rule for powers.
class IeeeArithmetic final : public ArithmeticOf<Ieee> {
public:
    IeeeArithmetic(Powers powers, Rounding exponent_rounding, bool zero_to_any_power_is_zero)
        : powers_(powers), rounding_(exponent_rounding), zero_stays_zero_(zero_to_any_power_is_zero) {}

    Number power(Number a, Number b, Fault& fault) const override;

private:
    Powers powers_;
    Rounding rounding_;
    bool zero_stays_zero_;
};

/// A magnitude as 0.digits times 10^exponent; zero has all zeros and the exponent 1.
struct Decimal {
    std::string digits;
    int exponent = 0;
};

/// The first `count` significant digits of a double, correctly rounded.
Decimal to_decimal(double value, int count);

}  // namespace focal
