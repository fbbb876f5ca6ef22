#pragma once

#include <string>

#include "common/dialect/console.hpp"
#include "frontends/engine/program_file.hpp"

namespace focal::engine {

/// `file:line:column: error: cause [code]`, then the line and a caret. `loading` is the line of the file that was being
/// stored or run as a direct command, if any.
std::string error_message(const ProgramFile& file, const ErrorReport& report, const SourceLine* loading);

/// A sentence about the profiles and dialects that accept the line that failed; empty if none does.
std::string acceptance_hint(const Dialect& dialect, const ErrorReport& report);

}  // namespace focal::engine
