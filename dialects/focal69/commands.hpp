#pragma once

#include <span>

#include "common/dialect/dialect.hpp"

/// The commands that are Verbs of the tree, such as SET and GOTO, need no code here: the machine runs them.
namespace focal::focal69 {

// Items of TYPE and ASK
extern const Builtin ask;
extern const Builtin carriage_return;
extern const Builtin set_format;
extern const Builtin dump_variables;

// Commands
extern const Builtin store_line;
extern const Builtin write_lines;
extern const Builtin erase_lines;
extern const Builtin erase_variables;
extern const Builtin modify_line;
extern const Builtin library;
extern const Builtin read_tape;

/// The help for the Verbs.
std::span<const CommandHelp> command_help();

}  // namespace focal::focal69
