#include "hwprofiles/pdp8/paper_tape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/source/text.hpp"
#include "common/syntax/fault.hpp"
#include "common/syntax/limits.hpp"

namespace focal::pdp8 {
namespace {

constexpr char leader_frame = '\x80';
constexpr std::string_view blank_frames{"\0\x80", 2};

/// No encoding of text has this many blank bytes in a row.
constexpr std::size_t shortest_gap = 4;

/// The first stretch of blank tape from `from` on, as the positions of its start and its end.
std::pair<std::size_t, std::size_t> find_gap(std::string_view frames, std::size_t from) {
    for (;;) {
        const std::size_t begin = std::min(frames.find_first_of(blank_frames, from), frames.size());
        const std::size_t end = std::min(frames.find_first_not_of(blank_frames, begin), frames.size());
        if (begin == end || end - begin >= shortest_gap) return {begin, end};
        // Nor does any start a line with leader code, however little of it there is.
        if (frames[begin] == leader_frame && (begin == 0 || frames[begin - 1] == '\n')) return {begin, end};
        from = end;
    }
}

}  // namespace

void TapeReader::mount() {
    frames_ = attachments_.read(device);
    if (frames_) return;
    if (const auto path = attachments_.path(device)) throw Error(Fault::HostFailure, *path + ": no such file");
    frames_.emplace();
}

bool TapeReader::start() {
    if (!frames_) mount();
    const std::string_view frames = *frames_;
    while (next_character_ == section_.size() && next_frame_ < frames.size()) {
        const auto [trailer, next_section] = find_gap(frames, next_frame_);
        section_ = decode_text(frames.substr(next_frame_, trailer - next_frame_));
        if (!section_.empty() && !section_.ends_with('\n')) section_ += '\n';
        next_character_ = 0;
        next_frame_ = next_section;
    }
    return next_character_ < section_.size();
}

std::optional<char> TapeReader::read() {
    if (next_character_ == section_.size()) return std::nullopt;
    const char character = section_[next_character_++];
    return character == '\n' ? '\r' : character;
}

void TapeReader::skip_trailing_blanks() { focal::skip_trailing_blanks(section_, next_character_); }

void TapePunch::write(std::string_view text) {
    std::string frames;
    for (const char character : text) {
        if (character == '\0' || character == '\x7f') continue;
        if (holds_return_ && character != '\n' && character != '\r') frames += '\r';
        holds_return_ = character == '\r';
        if (!holds_return_) frames += character;
    }
    punch(frames);
}

void TapePunch::punch_frames(std::string_view frames) {
    punch_held_return();
    punch(frames);
}

void TapePunch::punch_leader(std::size_t frames) {
    check_room(frames);
    punch_frames(std::string(frames, leader_frame));
}

void TapePunch::flush() {
    if (!is_attached()) return;
    punch_held_return();
    // Opening the file would empty it, and a punch that was never used must leave it alone.
    if (punched_ > 0) attachments_.sink(device)->flush();
}

void TapePunch::punch(std::string_view frames) {
    check_room(frames.size());
    Sink* const file = attachments_.sink(device);
    if (file == nullptr) throw Error(Fault::HostFailure, "the punch has no tape; give --attach punch=PATH");
    file->write(frames);
    punched_ += frames.size();
}

void TapePunch::punch_held_return() {
    if (std::exchange(holds_return_, false)) punch("\r");
}

void TapePunch::check_room(std::size_t frames) const {
    if (frames <= limits::file_bytes - punched_) return;
    throw Error(Fault::HostFailure, fmt::format("the punch runs out of tape after {} frames", limits::file_bytes));
}

}  // namespace focal::pdp8
