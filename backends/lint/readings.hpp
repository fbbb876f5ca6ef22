#pragma once

#include <string>
#include <vector>

#include "backends/analysis/findings.hpp"
#include "backends/analysis/study.hpp"

namespace focal::lint {

/// A stretch of text that two dialects accept, and take for different things.
struct Misreading {
    analysis::Rule rule;
    Severity severity;
    Span span;
    std::string source_does;
    std::string target_does;
};

/// Compares a line's tree with the one that `target` makes of the same text.
std::vector<Misreading> compare_readings(const analysis::Study& study, const analysis::ScriptLine& line,
                                         const Dialect& target, const ast::Line& other);

}  // namespace focal::lint
