#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/runtime/devices.hpp"

/// The high-speed paper tape reader and punch. A tape is a host file with one byte for each frame. Stretches of blank
/// tape (leader and trailer: frames of 0 or 200 octal) divide it into sections, so a text file is a tape of one
/// section.
namespace focal::pdp8 {

class TapeReader {
public:
    /// As in `--attach reader=PATH`.
    static constexpr std::string_view device = "reader";

    explicit TapeReader(Attachments& attachments) : attachments_(attachments) {}

    [[nodiscard]] bool is_attached() const { return attachments_.path(device).has_value(); }

    /// Runs over any leader, and says whether a character follows. In the middle of a section the tape stays where
    /// it is. Raises HostFailure if the attached file cannot be read.
    bool start();

    /// The next character, with one RETURN at the end of every line. Nothing once the trailer or the end of the tape
    /// is reached, until `start` moves on to the next section.
    std::optional<char> read();
    void skip_trailing_blanks();

private:
    void mount();

    Attachments& attachments_;
    std::optional<std::string> frames_;
    std::size_t next_frame_ = 0;
    std::string section_;
    std::size_t next_character_ = 0;
};

/// Whatever punches raises HostFailure if no file is attached, or if the roll of `limits::file_bytes` frames runs out.
class TapePunch final : public Sink {
public:
    /// As in `--attach punch=PATH`.
    static constexpr std::string_view device = "punch";

    explicit TapePunch(Attachments& attachments) : attachments_(attachments) {}

    [[nodiscard]] bool is_attached() const { return attachments_.path(device).has_value(); }

    /// Punches text, with `\n` for CR LF and without NUL and RUBOUT fill, so that the file is ordinary text.
    void write(std::string_view text) override;
    /// Punches the bytes as they are, for a binary tape.
    void punch_frames(std::string_view frames);
    /// Punches leader or trailer code.
    void punch_leader(std::size_t frames);
    /// Punches a RETURN that was held back in case a LINE FEED followed, and brings the file up to date.
    void flush() override;

private:
    void punch(std::string_view frames);
    void punch_held_return();
    void check_room(std::size_t frames) const;

    Attachments& attachments_;
    std::size_t punched_ = 0;
    bool holds_return_ = false;
};

}  // namespace focal::pdp8
