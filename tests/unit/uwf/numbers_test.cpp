#include "dialects/uwf/numbers.hpp"

#include <cmath>
#include <random>

#include "common/numbers/ieee.hpp"
#include "dialects/uwf/formats.hpp"
#include "tests/support/catch.hpp"

namespace focal::uwf {
namespace {

using F = Float48;

/// The arithmetic as the original does it, a shift at a time.
namespace plain {

Number normalise(std::int64_t exponent, std::int64_t mantissa) {
    constexpr std::int64_t half = std::int64_t{1} << 34;
    if (mantissa == 0) return {};
    for (; - half <= mantissa && mantissa < half; --exponent) mantissa *= 2;
    if (mantissa >> 24 == -2048) return {mantissa >> 1, F::wrapped(exponent + 1)};
    return {mantissa, F::wrapped(exponent)};
}

Number add(Number a, Number b) {
    if (b.mantissa >> 24 == 0) return a;
    if (a.mantissa >> 12 == 0) return b;
    int gap = F::wrapped(a.exponent - b.exponent);
    if (std::abs(gap) > 35) return a.exponent > b.exponent ? a : b;
    const int exponent = gap > 0 ? a.exponent : b.exponent;
    for (; gap > 0; --gap) b.mantissa >>= 1;
    for (; gap < 0; ++gap) a.mantissa >>= 1;
    if ((a.mantissa < 0) == (b.mantissa < 0)) return normalise(exponent + 1, (a.mantissa + b.mantissa) >> 1);
    return normalise(exponent, a.mantissa + b.mantissa);
}

Number multiply(Number a, Number b) {
    if (a.mantissa >> 24 == 0 || b.mantissa >> 24 == 0) return {};
    const auto whole = static_cast<bits::Int128>(std::abs(a.mantissa)) * std::abs(b.mantissa);
    const Number size =
        normalise(a.exponent + b.exponent + 1, static_cast<std::int64_t>((whole + (std::int64_t{1} << 35)) >> 36));
    return (a.mantissa < 0) != (b.mantissa < 0) ? F::negated(size) : size;
}

}  // namespace plain

/// Any bits at all, with enough small mantissas and near exponents to reach every branch.
Number any_number(std::mt19937_64& random) {
    const std::int64_t mantissa = bits::wrap<36>(static_cast<std::int64_t>(random()));
    const auto exponent = static_cast<std::int64_t>(random() % 4 == 0 ? random() % 4096 : random() % 40);
    return {random() % 4 == 0 ? mantissa >> random() % 36 : mantissa, F::wrapped(exponent)};
}

std::string printed(const Arithmetic& arithmetic, double value, Format format) {
    std::string text;
    append_number(text, Calculator(arithmetic, Rounding::Truncate), arithmetic.from_double(value), format);
    return text;
}

TEST_CASE("the fast arithmetic has the bits of the plain") {
    std::mt19937_64 random(1978);
    Fault fault = Fault::None;
    int differences = 0;
    for (int i = 0; i < 100'000; ++i) {
        const Number a = any_number(random);
        const Number b = any_number(random);
        const bool agree = F::normalise(a) == plain::normalise(a.exponent, a.mantissa) &&
                           F::sum(a, b) == plain::add(a, b) && F::product(a, b) == plain::multiply(a, b) &&
                           F::compare(a, b, fault) == F::sign(plain::add(a, F::negated(b)));
        differences += agree ? 0 : 1;
    }
    CHECK(differences == 0);
}

TEST_CASE("any bits go through every operation and stay within four words") {
    std::mt19937_64 random(4);
    const Calculator calculator(arithmetic_of<F>, Rounding::Truncate);
    const auto fits = [](Number x) { return x == Number{bits::wrap<36>(x.mantissa), F::wrapped(x.exponent)}; };
    Fault fault = Fault::None;
    for (int i = 0; i < 2'000; ++i) {
        const Number a = any_number(random);
        REQUIRE(fits(F::divide(a, any_number(random), fault)));
        REQUIRE(fits(F::power(a, any_number(random), fault)));
        REQUIRE(fits(F::function(static_cast<Math>(i % (static_cast<int>(Math::Arctangent) + 1)), a, fault)));
        std::string text;
        append_number(text, calculator, a, {i % 32, i % 101});
        REQUIRE(text.size() < 120);
    }
}

TEST_CASE("a double comes back from four words to 35 bits") {
    for (const double value : {1.0, -1.0, 0.1, -12345.678, 1e300, 3e-300, 0.99999999999999}) {
        CHECK(std::fabs(F::to_double(F::from_double(value)) / value - 1) < 0x1p-34);
    }
}

TEST_CASE("doubles print in the same layouts") {
    for (const Arithmetic* model :
         {static_cast<const Arithmetic*>(&arithmetic_of<F>), static_cast<const Arithmetic*>(&arithmetic_of<Ieee>)}) {
        CHECK(printed(*model, 0, {}) == " 0.000000000E+00");
        CHECK(printed(*model, -0.001, {4, 2}) == " -0.00");
        CHECK(printed(*model, 0.005001, {4, 2}) == "  0.01");
        CHECK(printed(*model, 999.96, {4, 2}) == " 1000");
        CHECK(printed(*model, 9999.6, {4, 2}) == " 1.000E+04");
        CHECK(printed(*model, 1e-13, {5, 2}) == "   0.00");
    }
    CHECK(printed(arithmetic_of<Ieee>, 1.0 / 3, {0, 15}) == " 3.33333333333333E-01");
}

}  // namespace
}  // namespace focal::uwf
