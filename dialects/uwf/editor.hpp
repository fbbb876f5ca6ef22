#pragma once

#include <string>
#include <string_view>

#include "common/dialect/builtin.hpp"

// The prompt, and the commands that work on the program's text.
namespace focal::uwf {

class Console;

Task<std::string> read_command_line(Console& console);

/// Stores any line but the header. Raises ProgramTooLarge.
void store_checked(Console& console, LineNumber line, std::string text);
/// Puts a name and today's date in the header.
void name_program(Console& console, std::string_view name);

/// WRITE for each item of its list but the first.
extern const Builtin write_after_gap;

}  // namespace focal::uwf
