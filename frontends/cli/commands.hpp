#pragma once

#include <memory>
#include <string>
#include <vector>

#include "frontends/cli/request.hpp"
#include "frontends/engine/program_file.hpp"

namespace focal::analysis {
struct Study;
}

namespace focal::cli {

/// The whole of `focal ARGUMENTS`. It reports every failure itself.
engine::Status execute(const std::vector<std::string>& arguments, const engine::Streams& streams);

// The commands that have a file of their own. Each raises UsageError.
engine::Status translate(const Request& request, const engine::Streams& streams);
engine::Status lint(const Request& request, const engine::Streams& streams);
engine::Status explain(const Request& request, const engine::Streams& streams);

/// Writes `focal: message` to standard error, and returns `status`.
engine::Status complain(const engine::Streams& streams, std::string_view message, engine::Status status);

/// Raises UsageError if the program is too intricate to analyse.
std::unique_ptr<analysis::Study> study_of(const engine::ProgramFile& file);

}  // namespace focal::cli
