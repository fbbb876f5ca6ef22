#pragma once

#include <span>

#include "common/dialect/builtin.hpp"
#include "common/dialect/dialect.hpp"

namespace focal::focal65 {

// functions.cpp
extern const Builtin fabs, fint, finr, fran, fmem, fpic;

// device_functions.cpp
extern const Builtin fchr, fout, fech, fcur, fini, fino, fcli, fclo, fcon, fidv, fodv;
/// FIDV and FODV of a string, which is their operand: a Reference, or an expression that names the string last.
extern const Builtin fidv_string, fodv_string;
extern const Builtin restore_input, restore_output;

// strings.cpp
extern const Builtin fisl, fsti, fsto, fslk;
/// Wraps each length in FISL, which must be known before the string after it is looked up and so created.
extern const Builtin string_length;
/// A byte of a string inside an expression that stands for that string. Operands: a Reference, and a value if the
/// byte is assigned.
extern const Builtin named_string;
/// The operand is as for `fidv_string`.
extern const Builtin do_string;

// commands.cpp
extern const Builtin ask, carriage_return, set_format, dump_variables;
std::span<const CommandHelp> command_help();

// editor.cpp
extern const Builtin store_line, write_lines, erase_lines, erase_all, erase_variables, modify_line;

/// The string that a built-in's first operand stands for.
Place string_operand(Invocation& call);

}  // namespace focal::focal65
