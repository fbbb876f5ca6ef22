#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// The contents of OS/8 files. On the host a text file is ordinary text, and any other file is an image: whole blocks,
// with three bytes to each pair of words, which is also how OS/8 packs text.
namespace focal::pdp8 {

using Word = std::uint16_t;

constexpr Word to_word(std::int64_t value) { return static_cast<Word>(value & 07777); }

inline constexpr std::size_t field_words = 4096;
inline constexpr std::size_t block_words = 256;
inline constexpr std::size_t block_bytes = 384;

/// 0 beyond the end of the image.
Word word_in(std::string_view image, std::size_t index);
/// Adds blocks to the image if it needs them.
void set_word(std::string& image, std::size_t index, Word word);

/// The characters of a host file, with CR LF between lines and without the end mark.
std::string text_in(std::string_view host_bytes);
/// The blocks that OS/8 would have for a host file.
std::string image_of(std::string_view host_bytes);

constexpr int blocks_for(std::size_t bytes) { return static_cast<int>((bytes + block_bytes - 1) / block_bytes); }

}  // namespace focal::pdp8
