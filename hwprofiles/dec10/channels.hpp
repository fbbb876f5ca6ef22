#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "hwprofiles/dec10/file_system.hpp"

namespace focal::dec10 {

enum class Direction : std::uint8_t { Closed, Input, Output };

/// A job's I/O channels, of which one is selected for input and one for output. Channel 0 is the terminal, which
/// the caller reads and writes for itself.
class Channels {
public:
    static constexpr std::size_t count = 16;
    static constexpr std::size_t terminal = 0;

    explicit Channels(FileSystem& files) : files_(files) {}

    [[nodiscard]] std::size_t input() const { return input_; }
    [[nodiscard]] std::size_t output() const { return output_; }
    [[nodiscard]] Direction direction(std::size_t channel) const { return channels_.at(channel).direction; }
    /// False, with nothing changed, unless the channel is the terminal or is open in that direction.
    [[nodiscard]] bool select(std::size_t channel, Direction wanted);

    /// These two take a channel that has been released, and select it.
    void open_input(std::size_t channel, std::string bytes);
    void open_output(std::size_t channel, FileSpec spec);
    /// Only now does an output file appear on its device. A selection of the channel falls back to the terminal.
    void release(std::size_t channel);
    /// If a file cannot be written, raises that error once all the others have been.
    void release_all();

    /// The next character of the selected input file; nothing at its end.
    [[nodiscard]] std::optional<char> read();
    void skip_trailing_blanks();
    /// Adds to the selected output file.
    void write(std::string_view text);

private:
    struct Channel {
        Direction direction = Direction::Closed;
        FileSpec spec = {};
        std::string bytes = {};
        std::size_t position = 0;
    };

    FileSystem& files_;
    std::array<Channel, count> channels_;
    std::size_t input_ = terminal;
    std::size_t output_ = terminal;
};

}  // namespace focal::dec10
