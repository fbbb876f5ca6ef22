#include "dialects/focal65/formats.hpp"

#include <algorithm>
#include <cstddef>

#include "common/numbers/ieee.hpp"
#include "dialects/focal65/numbers.hpp"

namespace focal::focal65 {
namespace {

constexpr std::size_t size_of(int count) { return static_cast<std::size_t>(std::max(count, 0)); }

/// .5, .05, .005 and so on, each got from the one before by the model's own division.
template <class Model, int Significant>
constexpr auto halves = [] {
    std::array<Number, Significant + 1> table{};
    Fault none = Fault::None;
    table[0] = Model::divide(Model::from_integer(1), Model::from_integer(2), none);
    for (std::size_t i = 1; i < table.size(); ++i)
        table[i] = Model::divide(table[i - 1], Model::from_integer(10), none);
    return table;
}();

/// What subtracting each digit adds.
template <class Model>
constexpr auto minus_digits = [] {
    std::array<Number, 16> table{};
    Fault none = Fault::None;
    for (int digit = 0; digit < 16; ++digit)
        table[size_of(digit)] = Model::subtrahend(Model::from_integer(digit), none);
    return table;
}();

/// Scales the magnitude below 1, adds half a unit of the last place, and multiplies the digits out again.
template <class Model, int Significant>
[[gnu::flatten]] Digits round_in(Number value, int places) {
    constexpr Number ten = Model::from_integer(10);
    Digits digits{.is_negative = value.mantissa < 0, .was_fraction = true};
    if (value.mantissa == 0) return digits;

    Fault fault = Fault::None;
    Number rest = Model::absolute(value, fault);
    if (fault != Fault::None) throw Error(fault);
    const auto scale_down = [&] {
        rest = Model::divide(rest, ten, fault);
        ++digits.whole;
    };
    while (rest.exponent >= Model::bias) scale_down();
    digits.was_fraction = digits.whole == 0;
    rest = Model::add(rest, halves<Model, Significant>[size_of(std::min(digits.whole + places, Significant))], fault);
    if (rest.exponent >= Model::bias) scale_down();

    digits.count = std::min(digits.whole + places, Significant);
    for (std::size_t i = 0; i < size_of(digits.count); ++i) {
        rest = Model::multiply(rest, ten, fault);
        const std::int64_t digit = Model::to_integer(rest, Rounding::Floor, fault);
        // A look in a table is quicker than the conversion and the negation, which each digit would wait for.
        rest = Model::add(rest, minus_digits<Model>[static_cast<std::size_t>(bits::low(digit, 4))], fault);
        digits.leading[i] = static_cast<char>('0' + bits::low(digit, 4));
    }
    return digits;
}

/// Adds one in the last place.
void round_up(Decimal& decimal) {
    auto digit = decimal.digits.rbegin();
    for (; digit != decimal.digits.rend() && *digit == '9'; ++digit) *digit = '0';
    if (digit != decimal.digits.rend()) {
        ++*digit;
    } else {
        decimal.digits.insert(0, 1, '1');
        ++decimal.exponent;
    }
}

}  // namespace

Digits round_float24(Number value, int places) { return round_in<Float24, 6>(value, places); }
Digits round_float32(Number value, int places) { return round_in<Float32, 9>(value, places); }

Digits round_double(Number value, int places) {
    Digits digits{.is_negative = Ieee::sign(value) < 0, .was_fraction = true};
    if (Ieee::sign(value) == 0) return digits;
    Decimal decimal = to_decimal(Ieee::to_double(value), Digits::most);
    if (const int kept = decimal.exponent + places; kept < Digits::most) {
        const bool rounds_up = kept >= 0 && decimal.digits[size_of(kept)] >= '5';
        decimal.digits.resize(size_of(kept));
        if (rounds_up) round_up(decimal);
    }
    digits.count = static_cast<int>(decimal.digits.copy(digits.leading.data(), digits.leading.size()));
    digits.skipped = std::max(-decimal.exponent, 0);
    digits.whole = std::max(decimal.exponent, 0);
    digits.was_fraction = digits.whole == 0;
    return digits;
}

void lay_out(std::string& text, const Digits& digits, Format format, bool keeps_zero_after_carry) {
    const bool has_zero = digits.was_fraction && (digits.whole == 0 || keeps_zero_after_carry);
    const int before_point = (digits.is_negative ? 1 : 0) + (has_zero ? 1 : 0) + digits.whole;
    const std::size_t start = text.size() + size_of(format.width - before_point);
    text.resize(start + size_of(before_point + format.places) + (format.places > 0 ? 1 : 0), ' ');

    char* next = text.data() + start;
    if (digits.is_negative) *next++ = '-';
    if (has_zero) *next++ = '0';
    for (int i = 0; i < digits.whole + format.places; ++i) {
        if (i == digits.whole) *next++ = '.';
        const int position = i - digits.skipped;
        *next++ = position >= 0 && position < digits.count ? digits.leading[size_of(position)] : '0';
    }
}

}  // namespace focal::focal65
