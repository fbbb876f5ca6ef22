#pragma once

#include <string>
#include <vector>

#include "backends/analysis/findings.hpp"
#include "backends/analysis/study.hpp"

namespace focal::translate {

struct Translation {
    /// The program, with a comment in the place of anything that was refused. Empty if not even that can be written.
    std::string text;
    /// Refusals as errors, and what cannot be made the same as warnings and notes.
    std::vector<analysis::Finding> messages;

    [[nodiscard]] bool is_whole() const;
};

Translation translate(const analysis::Study& study, const Listing& listing, const Dialect& target);

/// What the rewrites find that the unchanged text would do differently, and what they refuse.
std::vector<analysis::Finding> find_differences(const analysis::Study& study, const Dialect& target);

}  // namespace focal::translate
