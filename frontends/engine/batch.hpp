#pragma once

#include "frontends/engine/program_file.hpp"

namespace focal::engine {

/// Loads the program and starts it, unless a direct command in the file has done so. Errors go to standard error.
Status run_program(const ProgramFile& file, const Settings& settings, const Streams& streams);

}  // namespace focal::engine
