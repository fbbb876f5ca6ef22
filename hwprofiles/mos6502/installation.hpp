#pragma once

#include <string_view>

namespace focal::mos6502 {

/// What is connected to one 6502 computer.
struct Installation {
    /// Devices are numbered from 0 to one less than this.
    int devices;
    /// The number of the user's terminal.
    int terminal;
    /// Whether the terminal is a screen with a routine that moves its cursor.
    bool has_cursor;

    /// Whether `--attach` may put a file in the place of the device with this name.
    [[nodiscard]] constexpr bool can_attach(std::string_view name) const {
        const int number = name.size() == 1 ? name.front() - '0' : -1;
        return number >= 0 && number < devices && number != terminal;
    }
};

/// The dispatch tables have five places. Device 0 is a second terminal, which shares the user's.
inline constexpr Installation denver{.devices = 5, .terminal = 3, .has_cursor = true};
inline constexpr Installation kim1{.devices = 3, .terminal = 0, .has_cursor = false};

}  // namespace focal::mos6502
