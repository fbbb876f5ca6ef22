#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/focal10/numbers.hpp"

namespace focal::focal10 {

/// FOCAL-10 version 5J, for the DECsystem-10 under TOPS-10.
struct Plugin {
    using Models = ModelList<KlDouble, KaDouble, Single>;
    static Builds builds();
};

}  // namespace focal::focal10
