#pragma once

#include "dialects/uwf/build.hpp"
#include "dialects/uwf/errors.hpp"

namespace focal::ldf {

using uwf::action;
using uwf::Build;
using uwf::function;
using uwf::Scanner;
namespace faults = uwf::faults;

/// U/W FOCAL's core, with all of the following on top.
Build os8_build();
Build laboratory_build(pdp8::lab::Equipment equipment);

void change_rules(Rules& rules);
void change_habits(uwf::Habits& habits);
void change_grammar(Build& build);
void change_commands(Build& build);
void change_functions(Build& build);
void add_input_and_output(Build& build);
void add_library(Build& build);
void add_tasks(Build& build);
void add_keypad(Build& build);
void add_host_line(Build& build);
void add_machine_code(Build& build);

// Productions
/// `/buffer`, a file name, options and `=line`, in any order.
bool file_operands(const Scanner& scan);
/// Matches only a number or a bracket.
bool field_count(const Scanner& scan);
/// Words for the labels of keys, each with the line that it calls.
bool key_assignments(const Scanner& scan);

/// `$`. Operands: Text, and the numbers that stand in it.
extern const Builtin escape_sequence;

}  // namespace focal::ldf
