#include "dialects/ldf/keypad.hpp"

#include <utility>

#include "common/source/text.hpp"
#include "dialects/ldf/build.hpp"

namespace focal::ldf {
namespace {

constexpr std::string_view alternate_mode = "\x1b=";
constexpr std::string_view numeric_mode = "\x1b>";
constexpr std::size_t most_keys_waiting = 64;

constexpr bool is_cursor_key(char key) { return key >= 'A' && key <= 'D'; }
constexpr bool is_keypad_key(char key) {
    return key == 'M' || (key >= 'P' && key <= 'W') || (key >= 'l' && key <= 'y');
}

char key_labelled(std::string_view label) {
    // Enter, the cursor keys, and the colours of the top row on the various terminals.
    constexpr std::string_view initials = "E^V><BRGWY";
    constexpr std::string_view keys = "MABCDPQRRS";
    const char initial = to_upper(label.front());
    if (is_digit(initial) || initial == ',' || initial == '-' || initial == '.')
        return static_cast<char>(initial + '@');
    if (initial == 'F' && label.back() >= '1' && label.back() <= '5')
        return static_cast<char>('S' + label.back() - '1');
    const std::size_t index = initials.find(initial);
    if (index == std::string_view::npos) throw Error(faults::no_such_key, std::string(label));
    return keys[index];
}

Flow assign_keys(Invocation& call) { return uwf::part_of<Keypad>(call).assign(call); }

constexpr Builtin key_command =
    action("KEY", Meaning::HiddenCalls,
           "KEY [label=line, ...]\nMakes keypad keys call lines or groups while a program runs. The labels are the "
           "digits, . - and the comma, ENTER, ^ v < >, F1 to F5 and the colours. KEY ZERO removes all, and any KEY "
           "lets a key interrupt the call of another.",
           assign_keys);

}  // namespace

Flow Keypad::assign(Invocation& call) {
    call_.forget();
    for (std::size_t i = 0; i < call.count(); ++i) {
        if (call.kind(i) != Argument::Kind::Word) continue;
        if (to_upper(call.text(i).front()) == 'Z') {
            release();
            continue;
        }
        const char key = key_labelled(call.text(i));
        subroutines_[key] = call.kind(i + 1) == Argument::Kind::Line ? as_table_entry(call.target(i + 1)) : Target{};
        takes_cursor_keys = takes_cursor_keys || is_cursor_key(key);
        capture();
    }
    return Flow::go_on();
}

void Keypad::capture() {
    if (console_.key_filter) return;
    console_.key_filter = [this](char c) { return filter(c); };
    console_.session.interrupts_armed = true;
    console_.send_to(uwf::terminal, alternate_mode);
}

void Keypad::release() {
    if (!std::exchange(console_.key_filter, nullptr)) return;
    subroutines_.clear();
    struck_.clear();
    pending_.clear();
    takes_cursor_keys = false;
    console_.send_to(uwf::terminal, numeric_mode);
}

std::string Keypad::filter(char c) {
    const bool leads_in = c == '?' || c == 'O' || c == '[';
    pending_ += c;
    if (pending_.front() != uwf::keys::escape) return std::exchange(pending_, {});
    if (pending_.size() == 1 || (pending_.size() == 2 && leads_in)) return {};
    if (!(is_cursor_key(c) ? takes_cursor_keys : is_keypad_key(c))) return std::exchange(pending_, {});
    pending_.clear();
    if (struck_.size() < most_keys_waiting) struck_.push_back(c);
    return {};
}

/// A key ranks below every task, and above the main program.
Flow Keypad::interrupt() {
    if (!console_.key_filter) return Flow::go_on();
    console_.collect_keys();
    while (!struck_.empty() && !call_.is_running() && !scheduler_.is_in_task()) {
        const Target subroutine = subroutines_[struck_.front()];
        struck_.pop_front();
        if (!subroutine.is_everything()) return call_.start(subroutine);
    }
    return Flow::go_on();
}

void add_keypad(Build& build) {
    build.add_commands({{"K", key_assignments, &key_command}});
    build.add_errors({{faults::no_such_key, "?03.30", "no key of the keypad has this label"}});
}

}  // namespace focal::ldf
