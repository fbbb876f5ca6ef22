#include "dialects/uwf/formats.hpp"

#include <algorithm>
#include <cmath>

#include "common/numbers/ieee.hpp"
#include "dialects/uwf/numbers.hpp"

namespace focal::uwf {
namespace {

using F = Float48;

/// One digit more than is ever shown, to round by.
constexpr int float48_digits = 11;
constexpr int double_digits = 16;

bool has_doubles(const Calculator& calculator) { return calculator.from_integer(1) != constants::one; }

Decimal digits_of(Number value) {
    Decimal decimal{std::string(float48_digits, '0'), 1};
    Number scaled = F::absolute(value);
    if (F::top(scaled) <= 0) return decimal;
    do {
        scaled = F::product(scaled, constants::tenth);
        ++decimal.exponent;
    } while (scaled.exponent > 0);
    do {
        scaled = F::product(scaled, constants::ten);
        --decimal.exponent;
    } while (scaled.exponent <= 0);
    std::int64_t rest = scaled.mantissa << (scaled.exponent + 1);
    for (char& digit : decimal.digits) {
        digit = static_cast<char>('0' + (rest >> 36));
        rest = bits::low(rest, 36) * 10;
    }
    return decimal;
}

/// Keeps `count` digits, and never the last that there is.
void round_to(Decimal& decimal, int count) {
    std::string& digits = decimal.digits;
    if (count < 0) return digits.clear();
    const std::size_t kept = std::min(static_cast<std::size_t>(count), digits.size() - 1);
    const bool rounds_up = digits[kept] >= '5';
    digits.resize(kept);
    if (!rounds_up) return;
    while (digits.ends_with('9')) digits.pop_back();
    if (digits.empty()) {
        digits.push_back('1');
        ++decimal.exponent;
    } else {
        ++digits.back();
    }
}

/// The digits in the places [first, last), with zeros on either side of the real ones.
void append_digits(std::string& out, const Decimal& decimal, int first, int last) {
    for (int place = first; place < last; ++place) {
        const auto index = static_cast<std::size_t>(place);
        out += index < decimal.digits.size() ? decimal.digits[index] : '0';
    }
}

void append_scientific(std::string& out, const Decimal& decimal, int count) {
    append_digits(out, decimal, 0, 1);
    out += '.';
    append_digits(out, decimal, 1, count);
    const int power = decimal.exponent - 1;
    out += power < 0 ? "E-" : "E+";
    if (std::abs(power) < 10) out += '0';
    out += std::to_string(std::abs(power));
}

}  // namespace

void append_number(std::string& out, const Calculator& calculator, Number value, Format format) {
    Decimal decimal = has_doubles(calculator) ? to_decimal(Ieee::to_double(value), double_digits) : digits_of(value);
    const char sign = calculator.sign(value) < 0 ? '-' : ' ';
    const int width = format.width;
    const int places = width == 0 ? format.places : std::min(format.places, width - 1);
    round_to(decimal, width == 0 ? places : std::min(width, places + decimal.exponent));
    if (width == 0 || decimal.exponent > width) {
        out += sign;
        return append_scientific(out, decimal, width == 0 ? places : width);
    }
    const int whole_places = std::max(width - places, decimal.exponent);
    const int whole_digits = std::max(decimal.exponent, 1);
    out.append(static_cast<std::size_t>(whole_places - whole_digits), ' ');
    out += sign;
    append_digits(out, decimal, decimal.exponent - whole_digits, decimal.exponent);
    if (whole_places == width) return;
    out += '.';
    append_digits(out, decimal, decimal.exponent, decimal.exponent + width - whole_places);
}

LineNumber split_at_point(const Calculator& calculator, Number value) {
    const Number size = F::absolute(to_float48(calculator, value));
    const Number whole = F::fixed(size);
    const Number hundredths = F::product(F::sum(F::negated(whole), size), constants::hundred);
    const Number step = F::fixed(F::sum(hundredths, constants::half));
    return {static_cast<int>(bits::low(whole.mantissa >> 12, 5)), static_cast<int>(bits::low(step.mantissa >> 12, 7))};
}

Target to_target(const Calculator& calculator, Number value) {
    const Number words = to_float48(calculator, value);
    if (words.mantissa == 0) return {};
    if (words.exponent > 5) throw Error(Fault::BadLineNumber);
    const LineNumber line = split_at_point(calculator, value);
    if (words.mantissa < 0) return {line, Extent::RestOfGroup};
    return {line, line.step == 0 ? Extent::Group : Extent::Line};
}

std::string spelt(LineNumber line) {
    const auto digit = [](int value) { return static_cast<char>('0' + value); };
    return {digit(line.group / 10), digit(line.group % 10), '.', digit(line.step / 10), digit(line.step % 10)};
}

Number to_float48(const Calculator& calculator, Number value) {
    return has_doubles(calculator) ? F::from_double(Ieee::to_double(value)) : value;
}

Number from_float48(const Calculator& calculator, Number words) {
    return has_doubles(calculator) ? Ieee::from_double(F::to_double(words)) : words;
}

}  // namespace focal::uwf
