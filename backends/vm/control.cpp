// The machine's jumps, calls and loops, beyond the common cases that the loop handles.

#include <algorithm>
#include <utility>

#include "backends/vm/machine.hpp"

namespace focal::vm {
namespace {

std::string spelt(Target target) {
    return target.extent == Extent::Group ? std::to_string(target.line.group) : to_string(target.line);
}

}  // namespace

Target Machine::target_of(const Instruction& at) const {
    return control.resolve(target_in(*at.left), current_line().value_or(header_line).group);
}

Machine::Code Machine::enter(LineSlot& line) {
    current = &line;
    return counted(line.entry);
}

Machine::Code Machine::run_into(LineSlot& line) {
    current = &line;
    const std::string* text = session.program.find(line.number());
    if (top->kind != Frame::Kind::Main || text == nullptr) return line.entry;
    lines_.link(line);
    return refreshed(code_.compile_fragment({{*text, ast::Entry::Typed}, line.number(), line.number().group}));
}

Machine::Code Machine::jump(Target target) {
    if (LineSlot* line = lines_.jump_target(target)) {
        jumped_ = lines_.loses_first_character(line->number());
        return enter(*line);
    }
    if (target.is_everything()) return &CodeCache::end_of_line;
    if (target.extent == Extent::Group && !control.step_zero_is_a_line)
        throw Error(Fault::JumpToMissingGroup, spelt(target));
    throw Error(Fault::JumpToMissingLine, to_string(target.line));
}

/// Pushes a frame that returns to `resume`, and enters the target. With nothing to run, the frame returns at once.
Machine::Code Machine::call(Target target, Frame::Kind kind, int cost, Code resume) {
    LineSlot* const line = lines_.call_target(target);
    if (line == nullptr && !target.is_everything() && !control.missing_call_is_ignored) {
        throw Error(target.extent == Extent::Line ? Fault::CallOfMissingLine : Fault::CallOfMissingGroup,
                    spelt(target));
    }
    Frame& frame = push(pc, kind, cost);
    const CallRange range = line != nullptr ? CallRange::of(target, control) : CallRange{};
    frame.resume = resume;
    frame.first = range.first;
    frame.length = range.length;
    frame.selection = session.selection;
    if (line == nullptr) return &CodeCache::end_of_line;
    if (target.extent != Extent::Line || control.called_line_is_current) return enter(*line);
    return counted(line->entry);
}

Machine::Code Machine::suspend(Flow flow, const Caller& caller, bool is_function) {
    const Number* const live = registers_.numbers();
    Suspension suspension{top + 1,     {live, live + caller.live_registers}, caller.result, std::move(flow.then),
                          is_function, flow.kind == Flow::Kind::Call};
    const int cost = is_function ? session.stack.function : session.stack.call;
    // Saved registers count against the stack, so that deep recursion in a huge expression cannot exhaust memory.
    const int register_cost = static_cast<int>(caller.live_registers / 64);
    if (!flow.fragment) {
        const Code first = call(flow.target, Frame::Kind::Suspended, cost + register_cost, caller.resume);
        suspensions_.push_back(std::move(suspension));
        return first;
    }

    const bool typed = flow.fragment->entry == ast::Entry::Typed;
    const CallRange range = typed ? CallRange::of({}, control) : CallRange{};
    Frame& frame =
        push(pc, Frame::Kind::Suspended, cost + register_cost + static_cast<int>(flow.fragment->text.size() / 16));
    frame.resume = caller.resume;
    frame.first = range.first;
    frame.length = range.length;
    frame.selection = session.selection;
    suspensions_.push_back(std::move(suspension));
    if (typed) current = &lines_.nowhere();
    const int group = current_line().value_or(header_line).group;
    const Code first = refreshed(code_.compile_fragment({std::move(*flow.fragment), std::nullopt, group}));
    return counted(first);
}

Machine::Code Machine::obey(Flow flow, const Caller& caller) {
    if (flow.kind == Flow::Kind::GoOn) return refreshed(caller.resume);
    // An error from here on belongs to the built-in, so `pc` stays on it unless its code has been replaced.
    const Code at = pc;
    const Code resume = refreshed(caller.resume);
    if (resume == caller.resume) pc = at;
    switch (flow.kind) {
        case Flow::Kind::Exit: exit_ = true; return nullptr;
        case Flow::Kind::Stop: return nullptr;
        case Flow::Kind::Restart: unwind_to(frames_.get()); return jump(flow.target);
        case Flow::Kind::Jump: return jump(flow.target);
        case Flow::Kind::Call:
        case Flow::Kind::Service:
        case Flow::Kind::Run: return suspend(std::move(flow), {resume, caller.result, caller.live_registers}, false);
        case Flow::Kind::GoOn:
        case Flow::Kind::EndLine: break;
    }
    return &CodeCache::end_of_line;
}

Machine::Code Machine::resume_suspended() {
    const Suspension suspension = std::move(suspensions_.back());
    suspensions_.pop_back();
    const Code resume = leave_call();
    std::copy(suspension.registers.begin(), suspension.registers.end(), registers_.numbers());
    if (suspension.yields_last_value)
        *suspension.result = session.calculator.arithmetic().normalise(session.last_value);
    if (!suspension.then) return resume;

    const Unit* unit = code_.owner(resume);
    pc = unit != nullptr && resume != unit->code.data() ? resume - 1 : resume;
    Invocation call(session, {}, current_line());
    Flow flow = suspension.then(call);
    report_warnings();
    if (call.result() && suspension.result != nullptr) *suspension.result = *call.result();
    return obey(std::move(flow), {resume, suspension.result, suspension.registers.size()});
}

Machine::Code Machine::end_line() {
    switch (top->kind) {
        case Frame::Kind::Suspended: return resume_suspended();
        case Frame::Kind::Until:
            current = top->line;
            top->exit = nullptr;
            return counted(top->resume);
        case Frame::Kind::EndedFor:
            if (control.loop_restores_line) current = top->line;
            --top;
            if (session.tracing) trace_end_of_loop();
            return &CodeCache::end_of_line;
        default: return nullptr;
    }
}

void Machine::trace_end_of_loop() {
    if (session.dialect.rules().trace.shows_end_of_loop) session.console->trace_new_line();
}

Machine::Code Machine::return_to(Target target) {
    if (control.return_in_loop == ReturnInLoop::LeavesSubroutine) {
        while (top->is_loop()) --top;
    } else if (control.return_in_loop == ReturnInLoop::EndsLoop && top->is_loop()) {
        current = (top--)->line;
        return &CodeCache::end_of_line;
    }
    const bool heeded = top->kind == Frame::Kind::Call ||
                        (top->kind == Frame::Kind::Suspended && suspensions_.back().heeds_return_line);
    if (target.is_everything() || !heeded) {
        current = &lines_.nowhere();
        return &CodeCache::end_of_line;
    }
    if (top->kind == Frame::Kind::Suspended) suspensions_.pop_back();
    leave_call();
    return jump(target);
}

Machine::Code Machine::quit(const Instruction& at) {
    const Target target = target_of(at);
    if (target.is_everything()) return nullptr;
    if (target.extent == Extent::RestOfGroup) {
        session.error_trap = target;
        return &at + 1;
    }
    unwind_to(frames_.get());
    return jump(target);
}

void Machine::unwind_to(Frame* frame) {
    top = frame;
    while (!suspensions_.empty() && suspensions_.back().frame > top) suspensions_.pop_back();
}

Machine::Code Machine::leave_pass(const Instruction& at) {
    Frame* loop = top;
    while (loop->kind != Frame::Kind::Main && !loop->is_loop()) --loop;
    if (!loop->is_loop()) return &at + 1;
    if (at.op == Op::Break || loop->kind == Frame::Kind::EndedFor) {
        unwind_to(loop - 1);
        return &at + 1;
    }
    unwind_to(loop);
    if (loop->kind == Frame::Kind::For) return &at;  // With the FOR on top, the loop does the rest.
    loop->exit = &at + 1;
    loop->exit_line = std::exchange(current, loop->line);
    return counted(loop->resume);
}

Machine::Code Machine::test_until(const Instruction& at) {
    // A BREAK in a function that the test called may have ended the loop already.
    if (session.calculator.sign(*at.left) >= 0 || top->kind != Frame::Kind::Until) return &at + 1;
    const Frame& loop = *top--;
    if (loop.exit == nullptr) return &CodeCache::end_of_line;
    current = loop.exit_line;
    return loop.exit;
}

}  // namespace focal::vm
