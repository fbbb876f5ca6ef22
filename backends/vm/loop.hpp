#pragma once

#include "backends/vm/core.hpp"

namespace focal::vm {

/// The machine's hot loop for one number model: the instructions that programs spend their time in, each with its
/// common case only. Every member is inlined into `run`.
template <NumberModel Model>
class Executor {
public:
    [[gnu::flatten]] static void run(Core& core) {
        Executor executor(core);
        executor.dispatch(core.pc);
    }

private:
    using Code = const Instruction*;

    explicit Executor(Core& core) : core_(core) {}

    void dispatch(Code pc) {
        while (pc != nullptr) {
            switch (pc->op) {
                case Op::Move: pc = give(pc, *pc->left); continue;
                case Op::Add: pc = give(pc, apply<Model::add>(pc)); continue;
                case Op::Subtract: pc = give(pc, apply<Model::subtract>(pc)); continue;
                case Op::Multiply: pc = give(pc, apply<Model::multiply>(pc)); continue;
                case Op::Divide: pc = give(pc, apply<Model::divide>(pc)); continue;
                case Op::Normalise: pc = give(pc, Model::normalise(*pc->left)); continue;
                case Op::Relate: pc = relate(pc); continue;
                case Op::LoadElement: pc = load(pc, key_of(pc)); continue;
                case Op::StoreElement: pc = store(pc, key_of(pc)); continue;
                case Op::Key: pc = look_up(pc); continue;
                case Op::LoadAtKey: pc = load(pc, subscript_in(*pc->left)); continue;
                case Op::StoreAtKey: pc = store(pc, subscript_in(*pc->left)); continue;
                case Op::Skip: pc += pc->count; continue;
                case Op::SkipBySign: pc += 2 + Model::sign(*pc->left); continue;
                case Op::Branch: pc = branch(pc, Model::sign(*pc->left)); continue;
                case Op::BranchOnComparison: pc = branch(pc, apply<Model::compare>(pc)); continue;
                case Op::Goto: pc = enter(pc->lines[0]); continue;
                case Op::Do: pc = call(pc); continue;
                case Op::For: pc = start_loop(pc); continue;
                case Op::Next: pc = next(pc); continue;
                case Op::Return:
                    pc = core_.top->kind == Frame::Kind::Call ? core_.leave_call() : core_.step(pc);
                    continue;
                case Op::EndOfLine: pc = end_line(pc); continue;
                default: pc = core_.step(pc);
            }
        }
    }

    /// Field by field: a wider copy of a number that was just written in two parts would stall the processor.
    static void copy(Number& to, const Number& from) {
        to.mantissa = from.mantissa;
        if constexpr (!std::is_same_v<Model, Ieee>) to.exponent = from.exponent;
    }

    static Code give(Code pc, const Number& value) {
        copy(*pc->result, value);
        return pc + 1;
    }

    template <auto Operation, class... Operands>
    auto checked(Code pc, const Operands&... operands) {
        Fault fault = Fault::None;
        const auto result = Operation(operands..., fault);
        if (fault != Fault::None) [[unlikely]] {
            core_.signal(pc, fault);
        }
        return result;
    }

    template <auto Operation>
    auto apply(Code pc) {
        return checked<Operation>(pc, *pc->left, *pc->right);
    }

    Code relate(Code pc) {
        const bool holds = ((pc->variant >> (1 + apply<Model::compare>(pc))) & 1) != 0;
        return give(pc, holds ? core_.true_value : core_.false_value);
    }

    Subscript key_of(Code pc) {
        return static_cast<Subscript>(checked<Model::to_integer>(pc, *pc->left, core_.rounding)) & core_.subscript_mask;
    }

    static Cell* existing(Code pc, Subscript key) {
        Cell* cell = pc->array->find(key);
        return cell != nullptr && cell->exists ? cell : nullptr;
    }

    Code look_up(Code pc) {
        const Subscript key = key_of(pc);
        if (pc->array != nullptr && existing(pc, key) == nullptr) core_.create_element(pc, key);
        pc->result->mantissa = key;
        return pc + 1;
    }

    Code load(Code pc, Subscript key) {
        const Cell* cell = existing(pc, key);
        if (cell == nullptr) [[unlikely]] {
            if (!core_.creates_on_mention) return give(pc, Number{});
            cell = core_.create_element(pc, key);
        }
        return give(pc, cell->value);
    }

    Code store(Code pc, Subscript key) {
        Cell* cell = existing(pc, key);
        if (cell == nullptr) [[unlikely]] {
            if (!core_.creates_on_mention && Model::sign(*pc->right) == 0) return pc + 1;
            cell = core_.create_element(pc, key);
        }
        copy(cell->value, *pc->right);
        return pc + 1;
    }

    Code enter(LineSlot* line) {
        core_.current = line;
        return core_.counted(line->entry);
    }

    Code branch(Code pc, int sign) {
        // Three real branches, which the processor predicts; indexing by the sign would make it wait for the value.
        if (sign < 0) return pc->lines[0] != nullptr ? enter(pc->lines[0]) : pc + 1;
        if (sign > 0) return pc->lines[2] != nullptr ? enter(pc->lines[2]) : pc + 1;
        return pc->lines[1] != nullptr ? enter(pc->lines[1]) : pc + 1;
    }

    Code call(Code pc) {
        Frame& frame = core_.push(pc, Frame::Kind::Call, core_.session.stack.call);
        frame.first = pc->count;
        frame.length = pc->variant;
        frame.selection = core_.session.selection;
        return enter(pc->lines[0]);
    }

    Code start_loop(Code pc) {
        Number* index = pc->array != nullptr ? &core_.create_element(pc, subscript_in(*pc->result))->value : pc->result;
        Frame& frame = core_.push(pc, Frame::Kind::For, core_.session.stack.loop);
        frame.index = index;
        copy(frame.step, *pc->left);
        copy(frame.limit, *pc->right);
        const bool downward = core_.control.loops_count_down && Model::sign(frame.step) < 0;
        frame.final_sign = downward != core_.control.loop_subtracts_index ? -1 : 1;
        return pc + 1;
    }

    /// Steps the index, and says whether there is another pass.
    bool advance(Code pc, Frame& loop) {
        const Number index = checked<Model::add>(pc, loop.step, *loop.index);
        copy(*loop.index, index);
        const int sign = core_.control.loop_subtracts_index ? checked<Model::compare>(pc, loop.limit, index)
                                                            : checked<Model::compare>(pc, index, loop.limit);
        return sign != loop.final_sign;
    }

    Code next(Code pc) {
        Frame& loop = *core_.top;
        if (loop.kind != Frame::Kind::For) return core_.step(pc);
        if (!advance(pc, loop)) {
            --core_.top;
            return pc + 1;
        }
        core_.current = loop.line;
        return core_.counted(loop.resume);
    }

    Code end_line(Code pc) {
        Frame& frame = *core_.top;
        if (frame.kind == Frame::Kind::For) {
            if (core_.control.loop_restores_line) core_.current = frame.line;
            if (advance(pc, frame)) return core_.counted(frame.resume);
            --core_.top;
            if (core_.session.tracing) core_.trace_end_of_loop();
            return pc;
        }
        if (frame.is_loop()) return core_.step(pc);
        LineSlot* const following = core_.current->next;
        if (static_cast<unsigned>(following->index - frame.first) < frame.length) return enter(following);
        return frame.kind == Frame::Kind::Call ? core_.leave_call() : core_.step(pc);
    }

    Core& core_;
};

}  // namespace focal::vm
