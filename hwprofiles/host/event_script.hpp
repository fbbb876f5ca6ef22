#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/runtime/devices.hpp"

// The script of `--events`, whose format docs/events.md defines. This reader knows the times and the spelling of
// arguments; what can happen is the machine's business.
namespace focal::host {

/// One argument that an event takes.
struct EventParameter {
    enum class Kind : std::uint8_t { Integer, Real, Text };

    /// For messages, as the manual has it: "CHANNEL".
    std::string_view name;
    Kind kind = Kind::Integer;
    /// The range of a number, ends included.
    double lowest = 0;
    double highest = 0;
    /// Only the last parameters may be optional.
    bool is_optional = false;
};

/// One word of a machine's vocabulary.
struct EventForm {
    /// In lower case.
    std::string_view name;
    std::vector<EventParameter> parameters = {};
};

struct EventArgument {
    double number = 0;
    std::string text = {};
};

/// One occurrence. Its arguments have been checked against its form, and live as long as the script.
struct Event {
    /// When it was due, which may be earlier than when it was fetched.
    Clock::Duration time;
    /// The position of its form in the vocabulary.
    std::size_t form;
    std::span<const EventArgument> arguments;

    [[nodiscard]] std::int64_t integer(std::size_t i) const { return static_cast<std::int64_t>(arguments[i].number); }
    [[nodiscard]] double real(std::size_t i) const { return arguments[i].number; }
    [[nodiscard]] const std::string& text(std::size_t i) const { return arguments[i].text; }
};

/// The events that have not happened yet: in order of time, and at one time in the order of their lines.
class EventScript {
public:
    /// A repeating event can fall due faster than a program looks, so one look delivers no more than this.
    static constexpr int most_per_delivery = 4096;

    /// One line of the script. A single event has a period of zero.
    struct Entry {
        Clock::Duration first{};
        Clock::Duration period{};
        Clock::Duration last = Clock::Duration::max();
        std::size_t form = 0;
        std::vector<EventArgument> arguments;
    };

    /// Empty if there is no source. Raises UsageError, as `path:line: cause`.
    EventScript(const std::optional<EventSource>& source, std::span<const EventForm> vocabulary);

    /// Nothing once the script has run out.
    [[nodiscard]] std::optional<Clock::Duration> next_due() const;

    /// Removes and returns the earliest event, if it is due at `now`.
    std::optional<Event> take_due(Clock::Duration now);

    /// Passes the events that are due to `handle`. Any beyond `most_per_delivery` wait for the next call.
    template <class Handler>
    void deliver(Clock::Duration now, const Handler& handle) {
        for (int count = 0; count < most_per_delivery; ++count) {
            const std::optional<Event> event = take_due(now);
            if (!event) return;
            handle(*event);
        }
    }

private:
    /// A time, and the position of the entry that is due then.
    using Due = std::pair<Clock::Duration, std::size_t>;

    std::vector<Entry> entries_;
    std::priority_queue<Due, std::vector<Due>, std::greater<>> queue_;
};

}  // namespace focal::host
