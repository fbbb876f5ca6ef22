#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "dialects/uwf/console.hpp"

namespace focal::ldf {

/// Knows whether an external call is in progress. The machine drops a call's sequel when QUIT, NEXT or an error
/// abandons it, so the sequel holds the only proof that the call is alive.
class ExternalCall {
public:
    [[nodiscard]] Flow start(Target target);
    [[nodiscard]] bool is_running() const;
    void forget() { running_.reset(); }

private:
    std::weak_ptr<bool> running_;
};

/// FQ's twelve tasks. Each has an event flag, and task 1 has the highest priority and the highest bit.
class Scheduler final : public uwf::Part {
public:
    static constexpr int task_count = 12;

    explicit Scheduler(uwf::Console& console) : session_(console.session) {}

    /// `poll` is called whenever the flags are about to be looked at, and may call `raise` or `fire_trigger`.
    void add_event_source(std::function<void(Scheduler&)> poll) { sources_.push_back(std::move(poll)); }
    /// Sets the event flag of a task.
    void raise(int task);
    /// Raises the task that FQ has tied to this Schmitt trigger, from 1 to 3.
    void fire_trigger(int trigger) { raise(trigger_tasks_.at(static_cast<std::size_t>(trigger & 3))); }
    [[nodiscard]] bool is_in_task() const;

    /// The functions FQ and FLGS.
    Flow control(Invocation& call);
    Flow read_flags(Invocation& call);

    void at_prompt() override;
    Flow interrupt() override;

private:
    struct Entry {
        Target subroutine;
        ExternalCall call;
    };

    struct Timer {
        int task = 0;
        Clock::Duration due{};
        Clock::Duration period{};
    };

    void define(int task, const Invocation& call);
    void poll_events();

    Session& session_;
    std::array<Entry, task_count> table_{};
    std::array<std::optional<Timer>, 4> timers_{};
    std::array<int, 4> trigger_tasks_{};
    std::vector<std::function<void(Scheduler&)>> sources_;
    int flags_ = 0;
    int mask_ = 07777;
    /// The program that calls were enabled for: in any other, the table would be wrong.
    std::optional<std::uint64_t> enabled_revision_;
};

/// The line or group that a table of external calls can hold: the sign is dropped, and 0 means none.
inline Target as_table_entry(Target target) { return Target::of(target.line); }

}  // namespace focal::ldf
