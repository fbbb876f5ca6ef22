#include "hwprofiles/host/clocks.hpp"

#include <algorithm>
#include <ctime>
#include <thread>

#include "common/syntax/fault.hpp"

namespace focal::host {

using namespace std::chrono;

namespace {

/// Longer than any wait that a FOCAL can ask for in earnest, and short enough that sums of waits cannot overflow.
constexpr Clock::Duration longest_wait = days(400);
constexpr Clock::Duration end_of_time = days(400'000);

}  // namespace

Clock::Duration RealClock::elapsed() { return duration_cast<Duration>(steady_clock::now() - start_); }

void RealClock::sleep(Duration duration) {
    constexpr Duration longest_nap = milliseconds(20);
    paper_.flush();
    const Duration end = elapsed() + std::clamp(duration, Duration::zero(), longest_wait);
    for (Duration left = end - elapsed(); left > Duration::zero(); left = end - elapsed()) {
        if (typist_.take_interrupt()) throw Error(Fault::Interrupted);
        std::this_thread::sleep_for(std::min(left, longest_nap));
    }
}

CalendarTime RealClock::now() {
    const auto moment = system_clock::now();
    const std::time_t whole_seconds = system_clock::to_time_t(moment);
    std::tm local{};
    localtime_r(&whole_seconds, &local);
    const auto fraction = duration_cast<milliseconds>(moment.time_since_epoch()) % seconds(1);
    return {local.tm_year + 1900, local.tm_mon + 1, local.tm_mday,
            hours(local.tm_hour) + minutes(local.tm_min) + seconds(local.tm_sec) + fraction};
}

void VirtualClock::sleep(Duration duration) {
    elapsed_ = std::min(elapsed_ + std::clamp(duration, Duration::zero(), longest_wait), end_of_time);
}

CalendarTime VirtualClock::now() {
    const auto moment = sys_days(1980y / January / 1) + hours(12) + elapsed_;
    const auto midnight = floor<days>(moment);
    const year_month_day date(midnight);
    return {static_cast<int>(date.year()), static_cast<int>(static_cast<unsigned>(date.month())),
            static_cast<int>(static_cast<unsigned>(date.day())), duration_cast<milliseconds>(moment - midnight)};
}

}  // namespace focal::host
