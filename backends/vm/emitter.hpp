#pragma once

#include <deque>
#include <memory>
#include <string>

#include "backends/vm/line_table.hpp"
#include "backends/vm/unit.hpp"
#include "common/dialect/dialect.hpp"
#include "common/runtime/session.hpp"

namespace focal::vm {

/// The temporaries of expressions. All lines share them; a call from inside an expression saves those in use.
class Registers {
public:
    [[nodiscard]] Number* numbers() { return numbers_.get(); }
    [[nodiscard]] std::string* text(std::size_t i) {
        if (texts_.size() <= i) texts_.resize(i + 1);
        return &texts_[i];
    }

private:
    /// No character of a line holds more than two registers. The array is left uninitialised until it is used.
    std::unique_ptr<Number[]> numbers_ = std::make_unique_for_overwrite<Number[]>(2 * limits::line_length + 16);
    std::deque<std::string> texts_;
};

/// What the compiler works with.
struct Environment {
    Session& session;
    LineTable& lines;
    Registers& registers;
    Probes probes;
};

/// Appends instructions to a unit, hands out registers, and keeps the trace in step with the code.
class Emitter {
public:
    Emitter(Unit& unit, const Environment& environment);

    /// Adds an instruction that acts with the scanner at `column`. The reference lasts until the next one is added.
    Instruction& emit(Op op, Column column, Number* result = nullptr, const Number* left = nullptr,
                      const Number* right = nullptr);
    /// Adds an instruction that reads no text.
    Instruction& emit_unseen(Op op, Column column);
    void raise(const Error& error, Column column);

    /// Traces whatever the scanner has fetched by the time that it stands at `column`.
    void show(Column column);
    void show_to_end();
    /// Shows the text before `end` as text that is passed over unread.
    void show_dropped(Column end);
    /// How much has been traced on this path through the line.
    [[nodiscard]] Column& shown() { return shown_; }

    void mark_resume_point() { unit_.resume_points.push_back(unit_.code.size()); }
    [[nodiscard]] std::size_t position() const { return unit_.code.size(); }
    /// Makes the Skip at `skip` go to the next instruction to be added.
    void land(std::size_t skip);

    [[nodiscard]] const Number* constant(Number value) { return &unit_.constants.emplace_front(value); }
    [[nodiscard]] const Number* constant(int value);
    [[nodiscard]] const std::string* constant(const std::string& text) { return &unit_.texts.emplace_front(text); }
    [[nodiscard]] const CallSite* site(CallSite made) { return &unit_.sites.emplace_front(std::move(made)); }

    /// Registers are taken and released like a stack.
    struct Mark {
        std::size_t numbers = 0;
        std::size_t texts = 0;
    };
    [[nodiscard]] Mark mark() const { return in_use_; }
    void release(Mark mark) { in_use_ = mark; }
    [[nodiscard]] Number* take_register() { return environment_.registers.numbers() + in_use_.numbers++; }
    [[nodiscard]] std::string* take_text_register() { return environment_.registers.text(in_use_.texts++); }

    [[nodiscard]] Unit& unit() const { return unit_; }
    [[nodiscard]] Session& session() const { return environment_.session; }
    [[nodiscard]] LineTable& lines() const { return environment_.lines; }
    [[nodiscard]] Probes probes() const { return environment_.probes; }
    [[nodiscard]] const Rules& rules() const { return environment_.session.dialect.rules(); }

private:
    void show_up_to(Column end);

    Unit& unit_;
    const Environment& environment_;
    Mark in_use_;
    Column shown_;
};

/// Whether the trace never sees this column.
bool is_unseen(const Unit& unit, Column column);

}  // namespace focal::vm
