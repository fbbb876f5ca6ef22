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

    static CallRange of(Target target);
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

    /// Brings `line.next` up to date.
    void link(LineSlot& line);

private:
    LineSlot* slot(std::optional<LineNumber> number);

    const Program& program_;
    const ControlRules& rules_;
    std::unordered_map<int, LineSlot> slots_;
    LineSlot nowhere_;
};

}  // namespace focal::vm
