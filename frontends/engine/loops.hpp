#pragma once

#include "backends/vm/core.hpp"

namespace focal::engine {

/// The machine's loop as compiled for this arithmetic's model.
vm::Loop loop_for(const Arithmetic& arithmetic);

}  // namespace focal::engine
