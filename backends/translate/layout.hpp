#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "backends/translate/rewrites.hpp"

// Cuts steps into lines. FOCAL gives the end of a line a meaning: it ends a pass, or the DO of a single line. So where
// that can matter the pieces of one line are chained with GOTO, and a loop that is not last is called with DO.
namespace focal::translate {

/// One line of the source, rewritten.
struct RewrittenLine {
    /// What runs when control comes from the line before, and not by a jump.
    Steps approach;
    Steps steps;
    /// Each starts with its command word.
    std::vector<std::string> comments;
};

/// One line of the target, before it has a number.
struct Piece {
    std::vector<ast::Statement> statements = {};
    std::vector<Label> labels = {};
    std::string comment = {};
    /// The source's line that it is part of.
    std::size_t line = 0;
};

struct Layout {
    /// In the order of the source's lines.
    std::vector<Piece> program;
    /// What is only called or jumped to, and goes in a free group.
    std::vector<Piece> appendix;
    /// Labels that are at the same place as another.
    std::map<Label, Label> aliases;
};

Layout lay_out(Work& work, std::vector<RewrittenLine> lines);

/// Whether a jump from a call of the next line's group can come to this line, and fall back into the group.
bool falls_back_into_group(const Work& work, std::size_t line);

}  // namespace focal::translate
