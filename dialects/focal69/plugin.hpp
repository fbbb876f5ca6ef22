#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/focal69/numbers.hpp"

/// DEC's FOCAL,1969 for the 4K PDP-8, the ancestor of the other dialects.
namespace focal::focal69 {

/// What the registry knows of this dialect.
struct Plugin {
    /// The machine's loop is compiled once for each of these.
    using Models = ModelList<ThreeWordFloat>;
    static Builds builds();
};

}  // namespace focal::focal69
