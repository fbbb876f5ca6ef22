#pragma once

#include <string>

#include "common/numbers/number.hpp"
#include "common/runtime/task.hpp"

/// What the keys do: at the prompt, in MODIFY and in an answer to ASK.
namespace focal::focal69 {

class Console;

/// A command line with the original's editing keys and its 69 characters.
Task<std::string> read_teletype_line(Console& console);

/// A command line that the host has already let the user edit.
Task<std::string> read_plain_line(Console& console);

/// MODIFY: the text that the user makes of `old_text`.
Task<std::string> edit_line(Console& console, std::string old_text);

/// ASK: reads a number into `variable`, which may change even if the answer is never finished.
Task<> read_answer(Console& console, Number& variable);

}  // namespace focal::focal69
