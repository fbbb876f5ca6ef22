#include "dialects/focal10/numbers.hpp"

#include <cmath>
#include <random>

#include "dialects/focal10/formats.hpp"
#include "tests/unit/focal10/conversation.hpp"

namespace focal::focal10::testing {
namespace {

using bits::Int128;

/// The plain rule: the exact value `whole` * 2^`power`, rounded with halves away from zero.
template <class Model>
Number nearest(Int128 whole, int power, Fault& fault) {
    if (whole == 0) return {};
    constexpr int width = Model::fraction_bits;
    Int128 size = whole < 0 ? -whole : whole;
    for (; size < Int128{1} << width; --power) size *= 2;
    for (; size >= Int128{2} << width; ++power) size /= 2;
    size = (size + 1) / 2;
    int exponent = power + 1 + width;
    if (size == Int128{1} << width) {
        size /= 2;
        ++exponent;
    }
    if (exponent > highest_exponent || exponent < lowest_exponent) {
        fault = exponent > 0 ? Fault::Overflow : Fault::Underflow;
        return exponent > 0 ? Model::largest : Number{};
    }
    const auto mantissa = static_cast<std::int64_t>(size) << (mantissa_bits - width);
    return {whole < 0 ? -mantissa : mantissa, exponent};
}

template <class Model>
Number plain_sum(Number a, Number b, Fault& fault) {
    if (a.exponent < b.exponent) std::swap(a, b);
    const int distance = a.exponent - b.exponent;
    if (distance > 64) return a;
    return nearest<Model>(Int128{a.mantissa} * (Int128{1} << distance) + b.mantissa, b.exponent - mantissa_bits, fault);
}

/// Runs of equal bits are common, since they are what makes ties, carries and cancellation.
template <class Model>
Number random_number(std::mt19937_64& random, int exponent) {
    std::uint64_t word = random();
    if (random() % 2 == 0) word &= ~std::uint64_t{0} << (random() % 64);
    if (random() % 4 == 0) word >>= random() % 64;
    if (random() % 2 == 0) word = ~word;
    constexpr int width = Model::fraction_bits;
    const auto mantissa = static_cast<std::int64_t>((word | (1ULL << 63)) >> (64 - width)) << (mantissa_bits - width);
    return {random() % 2 == 0 ? mantissa : -mantissa, std::clamp(exponent, lowest_exponent, highest_exponent)};
}

int between(std::mt19937_64& random, int low, int high) {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
}

}  // namespace

TEMPLATE_TEST_CASE("the four operations round the exact result", "", KlDouble, KaDouble, Single) {
    std::mt19937_64 random(10);
    int disagreements = 0;
    for (int i = 0; i < 40'000; ++i) {
        const Number a = random_number<TestType>(random, between(random, -135, 135));
        const int reach = i % 2 == 0 ? 2 : 70;
        const Number b = random_number<TestType>(random, a.exponent + between(random, -reach, reach));
        const Number minus_b{-b.mantissa, b.exponent};
        Fault fast = Fault::None;
        Fault plain = Fault::None;
        const auto expect = [&](auto got, auto wanted) {
            disagreements += got == wanted && fast == plain ? 0 : 1;
            fast = plain = Fault::None;
        };
        expect(TestType::add(a, b, fast), plain_sum<TestType>(a, b, plain));
        expect(TestType::compare(a, b, fast), TestType::sign(plain_sum<TestType>(a, minus_b, plain)));
        expect(TestType::multiply(a, b, fast),
               nearest<TestType>(Int128{a.mantissa} * b.mantissa, a.exponent + b.exponent - 124, plain));
        expect(TestType::divide(a, b, fast),
               nearest<TestType>(a.mantissa * (Int128{1} << 64) / b.mantissa, a.exponent - b.exponent - 64, plain));
    }
    CHECK(disagreements == 0);
}

TEMPLATE_TEST_CASE("the short cut in formatting agrees with the logarithms", "", KlDouble, KaDouble, Single) {
    std::mt19937_64 random(11);
    Fault ignored = Fault::None;
    for (int i = 0; i < 3'000; ++i) {
        Formats formats;
        formats.fixed.digits = between(random, 0, 22);
        formats.fixed.places = between(random, 0, formats.fixed.digits);
        Number value = random_number<TestType>(random, between(random, -20, 50));
        if (i % 2 == 0) {
            // Just below the largest value that the format holds.
            const Number ten = TestType::from_integer(10);
            const Number top = TestType::times_power(TestType::from_integer(1), ten, formats.fixed.digits, ignored);
            const Number shortfall = random_number<TestType>(random, between(random, -1, 3));
            value =
                TestType::times_power(TestType::subtract(top, shortfall, ignored), ten, -formats.fixed.places, ignored);
        }
        std::string quick;
        std::string plain;
        format_number<TestType>(quick, value, formats);
        format_by_logarithm<TestType>(plain, value, formats);
        REQUIRE(quick == plain);
    }
}

TEMPLATE_TEST_CASE("the functions are as accurate as the format", "", KlDouble, KaDouble, Single) {
    const double tolerance = std::ldexp(1.0, 8 - std::min(TestType::fraction_bits, 53));
    for (int step = 1; step < 100; ++step) {
        const double x = step / 8.0;
        const auto of = [&](Math function) {
            Fault fault = Fault::None;
            return TestType::to_double(TestType::function(function, TestType::from_double(x), fault));
        };
        CHECK(std::fabs(of(Math::Sine) - std::sin(x)) < tolerance);
        CHECK(std::fabs(of(Math::Cosine) - std::cos(x)) < tolerance);
        CHECK(std::fabs(of(Math::Arctangent) - std::atan(x)) < tolerance);
        CHECK(std::fabs(of(Math::Logarithm) - std::log(x)) < tolerance);
        CHECK(std::fabs(of(Math::SquareRoot) - std::sqrt(x)) < tolerance);
        CHECK(std::fabs(of(Math::Exponential) / std::exp(x) - 1) < tolerance);
    }
}

TEST_CASE("pi and the root of nine have the original's last bits") {
    CHECK(answer("T %20.17,4*FATN(1)") == "=   3.14159265358979324");
    CHECK(answer("T FITR(FSQT(9))") == "=    2.0000");
}

TEST_CASE("each profile keeps whole numbers to its own number of bits") {
    const auto [profile, width] =
        GENERATE(table<std::string, int>({{"dec10-kl", 62}, {"dec10-ka", 54}, {"dec10-single", 27}}));
    CHECK(answer("S A=2^" + std::to_string(width) + ";T %1,A/2+1-A/2,A+1-A", {"--profile", profile}) == "= 1= 2");
}

TEST_CASE("the octal dump shows each profile's words") {
    const std::string line = "S A=-1,B=1+2^-40;T %1,$$";
    CHECK(answer(line) == "\nS A\t=-1\t;C 576400000000 000000000000\nS B\t= 1\t;C 201400000000 000010000000\n");
    CHECK(answer(line, {"--profile", "dec10-ka"}) ==
          "\nS A\t=-1\t;C 576400000000 000000000000\nS B\t= 1\t;C 201400000000 146000020000\n");
    CHECK(answer(line, {"--profile", "dec10-single"}) == "\nS A\t=-1\t;C 576400000000\nS B\t= 1\t;C 201400000000\n");
    CHECK(answer(line, {"--numbers", "ieee"}) == answer(line));
}

TEST_CASE("doubles and every profile print in the same layouts") {
    const Flags flags =
        GENERATE(Flags{"--numbers", "ieee"}, Flags{"--profile", "dec10-ka"}, Flags{"--profile", "dec10-single"});
    const std::string line =
        GENERATE("T 1,-1234.5678,10000,-.00001,1E-30,0", "T %2,.5,-2.5,99.4,99.6", "T %,0,9.99996,.05,1E-20,1E30",
                 "T %4.04,.5,-.25,2", "T %,%E3,1234,%E9.02,-1", "T %30.02,1.5,FRAN(),FRAN()");
    CHECK(answer(line, flags) == answer(line));
}

TEST_CASE("doubles have their own range, and the same warnings") {
    const Flags doubles{"--numbers", "ieee"};
    CHECK(answer("T 1E300,%99.98,1E-98", doubles) == "= 1.0000E+300= 0." + std::string(97, '0') + '1');
    CHECK(complaint("T 1/0", doubles) == "%Floating-point overflow");
    CHECK(complaint("T FSQT(-1)", doubles) == "%Imaginary roots required");
}

TEST_CASE("a seed chooses the random sequence, to which a positive argument returns") {
    const std::string line = "T %9.08,FRAN(),FRAN()";
    CHECK(answer(line, {"--seed", "1"}) == answer(line, {"--seed", "1"}));
    CHECK(answer(line, {"--seed", "1"}) != answer(line, {"--seed", "2"}));
    CHECK(answer("S A=FRAN(),B=FRAN();T %1,FRAN(1)-A", {"--seed", "5"}) == "= 0");
    CHECK(answer("T %9.08,FRAN(-1),FRAN()", {"--clock", "virtual"}) != answer(line));
}

}  // namespace focal::focal10::testing
