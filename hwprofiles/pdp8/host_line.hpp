#pragma once

#include <termios.h>

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "common/runtime/devices.hpp"

namespace focal::pdp8 {

/// A serial line to another computer. The path may be a terminal device, such as a serial port or a pseudo-terminal,
/// or a FIFO. An ordinary file stands for a host that sends the text which the file has, and adds to it what it gets.
/// Every failure is raised as HostFailure.
class HostLine final : public Sink {
public:
    explicit HostLine(std::string path);
    HostLine(const HostLine&) = delete;
    HostLine& operator=(const HostLine&) = delete;
    ~HostLine() override;

    void write(std::string_view bytes) override;
    /// The next character, if one comes in time.
    std::optional<char> receive(std::chrono::milliseconds patience);
    /// All that has come, or the first that comes in time.
    std::string receive_all(std::chrono::milliseconds patience);
    /// Whether nothing more can come.
    [[nodiscard]] bool has_ended() const { return is_closed_ && next_ == received_.size(); }

private:
    void fill(std::chrono::milliseconds patience);
    void send(std::string_view bytes);

    std::string path_;
    int descriptor_ = -1;
    std::optional<termios> old_modes_;
    bool is_file_ = false;
    bool is_closed_ = false;
    bool after_return_ = false;
    std::string received_;
    std::size_t next_ = 0;
    std::size_t file_size_ = 0;
};

}  // namespace focal::pdp8
