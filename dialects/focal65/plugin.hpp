#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/focal65/numbers.hpp"

namespace focal::focal65 {

/// FOCAL-65 V3D, the Denver 6502 group's FOCAL of 1977.
struct Plugin {
    using Models = ModelList<Float24, Float32>;
    static Builds builds();
};

}  // namespace focal::focal65
