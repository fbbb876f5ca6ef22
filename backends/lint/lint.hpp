#pragma once

#include <set>
#include <vector>

#include "backends/analysis/findings.hpp"
#include "backends/analysis/study.hpp"

namespace focal::lint {

using analysis::Finding;
using analysis::Rule;
using Findings = std::vector<Finding>;

/// What is wrong with the program in its own dialect.
Findings find_mistakes(const analysis::Study& study, const Listing& listing);

/// The pitfalls of the original of `dialect` that focal does not copy, for the program's own dialect or a target.
Findings find_original_faults(const analysis::Study& study, const Dialect& dialect, Severity severity);

/// What the unchanged text would do differently in `target`.
Findings find_incompatibilities(const analysis::Study& study, const Dialect& target);

/// Drops the findings that `disabled` or a comment silences, gives each its message and repair, and sorts them.
/// `C FOCAL: IGNORE RULE` after commands silences the rule on its line, and on a line of its own in the whole file.
void finish(Findings& findings, const analysis::Script& script, const Listing& listing, const std::set<Rule>& disabled);

}  // namespace focal::lint
