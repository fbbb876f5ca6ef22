#pragma once

#include <string>

#include "backends/analysis/script.hpp"

// Spells a tree so that two texts that mean the same, in one dialect or in two, get the same string. Brackets, command
// words, the way a number or a line is written and the grouping of sums do not show in it.
namespace focal::analysis {

/// How variables appear: as one dialect knows them, or as they are written, to compare across dialects.
enum class NamesBy : std::uint8_t { Identity, Spelling };

struct Canon {
    const Dialect& dialect;
    /// The group of the line, for relative line numbers.
    int group;
    NamesBy names;

    [[nodiscard]] std::string of(const ast::Expr& written) const;
    [[nodiscard]] std::string of(const Action& action) const;
    [[nodiscard]] std::string of(const ast::Line& line) const;
};

}  // namespace focal::analysis
