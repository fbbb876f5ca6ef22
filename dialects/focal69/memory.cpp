#include "dialects/focal69/memory.hpp"

#include <algorithm>

namespace focal::focal69 {
namespace {

constexpr std::size_t text_start = 03206;
constexpr std::size_t stack_top = 04617;
/// The interpreter needs a little of the stack for itself.
constexpr std::size_t usable_top = stack_top - 18;

constexpr std::size_t words_per_variable = 5;
constexpr int words_per_call = 8;
constexpr int words_per_loop = 12;

/// A link, the number, and then the text and its RETURN at two characters to a word.
std::size_t words_for_line(std::string_view text) { return 2 + (text.size() + 2) / 2; }

std::size_t room_above(std::size_t address) { return usable_top - std::min(address, usable_top); }

bool is_limited(const Session& session) { return session.options.limits == LimitMode::Original; }

}  // namespace

MemoryMap memory_map(const Session& session) {
    std::size_t text_end = text_start;
    for (const auto& [line, text] : session.program.lines()) text_end += words_for_line(text);
    return {text_start, text_end, text_end + words_per_variable * session.variables.in_order().size(), stack_top};
}

void check_room_for_line(const Session& session, LineNumber line, std::string_view text) {
    if (!is_limited(session)) return;
    const std::string* const replaced = session.program.find(line);
    const std::size_t freed = replaced != nullptr ? words_for_line(*replaced) : 0;
    if (words_for_line(text) > room_above(memory_map(session).text_end - freed)) throw Error(Fault::ProgramTooLarge);
}

void share_free_memory(Session& session) {
    if (!is_limited(session)) return;
    const MemoryMap map = memory_map(session);
    session.variables.set_capacity(room_above(map.text_end) / words_per_variable, false);
    session.stack = {
        .size = static_cast<int>(room_above(map.variables_end)), .call = words_per_call, .loop = words_per_loop};
}

void clear_variables(Session& session) {
    session.variables.clear();
    share_free_memory(session);
}

}  // namespace focal::focal69
