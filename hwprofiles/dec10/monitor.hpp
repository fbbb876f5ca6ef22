#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/runtime/devices.hpp"

namespace focal::dec10 {

/// What the TOPS-10 monitor tells a job about the time and about itself.
class Monitor {
public:
    /// A monitor whose date was never set counts from midnight on its first day, 1 January 1964.
    Monitor(Clock& clock, bool is_date_set) : clock_(clock), is_date_set_(is_date_set) {}

    /// As `0930`.
    [[nodiscard]] std::string time_text() const;
    /// As `19-Oct-76`.
    [[nodiscard]] std::string date_text() const;

    /// The word that the GETTAB call gives a job of `kilowords` of core; nothing for its error return.
    [[nodiscard]] std::optional<std::int64_t> table_entry(std::int64_t table, std::int64_t index,
                                                          std::int64_t kilowords) const;

    /// Waits, without adding to the job's run time.
    void sleep(Clock::Duration duration);

private:
    [[nodiscard]] CalendarTime now() const;
    [[nodiscard]] std::optional<std::int64_t> configuration_entry(std::int64_t index) const;

    Clock& clock_;
    bool is_date_set_;
    Clock::Duration slept_{};
};

}  // namespace focal::dec10
