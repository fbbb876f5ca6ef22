#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/runtime/devices.hpp"
#include "common/syntax/fault.hpp"
#include "hwprofiles/mos6502/installation.hpp"

namespace focal::mos6502 {

/// The kinds of error that the machine raises. A dialect numbers its own below these.
namespace fault {
inline constexpr Fault no_such_device = own_fault(100);
inline constexpr Fault input_failed = own_fault(101);
inline constexpr Fault output_failed = own_fault(102);
inline constexpr Fault interrupt_button = own_fault(103);
}  // namespace fault

/// A cassette recorder, whose tape is the text file that is attached to its number.
class Cassette {
public:
    Cassette(Attachments& attachments, int number);

    [[nodiscard]] bool is_attached() const { return is_attached_; }

    /// Starts to play the tape, as it is now, from its beginning.
    void rewind();
    void stop_playing() { playing_.reset(); }
    /// Whether all has been read. A tape that is not playing is rewound first.
    bool is_at_end();
    /// The end of a line is one RETURN, as from a keyboard.
    char read();

    /// What is written next replaces the whole tape. Until then the tape is unharmed.
    void start_recording();
    void write(std::string_view bytes);
    /// Puts what has been recorded in the file, atomically.
    void save();

private:
    void require_file(Fault fault) const;

    Attachments& attachments_;
    std::string name_;
    bool is_attached_;
    std::optional<std::string> playing_;
    std::size_t position_ = 0;
    std::string recording_;
    bool is_saved_ = true;
};

/// The numbered devices: each is the user's terminal or a cassette.
class Devices {
public:
    Devices(const Installation& installation, Host& host);

    /// Raises `no_such_device` unless the installation has this number.
    void check(int device) const;
    [[nodiscard]] int terminal() const { return terminal_; }
    [[nodiscard]] bool is_terminal(int device) const {
        return device == terminal_ || (device == 0 && !cassettes_.front().is_attached());
    }
    /// Whether the number leads to the terminal or to a file.
    [[nodiscard]] bool is_connected(int device) const;
    /// Null for a terminal.
    [[nodiscard]] Cassette* cassette(int device);

    void write(int device, std::string_view bytes);
    /// Rows and columns count from 0.
    void move_cursor(int device, int row, int column);

    /// Saves the recordings that were never closed.
    void finish();

private:
    Sink& paper_;
    int terminal_;
    std::vector<Cassette> cassettes_;
};

}  // namespace focal::mos6502
