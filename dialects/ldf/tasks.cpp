#include "dialects/ldf/tasks.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "common/numbers/bits.hpp"
#include "dialects/ldf/build.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::ldf {
namespace {

using namespace std::chrono_literals;

constexpr Clock::Duration clock_tick = 10ms;
constexpr Clock::Duration timer_tick = 100ms;
/// A timer counts in 24 bits, so one that is not reset fires again after this many ticks.
constexpr std::int64_t timer_cycle = std::int64_t{1} << 24;

constexpr int flag_of(int task) { return 1 << (Scheduler::task_count - task); }

/// An argument in seconds as whole tenths, up to `most` either way.
std::int64_t tenths_in(const Invocation& call, std::size_t i, std::int64_t most) {
    const auto bound = static_cast<double>(most);
    return std::llround(std::clamp(call.calculator().to_double(call.number(i)) * 10, -bound, bound));
}

/// External calls run during the wait, and their time counts towards it.
Flow wait_until(uwf::Console& console, Clock::Duration end) {
    Clock& clock = console.session.host.clock;
    for (;;) {
        const bool has_calls = console.session.interrupts_armed;
        if (Flow flow = has_calls ? console.interrupt() : Flow::go_on(); flow.kind != Flow::Kind::GoOn) {
            flow.then = [&console, end, finish = std::move(flow.then)](Invocation& call) {
                if (finish) finish(call);
                return wait_until(console, end);
            };
            return flow;
        }
        const Clock::Duration now = clock.elapsed();
        if (now >= end) return Flow::go_on();
        clock.sleep(has_calls ? std::min(end - now, clock_tick) : end - now);
        // A virtual clock stops at the end of its range.
        if (clock.elapsed() == now) return Flow::go_on();
    }
}

Flow hesitate(Invocation& call) {
    const Clock::Duration now = call.session().host.clock.elapsed();
    const std::int64_t tenths = tenths_in(call, 0, 2047);
    return wait_until(uwf::console_of(call), now + (tenths > 0 ? tenths * timer_tick : clock_tick - now % clock_tick));
}

Flow control_tasks(Invocation& call) { return uwf::part_of<Scheduler>(call).control(call); }
Flow event_flags(Invocation& call) { return uwf::part_of<Scheduler>(call).read_flags(call); }

constexpr Builtin hesitate_command =
    action("HESITATE", Meaning::WaitSeconds,
           "HESITATE [seconds]\nWaits, to a tenth of a second and for 204.7 at most. Tasks and keypad calls run "
           "meanwhile.",
           hesitate);

constexpr std::array task_functions{
    function("FQ", Meaning::HiddenCalls, {0, 4},
             "FQ(task[,line[,source[,seconds]]])\nControls the tasks 1 to 12, which run between lines. FQ(t) requests "
             "one; FQ(t,line) defines it; a third argument ties it to a Schmitt trigger, or with a fourth to timer 0 "
             "to 3, which repeats unless the time is negative. FQ(-1) clears all, FQ(0) suspends, FQ(13) resumes, and "
             "FQ(0,mask) chooses the tasks that may run.",
             control_tasks),
    function("FLGS", Meaning::Unique, {0, 1},
             "FLGS([mask])\nThe event flags that are waiting, with task 1 as 2048. With a mask, only those, which "
             "are then cleared.",
             event_flags),
};

}  // namespace

Flow ExternalCall::start(Target target) {
    auto running = std::make_shared<bool>(true);
    running_ = running;
    return Flow::service(target, [running](Invocation&) {
        *running = false;
        return Flow::go_on();
    });
}

bool ExternalCall::is_running() const {
    const auto running = running_.lock();
    return running && *running;
}

void Scheduler::raise(int task) {
    if (task >= 1 && task <= task_count) flags_ |= flag_of(task);
}

bool Scheduler::is_in_task() const {
    return std::any_of(table_.begin(), table_.end(), [](const Entry& entry) { return entry.call.is_running(); });
}

Flow Scheduler::control(Invocation& call) {
    const auto task = static_cast<int>(std::clamp<std::int64_t>(call.integer(0), -1, task_count + 1));
    if (task < 0) {
        for (Entry& entry : table_) entry.subroutine = {};
        timers_ = {};
        trigger_tasks_ = {};
    } else if (task == 0 && call.count() > 1) {
        mask_ = static_cast<int>(bits::low(call.integer(1), task_count));
    } else if (task == 0) {
        enabled_revision_.reset();
    } else {
        if (call.count() == 1) raise(task);
        if (call.count() > 1 && task <= task_count) define(task, call);
        enabled_revision_ = session_.program.revision();
        session_.interrupts_armed = true;
    }
    return Flow::go_on();
}

void Scheduler::define(int task, const Invocation& call) {
    table_.at(static_cast<std::size_t>(task - 1)).subroutine = as_table_entry(call.target(1));
    // What has happened so far belongs to the old assignment of the source.
    poll_events();
    const auto source = static_cast<std::size_t>(call.integer(2) & 3);
    if (call.count() == 3) trigger_tasks_.at(source) = task;
    if (call.count() < 4) return;
    const std::int64_t tenths = tenths_in(call, 3, timer_cycle);
    const std::int64_t delay = tenths != 0 ? bits::magnitude(tenths) : timer_cycle;
    timers_.at(source) = Timer{task, session_.host.clock.elapsed() + delay * timer_tick,
                               (tenths > 0 ? tenths : timer_cycle) * timer_tick};
}

Flow Scheduler::read_flags(Invocation& call) {
    poll_events();
    const auto wanted = static_cast<int>(bits::low(call.integer(0), task_count));
    const int found = wanted != 0 ? flags_ & wanted : flags_;
    flags_ &= ~wanted;
    return call.give_integer(found);
}

/// A flag is one bit, so the events that nobody has attended to count as one.
void Scheduler::poll_events() {
    for (auto& timer : timers_) {
        if (!timer) continue;
        const Clock::Duration late = session_.host.clock.elapsed() - timer->due;
        if (late < Clock::Duration::zero()) continue;
        raise(timer->task);
        timer->due += (late / timer->period + 1) * timer->period;
    }
    for (const auto& poll : sources_) poll(*this);
}

void Scheduler::at_prompt() {
    poll_events();
    flags_ = 0;
    enabled_revision_.reset();
}

Flow Scheduler::interrupt() {
    if (enabled_revision_ != session_.program.revision()) return Flow::go_on();
    poll_events();
    for (int task = 1; task <= task_count && (flags_ & mask_) != 0; ++task) {
        Entry& entry = table_.at(static_cast<std::size_t>(task - 1));
        if (entry.call.is_running()) break;
        if ((flags_ & mask_ & flag_of(task)) == 0) continue;
        flags_ &= ~flag_of(task);
        if (!entry.subroutine.is_everything()) return entry.call.start(entry.subroutine);
    }
    return Flow::go_on();
}

void add_tasks(Build& build) {
    build.remove("HESITATE");
    build.add_commands({{"H", uwf::expression, &hesitate_command}});
    build.add_builtins(task_functions);
}

}  // namespace focal::ldf
