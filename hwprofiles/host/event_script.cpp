#include "hwprofiles/host/event_script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "common/source/text.hpp"
#include "common/syntax/diagnostic.hpp"
#include "common/syntax/fault.hpp"

namespace focal::host {
namespace {

using Duration = Clock::Duration;
using Entry = EventScript::Entry;
using Kind = EventParameter::Kind;

constexpr std::string_view known_version = "1";
/// Every microsecond up to here is exact as a double, and sums of such times cannot overflow.
constexpr std::chrono::hours latest_time{100'000};

struct Unit {
    std::string_view name;
    double microseconds;
};
constexpr std::array<Unit, 5> units{{{"us", 1}, {"ms", 1e3}, {"s", 1e6}, {"min", 60e6}, {"h", 3600e6}}};

/// Digits with at most one point.
std::optional<double> decimal_in(std::string_view text) {
    if (text.find_first_not_of("0123456789.") != std::string_view::npos) return std::nullopt;
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<double> digits_in(std::string_view text, int base) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return static_cast<double>(value);
}

std::optional<double> magnitude_in(std::string_view text) {
    if (text.starts_with("0x")) return digits_in(text.substr(2), 16);
    if (text.starts_with("0o")) return digits_in(text.substr(2), 8);
    if (text.starts_with("0b")) return digits_in(text.substr(2), 2);
    return decimal_in(text);
}

std::optional<double> number_in(std::string_view text) {
    const bool negative = text.starts_with('-');
    const auto magnitude = magnitude_in(text.substr(negative || text.starts_with('+') ? 1 : 0));
    return magnitude && negative ? -*magnitude : magnitude;
}

/// As the manual has it: "memory PAGE OFFSET VALUE".
std::string usage_of(const EventForm& form) {
    std::string usage(form.name);
    for (const EventParameter& parameter : form.parameters) {
        usage += parameter.is_optional ? fmt::format(" [{}]", parameter.name) : fmt::format(" {}", parameter.name);
    }
    return usage;
}

class Reader {
public:
    Reader(std::string_view path, std::span<const EventForm> vocabulary) : path_(path), vocabulary_(vocabulary) {}

    std::vector<Entry> read(std::string_view text) {
        std::vector<Entry> entries;
        while (!text.empty()) {
            rest_ = text.substr(0, text.find('\n'));
            text.remove_prefix(std::min(rest_.size() + 1, text.size()));
            ++line_;
            if (at_end()) continue;
            if (take_keyword("version")) {
                version(entries.empty());
                continue;
            }
            Entry entry = schedule(entries.empty() ? Duration::zero() : entries.back().first);
            happening(entry);
            entries.push_back(std::move(entry));
        }
        return entries;
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw UsageError(fmt::format("{}:{}: {}", path_, line_, printable(cause)));
    }

    // Words

    bool at_end() {
        rest_ = rest_.substr(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
        return rest_.empty() || rest_.front() == '#';
    }

    /// In lower case; empty at the end of the line.
    std::string take_word() {
        const std::string_view word = at_end() ? "" : rest_.substr(0, rest_.find_first_of(" \t#"));
        rest_.remove_prefix(word.size());
        return to_lower(word);
    }

    bool take_keyword(std::string_view keyword) {
        const std::string_view start = rest_;
        if (take_word() == keyword) return true;
        rest_ = start;
        return false;
    }

    char take_character() {
        if (rest_.empty()) fail("the text has no closing quote");
        const char taken = rest_.front();
        rest_.remove_prefix(1);
        return taken;
    }

    char take_escape() {
        constexpr std::string_view letters = "\"\\nrte";
        constexpr std::string_view meanings = "\"\\\n\r\t\x1b";
        const char letter = take_character();
        if (const std::size_t i = letters.find(letter); i != std::string_view::npos) return meanings[i];
        const auto code = letter == 'x' && rest_.size() >= 2 ? digits_in(rest_.substr(0, 2), 16) : std::nullopt;
        if (!code) fail(R"(a backslash must start one of \" \\ \n \r \t \e \xNN)");
        rest_.remove_prefix(2);
        return static_cast<char>(static_cast<int>(*code));
    }

    // When

    void version(bool is_first) {
        if (!is_first) fail("the version must come before the first event");
        if (take_word() != known_version || !at_end())
            fail(fmt::format("this focal reads only scripts of version {}", known_version));
    }

    Duration take_time(std::string_view keyword) {
        const std::string word = take_word();
        const std::size_t split = std::min(word.find_first_not_of("0123456789."), word.size());
        const auto count = decimal_in(word.substr(0, split));
        const auto* unit =
            std::find_if(units.begin(), units.end(), [&](Unit u) { return u.name == word.substr(split); });
        if (!count || unit == units.end())
            fail(fmt::format("'{}' needs a time such as 1.5s; the units are us, ms, s, min and h", keyword));
        return in_range(*count * unit->microseconds);
    }

    [[nodiscard]] Duration in_range(double microseconds) const {
        if (microseconds > static_cast<double>(Duration(latest_time).count()))
            fail(fmt::format("a time cannot be later than {}h", latest_time.count()));
        return Duration(std::llround(microseconds));
    }

    Entry schedule(Duration previous) {
        Entry entry;
        if (take_keyword("at")) {
            entry.first = take_time("at");
        } else if (take_keyword("after")) {
            entry.first = in_range(static_cast<double>((previous + take_time("after")).count()));
        } else if (take_keyword("every")) {
            entry.period = take_time("every");
            if (entry.period == Duration::zero()) fail("the period must be at least 1us");
            entry.first = take_keyword("from") ? take_time("from") : entry.period;
            if (take_keyword("until")) entry.last = take_time("until");
            if (entry.last < entry.first) fail("'until' is earlier than the first time, so this would never happen");
        } else {
            fail("a line must start with 'at', 'after' or 'every'");
        }
        return entry;
    }

    // What

    void happening(Entry& entry) {
        const std::string name = take_word();
        const auto form = std::find_if(vocabulary_.begin(), vocabulary_.end(),
                                       [&](const EventForm& known) { return known.name == name; });
        if (form == vocabulary_.end()) unknown(name);
        entry.form = static_cast<std::size_t>(form - vocabulary_.begin());
        for (const EventParameter& parameter : form->parameters) {
            if (at_end() && parameter.is_optional) break;
            if (at_end()) fail(fmt::format("{} is missing; the form is '{}'", parameter.name, usage_of(*form)));
            entry.arguments.push_back(parameter.kind == Kind::Text ? take_text(parameter) : take_number(parameter));
        }
        if (!at_end()) fail(fmt::format("there are too many arguments; the form is '{}'", usage_of(*form)));
    }

    [[noreturn]] void unknown(const std::string& name) const {
        std::string choices;
        for (const EventForm& form : vocabulary_)
            choices += fmt::format("{}{}", choices.empty() ? "" : ", ", form.name);
        fail(fmt::format("{}; this machine has {}",
                         name.empty() ? "the event is missing" : "there is no event '" + name + "'",
                         choices.empty() ? "none" : choices));
    }

    EventArgument take_text(const EventParameter& parameter) {
        if (take_character() != '"') fail(fmt::format("{} must be text in double quotes", parameter.name));
        EventArgument argument;
        for (char c = take_character(); c != '"'; c = take_character()) argument.text += c == '\\' ? take_escape() : c;
        if (!rest_.empty() && rest_.find_first_of(" \t#") != 0) fail("a blank must follow the closing quote");
        return argument;
    }

    EventArgument take_number(const EventParameter& parameter) {
        const std::string word = take_word();
        const auto value = number_in(word);
        const bool is_whole = parameter.kind == Kind::Integer;
        if (!value || *value < parameter.lowest || *value > parameter.highest ||
            (is_whole && *value != std::trunc(*value))) {
            fail(fmt::format("{} must be a {} from {} to {}, not {}", parameter.name,
                             is_whole ? "whole number" : "number", parameter.lowest, parameter.highest, word));
        }
        return {*value};
    }

    std::string_view path_;
    std::span<const EventForm> vocabulary_;
    std::size_t line_ = 0;
    /// What is left of the current line.
    std::string_view rest_;
};

}  // namespace

EventScript::EventScript(const std::optional<EventSource>& source, std::span<const EventForm> vocabulary) {
    if (source) entries_ = Reader(source->path, vocabulary).read(source->text);
    for (std::size_t i = 0; i < entries_.size(); ++i) queue_.emplace(entries_[i].first, i);
}

std::optional<Duration> EventScript::next_due() const {
    return queue_.empty() ? std::nullopt : std::optional(queue_.top().first);
}

std::optional<Event> EventScript::take_due(Duration now) {
    if (queue_.empty() || queue_.top().first > now) return std::nullopt;
    const auto [time, position] = queue_.top();
    queue_.pop();
    const Entry& entry = entries_[position];
    if (entry.period > Duration::zero() && entry.last - time >= entry.period)
        queue_.emplace(time + entry.period, position);
    return Event{time, entry.form, entry.arguments};
}

}  // namespace focal::host
