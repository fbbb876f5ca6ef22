#pragma once

#include <optional>
#include <utility>

#include "backends/analysis/flow.hpp"

namespace focal::analysis {

/// Everything that is worked out about a program before it is linted or translated.
struct Study {
    /// Raises TooIntricate.
    Study(const Dialect& dialect, const Listing& listing)
        : script(dialect, listing.program()), values(script), flow(script, values) {}

    Script script;
    Values values;
    Flow flow;
};

}  // namespace focal::analysis
