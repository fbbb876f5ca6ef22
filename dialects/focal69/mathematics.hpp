#pragma once

#include <cstdint>
#include <optional>

#include "common/numbers/number.hpp"

namespace focal::focal69 {

/// FRAN's generator. It is a poor one: each value is about 1.2146 times the last, halved when that passes 1.
class RandomSequence {
public:
    /// Without a seed, the sequence is the original's.
    explicit RandomSequence(std::optional<std::uint64_t> seed);

    /// Adds `stir` to the state, and steps it. Both numbers are ThreeWordFloats.
    Number next(Number stir);

private:
    Number state_;
};

}  // namespace focal::focal69
