#pragma once

#include <cstddef>
#include <string_view>

#include "common/runtime/session.hpp"
#include "hwprofiles/mos6502/devices.hpp"
#include "hwprofiles/mos6502/memory.hpp"

namespace focal::focal65 {

namespace key {
inline constexpr char line_feed = '\n';
inline constexpr char carriage_return = '\r';
inline constexpr char escape = '\x1b';
inline constexpr char back_arrow = '_';
inline constexpr char rubout = '\x7f';
}  // namespace key

/// The byte of its string that a subscript names.
constexpr std::size_t index_of(Place place) { return place.subscript % 256; }

/// The choice of a device for one direction. It remembers one earlier choice and one string; there is no stack.
class Channel {
public:
    explicit Channel(int device) : device_(device), saved_(device) {}

    [[nodiscard]] bool is_string() const { return device_ == string_device; }
    [[nodiscard]] int device() const { return device_; }

    void select(int device);
    void select(Place start);
    /// Chooses the last string again, from where it was left.
    void resume_string();
    void restore() { device_ = saved_; }
    /// Chooses a device without remembering the present one.
    void divert(int device) { device_ = device; }

    /// Whether the string has been used up.
    [[nodiscard]] bool is_at_end(Variables& variables) const;
    /// Steps over the next byte of the string; null at its end.
    char* next_byte(Variables& variables);

private:
    static constexpr int string_device = -1;

    int device_;
    int saved_;
    Array* string_ = nullptr;
    std::size_t position_ = 0;
};

/// All input and output, the prompt and the echo included, goes through the two current channels.
class Channels {
public:
    Channels(Session& session, mos6502::Memory& memory, mos6502::Devices& devices);

    void write(std::string_view text);
    /// The next character, without echo. A string that has ended gives RETURN.
    Task<char> read(Want want);
    /// As `read`, and echoes all but the editing keys and LINE FEED.
    Task<char> read_echoed(Want want);
    /// Shows text in response to the character just read.
    void echo(std::string_view text);
    /// Shows that `count` characters were taken back by `mark`, or wipes them off a screen.
    void echo_deletion(char mark, std::size_t count);

    [[nodiscard]] int console() const { return memory_[mos6502::cell::console]; }
    [[nodiscard]] bool reads_console() const { return input.device() == console(); }
    [[nodiscard]] bool reads_keyboard() const { return devices_.is_terminal(input.device()); }
    /// Whether the input is a string or a tape with nothing left.
    bool input_has_ended();

    /// Makes `device` the console, and both channels use it.
    void move_console(int device);

    Channel input;
    Channel output;

private:
    Session& session_;
    mos6502::Memory& memory_;
    mos6502::Devices& devices_;
};

}  // namespace focal::focal65
