#include "dialects/focal69/numbers.hpp"

#include <cmath>
#include <limits>
#include <random>
#include <string>

#include "dialects/focal69/formats.hpp"
#include "tests/support/catch.hpp"

namespace focal::focal69 {
namespace {

using Float = ThreeWordFloat;

/// The arithmetic a bit at a time, as the PDP-8 does it. The product's shortcuts must agree with this.
namespace plain {

struct Normalised {
    Number number{};
    bool trips_multiply = false;
};

std::int64_t high_word(Number a) { return a.mantissa >> 12; }
std::int64_t signed_like(Number a, Number b, std::int64_t n) { return (a.mantissa < 0) != (b.mantissa < 0) ? -n : n; }

Normalised normalise(int exponent, std::int64_t wide) {
    if (wide == 0) return {};
    for (; std::abs(wide) < std::int64_t{1} << 34; --exponent) wide *= 2;
    if (wide >> 24 != -2048) return {from_parts(exponent, wide >> 12)};
    return {from_parts(exponent + 1, wide >> 13), ((wide >> 1) & 07777) == 07777};
}

Number add(Number a, Number b) {
    if (a.mantissa == 0) return b;
    if (b.mantissa == 0) return a;
    if (a.exponent < b.exponent) std::swap(a, b);
    if (a.exponent - b.exponent > 23) return a;
    const std::int64_t sum = a.mantissa * 2048 + ((b.mantissa * 4096) >> (a.exponent - b.exponent + 1));
    return normalise(a.exponent + 1, sum).number;
}

Number divide(Number a, Number b) {
    if (high_word(a) == 0 || high_word(b) == 0) return {};
    std::int64_t remainder = std::abs(a.mantissa);
    std::int64_t quotient = 0;
    for (int bit = 0; bit < 23; ++bit) {
        const bool fits = remainder >= std::abs(b.mantissa);
        quotient = 2 * quotient + (fits ? 1 : 0);
        remainder = 2 * (remainder - (fits ? std::abs(b.mantissa) : 0)) % (1 << 24);
    }
    return normalise(a.exponent - b.exponent + 1, signed_like(a, b, quotient) * 4096).number;
}

Number multiply(Number a, Number b) {
    if (high_word(a) == 0 || high_word(b) == 0) return {};
    const std::int64_t size = std::abs(a.mantissa) * std::abs(b.mantissa) / 4096;
    const Normalised product = normalise(a.exponent + b.exponent + 1, signed_like(a, b, size));
    return product.trips_multiply ? divide(product.number, magnitude(b)) : product.number;
}

}  // namespace plain

/// Mostly the mantissas where the rules change: nearly full, nearly half, and zero.
Number awkward_number(std::mt19937& random) {
    const auto below = [&](unsigned bound) { return static_cast<std::int64_t>(random() % bound); };
    if (below(20) == 0) return {};
    const std::int64_t sizes[] = {(1 << 23) - 1 - below(1024), (1 << 22) - 1024 + below(2048),
                                  (1 << 22) + below(1 << 22)};
    const std::int64_t size = sizes[below(3)];
    const std::int64_t exponent = below(10) == 0 ? below(4096) : below(30) - 5;
    return from_parts(exponent, below(2) == 0 ? size : -size);
}

Number read(std::string_view text) {
    Fault fault = Fault::None;
    const Number number = Float::read(text, fault);
    REQUIRE(fault == Fault::None);
    return number;
}

std::string printed(double value, Format format) {
    std::string text;
    append_double(text, value, format);
    return text;
}

TEST_CASE("the inline arithmetic equals the bit-by-bit arithmetic") {
    std::mt19937 random(1969);
    Fault fault = Fault::None;
    for (int i = 0; i < 200'000; ++i) {
        const Number a = awkward_number(random);
        const Number b = awkward_number(random);
        const bool agree = Float::add(a, b, fault) == plain::add(a, b) &&
                           Float::multiply(a, b, fault) == plain::multiply(a, b) &&
                           Float::divide(a, b, fault) == plain::divide(a, b) &&
                           Float::compare(a, b, fault) == bits::sign(plain::add(a, negated(b)).mantissa);
        if (!agree) FAIL(a.exponent << ',' << a.mantissa << " and " << b.exponent << ',' << b.mantissa);
    }
}

TEST_CASE("every function ends on any number, with a result that fits the format and can be printed") {
    std::mt19937 random(8);
    for (int i = 0; i < 2'000; ++i) {
        const Number x = awkward_number(random);
        for (const Math function : {Math::Truncate, Math::SquareRoot, Math::Exponential, Math::Logarithm, Math::Sine,
                                    Math::Cosine, Math::Arctangent}) {
            Fault fault = Fault::None;
            const Number y = Float::normalise(Float::function(function, x, fault));
            std::string text;
            append_number(text, y, {0, 0});
            if (y != from_parts(y.exponent, y.mantissa) || text.find_first_not_of("= -+.E0123456789") != text.npos) {
                FAIL(x.exponent << ',' << x.mantissa << " gives " << text);
            }
        }
    }
}

TEST_CASE("numbers have the original's bits") {
    CHECK(read("1") == one);
    CHECK(read("10") == ten);
    CHECK(read("0") == Number{});
    CHECK(read("1.0000000000") == from_parts(0, 037777777));
    CHECK(read("  - 25E-1") == read("-2.5"));
    CHECK(read("NO") == Float::from_integer(155));
}

TEST_CASE("conversions to and from the host keep the value") {
    for (const double value : {0.0, 1.0, -1.0, 0.375, -1234.5, 0x1p100, -0x1p-100}) {
        CHECK(Float::to_double(Float::from_double(value)) == value);
    }
    CHECK(Float::to_double(Float::from_integer(std::numeric_limits<std::int64_t>::min())) == -0x1p63);
    CHECK(Float::to_double(Float::from_integer(std::int64_t{3} << 40)) == 0x3p40);
}

TEST_CASE("doubles print in the same layouts, rounded from five") {
    CHECK(printed(0, {8, 4}) == "=    0.0000");
    CHECK(printed(0, {0, 0}) == "= 0.000000E+00");
    CHECK(printed(-12.5, {0, 0}) == "=-0.125000E+02");
    CHECK(printed(1.41, {2, 0}) == "=  1");
    CHECK(printed(0.6, {2, 0}) == "=  1");
    CHECK(printed(0.0004, {5, 2}) == "=   0.00");
    CHECK(printed(99.999, {4, 2}) == "= 100.0");
    CHECK(printed(99.7, {2, 0}) == "= 0.10E+03");
    CHECK(printed(123456789, {10, 0}) == "=  123456789");
}

}  // namespace
}  // namespace focal::focal69
