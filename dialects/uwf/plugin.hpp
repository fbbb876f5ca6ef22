#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/uwf/numbers.hpp"

namespace focal::uwf {

/// U/W FOCAL V4E, of 1978, for the PDP-8.
struct Plugin {
    using Models = ModelList<Float48>;
    static Builds builds();
};

}  // namespace focal::uwf
