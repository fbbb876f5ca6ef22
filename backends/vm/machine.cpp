#include "backends/vm/machine.hpp"

#include <algorithm>
#include <utility>

namespace focal::vm {
namespace {

/// How many steps run between looks at the break key, the step limit and the stale code.
constexpr std::uint64_t steps_per_tick = 4096;

/// These come from outside the program, so its error trap must not swallow them.
bool can_be_trapped(Fault fault) {
    return fault != Fault::Interrupted && fault != Fault::InputEnded && fault != Fault::StepLimit;
}

}  // namespace

Machine::Machine(Session& running, Loop loop, WarningHandler on_warning)
    : Core(running),
      loop_(loop),
      on_warning_(std::move(on_warning)),
      frames_(std::make_unique_for_overwrite<Frame[]>(limits::call_depth + 1)),
      lines_(running.program, control),
      code_(*this, frames_.get(), lines_, registers_) {
    const CallRange everything = CallRange::of({}, control);
    frames_[0] = {};
    frames_[0].first = everything.first;
    frames_[0].length = everything.length;
    session.loop_line = [this]() -> std::optional<LineNumber> {
        const Frame* loop = top;
        while (loop->kind != Frame::Kind::Main && !loop->is_loop()) --loop;
        if (!loop->is_loop() || loop->line->index == LineSlot::no_line) return std::nullopt;
        return loop->line->number();
    };
    clear_stack();
}

Task<Ending> Machine::run(std::string command) {
    clear_stack();
    session.error_trap.reset();
    if (session.dialect.rules().trace.ends_at_prompt) session.tracing = false;
    session.trace_suspended = false;
    exit_ = false;

    for (bool restarting = false;; restarting = true) {
        std::optional<ErrorReport> report;
        try {
            if (restarting) {
                // Disarmed for the moment: a trap whose own line is missing must not catch that error for ever.
                const Target trap = *std::exchange(session.error_trap, std::nullopt);
                pc = refreshed(jump(trap));
                session.error_trap = trap;
            } else {
                code_.reset_probes();
                pc = refreshed(code_.compile_fragment({{command, ast::Entry::Typed}, {}}));
            }
            while (pc != nullptr) {
                loop_(*this);
                const Code at = std::exchange(waiting_builtin_, nullptr);
                if (at == nullptr) break;
                Invocation call(session, at->site->arguments, current_line());
                Flow flow = co_await at->site->builtin->run_waiting(call);
                pc = finish_builtin(*at, call, std::move(flow));
            }
        } catch (const Error& error) {
            report = report_of(error);
        }
        if (report && recover(*report)) continue;
        clear_stack();
        co_return Ending{std::move(report), exit_};
    }
}

/// Returns whether the error trap takes over.
bool Machine::recover(const ErrorReport& report) {
    const bool trapped = session.error_trap && can_be_trapped(report.error.fault());
    session.warnings.clear();
    session.tracing = false;
    clear_stack();
    session.console->recover(report, trapped);
    return trapped;
}

void Machine::clear_stack() {
    top = frames_.get();
    suspensions_.clear();
    jumped_ = false;
    current = &lines_.nowhere();
    pc = nullptr;
}

Machine::Code Machine::refreshed(Code next) {
    pc = next;
    code_.refresh();
    return pc;
}

void Machine::count_steps() {
    const auto steps = static_cast<std::uint64_t>(std::exchange(budget_counted_, budget) - budget);
    steps_ += steps;
    if (steps != 0) session.host.clock.count_steps(steps);
}

Machine::Code Machine::tick(Code next) {
    pc = next;
    count_steps();
    const auto limit = session.options.max_steps;
    if (limit && steps_ > *limit) {
        steps_ = 0;
        throw Error(Fault::StepLimit);
    }
    if (session.host.keyboard.typist().take_interrupt()) throw Error(Fault::Interrupted);
    budget = budget_counted_ = static_cast<long>(limit ? std::min(steps_per_tick, *limit - steps_) : steps_per_tick);
    code_.tidy();
    return pc;
}

void Machine::signal(Code at, Fault fault) { raise(at, Error(fault)); }

void Machine::raise(Code at, const Error& error) {
    pc = at;
    session.signal(error);
    report_warnings();
}

void Machine::report_warnings() {
    for (const Error& warning : std::exchange(session.warnings, {})) {
        const ErrorReport report = report_of(warning);
        if (session.console->admit_warning(report)) on_warning_(report);
    }
}

std::optional<LineNumber> Machine::current_line() const {
    return current->index != LineSlot::no_line ? std::optional(current->number()) : std::nullopt;
}

ErrorReport Machine::report_of(const Error& error) const {
    const auto site_in = [](const Unit& unit, Column column) {
        const Fragment& fragment = unit.origin.fragment;
        return Site{fragment.text, std::min(column, fragment.text.size()), unit.origin.line, fragment.label,
                    fragment.entry};
    };
    ErrorReport report{error, {}, {}, current_line()};
    if (const Unit* unit = code_.owner(pc)) {
        report.site = site_in(*unit, pc->column);
    } else if (const std::string* text = report.current_line ? session.program.find(*report.current_line) : nullptr) {
        report.site = Site{*text, 0, report.current_line, {}};
    }
    if (report.site && !report.site->line && !suspensions_.empty()) {
        const Code resume = suspensions_.back().frame->resume;
        if (const Unit* unit = code_.owner(resume)) {
            report.caller = site_in(*unit, resume == unit->code.data() ? 0 : (resume - 1)->column);
        }
    }
    return report;
}

}  // namespace focal::vm
