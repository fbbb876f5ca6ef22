#include "common/syntax/line_number.hpp"

#include <fmt/compile.h>

namespace focal {

std::string to_string(LineNumber line) { return fmt::format(FMT_COMPILE("{:02}.{:02}"), line.group, line.step); }

}  // namespace focal
