#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/dialect/console.hpp"
#include "dialects/focal65/build.hpp"
#include "dialects/focal65/channels.hpp"
#include "hwprofiles/mos6502/events.hpp"

namespace focal::focal65 {

/// One session's computer, and the state that FOCAL keeps in it.
class Computer final : public Console {
public:
    Computer(Session& session, const Build& build);

    Task<std::string> read_command() override;
    void type_text(std::string_view text) override { channels.write(text); }
    void type_number(Number value) override;
    void new_line() override { channels.write("\r\n"); }
    void store_line(LineNumber line, std::string text) override;
    void recover(const ErrorReport& report, bool trapped) override;
    void print_error(const ErrorReport& report) override;
    Flow interrupt() override;
    char to_byte(Number value) override { return static_cast<char>(byte_of(value)); }
    void finish() override { devices.finish(); }

    /// A half is added away from zero and the sum is floored, so a negative number comes out one too low.
    [[nodiscard]] Number rounded(Number value) const;
    /// How every argument that is a byte is taken: -1 is 254.
    [[nodiscard]] mos6502::Byte byte_of(Number value) const;

    [[nodiscard]] Format format() const;
    void set_format(Format format);
    void append_number(std::string& text, Number value, Format format) const;

    /// Acts on the settings in memory that the shared runtime has to be told of.
    void apply_settings();
    /// Under `--limits original`, shares out the memory that the program leaves.
    void share_memory();

    /// Adds a character to a line that is being typed. Raises LineTooLong.
    void add_to_line(std::string& line, char c);
    /// Reads a key of a command line or of MODIFY, and acts on it if it is an editing key.
    /// Returns any other key, not yet echoed.
    Task<std::optional<char>> read_or_edit(std::string& line, Want want);

    mos6502::Memory memory{};
    mos6502::Devices devices;
    mos6502::Events events;
    Channels channels;
    /// What each event calls, from event 1.
    std::array<Target, mos6502::Events::count> handlers{};
    /// The string that was named last, for an argument that stands for a string without being a plain variable.
    Place last_string;

private:
    [[nodiscard]] bool has_original_limits() const { return session_.options.limits == LimitMode::Original; }
    [[nodiscard]] std::size_t longest_line() const;
    [[nodiscard]] std::size_t program_bytes() const;
    void seed();
    void leave_ended_input();
    void count_unattended_command();

    Session& session_;
    const Build& build_;
    const Rounder round_;
    const Number half_;
    /// The commands that have come from a string or a tape since the last one from the keyboard.
    std::uint64_t unattended_commands_ = 0;
    std::string number_text_;
    /// A line that grew too long, for the error report.
    std::string overlong_line_;
};

}  // namespace focal::focal65
