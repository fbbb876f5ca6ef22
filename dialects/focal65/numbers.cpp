#include "dialects/focal65/numbers.hpp"

#include <cmath>

#include "common/source/text.hpp"

namespace focal::focal65 {

template <int Width>
Number Float<Width>::power(Number a, Number b, Fault& fault) {
    const std::int64_t count = bits::wrap<16>(to_integer(b, Rounding::Floor, fault));
    Number result = from_integer(1);
    for (std::int64_t i = 0; i < bits::magnitude(count) && fault == Fault::None; ++i) {
        result = count > 0 ? multiply(result, a, fault) : divide(result, a, fault);
    }
    return result;
}

template <int Width>
Number Float<Width>::function(Math function, Number a, Fault& fault) {
    const auto truncated = [&] {
        return from_integer(sign(a) * to_integer(absolute(a, fault), Rounding::Floor, fault));
    };
    switch (function) {
        case Math::Absolute: return absolute(a, fault);
        case Math::Floor: return from_integer(to_integer(a, Rounding::Floor, fault));
        case Math::Truncate: return truncated();
        case Math::Fraction: return subtract(a, truncated(), fault);
        default: fault = Fault::UnknownFunction; return zero;
    }
}

template <int Width>
Number Float<Width>::read(std::string_view text, Fault& fault) {
    constexpr Number ten = from_integer(10);
    Number value = zero;
    int places = 0;
    bool after_point = false;
    for (const char c : text) {
        if (c == '.' && !after_point) {
            after_point = true;
        } else if (is_digit(c)) {
            value = add(multiply(value, ten, fault), from_integer(c - '0'), fault);
            places += after_point ? 1 : 0;
        } else {
            break;
        }
    }
    for (; places > 0; --places) value = divide(value, ten, fault);
    return value;
}

template <int Width>
double Float<Width>::to_double(Number a) {
    return std::ldexp(static_cast<double>(a.mantissa), a.exponent - bias - point);
}

template <int Width>
Number Float<Width>::from_double(double value) {
    constexpr Number largest{(std::int64_t{1} << (Width - 1)) - 1, highest_exponent};
    if (std::isnan(value) || std::fabs(value) <= to_double({std::int64_t{1} << point, 0})) return zero;
    int exponent = 0;
    const double fraction = std::frexp(std::clamp(value, -to_double(largest), to_double(largest)), &exponent);
    return normalise({static_cast<std::int64_t>(std::ldexp(fraction, Width - 1)), exponent + bias - 1});
}

template struct Float<24>;
template struct Float<32>;

}  // namespace focal::focal65
