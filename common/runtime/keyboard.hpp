#pragma once

#include <coroutine>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "common/runtime/task.hpp"

namespace focal {

/// What a reader of keys is collecting. A teletype ignores this; a modern terminal offers line editing for all but
/// single keys, and folds the case of commands and numbers.
enum class Want : std::uint8_t { Key, Number, Text, Command };

class Keyboard;

/// Whoever presses the keys: a terminal, a pipe or a test.
class Typist {
public:
    virtual ~Typist() = default;

    /// Waits for input, and gives it to `Keyboard::feed`, or calls `Keyboard::close`.
    virtual void type(Keyboard& keyboard, Want want) = 0;
    /// Says, before the first prompt is shown, that lines are sure to be wanted.
    virtual void prepare_for_lines() {}
    /// Whether `type` would return at once with a key.
    [[nodiscard]] virtual bool has_key() { return false; }
    /// Whether the break key has been pressed since the last call.
    [[nodiscard]] virtual bool take_interrupt() { return false; }
    /// Whether the next line can start from given text, which the user then edits. If so, it will.
    [[nodiscard]] virtual bool offer_for_editing(std::string_view /*text*/) { return false; }
};

/// The keys that have been struck and not yet read. RETURN is the code 13.
class Keyboard {
public:
    explicit Keyboard(Typist& typist) : typist_(typist) {}

    struct NextKey {
        [[nodiscard]] bool await_ready() const { return !keyboard.keys_.empty() || keyboard.closed_; }
        void await_suspend(std::coroutine_handle<> reader) { keyboard.reader_ = reader; }
        char await_resume() { return keyboard.take(); }
        Keyboard& keyboard;
    };

    /// `co_await` this for a key. Raises InputEnded or Interrupted.
    [[nodiscard]] NextKey next(Want want) {
        want_ = want;
        return {*this};
    }

    [[nodiscard]] bool has_key() { return !keys_.empty() || typist_.has_key(); }
    /// Whether the key that was read last must not be echoed, because the user has seen it or does not want to.
    [[nodiscard]] bool echo_is_unwanted() const { return last_shown_; }
    [[nodiscard]] Typist& typist() { return typist_; }

    void feed(std::string_view keys, bool already_shown = false);
    void close() { closed_ = true; }

    /// Drives `task` to its end, asking the typist whenever it needs input. The only place that blocks on keys.
    template <class T>
    T serve(Task<T> task) {
        while (!task.await_ready()) supply_reader();
        return task.await_resume();
    }

private:
    struct Key {
        char code;
        bool shown;
    };

    char take();
    void supply_reader();

    Typist& typist_;
    std::deque<Key> keys_;
    std::coroutine_handle<> reader_;
    Want want_ = Want::Key;
    bool closed_ = false;
    bool last_shown_ = false;
};

}  // namespace focal
