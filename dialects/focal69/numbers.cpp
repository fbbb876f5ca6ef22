#include "dialects/focal69/numbers.hpp"

#include <cmath>

#include "common/source/text.hpp"

namespace focal::focal69 {

std::int64_t ThreeWordFloat::long_division(std::int64_t dividend, std::int64_t divisor) {
    std::int64_t quotient = 0;
    std::int64_t remainder = dividend;
    for (int bit = 0; bit < precision; ++bit) {
        quotient *= 2;
        if (remainder >= divisor) {
            remainder -= divisor;
            ++quotient;
        }
        remainder = bits::low(remainder * 2, precision + 1);
    }
    return quotient;
}

Number ThreeWordFloat::power(Number a, Number b, Fault& fault) {
    constexpr std::int64_t highest_power = 2047;
    if (sign(a) == 0) return {};
    const std::int64_t count = fix(b).mantissa;
    if (count < 0 || count > highest_power) {
        fault = Fault::BadPower;
        return {};
    }
    Number result = one;
    for (std::int64_t i = 0; i < count; ++i) {
        const Wide product = wide_product(result, a);
        if (runs_into_division(product)) return multiply(result, a, fault);
        result = packed(product);
    }
    return result;
}

Number ThreeWordFloat::from_integer(std::int64_t n) {
    const int excess = std::max(bits::signed_width(n) - wide_precision, 0);
    return packed(normalised({n >> excess, wide_precision + excess}));
}

Number ThreeWordFloat::read(std::string_view text, Fault& fault) {
    NumberReader reader;
    for (const char character : text) {
        if (!reader.take(character)) break;
    }
    if (reader.has_overflowed()) fault = Fault::TooManyDigits;
    return reader.value();
}

double ThreeWordFloat::to_double(Number a) {
    return std::ldexp(static_cast<double>(a.mantissa), a.exponent - precision);
}

Number ThreeWordFloat::from_double(double value) {
    if (!std::isfinite(value)) return {};
    int exponent = 0;
    const double fraction = std::frexp(value, &exponent);
    return packed(normalised({static_cast<std::int64_t>(std::ldexp(fraction, wide_precision)), exponent}));
}

bool DigitRun::take(char character) {
    if (!is_digit(character) && (!is_upper(character) || character == 'E')) return false;
    const int digit = is_digit(character) ? character - '0' : character - 'A' + 1;
    value_ = std::min(value_ * 10 + digit, capacity);
    return true;
}

bool NumberReader::SignedRun::take(char character) {
    if (stage == Stage::Sign && (character == '+' || character == '-')) {
        is_negative = character == '-';
        stage = Stage::Blanks;
        return true;
    }
    if (stage != Stage::Digits && character == ' ') {
        stage = Stage::Blanks;
        return true;
    }
    stage = Stage::Digits;
    return digits.take(character);
}

bool NumberReader::take(char character) {
    if (part_ == Part::Exponent) return exponent_.take(character);
    // Blanks may come before the number's sign, though not before the exponent's.
    if (character == ' ' && mantissa_.stage == SignedRun::Stage::Sign) return true;
    if (mantissa_.take(character)) {
        if (part_ == Part::Fraction) ++decimals_;
    } else if (character == '.' && part_ == Part::Whole) {
        part_ = Part::Fraction;
    } else if (character == 'E') {
        part_ = Part::Exponent;
    } else {
        return false;
    }
    return true;
}

Number NumberReader::value() const {
    // The accumulator's top bit is read as a sign, so that the largest eleven-digit numbers turn negative.
    Number number = ThreeWordFloat::from_integer(bits::wrap<3 * word_bits>(mantissa_.value()));
    const std::int64_t scale = bits::wrap<word_bits>(exponent_.value() - decimals_);
    Fault none = Fault::None;
    for (std::int64_t i = 0; i < bits::magnitude(scale); ++i) {
        number = ThreeWordFloat::multiply(number, scale > 0 ? ten : tenth, none);
    }
    return number;
}

}  // namespace focal::focal69
