#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/ldf/numbers.hpp"

namespace focal::ldf {

/// LDF, the successor of U/W FOCAL. This folder has only what differs.
struct Plugin {
    using Models = ModelList<Float48>;
    static Builds builds();
};

}  // namespace focal::ldf
