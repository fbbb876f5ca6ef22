#pragma once

#include <chrono>

#include "common/runtime/devices.hpp"

namespace focal::host {

class RealClock final : public Clock {
public:
    /// `paper` is flushed before a wait, and `typist` may cut one short.
    RealClock(Sink& paper, Typist& typist) : paper_(paper), typist_(typist) {}

    [[nodiscard]] Duration elapsed() override;
    void sleep(Duration duration) override;
    [[nodiscard]] CalendarTime now() override;

private:
    Sink& paper_;
    Typist& typist_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A clock on which waits take no time and every run is the same. It starts at noon on 1 January 1980.
class VirtualClock final : public Clock {
public:
    /// About what a short line took on a PDP-8.
    static constexpr Duration step_time = std::chrono::milliseconds(1);

    [[nodiscard]] Duration elapsed() override { return elapsed_; }
    void sleep(Duration duration) override;
    void count_steps(std::uint64_t steps) override { elapsed_ += step_time * static_cast<Duration::rep>(steps); }
    [[nodiscard]] CalendarTime now() override;

private:
    Duration elapsed_{};
};

}  // namespace focal::host
