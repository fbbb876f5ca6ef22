#include "dialects/focal10/editor.hpp"

#include <algorithm>
#include <utility>

namespace focal::focal10 {
namespace {

constexpr char control(char letter) { return static_cast<char>(letter - '@'); }

constexpr char break_key = control('C');
constexpr char bell = control('G');
constexpr char form_feed = control('L');
constexpr char quit_key = control('P');
constexpr char retype_key = control('R');
constexpr char kill_key = control('U');
constexpr char escape = control('[');
constexpr char rubout = '\x7f';

bool is_visible(char c) { return static_cast<unsigned char>(c) > ' '; }

std::string monitor_echo(char key) {
    switch (key) {
        case '\r': return "\r\n";
        case escape: return "$";
        case quit_key: return "^P";
        case break_key: return "^C\r\n";
        case Editor::exit_key: return "^Z\r\n";
        case rubout:
        case kill_key:
        case retype_key: return {};
        default: return {key};
    }
}

bool ends_number(char key, std::string_view answer) {
    return key == ',' || (!is_visible(key) && std::any_of(answer.rbegin(), answer.rend(), is_visible));
}

/// Keeps one character more than the limit, so that whoever takes the text finds it too long.
void append(std::string& text, char key, std::size_t limit) {
    if (text.size() <= limit) text += key;
}

}  // namespace

void Editor::show(std::string_view text) const {
    if (is_at_keyboard()) session_.host.paper.write(text);
}

Task<> Editor::take_key(Want want, Echo echo) {
    const char key = co_await session_.host.keyboard.next(want);
    if (echo == Echo::ByMonitor) session_.echo(monitor_echo(key));
    if (key == break_key && session_.options.teletype) throw Error(Fault::Interrupted);
    typed_ahead_.push_back(key);
    if (key == '\r') typed_ahead_.push_back('\n');
}

Task<std::optional<char>> Editor::next(Want want, Echo echo) {
    if (!is_at_keyboard()) {
        if (session_.options.skips_trailing_blanks(want)) channels_.skip_trailing_blanks();
        co_return channels_.read();
    }
    if (typed_ahead_.empty()) co_await take_key(want, echo);
    const char key = typed_ahead_.front();
    typed_ahead_.pop_front();
    co_return key;
}

Task<std::optional<char>> Editor::read_character() { return next(Want::Key, Echo::ByMonitor); }

Task<> Editor::wait_for_key() {
    if (typed_ahead_.empty()) co_await take_key(Want::Key, Echo::ByMonitor);
}

/// FOCAL's own echo, for when it has turned the monitor's off.
void Editor::echo(char key) const {
    if (is_at_keyboard()) session_.echo(key == '\r' ? std::string("\r\n") : std::string{key});
}

void Editor::end_rubout(Draft& draft) const {
    if (std::exchange(draft.is_rubbing_out, false)) show("\\");
}

bool Editor::edit(Draft& draft, char key) const {
    const bool deletes = key == rubout || key == '\b';
    if (key == kill_key || (deletes && draft.text.empty())) {
        end_rubout(draft);
        draft.text.clear();
        show("^U\r\n");
        show(draft.cue);
    } else if (deletes) {
        if (key == rubout && !std::exchange(draft.is_rubbing_out, true)) show("\\");
        if (key == rubout) show(std::string{draft.text.back()});
        draft.text.pop_back();
    } else if (key == retype_key) {
        show("\r\n" + std::string(draft.cue) + draft.text);
    } else {
        return false;
    }
    return true;
}

std::optional<Editor::Ending> Editor::abandonment(char key) const {
    if (key == quit_key) return Ending::Quit;
    if (key == exit_key && is_at_keyboard()) return Ending::Exit;
    return std::nullopt;
}

Task<Editor::Entry> Editor::read(Want want, std::string_view cue) {
    const bool is_literal = want == Want::Command && is_at_keyboard() && !session_.options.teletype;
    if (is_literal) typed_ahead_.clear();
    show(cue);
    Draft draft{{}, cue};
    std::optional<Ending> ending;
    while (!ending) {
        const std::optional<char> key = co_await next(want, draft.is_rubbing_out ? Echo::Off : Echo::ByMonitor);
        if (key && draft.is_rubbing_out && key != rubout) {
            end_rubout(draft);
            echo(*key);
        }
        if (!key) {
            ending = Ending::EndOfFile;
        } else if (key == '\r' || (key != '\n' && !is_literal && edit(draft, *key))) {
            continue;
        } else if (key != '\n' && !is_literal && (key == escape || abandonment(*key))) {
            ending = abandonment(*key).value_or(Ending::Escape);
        } else if (key == '\n' || (want == Want::Number && ends_number(*key, draft.text))) {
            ending = Ending::Complete;
        } else {
            append(draft.text, *key, want == Want::Text ? limits::string_length : limits::line_length);
        }
    }
    Entry entry{std::move(draft.text), *ending};
    co_return entry;
}

Task<Editor::Entry> Editor::modify(std::string old_text) {
    Draft draft;
    std::string_view rest = old_text;
    const auto copy = [&](std::size_t count) {
        show(rest.substr(0, count));
        draft.text += rest.substr(0, count);
        rest.remove_prefix(std::min(count, rest.size()));
    };

    show(std::string{bell});
    std::optional<char> sought;
    for (;;) {
        const std::optional<char> typed = co_await next(Want::Key, Echo::Off);
        const char key = typed.value_or('\n');
        if (key != rubout) end_rubout(draft);
        if (const auto ending = abandonment(key)) {
            Entry abandoned{{}, *ending};
            co_return abandoned;
        }
        if (key == '\n' || key == escape) break;
        if (key == '\r') {
            // The line feed that follows ends the dialogue.
            if (sought) rest = {};
        } else if (!sought || key == form_feed) {
            sought = sought.value_or(key);
            const std::size_t found = rest.find(*sought);
            if (found == std::string_view::npos) break;
            copy(found + 1);
        } else if (key == bell) {
            show(std::string{bell});
            sought.reset();
        } else {
            if (key != rubout && key != retype_key) echo(key);
            if (!edit(draft, key)) append(draft.text, key, limits::line_length);
        }
    }
    copy(rest.size());
    show("\r\n");
    Entry entry{std::move(draft.text), Ending::Complete};
    co_return entry;
}

}  // namespace focal::focal10
