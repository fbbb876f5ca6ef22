#pragma once

#include <span>
#include <string_view>

#include "common/dialect/dialect.hpp"
#include "common/dialect/style.hpp"

// The parts that plugin.cpp puts together.
namespace focal::focal10 {

inline constexpr int highest_group = 99;
inline constexpr std::string_view external_function_device = "fnew";

const Rules& language_rules();
/// For a build that keeps so many significant digits.
Style style_with(int digits);
ast::Line parse_text(const Dialect& dialect, std::string_view text, ast::Entry entry, Column from);
std::span<const CommandHelp> verb_commands();

std::span<const Builtin> functions();
/// The function that a name calls, judged by its first six characters; null if it names a variable.
const Builtin* function_named(std::string_view name);

/// The commands and list items that are no Verb of the shared tree.
namespace builtin {

// commands.cpp
extern const Builtin ask, ask_return, ask_channel;
extern const Builtin type_return, type_channel, fixed_format, exponential_format, dump, octal_dump;
extern const Builtin store_line, write_lines, write_all, erase_lines, erase_variables, modify;

// files.cpp
extern const Builtin open_input, open_output, release_input, release_output;
extern const Builtin library_call, library_save, library_save_lines, library_delete;

}  // namespace builtin

}  // namespace focal::focal10
