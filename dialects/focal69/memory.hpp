#pragma once

// The original keeps text, variables and its stack in one stretch of memory:
//
//     text_start     text_end        variables_end              stack_top
//         | program ->  | variables ->   |        free      <- stack |
//
// Only LIBRARY and `--limits original` can tell.

#include <cstddef>
#include <string_view>

#include "common/runtime/session.hpp"

namespace focal::focal69 {

struct MemoryMap {
    std::size_t text_start;
    std::size_t text_end;
    std::size_t variables_end;
    std::size_t stack_top;
};

/// Where the session's program and variables would lie in the original.
MemoryMap memory_map(const Session& session);

/// Under the original's limits, raises ProgramTooLarge unless there is room to store `text` as `line`.
void check_room_for_line(const Session& session, LineNumber line, std::string_view text);

/// Under the original's limits, gives the variables and the stack the room that is left.
void share_free_memory(Session& session);

/// Erases the variables, and frees their room.
void clear_variables(Session& session);

}  // namespace focal::focal69
