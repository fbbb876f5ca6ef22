#include "common/syntax/line_number.hpp"

#include <fmt/core.h>

namespace focal {

std::string to_string(LineNumber line) { return fmt::format("{:02}.{:02}", line.group, line.step); }

}  // namespace focal
