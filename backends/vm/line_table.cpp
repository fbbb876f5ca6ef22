#include "backends/vm/line_table.hpp"

#include <limits>

namespace focal::vm {

CallRange CallRange::of(Target target) {
    if (target.is_everything()) return {0, std::numeric_limits<int>::max()};
    if (target.extent == Extent::Line) return {};
    // Part of a group only chooses where to start: a jump to an earlier line of the group does not end the call.
    return {LineNumber{target.line.group, 0}.index(), LineNumber::steps_per_group};
}

LineSlot* LineTable::jump_target(Target target) {
    if (target.is_everything() || rules_.jump_finds_first_line) return call_target(target);
    return program_.find(target.line) != nullptr ? slot(target.line) : nullptr;
}

void LineTable::link(LineSlot& line) {
    if (&line == &nowhere_) return;
    LineSlot* const following = slot(program_.successor(line.number()));
    line.next = following != nullptr ? following : &nowhere_;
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
