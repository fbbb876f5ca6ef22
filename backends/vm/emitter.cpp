#include "backends/vm/emitter.hpp"

#include <algorithm>

#include "common/syntax/cursor.hpp"

namespace focal::vm {

Emitter::Emitter(Unit& unit, const Environment& environment)
    : unit_(unit), environment_(environment), shown_(unit.origin.fragment.from) {
    if (unit.origin.fragment.entry == ast::Entry::TypeList && rules().trace.looks_ahead) ++shown_;
}

Instruction& Emitter::emit(Op op, Column column, Number* result, const Number* left, const Number* right) {
    show(column);
    Instruction& instruction = emit_unseen(op, column);
    instruction.result = result;
    instruction.left = left;
    instruction.right = right;
    return instruction;
}

Instruction& Emitter::emit_unseen(Op op, Column column) {
    Instruction& instruction = unit_.code.emplace_back();
    instruction.op = op;
    instruction.column = static_cast<std::uint16_t>(std::min(column, limits::line_length + 1));
    return instruction;
}

void Emitter::raise(const Error& error, Column column) {
    emit(Op::Raise, column).error = &unit_.errors.emplace_front(error);
}

void Emitter::show(Column column) { show_up_to(column + (rules().trace.looks_ahead ? 1 : 0)); }

void Emitter::show_to_end() { show_up_to(unit_.origin.fragment.text.size() + 1); }

void Emitter::show_dropped(Column end) {
    const std::size_t before = position();
    show_up_to(end);
    if (position() != before && rules().trace.shows_dropped_quotations) unit_.code.back().variant = 1;
}

void Emitter::show_up_to(Column end) {
    if (end <= shown_) return;
    const std::string& text = unit_.origin.fragment.text;
    for (Column column = shown_; column < std::min(end, text.size()); ++column) {
        if (text[column] == syntax::trace_mark && !is_unseen(unit_, column)) unit_.toggles_trace = true;
    }
    if (probes().trace) emit_unseen(Op::Show, end).count = static_cast<std::int32_t>(shown_);
    shown_ = end;
}

void Emitter::land(std::size_t skip) { unit_.code[skip].count = static_cast<std::int32_t>(position() - skip); }

const Number* Emitter::constant(int value) { return constant(session().calculator.from_integer(value)); }

bool is_unseen(const Unit& unit, Column column) {
    return std::any_of(unit.unseen.begin(), unit.unseen.end(), [&](Span span) { return span.contains(column); });
}

}  // namespace focal::vm
