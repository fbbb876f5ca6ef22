#include "backends/vm/line_table.hpp"

#include <limits>

#include "common/source/text.hpp"

namespace focal::vm {
namespace {

bool is_numbered(std::string_view text) {
    text = trimmed(text);
    return !text.empty() && (is_digit(text.front()) || text.front() == '.');
}

}  // namespace

CallRange CallRange::of(Target target, const ControlRules& rules) {
    if (target.is_everything()) return {0, std::numeric_limits<int>::max()};
    if (target.extent == Extent::Line) return {target.line.index(), rules.falls_back_into_called_line ? 1U : 0U};
    // Part of a group only chooses where to start: a jump to an earlier line of the group does not end the call.
    return {LineNumber{target.line.group, 0}.index(), LineNumber::steps_per_group};
}

LineSlot* LineTable::jump_target(Target target) {
    if (target.is_everything() || rules_.jump_finds_first_line) return call_target(target);
    return program_.find(target.line) != nullptr ? slot(target.line) : nullptr;
}

bool LineTable::loses_first_character(LineNumber line) const {
    const std::string* text = rules_.group_call_skips_first_character ? program_.find(line) : nullptr;
    return text != nullptr && !text->empty() && text->front() != ' ';
}

LineSlot* LineTable::direct_jump_target(Target target) {
    LineSlot* const line = jump_target(target);
    return line != nullptr && !loses_first_character(line->number()) ? line : nullptr;
}

void LineTable::link(LineSlot& line) {
    if (&line == &nowhere_) return;
    LineSlot* const following = slot(program_.successor(line.number()));
    line.next = following != nullptr ? following : &nowhere_;
    if (following != nullptr && rules_.numbered_text_is_typed && is_numbered(*program_.find(following->number()))) {
        line.next = &approach_to(*following);
    }
}

LineSlot& LineTable::approach_to(LineSlot& line) {
    LineSlot& approach = approaches_[line.index];
    approach.index = line.index;
    approach.next = &nowhere_;
    approach.stub.op = Op::RunInto;
    approach.stub.lines[0] = &line;
    approach.entry = &approach.stub;
    return approach;
}

LineSlot* LineTable::slot(std::optional<LineNumber> number) {
    if (!number) return nullptr;
    LineSlot& found = slots_[number->index()];
    if (found.entry == nullptr) {
        found.index = number->index();
        found.next = &nowhere_;
        found.stub.op = Op::Compile;
        found.stub.lines[0] = &found;
        found.entry = &found.stub;
    }
    return &found;
}

}  // namespace focal::vm
