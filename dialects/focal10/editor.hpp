#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "common/runtime/session.hpp"
#include "hwprofiles/dec10/channels.hpp"

namespace focal::focal10 {

/// Everything that reads from the selected input: command lines, answers, MODIFY and single characters, with the
/// monitor's echo and FOCAL's editing keys. Nothing is typed while the input is a file.
class Editor {
public:
    enum class Ending : std::uint8_t {
        Complete,
        Escape,  ///< In an answer: keep the old value.
        EndOfFile,
        Quit,  ///< Control-P
        Exit,  ///< Control-Z on the keyboard
    };

    struct Entry {
        std::string text;
        Ending ending;
    };

    static constexpr char exit_key = '\x1a';

    Editor(Session& session, dec10::Channels& channels) : session_(session), channels_(channels) {}

    [[nodiscard]] bool is_at_keyboard() const { return channels_.input() == dec10::Channels::terminal; }
    /// Types on the terminal, if that is where the input comes from.
    void show(std::string_view text) const;

    /// Types the cue, and collects a command, a number or a string.
    Task<Entry> read(Want want, std::string_view cue);
    /// The dialogue of MODIFY.
    Task<Entry> modify(std::string old_text);
    /// Nothing at the end of a file. RETURN is two characters.
    Task<std::optional<char>> read_character();

    [[nodiscard]] bool has_key() const { return !typed_ahead_.empty() || session_.host.keyboard.has_key(); }
    /// Returns when there is a key, and leaves it unread.
    Task<> wait_for_key();

private:
    enum class Echo : std::uint8_t { ByMonitor, Off };

    /// A line that is being typed.
    struct Draft {
        std::string text;
        std::string_view cue;
        bool is_rubbing_out = false;
    };

    Task<std::optional<char>> next(Want want, Echo echo);
    Task<> take_key(Want want, Echo echo);
    void echo(char key) const;
    void end_rubout(Draft& draft) const;
    /// False if the key is no editing key.
    bool edit(Draft& draft, char key) const;
    [[nodiscard]] std::optional<Ending> abandonment(char key) const;

    Session& session_;
    dec10::Channels& channels_;
    /// Characters that have been echoed and not yet read.
    std::deque<char> typed_ahead_;
};

}  // namespace focal::focal10
