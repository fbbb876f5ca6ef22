#include "hwprofiles/dec10/monitor.hpp"

#include <fmt/core.h>

#include <array>
#include <chrono>
#include <string_view>

namespace focal::dec10 {
namespace {

using Jiffies = std::chrono::duration<std::int64_t, std::ratio<1, 60>>;
using std::chrono::floor;

constexpr int first_year = 1964;
constexpr std::int64_t own_job = -1;
constexpr std::int64_t job_number = 1;

enum Table : std::uint8_t { RunTime = 4, KiloCoreTicks = 5, Configuration = 9 };
enum ConfigurationItem : std::uint8_t { TimeOfDay = 8, Date = 9, Year = 46, Month, Day, Hour, Minute, Second };

}  // namespace

CalendarTime Monitor::now() const {
    if (is_date_set_) return clock_.now();
    return {first_year, 1, 1, floor<std::chrono::milliseconds>(clock_.elapsed() % std::chrono::days(1))};
}

std::string Monitor::time_text() const {
    const std::chrono::hh_mm_ss time(now().since_midnight);
    return fmt::format("{:02}{:02}", time.hours().count(), time.minutes().count());
}

std::string Monitor::date_text() const {
    constexpr std::array<std::string_view, 12> months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                                      "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const CalendarTime today = now();
    return fmt::format("{}-{}-{:02}", today.day, months.at(static_cast<std::size_t>(today.month - 1)),
                       today.year % 100);
}

std::optional<std::int64_t> Monitor::table_entry(std::int64_t table, std::int64_t index, std::int64_t kilowords) const {
    if (table == Configuration) return configuration_entry(index);
    if (index != own_job && index != job_number) return std::nullopt;
    const std::int64_t run_time = floor<Jiffies>(clock_.elapsed() - slept_).count();
    if (table == RunTime) return run_time;
    if (table == KiloCoreTicks) return run_time * kilowords;
    return std::nullopt;
}

std::optional<std::int64_t> Monitor::configuration_entry(std::int64_t index) const {
    const CalendarTime today = now();
    const std::chrono::hh_mm_ss time(today.since_midnight);
    switch (index) {
        case TimeOfDay: return floor<Jiffies>(today.since_midnight).count();
        case Date: return ((today.year - first_year) * 12 + today.month - 1) * 31 + today.day - 1;
        case Year: return today.year;
        case Month: return today.month;
        case Day: return today.day;
        case Hour: return time.hours().count();
        case Minute: return time.minutes().count();
        case Second: return time.seconds().count();
        default: return std::nullopt;
    }
}

void Monitor::sleep(Clock::Duration duration) {
    const Clock::Duration start = clock_.elapsed();
    clock_.sleep(duration);
    slept_ += clock_.elapsed() - start;
}

}  // namespace focal::dec10
