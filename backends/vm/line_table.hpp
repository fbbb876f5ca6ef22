#pragma once

#include <optional>
#include <unordered_map>

#include "backends/vm/instruction.hpp"
#include "common/dialect/rules.hpp"
#include "common/runtime/program.hpp"

namespace focal::vm {

/// The lines that a call may go on into after its first one: `length` indices from `first`.
struct CallRange {
    int first = 0;
    unsigned length = 0;

    static CallRange of(Target target, const ControlRules& rules);
};

/// The slots of the program's lines, and the rules for finding the line that a target means.
class LineTable {
public:
    LineTable(const Program& program, const ControlRules& rules) : program_(program), rules_(rules) {
        nowhere_.next = &nowhere_;
    }
    LineTable(const LineTable&) = delete;
    LineTable& operator=(const LineTable&) = delete;

    /// Stands for "no current line", and follows the last line.
    [[nodiscard]] LineSlot& nowhere() { return nowhere_; }

    /// Null if the line is missing.
    [[nodiscard]] LineSlot* jump_target(Target target);
    [[nodiscard]] LineSlot* call_target(Target target) { return slot(program_.first_of(target)); }
    /// Whether it matters that a group's call skips the first character of this line. Jumps to it take the slow path.
    [[nodiscard]] bool loses_first_character(LineNumber line) const;
    /// As `jump_target`, and null also if the jump must take the slow path.
    [[nodiscard]] LineSlot* direct_jump_target(Target target);

    /// Brings `line.next` up to date.
    void link(LineSlot& line);

private:
    LineSlot* slot(std::optional<LineNumber> number);
    /// What `next` points to in place of a line with numbered text, so that other lines pay nothing for the rule.
    LineSlot& approach_to(LineSlot& line);

    const Program& program_;
    const ControlRules& rules_;
    std::unordered_map<int, LineSlot> slots_;
    std::unordered_map<int, LineSlot> approaches_;
    LineSlot nowhere_;
};

}  // namespace focal::vm
