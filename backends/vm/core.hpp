#pragma once

#include <cstdint>

#include "backends/vm/instruction.hpp"
#include "common/dialect/dialect.hpp"
#include "common/runtime/session.hpp"

namespace focal::vm {

/// One level of the control stack. It has no initialisers, so that a deep stack costs nothing until it is used.
struct Frame {
    enum class Kind : std::uint8_t {
        Main,       ///< The bottom: when its lines run out, so does the run.
        Call,       ///< DO
        Suspended,  ///< A call made by a built-in or a function, which has a Suspension beside it.
        For,
        Until,
        EndedFor,  ///< A FOR whose index was erased.
    };

    [[nodiscard]] bool is_loop() const { return kind >= Kind::For; }

    Kind kind;
    /// The sign of the loop's comparison that ends it.
    std::int8_t final_sign;
    /// The cost of the stack up to and including this frame.
    int used;
    /// Where a call returns to, or where a pass begins, and the current line there.
    const Instruction* resume;
    LineSlot* line;

    /// A call goes on while the next line's index is among the `length` from `first`.
    int first;
    unsigned length;
    Selection selection;

    Number* index;
    Number step;
    Number limit;

    /// The NEXT that ended the last pass of an UNTIL, if one did.
    const Instruction* exit;
    LineSlot* exit_line;
};

/// The state that the machine's loop works on, and the slow paths that it calls.
class Core {
public:
    explicit Core(Session& running)
        : session(running),
          control(running.dialect.rules().control),
          rounding(running.dialect.rules().variables.rounding),
          subscript_mask((Subscript{1} << running.dialect.rules().variables.subscript_bits) - 1),
          true_value(running.calculator.from_integer(-1)),
          false_value(running.calculator.from_integer(1)) {}
    Core(const Core&) = delete;
    Core& operator=(const Core&) = delete;
    virtual ~Core() = default;

    /// Executes an instruction that the loop does not, and returns the next one, or null to leave the loop.
    virtual const Instruction* step(const Instruction* at) = 0;
    /// Called when `budget` is spent, before `next` runs; returns the instruction to run instead.
    [[gnu::cold]] virtual const Instruction* tick(const Instruction* next) = 0;
    /// Throws, or returns if the fault is only a warning.
    [[gnu::cold]] virtual void signal(const Instruction* at, Fault fault) = 0;
    /// Called when a FOR ends under trace.
    [[gnu::cold]] virtual void trace_end_of_loop() = 0;
    /// Makes an element of the instruction's array exist.
    virtual Cell* create_element(const Instruction* at, Subscript key) = 0;

    /// Counts a step that is about to run `next`.
    const Instruction* counted(const Instruction* next) { return --budget < 0 ? tick(next) : next; }

    /// A new frame on the stack, or StackFull.
    Frame& push(const Instruction* at, Frame::Kind kind, int cost) {
        const int used = top->used + cost;
        if (used > session.stack.size) signal(at, Fault::StackFull);
        Frame& frame = *++top;
        frame.kind = kind;
        frame.used = used;
        frame.resume = at + 1;
        frame.line = current;
        return frame;
    }

    /// Pops a call, and returns where it was made.
    const Instruction* leave_call() {
        const Frame& frame = *top--;
        current = frame.line;
        if (control.call_restores_selection) session.selection = frame.selection;
        return frame.resume;
    }

    Session& session;
    const ControlRules control;
    const Rounding rounding;
    const Subscript subscript_mask;
    const bool creates_on_mention = session.dialect.rules().variables.creation == Creation::OnMention;
    const Number true_value;
    const Number false_value;

    /// Kept up to date only outside the loop.
    const Instruction* pc = nullptr;
    Frame* top = nullptr;
    LineSlot* current = nullptr;
    /// The steps left before the next `tick`.
    long budget = 0;
};

/// Runs from `Core::pc` until a slow path returns null.
using Loop = void (*)(Core&);

}  // namespace focal::vm
