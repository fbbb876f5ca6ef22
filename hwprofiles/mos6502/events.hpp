#pragma once

#include <optional>

#include "common/runtime/devices.hpp"
#include "hwprofiles/host/event_script.hpp"
#include "hwprofiles/mos6502/memory.hpp"

namespace focal::mos6502 {

/// The priority interrupts, and the outside world that causes them. Event n is bit n - 1 of two bytes in memory, which
/// say what has happened and what is enabled; the higher event is the more urgent.
class Events {
public:
    static constexpr int count = 8;

    /// Raises UsageError for a malformed script.
    Events(Memory& memory, Host& host);

    /// Lets everything happen that the script has due. Returns whether memory may have changed.
    /// Raises `fault::interrupt_button`.
    bool catch_up();
    /// Whether there is anything to look out for.
    [[nodiscard]] bool are_expected() const;

    void enable(int event);

    /// Takes the most urgent event that has happened, is enabled and outranks the one being served.
    std::optional<int> take();
    /// The event that is being served, or 0.
    [[nodiscard]] int level() const { return level_; }
    void set_level(int level) { level_ = level; }

    /// Nothing is enabled, pending or being served.
    void reset();

private:
    void apply(const host::Event& event);

    Memory& memory_;
    Clock& clock_;
    host::EventScript script_;
    int level_ = 0;
};

}  // namespace focal::mos6502
