#pragma once

#include "common/dialect/builtin.hpp"

// What other builds reuse of the core's commands and functions.
namespace focal::uwf {

class Console;

Flow return_carriage(Invocation& call);
Flow jump_unless_key(Invocation& call);
extern const Builtin jump_command;

/// Steps the generator behind FRAN, and returns a fraction as a Float48. A `stir` other than 0 changes the sequence.
Number next_random(Console& console, std::uint64_t stir = 0);

/// FTIM.
extern const Builtin stopwatch_function;

/// FBUF, which shares FCOM's memory.
extern const Builtin buffer_function;

}  // namespace focal::uwf
