#include "hwprofiles/pdp8/lab/vt52.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

namespace focal::pdp8::lab {
namespace {

constexpr std::string_view clear_screen = "\x1b[H\x1b[2J";
/// After ESC, these move the cursor or erase, and mean the same to an ANSI terminal with a bracket before them.
constexpr std::string_view cursor_commands = "ABCDHJK";

/// Unicode has five scan lines for the VT52's eight, and no numerators of its own.
constexpr std::array<std::string_view, 32> graphics{
    "",  "℅", "█", "¹", "³", "⁵", "⁷", "°", "±", "→", "…", "÷", "↓", "⎺", "⎺", "⎻",
    "⎻", "─", "⎼", "⎼", "⎽", "₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉", "¶",
};

}  // namespace

std::string Vt52::address(std::int64_t column, std::int64_t row) const {
    const bool has_column = column >= 0 && column < columns;
    const bool has_row = row >= 0 && row < rows;
    if (is_genuine_) {
        return {'\x1b', 'Y', static_cast<char>(' ' + (has_row ? rows - 1 - row : rows)),
                static_cast<char>(' ' + (has_column ? column : columns))};
    }
    if (has_column && has_row) return fmt::format("\x1b[{};{}H", rows - row, column + 1);
    if (has_column) return fmt::format("\x1b[{}G", column + 1);
    return has_row ? fmt::format("\x1b[{}d", rows - row) : "";
}

std::string Vt52::graphic(int code) const {
    if (is_genuine_) return {'\x1b', 'F', static_cast<char>('_' + code), '\x1b', 'G'};
    return std::string(graphics.at(static_cast<std::size_t>(code)));
}

bool Vt52::plot(std::int64_t column, std::int64_t row, int code) {
    has_plotted_ = true;
    if (std::exchange(owes_clearing_, false)) terminal_.write(clear_screen);
    terminal_.write(address(column, row));
    if (code == 0 || code == 0x7f) return false;
    terminal_.write(code < ' ' ? graphic(code) : std::string(1, static_cast<char>(code)));
    return true;
}

void Vt52::write(std::string_view bytes) {
    if (is_genuine_) return terminal_.write(bytes);
    std::string translated;
    for (const char byte : bytes) {
        const bool is_command = std::exchange(follows_escape_, byte == '\x1b');
        if (is_command && cursor_commands.find(byte) != std::string_view::npos) translated += '[';
        if (is_command && byte == 'I') {
            translated += 'M';
        } else if (byte == '\f' && is_command) {
            // A Tektronix clears its screen at this; an ANSI terminal would wait for the rest of a sequence.
            translated += clear_screen.substr(1);
        } else if (byte == '\f' && has_plotted_) {
            translated += clear_screen;
        } else {
            owes_clearing_ = owes_clearing_ || byte == '\f';
            translated += byte;
        }
    }
    terminal_.write(translated);
}

}  // namespace focal::pdp8::lab
