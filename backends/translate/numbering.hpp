#pragma once

#include <map>
#include <vector>

#include "backends/translate/layout.hpp"

namespace focal::translate {

/// The line numbers of a translation. A line keeps its number unless the target lacks it or new lines crowd it out.
struct Numbering {
    /// For each piece of the Layout.
    std::vector<LineNumber> program;
    std::vector<LineNumber> appendix;

    /// The free groups in use: those of the appendix, and then one for each routine.
    int first_free_group = 0;
    int first_routine_group = 0;
    /// The line that keeps control from falling into them, if one is needed, and where it sends control instead.
    std::optional<LineNumber> guard;
    std::optional<LineNumber> after_guard;

    std::map<Label, LineNumber> labels;
    std::map<int, int> groups;
    bool moves_lines = false;

    /// The line that a reference in a tree stands for.
    [[nodiscard]] LineNumber resolve(LineNumber reference) const;
};

/// Raises a Refusal if the target has too few lines or groups.
Numbering number_lines(const Work& work, const Layout& layout, int routines);

}  // namespace focal::translate
