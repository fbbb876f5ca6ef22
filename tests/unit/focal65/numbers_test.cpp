#include "dialects/focal65/numbers.hpp"

#include <optional>
#include <random>

#include "dialects/focal65/formats.hpp"
#include "tests/support/catch.hpp"

namespace focal::focal65 {
namespace {

/// The arithmetic as the 6502 did it, one shift at a time. Overflow is thrown.
template <int Width>
struct Plain {
    static constexpr std::int64_t one = std::int64_t{1} << (Width - 2);

    static Number norm(Number a) {
        if (a.mantissa == 0) return {0, 128};
        while (a.mantissa >= -one && a.mantissa < one) a = {a.mantissa * 2, (a.exponent + 255) % 256};
        return a;
    }
    static Number shift(Number a) {
        if (a.exponent == 255) throw Error(Fault::Overflow);
        return {a.mantissa >> 1, a.exponent + 1};
    }
    static Number fit(Number a) { return a.mantissa >= 2 * one || a.mantissa < -2 * one ? shift(a) : norm(a); }
    static Number neg(Number a) { return fit({-a.mantissa, a.exponent}); }
    static Number abs(Number a) { return a.mantissa < 0 ? neg(a) : a; }

    static Number add(Number a, Number b) {
        while (a.exponent < b.exponent) a = shift(a);
        while (b.exponent < a.exponent) b = shift(b);
        return fit({a.mantissa + b.mantissa, a.exponent});
    }
    static Number subtract(Number a, Number b) { return add(a, neg(b).mantissa <= 0 ? shift(neg(b)) : neg(b)); }

    static Number signed_result(Number a, Number b, Number magnitude) {
        if (magnitude.exponent > 255) throw Error(Fault::Overflow);
        if (magnitude.exponent < 0) return {0, 128};
        return (a.mantissa < 0) != (b.mantissa < 0) ? neg(magnitude) : norm(magnitude);
    }
    static Number multiply(Number a, Number b) {
        const Number x = abs(a);
        const Number y = abs(b);
        std::int64_t product = 0;
        for (int bit = 0; bit < Width - 1; ++bit) product = (product + (y.mantissa >> bit & 1) * x.mantissa) >> 1;
        return signed_result(a, b, {product, x.exponent + y.exponent - 127});
    }
    static Number divide(Number a, Number b) {
        const Number x = abs(a);
        const Number y = abs(b);
        const int exponent = x.exponent - y.exponent + 128;
        if (exponent >= 0 && y.mantissa == 0 && x.mantissa != 0) throw Error(Fault::Overflow);
        std::int64_t quotient = 0;
        std::int64_t rest = x.mantissa;
        for (int bit = 0; bit < Width - 1; ++bit) {
            quotient = 2 * quotient + (rest >= y.mantissa ? 1 : 0);
            rest = 2 * (rest >= y.mantissa ? rest - y.mantissa : rest);
        }
        return signed_result(a, b, {quotient, exponent});
    }
};

/// Mostly the corners: zeros, powers of two and their neighbours, and the ends of the exponent's range.
template <int Width>
Number any_number(std::mt19937_64& random) {
    const std::int64_t one = Plain<Width>::one;
    const auto below = [&](std::int64_t n) {
        return static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(n));
    };
    if (below(16) == 0) return {0, below(2) == 0 ? 0 : 128};
    const std::int64_t mantissas[] = {one, one + 1, 2 * one - 1, one + below(one), one + below(one)};
    const std::int64_t exponents[] = {below(3), 255 - below(3), below(256), 120 + below(16), 126 + below(4)};
    const std::int64_t mantissa = mantissas[below(5)];
    return {below(2) == 0 ? mantissa : ~mantissa, static_cast<int>(exponents[below(5)])};
}

std::optional<Number> plainly(Number (*operation)(Number, Number), Number a, Number b) {
    try {
        return operation(a, b);
    } catch (const Error&) {
        return std::nullopt;
    }
}

template <class Result>
std::optional<Result> quickly(Result (*operation)(Number, Number, Fault&), Number a, Number b) {
    Fault fault = Fault::None;
    const Result result = operation(a, b, fault);
    return fault == Fault::None ? std::optional(result) : std::nullopt;
}

template <int Width>
void check_against_plain() {
    using Model = Float<Width>;
    std::mt19937_64 random(Width);
    for (int i = 0; i < 20'000; ++i) {
        const Number a = any_number<Width>(random);
        const Number b = any_number<Width>(random);
        const auto difference = plainly(Plain<Width>::subtract, a, b);
        const auto sign = difference ? std::optional(Model::sign(*difference)) : std::nullopt;
        if (quickly(Model::add, a, b) != plainly(Plain<Width>::add, a, b) ||
            quickly(Model::subtract, a, b) != difference || quickly(Model::compare, a, b) != sign ||
            quickly(Model::multiply, a, b) != plainly(Plain<Width>::multiply, a, b) ||
            quickly(Model::divide, a, b) != plainly(Plain<Width>::divide, a, b)) {
            FAIL(a.exponent << ':' << a.mantissa << " and " << b.exponent << ':' << b.mantissa);
        }
    }
    SUCCEED();
}

std::string printed(Rounder round, Number value, Format format) {
    std::string text;
    lay_out(text, round(value, format.places), format, false);
    return text;
}

TEST_CASE("the quick arithmetic equals shifting one bit at a time") {
    check_against_plain<24>();
    check_against_plain<32>();
}

TEST_CASE("numbers have the documented bits") {
    CHECK(Float32::from_integer(1) == Number{1 << 30, 128});
    CHECK(Float32::from_integer(-1) == Number{-(std::int64_t{1} << 31), 127});
    CHECK(Float24::from_integer(0) == Number{0, 128});
    CHECK(Float24::from_double(0.5) == Number{1 << 22, 127});
    CHECK(Float24::to_double(Float24::from_double(-1234.5)) == -1234.5);
    CHECK(Float24::from_double(1e300).exponent == 255);
    CHECK(Float24::from_double(1e-300) == Float24::zero);
}

TEST_CASE("a computed zero drags a small number to the precision of 1, and an unset variable does not") {
    Fault fault = Fault::None;
    const Number small = Float24::from_double(0x1p-30);
    CHECK(Float24::add(small, Float24::zero, fault) == Float24::zero);
    CHECK(Float24::add(small, Number{}, fault) == small);
}

TEST_CASE("the floor stops at 24 bits in both widths") {
    Fault fault = Fault::None;
    CHECK(Float24::to_integer(Float24::from_double(-2.5), Rounding::Floor, fault) == -3);
    CHECK(Float24::to_integer(Float24::from_integer(8'388'607), Rounding::Floor, fault) == 8'388'607);
    CHECK(fault == Fault::None);
    Float32::to_integer(Float32::from_integer(8'388'608), Rounding::Floor, fault);
    CHECK(fault == Fault::Overflow);
}

TEST_CASE("any number prints close to its value") {
    std::mt19937_64 random(65);
    for (int i = 0; i < 2'000; ++i) {
        const Number value = any_number<32>(random);
        if (value.exponent == 255) continue;
        const double exact = Float32::to_double(value);
        CHECK(std::stod(printed(round_float32, value, {1, 12})) == Approx(exact).epsilon(1e-6).margin(1e-8));
    }
}

}  // namespace
}  // namespace focal::focal65
