#include "dialects/focal69/formats.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string_view>

#include "common/numbers/ieee.hpp"
#include "dialects/focal69/numbers.hpp"

namespace focal::focal69 {
namespace {

constexpr int original_digits = 6;
constexpr int double_digits = 15;

// Layout. A magnitude is 0.digits times 10^exponent, and zeros follow when its digits are used up.

int decimals_of(Format format) { return std::min(format.places % 64, format.width - 1); }

bool is_floating(Format format, int exponent) { return format.width == 0 || exponent > format.width; }

/// Where to round. It is negative for a number that is far too small to show.
int digits_to_keep(Format format, int exponent, int most) {
    return format.width == 0 ? original_digits : std::min({format.width, decimals_of(format) + exponent, most});
}

void append_floating(std::string& out, std::string_view digits, int exponent, Format format) {
    const auto count = static_cast<std::size_t>(format.width == 0 ? original_digits : format.width);
    digits = digits.substr(0, count);
    out.append("0.").append(digits).append(count - digits.size(), '0');
    out += exponent < 0 ? "E-" : "E+";
    if (std::abs(exponent) < 10) out += '0';
    out += std::to_string(std::abs(exponent));
}

/// Position 1 is the units. A number with too many whole digits takes the room from its decimals.
void append_fixed(std::string& out, std::string_view digits, int exponent, Format format) {
    const int first = std::max(format.width - decimals_of(format), exponent);
    for (int position = first; position > first - format.width; --position) {
        if (position == 0) out += '.';
        if (position > exponent) {
            out += position > 1 ? ' ' : '0';
        } else {
            const auto index = static_cast<std::size_t>(exponent - position);
            out += index < digits.size() ? digits[index] : '0';
        }
    }
}

// The original's conversion

struct SevenDigits {
    std::array<char, original_digits + 1> digits{'0', '0', '0', '0', '0', '0', '0'};
    int exponent = 0;
};

SevenDigits to_digits(Number size) {
    SevenDigits decimal;
    if (ThreeWordFloat::sign(size) == 0) return decimal;
    Fault none = Fault::None;
    for (; size.exponent < 0; --decimal.exponent) size = ThreeWordFloat::multiply(size, ten, none);
    for (; size.exponent > ten.exponent; ++decimal.exponent) size = ThreeWordFloat::multiply(size, tenth, none);

    // What is left is below 16, and the rest is exact.
    const int fraction_bits = precision - size.exponent;
    const std::int64_t whole = size.mantissa >> fraction_bits;
    std::size_t count = 0;
    if (whole >= 10) decimal.digits[count++] = '1';
    if (whole > 0) decimal.digits[count++] = static_cast<char>('0' + whole % 10);
    decimal.exponent += static_cast<int>(count);
    for (std::int64_t rest = size.mantissa; count < decimal.digits.size(); ++count) {
        rest = bits::low(rest, fraction_bits) * 10;
        decimal.digits[count] = static_cast<char>('0' + (rest >> fraction_bits));
    }
    return decimal;
}

/// Rounds up from 4, not from 5, and disturbs the first digit that is not kept.
void round_to(SevenDigits& decimal, std::size_t kept) {
    auto& digits = decimal.digits;
    if (digits[kept] < '4') {
        ++digits[kept];
        return;
    }
    digits[kept] = '0';
    while (kept > 0 && digits[kept - 1] == '9') digits[--kept] = '0';
    if (kept > 0) {
        ++digits[kept - 1];
    } else {
        digits[0] = '1';
        ++decimal.exponent;
    }
}

Decimal rounded(double value, Format format) {
    if (value == 0) return {};
    Decimal full = to_decimal(value, double_digits);
    const int kept = digits_to_keep(format, full.exponent, double_digits);
    if (kept > 0) return to_decimal(value, kept);
    if (kept == 0 && full.digits.front() >= '5') return {"1", full.exponent + 1};
    return full;
}

}  // namespace

void append_number(std::string& out, Number value, Format format) {
    SevenDigits decimal = to_digits(magnitude(value));
    const int kept = digits_to_keep(format, decimal.exponent, original_digits);
    if (kept >= 0) round_to(decimal, static_cast<std::size_t>(kept));

    out += value.mantissa < 0 ? "=-" : "= ";
    const std::string_view digits(decimal.digits.data(), decimal.digits.size());
    // Only a wide number that falls back to floating format shows the seventh digit.
    if (is_floating(format, decimal.exponent)) return append_floating(out, digits, decimal.exponent, format);
    append_fixed(out, digits.substr(0, original_digits), decimal.exponent, format);
}

void append_double(std::string& out, double value, Format format) {
    const Decimal decimal = rounded(value, format);
    out += value < 0 ? "=-" : "= ";
    if (is_floating(format, decimal.exponent)) return append_floating(out, decimal.digits, decimal.exponent, format);
    append_fixed(out, decimal.digits, decimal.exponent, format);
}

}  // namespace focal::focal69
