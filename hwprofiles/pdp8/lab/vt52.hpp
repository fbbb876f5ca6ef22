#pragma once

#include <cstdint>
#include <string>

#include "common/runtime/devices.hpp"

namespace focal::pdp8::lab {

/// The terminal as a VT52. Unless `is_genuine`, an ANSI terminal stands in, and gets its own sequences.
class Vt52 final : public Sink {
public:
    static constexpr int columns = 80;
    static constexpr int rows = 24;

    Vt52(Sink& terminal, bool is_genuine) : terminal_(terminal), is_genuine_(is_genuine) {}

    /// Moves the cursor, from the bottom left, by whichever coordinates are on the screen. Then shows a character,
    /// which from 1 to 31 is a graphic one. Says whether one was shown.
    bool plot(std::int64_t column, std::int64_t row, int code);
    void write(std::string_view bytes) override;
    void flush() override { terminal_.flush(); }

private:
    [[nodiscard]] std::string address(std::int64_t column, std::int64_t row) const;
    [[nodiscard]] std::string graphic(int code) const;

    Sink& terminal_;
    bool is_genuine_;
    bool follows_escape_ = false;
    /// A form feed clears the screen only for a program that plots, which it may not be known to be until later.
    bool has_plotted_ = false;
    bool owes_clearing_ = false;
};

}  // namespace focal::pdp8::lab
