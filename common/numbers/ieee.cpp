#include "common/numbers/ieee.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <numbers>
#include <optional>

namespace focal {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

std::optional<int> digit_value(char c) {
    if (c >= '0' && c <= '9') return c - '0';
    const char capital = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    if (capital >= 'A' && capital <= 'Z' && capital != 'E') return capital - 'A' + 1;
    return std::nullopt;
}

/// Appends a digit that may be worth up to 26 to a string of decimal digits that starts with spare zeros.
void append_digit(std::string& digits, int value) {
    digits += '0';
    for (auto place = digits.rbegin(); value > 0; ++place) {
        value += *place - '0';
        *place = static_cast<char>('0' + value % 10);
        value /= 10;
    }
}

double read_double(std::string_view text) {
    const auto skip_blanks = [&] { text.remove_prefix(std::min(text.find_first_not_of(' '), text.size())); };
    skip_blanks();
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+') || text.starts_with(',')) text.remove_prefix(1);
    skip_blanks();

    std::string digits = "00";
    int decimals = 0;
    for (bool after_point = false; !text.empty(); text.remove_prefix(1)) {
        if (const auto value = digit_value(text.front())) {
            append_digit(digits, *value);
            decimals += after_point ? 1 : 0;
        } else if (text.front() == '.' && !after_point) {
            after_point = true;
        } else {
            break;
        }
    }
    const bool scaled = text.starts_with('E') || text.starts_with('e');
    const double exponent = scaled ? std::clamp(read_double(text.substr(1)), -9999.0, 9999.0) : 0;
    const double whole = std::trunc(exponent);
    digits += 'e' + std::to_string(static_cast<int>(whole) - decimals);
    const double value = std::strtod(digits.c_str(), nullptr) * std::pow(10.0, exponent - whole);
    return negative ? 0.0 - value : value;
}

}  // namespace

Number Ieee::power(Number a, Number b, Fault& fault) {
    const double base = to_double(a);
    const double exponent = to_double(b);
    const double whole = std::floor(exponent);
    const double magnitude = std::pow(std::fabs(base), exponent);
    const Number result = checked(base < 0 && std::fmod(whole, 2) != 0 ? -magnitude : magnitude, fault);
    if (base == 0 && exponent < 0) fault = Fault::DivisionByZero;
    return result;
}

Number Ieee::function(Math function, Number a, Fault& fault) {
    const double x = to_double(a);
    switch (function) {
        case Math::Absolute: return from_double(std::fabs(x));
        case Math::Truncate: return from_double(std::trunc(x) + 0.0);
        case Math::Floor: return from_double(std::floor(x));
        case Math::Fraction: return from_double(x - std::trunc(x));
        case Math::SquareRoot:
            if (x < 0) fault = Fault::NegativeRoot;
            return from_double(std::sqrt(std::fabs(x)));
        case Math::Exponential: return checked(std::exp(x), fault);
        case Math::Logarithm:
        case Math::Logarithm10: {
            const double magnitude = std::fabs(x);
            const Number result =
                checked(function == Math::Logarithm ? std::log(magnitude) : std::log10(magnitude), fault);
            if (x == 0) fault = Fault::LogarithmOfZero;
            return result;
        }
        case Math::Sine: return from_double(std::sin(x));
        case Math::Cosine: return from_double(std::cos(x));
        case Math::SineOfDegrees: return from_double(std::sin(std::fmod(x, 360) * radians_per_degree));
        case Math::CosineOfDegrees: return from_double(std::cos(std::fmod(x, 360) * radians_per_degree));
        case Math::Arctangent: return from_double(std::atan(x));
    }
    return a;
}

Number Ieee::read(std::string_view text, Fault& fault) { return checked(read_double(text), fault); }

Number IeeeArithmetic::power(Number a, Number b, Fault& fault) const {
    if (zero_stays_zero_ && Ieee::sign(a) == 0) return a;
    if (powers_ != Powers::Real) b = Ieee::from_integer(Ieee::to_integer(b, rounding_, fault));
    if (powers_ == Powers::Natural && Ieee::sign(b) < 0) fault = Fault::BadPower;
    return fault == Fault::None ? Ieee::power(a, b, fault) : a;
}

Decimal to_decimal(double value, int count) {
    if (value == 0) return {std::string(static_cast<std::size_t>(count), '0'), 1};
    constexpr int most_digits = 100;
    std::array<char, most_digits + 16> buffer{};
    char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::fabs(value),
                                    std::chars_format::scientific, std::min(count, most_digits) - 1)
                          .ptr;
    char* const mark = std::find(buffer.data(), end, 'e');
    Decimal decimal{std::string(buffer.data(), mark), 0};
    std::erase(decimal.digits, '.');
    decimal.digits.resize(static_cast<std::size_t>(count), '0');
    std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, decimal.exponent);
    ++decimal.exponent;
    return decimal;
}

}  // namespace focal
