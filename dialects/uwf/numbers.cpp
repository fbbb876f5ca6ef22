#include "dialects/uwf/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "common/source/text.hpp"

namespace focal::uwf {

static_assert(NumberModel<Float48>);

/// Long division, a word at a time.
Number Float48::divide(Number a, Number b, Fault& fault) {
    if (top(a) == 0) return {};
    if (top(b) == 0) {
        fault = Fault::DivisionByZero;
        return {};
    }
    const std::int64_t divisor = 2 * bits::magnitude(b.mantissa);
    std::int64_t remainder = bits::magnitude(a.mantissa);
    std::int64_t quotient = 0;
    for (int word = 0; word < 3; ++word) {
        std::int64_t dividend = remainder << 12;
        // The hardware's check for a quotient that is too large leaves these bits behind.
        if (remainder >> 24 >= divisor >> 24) dividend -= bits::low(2 * (remainder >> 12) + 1, 12);
        const std::int64_t digit = std::min<std::int64_t>(4095, dividend / divisor);
        remainder = bits::low(dividend - digit * divisor, 36);
        quotient = (quotient << 12) + digit;
    }
    const auto carry = static_cast<int>(quotient >> point);
    const Number size = normalise({quotient >> carry, a.exponent - b.exponent + carry});
    return (a.mantissa ^ b.mantissa) < 0 ? negated(size) : size;
}

/// The count of multiplications is one word, in which 2048 and above are negative.
Number Float48::power(Number a, Number b, Fault& fault) {
    const std::int64_t exponent = to_integer(b, Rounding::Truncate, fault);
    const std::int64_t word = bits::wrap<12>(exponent);
    const bool inverted = exponent >> 12 == -1;
    const Number base = inverted ? divide(constants::one, a, fault) : a;
    Number result = inverted ? base : constants::one;
    for (std::int64_t left = word < 0 ? ~word : word; left > 0; --left) result = product(result, base);
    return result;
}

Number Float48::from_integer(std::int64_t n) {
    const int excess = std::max(bits::signed_width(n) - point, 0);
    return normalise({n >> excess, point + excess});
}

Number Float48::read(std::string_view text, Fault& fault) {
    NumberReader reader;
    for (const char c : text) {
        if (!reader.accept(c)) break;
    }
    if (reader.overflowed()) fault = Fault::TooManyDigits;
    return reader.value();
}

double Float48::to_double(Number a) {
    constexpr double largest = std::numeric_limits<double>::max();
    return std::clamp(std::ldexp(static_cast<double>(a.mantissa), a.exponent - point), -largest, largest);
}

Number Float48::from_double(double value) {
    if (value == 0 || !std::isfinite(value)) return {};
    int exponent = 0;
    const Number whole = from_integer(std::llround(std::ldexp(std::frexp(std::fabs(value), &exponent), point)));
    return {value < 0 ? -whole.mantissa : whole.mantissa, whole.exponent + exponent - point};
}

bool NumberReader::accept(char c) {
    const bool in_exponent = state_ >= State::ExponentStart;
    if (c == ' ') return state_ == State::Start || state_ == State::Signed || state_ == State::ExponentSigned;
    if (c == '+' || c == ',' || c == '-') {
        if (state_ != State::Start && state_ != State::ExponentStart) return false;
        (in_exponent ? exponent_negative_ : negative_) = c == '-';
        state_ = in_exponent ? State::ExponentSigned : State::Signed;
        if (c != '-') return true;
    } else if (c == '.') {
        if (state_ >= State::Fraction) return false;
        state_ = State::Fraction;
    } else if (c == 'E') {
        if (in_exponent) return false;
        state_ = State::ExponentStart;
    } else if (is_digit(c) || is_upper(c)) {
        state_ = in_exponent ? State::Exponent : std::max(state_, State::Whole);
        take_digit(is_digit(c) ? c - '0' : c - 'A' + 1);
    } else {
        return false;
    }
    text_ += c;
    return true;
}

void NumberReader::take_digit(int digit) {
    std::int64_t& total = state_ == State::Exponent ? exponent_ : digits_;
    const std::int64_t extended = total * 10 + digit;
    const bool fits = extended >> Float48::point == 0 && (!overflowed_ || state_ == State::Exponent);
    if (fits) total = extended;
    if (fits && state_ == State::Fraction) --scale_;
    if (!fits && state_ == State::Whole) ++scale_;
    overflowed_ = overflowed_ || !fits;
}

/// Nothing is ever divided, so 3.3 and 33/10 differ.
Number NumberReader::value() const {
    Number value = Float48::from_integer(negative_ ? -digits_ : digits_);
    const int scale = Float48::wrapped(scale_ + (exponent_negative_ ? -exponent_ : exponent_));
    for (int left = std::abs(scale); left > 0; --left) {
        value = Float48::product(value, scale > 0 ? constants::ten : constants::tenth);
    }
    return value;
}

}  // namespace focal::uwf
