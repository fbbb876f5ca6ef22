#include "dialects/focal10/random.hpp"

namespace focal::focal10 {
namespace {

constexpr int multiplier = 23;
/// The bits that the multiplier moves above the point.
constexpr int multiplier_bits = 5;

/// The output function of SplitMix64, so that neighbouring seeds have nothing in common.
std::uint64_t scattered(std::uint64_t word) {
    word += 0x9e3779b97f4a7c15;
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    return word ^ (word >> 31);
}

}  // namespace

Random::Random(const Assembly& assembly, std::optional<std::uint64_t> seed)
    : assembly_(assembly), first_(seed ? state_for(*seed) : assembly.first_random), last_(first_) {}

Number Random::next() {
    const Arithmetic& numbers = assembly_.arithmetic;
    Fault none = Fault::None;
    const Number half = numbers.divide(numbers.from_integer(1), numbers.from_integer(2), none);
    last_ = numbers.function(Math::Fraction, numbers.multiply(numbers.from_integer(multiplier), last_, none), none);
    if (numbers.sign(numbers.subtract(last_, half, none)) < 0) last_ = numbers.add(last_, half, none);
    return last_;
}

void Random::stir(std::uint64_t noise) { last_ = state_for(noise ^ static_cast<std::uint64_t>(last_.mantissa)); }

/// An odd fraction that is short enough never to be rounded: such a state has the longest period.
Number Random::state_for(std::uint64_t noise) const {
    const Arithmetic& numbers = assembly_.arithmetic;
    const int width = assembly_.fraction_bits - multiplier_bits;
    const auto numerator = static_cast<std::int64_t>(scattered(noise) >> (64 - width)) | 1;
    Fault none = Fault::None;
    return numbers.divide(numbers.from_integer(numerator), numbers.from_integer(std::int64_t{1} << width), none);
}

}  // namespace focal::focal10
