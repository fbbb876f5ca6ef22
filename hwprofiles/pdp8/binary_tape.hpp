#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hwprofiles/pdp8/os8_files.hpp"

// Paper tape as the BIN loader reads it. A word is two frames of six bits, and an address is a word with a mark in
// its first frame. A frame of its own chooses the memory field, and the last word is the sum of all the others' frames.
namespace focal::pdp8 {

inline constexpr std::size_t memory_words = 8 * field_words;

/// Words that lie together, from an address of 15 bits.
struct Segment {
    std::size_t address = 0;
    std::vector<Word> words;
};

/// Without leader and trailer.
std::string to_binary_tape(std::span<const Segment> segments);

/// The first program on a tape, as memory up to its last word; nothing unless it starts by loading `first_address`.
/// Raises UsageError if the tape is damaged.
std::optional<std::vector<Word>> load_binary_tape(std::string_view frames, std::size_t first_address);

}  // namespace focal::pdp8
