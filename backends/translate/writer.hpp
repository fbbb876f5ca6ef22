#pragma once

#include <string>
#include <vector>

#include "backends/translate/layout.hpp"

namespace focal::translate {

/// The text of the translation: the rewritten lines, cut, numbered and printed, and the routines that they call.
/// A line that means the same in the target as it is written stays as it is written. Raises a Refusal.
std::string write_program(Work& work, std::vector<RewrittenLine> lines);

}  // namespace focal::translate
