#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <list>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/dialect/console.hpp"
#include "common/runtime/session.hpp"
#include "dialects/uwf/build.hpp"

namespace focal::uwf {

namespace keys {
inline constexpr char leave = '\x03';
inline constexpr char interrupt = '\x06';
inline constexpr char end_of_file = '\x1a';
inline constexpr char escape = '\x1b';
inline constexpr char rubout = '\x7f';
}  // namespace keys

/// The number of an input or an output device, as `Selection` holds it.
using Device = std::uint8_t;
inline constexpr Device terminal = 0;
inline constexpr Device no_device = 255;

/// An input device other than the keyboard.
class Source {
public:
    virtual ~Source() = default;
    /// Nothing once it has run out, which puts input and output back on the terminal.
    virtual std::optional<char> next() = 0;
    /// Passes over the blanks that end a line, if they come next and the device is a file on the host.
    virtual void skip_trailing_blanks() {}
};

/// The state that one group of built-ins keeps in a session. It is constructed from the Console when first asked for.
class Part {
public:
    virtual ~Part() = default;
    /// The program has stopped, and a command is about to be read.
    virtual void at_prompt() {}
    /// As in focal::Console.
    virtual Flow interrupt() { return Flow::go_on(); }
    virtual void finish() {}
};

/// The devices of a session, and the parts that its build adds.
class Console final : public focal::Console {
public:
    Console(Session& running, const Build& made_of);

    template <class Own>
    Own& part() {
        for (const auto& [tag, made] : parts_) {
            if (tag == &tag_of<Own>) return static_cast<Own&>(*made);
        }
        // A part may ask for others while it is being made.
        auto made = std::make_unique<Own>(*this);
        return static_cast<Own&>(*parts_.emplace_back(&tag_of<Own>, std::move(made)).second);
    }

    /// The device must last as long as the console, as a Part does.
    Device add_input(Source& source);
    Device add_output(Sink& sink);
    /// Puts `screen` between the program and the terminal. `echo_copy`, if any, is shown the keys that are echoed.
    void route_terminal(Sink& screen, Sink* echo_copy);
    void select_input(Device device, bool echo);
    void select_output(Device device, Device copy_to = no_device);
    /// Input from the keyboard with echo, and output to the echo device.
    void reset_devices();

    /// The next character of the current input, not yet echoed. Raises Interrupted at the break key.
    Task<char> next_character(Want want);
    /// The same for the keyboard, whichever input is current.
    Task<char> next_key(Want want);
    /// Echoes the character that was read last, if the echo is on.
    void echo_character(char c);
    Task<char> read_character(Want want);
    /// Text that is shown only while the echo is on.
    void echo(std::string_view text);
    /// Whether a key has been struck that nothing has read.
    [[nodiscard]] bool has_key();
    /// Passes the keys that have been struck through `key_filter`, without waiting for more.
    void collect_keys();
    /// A character's code as this build's programs see it.
    [[nodiscard]] int code_of(char c) const;

    /// Output that does not move the column counter.
    void send(std::string_view bytes);
    void send_to(Device device, std::string_view bytes) { outputs_.at(device)->write(bytes); }
    /// As FOUT does.
    void type_code(std::int64_t code);

    [[nodiscard]] const Habits& habits() const { return build.habits; }
    [[nodiscard]] bool has_original_limits() const { return session.options.limits == LimitMode::Original; }

    Task<std::string> read_command() override;
    void type_text(std::string_view text) override;
    void type_number(Number value) override;
    void new_line() override;
    void store_line(LineNumber line, std::string text) override;
    void adopt_header(std::string_view header) override;
    void recover(const ErrorReport& report, bool trapped) override;
    void print_error(const ErrorReport& report) override;
    Flow interrupt() override;
    void finish() override;

    Session& session;
    const Build& build;
    /// How many characters the current line has.
    std::int64_t column = 0;
    /// Where errors and copies of output go.
    Device echo_device = terminal;
    /// The code of the character that ended the last answer to ASK.
    int last_terminator = 0;
    /// How many variables the original would have room for.
    std::size_t table_size = habits().variables;
    /// Sees each key first, and returns those that the program is to get.
    std::function<std::string(char)> key_filter;

private:
    /// Only its address is used.
    template <class Own>
    static inline char tag_of = 0;

    Task<> take_key(Want want);
    void count_columns(std::string_view text);

    /// A list, since one part may make another while all are being visited.
    std::list<std::pair<const char*, std::unique_ptr<Part>>> parts_;
    std::vector<Source*> inputs_{nullptr};
    std::vector<Sink*> outputs_;
    Sink* echo_copy_ = nullptr;
    std::deque<char> typed_ahead_;
    std::string number_text_;
};

inline Console& console_of(const Invocation& call) { return call.console<Console>(); }

template <class Own>
Own& part_of(const Invocation& call) {
    return console_of(call).part<Own>();
}

/// The date as OS/8 keeps it: month * 256 + day * 8 + three bits of the year, or 0 for none.
class SystemDate final : public Part {
public:
    explicit SystemDate(Console& console);
    [[nodiscard]] std::string text() const;

    int word = 0;

private:
    bool month_comes_first_;
    int base_year_ = 1970;
};

}  // namespace focal::uwf
