#pragma once

#include <string>

#include "common/runtime/devices.hpp"

namespace focal::host {

/// The terminal as a modern one: `\n` for CR LF, and none of the fill characters that gave a carriage time to return.
class Paper final : public Sink {
public:
    explicit Paper(Sink& out) : out_(out) {}

    void write(std::string_view bytes) override;
    void flush() override;

    /// What has been printed since the last new line; only the start of a very long one.
    [[nodiscard]] const std::string& current_line() const { return line_; }
    /// Notes that something else, such as the line editor, has ended the line.
    void forget_line() { line_.clear(); }

private:
    void put(std::string_view text);

    Sink& out_;
    std::string line_;
    bool return_pending_ = false;
};

}  // namespace focal::host
