#include "hwprofiles/host/event_script.hpp"

#include "common/syntax/fault.hpp"
#include "tests/support/catch.hpp"

namespace focal::host {
namespace {

using namespace std::chrono_literals;
using Kind = EventParameter::Kind;

EventScript script_of(std::string text) {
    const std::vector<EventForm> vocabulary{
        {"bell"},
        {"level", {{"CHANNEL", Kind::Integer, 0, 4095}, {"VOLTS", Kind::Real, -5, 5, true}}},
        {"say", {{"TEXT", Kind::Text}}},
    };
    return {EventSource{"lab.events", std::move(text)}, vocabulary};
}

/// Each event up to `now` as "milliseconds:form ".
std::string history(EventScript& script, Clock::Duration now) {
    std::string seen;
    script.deliver(now, [&](const Event& event) {
        seen += std::to_string(event.time / 1ms) + ':' + std::to_string(event.form) + ' ';
    });
    return seen;
}

std::string complaint(std::string text) {
    try {
        script_of(std::move(text));
    } catch (const UsageError& error) {
        return error.what();
    }
    return "none";
}

TEST_CASE("events come in order of time, and then of lines") {
    auto script = script_of("version 1\n# A comment\n\nat 2s bell\nAT 1.5s level 1  # why\nafter 500ms say \"\"\n");
    CHECK(script.next_due() == 1500ms);
    CHECK(history(script, 1499ms).empty());
    CHECK(history(script, 1500ms) == "1500:1 ");
    CHECK(history(script, 1h) == "2000:0 2000:2 ");
    CHECK(!script.next_due());
}

TEST_CASE("every starts after one period, or at from, and includes until") {
    auto script = script_of("every 100ms until 300ms bell\nevery 1min from 0s level 1\nafter 50ms say \"\"");
    CHECK(history(script, 61s) == "0:1 50:2 100:0 200:0 300:0 60000:1 ");
    CHECK(script.next_due() == 2min);
}

TEST_CASE("one delivery is bounded, and loses nothing") {
    auto script = script_of("every 1us bell");
    int count = 0;
    script.deliver(1000h, [&](const Event&) { ++count; });
    CHECK(count == EventScript::most_per_delivery);
    CHECK(script.next_due() == Clock::Duration(count + 1));
}

TEST_CASE("arguments are numbers in four bases, or quoted text") {
    auto script = script_of(R"(at 0s level 0o7777 -2.5
                               at 0s level 0xFf +.5
                               at 0s level 0b101
                               at 0s level 010
                               at 0s say "A #\"\\\r\e\x41")");
    const auto next = [&] { return script.take_due(0s).value(); };
    const Event first = next();
    CHECK(first.integer(0) == 4095);
    CHECK(first.real(1) == -2.5);
    CHECK(next().integer(0) == 255);
    const Event third = next();
    CHECK(third.integer(0) == 5);
    CHECK(third.arguments.size() == 1);
    CHECK(next().integer(0) == 10);
    CHECK(next().text(0) == "A #\"\\\r\033A");
}

TEST_CASE("a malformed script is refused with its line and the cause") {
    const std::pair<const char*, const char*> rows[] = {
        {"soon bell", "a line must start with 'at', 'after' or 'every'"},
        {"at 5 bell", "'at' needs a time such as 1.5s; the units are us, ms, s, min and h"},
        {"after -1s bell", "'after' needs a time such as 1.5s; the units are us, ms, s, min and h"},
        {"at 99999999999999999999999h bell", "a time cannot be later than 100000h"},
        {"every 0s bell", "the period must be at least 1us"},
        {"every 2s until 1s bell", "'until' is earlier than the first time, so this would never happen"},
        {"at 1s", "the event is missing; this machine has bell, level, say"},
        {"at 1s gong", "there is no event 'gong'; this machine has bell, level, say"},
        {"at 1s level", "CHANNEL is missing; the form is 'level CHANNEL [VOLTS]'"},
        {"at 1s bell 1", "there are too many arguments; the form is 'bell'"},
        {"at 1s level 1.5", "CHANNEL must be a whole number from 0 to 4095, not 1.5"},
        {"at 1s level 1 6", "VOLTS must be a number from -5 to 5, not 6"},
        {"at 1s level 1 nan", "VOLTS must be a number from -5 to 5, not nan"},
        {"at 1s say hi", "TEXT must be text in double quotes"},
        {"at 1s say \"hi", "the text has no closing quote"},
        {"at 1s say \"a\"b", "a blank must follow the closing quote"},
        {R"(at 1s say "\q")", R"(a backslash must start one of \" \\ \n \r \t \e \xNN)"},
        {"version 2", "this focal reads only scripts of version 1"},
    };
    for (const auto& [line, cause] : rows)
        CHECK(complaint(std::string("# first\n") + line) == std::string("lab.events:2: ") + cause);
    CHECK(complaint("at 1s bell\nversion 1") == "lab.events:2: the version must come before the first event");
}

}  // namespace
}  // namespace focal::host
