#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "backends/vm/code_cache.hpp"
#include "common/dialect/console.hpp"

namespace focal::vm {

/// How a run came back to the prompt.
struct Ending {
    /// Set if an error ended it.
    std::optional<ErrorReport> error;
    /// Whether the program asked to leave FOCAL.
    bool exit = false;
};

/// Runs FOCAL text in a session. Calls, loops and user functions are frames on its own stack, never C++ recursion,
/// and it suspends instead of blocking when it needs a key.
class Machine final : private Core {
public:
    using WarningHandler = std::function<void(const ErrorReport&)>;

    /// `loop` must be the Executor of the session's number model.
    Machine(Session& running, Loop loop, WarningHandler on_warning);

    /// Runs a line as if it had been typed at the prompt.
    Task<Ending> run(std::string command);

private:
    using Code = const Instruction*;

    /// What a Suspended frame needs in order to go on in the middle of an expression.
    struct Suspension {
        const Frame* frame = nullptr;
        std::vector<Number> registers;
        Number* result = nullptr;
        Flow::Sequel then = {};
        /// Whether it was called as a user function, and so yields the last value.
        bool yields_last_value = false;
        bool heeds_return_line = false;
    };

    /// The instruction whose built-in is being obeyed, or what is left of it after a call.
    struct Caller {
        Code resume;
        Number* result;
        std::size_t live_registers;
    };

    // machine.cpp: runs, errors and steps
    Code tick(Code next) override;
    void signal(Code at, Fault fault) override;
    void raise(Code at, const Error& error);
    void report_warnings();
    void count_steps();
    [[nodiscard]] ErrorReport report_of(const Error& error) const;
    [[nodiscard]] std::optional<LineNumber> current_line() const;
    [[nodiscard]] bool recover(const ErrorReport& report);
    void clear_stack();
    Code refreshed(Code next);

    // operations.cpp: the slow instructions
    Code step(Code at) override;
    Cell* create_element(Code at, Subscript key) override;
    Code operate(const Instruction& at);
    Code call_builtin(const Instruction& at);
    Code finish_builtin(const Instruction& at, Invocation& call, Flow flow);
    Code skip_by_value(const Instruction& at) const;
    [[nodiscard]] Subscript folded_key(const CallSite& site) const;
    void operate_on_text(const Instruction& at);
    [[nodiscard]] char& byte_at(const Instruction& at) const;
    void show(const Instruction& at);
    Code type_if_traced(const Instruction& at);
    Code skip_first(const Instruction& at);

    // control.cpp: jumps, calls and loops
    [[nodiscard]] Target target_of(const Instruction& at) const;
    Code enter(LineSlot& line);
    Code run_into(LineSlot& line);
    Code jump(Target target);
    Code call(Target target, Frame::Kind kind, int cost, Code resume);
    Code suspend(Flow flow, const Caller& caller, bool is_function);
    Code obey(Flow flow, const Caller& caller);
    Code resume_suspended();
    Code end_line();
    void trace_end_of_loop() override;
    Code return_to(Target target);
    Code quit(const Instruction& at);
    Code leave_pass(const Instruction& at);
    Code test_until(const Instruction& at);
    void unwind_to(Frame* frame);

    Loop loop_;
    WarningHandler on_warning_;
    std::unique_ptr<Frame[]> frames_;
    std::vector<Suspension> suspensions_;
    LineTable lines_;
    Registers registers_;
    CodeCache code_;

    /// Why the loop was left: a built-in that may wait for a key, or the end of the run.
    Code waiting_builtin_ = nullptr;
    bool exit_ = false;
    /// Tells the SkipFirst that runs next that a jump came to it.
    bool jumped_ = false;

    std::uint64_t steps_ = 0;
    long budget_counted_ = 0;
};

}  // namespace focal::vm
