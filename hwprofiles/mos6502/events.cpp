#include "hwprofiles/mos6502/events.hpp"

#include <bit>
#include <vector>

#include "hwprofiles/mos6502/devices.hpp"

namespace focal::mos6502 {
namespace {

/// In the order of `vocabulary`.
enum class Happening : std::uint8_t { Event, Memory, Interrupt };

std::vector<host::EventForm> vocabulary() {
    constexpr auto whole = host::EventParameter::Kind::Integer;
    return {
        {"event", {{"NUMBER", whole, 1, Events::count}}},
        {"memory", {{"PAGE", whole, 0, 255}, {"OFFSET", whole, 0, 255}, {"VALUE", whole, 0, 255}}},
        {"interrupt"},
    };
}

Byte bit_of(int event) { return static_cast<Byte>(1 << (event - 1)); }

}  // namespace

Events::Events(Memory& memory, Host& host) : memory_(memory), clock_(host.clock), script_(host.events, vocabulary()) {}

bool Events::catch_up() {
    if (!script_.next_due()) return false;
    bool happened = false;
    script_.deliver(clock_.elapsed(), [&](const host::Event& event) {
        apply(event);
        happened = true;
    });
    return happened;
}

void Events::apply(const host::Event& event) {
    const auto byte = [&](std::size_t i) { return static_cast<Byte>(event.integer(i)); };
    switch (static_cast<Happening>(event.form)) {
        case Happening::Event: memory_[cell::pending_events] |= bit_of(byte(0)); break;
        case Happening::Memory: memory_[address_of(byte(0), byte(1))] = byte(2); break;
        case Happening::Interrupt: throw Error(fault::interrupt_button);
    }
}

bool Events::are_expected() const { return memory_[cell::enabled_events] != 0 || script_.next_due(); }

void Events::enable(int event) { memory_[cell::enabled_events] |= bit_of(event); }

std::optional<int> Events::take() {
    const auto ready = static_cast<Byte>(memory_[cell::pending_events] & memory_[cell::enabled_events]);
    const int event = count - std::countl_zero(ready);
    if (event <= level_) return std::nullopt;
    memory_[cell::pending_events] ^= bit_of(event);
    return event;
}

void Events::reset() {
    memory_[cell::enabled_events] = 0;
    memory_[cell::pending_events] = 0;
    level_ = 0;
}

}  // namespace focal::mos6502
