#pragma once

#include <memory>

#include "backends/vm/emitter.hpp"

namespace focal::vm {

/// Parses and compiles one line, for the program and the variables as they are now.
std::unique_ptr<Unit> compile(Origin origin, const Environment& environment);

}  // namespace focal::vm
