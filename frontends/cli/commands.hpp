#pragma once

#include <string>
#include <vector>

#include "frontends/cli/request.hpp"

namespace focal::cli {

/// The whole of `focal ARGUMENTS`. It reports every failure itself.
engine::Status execute(const std::vector<std::string>& arguments, const engine::Streams& streams);

}  // namespace focal::cli
