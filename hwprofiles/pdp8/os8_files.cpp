#include "hwprofiles/pdp8/os8_files.hpp"

#include <algorithm>

#include "common/source/text.hpp"
#include "common/source/unicode.hpp"

namespace focal::pdp8 {
namespace {

bool is_image(std::string_view bytes) {
    if (bytes.empty() || bytes.size() % block_bytes != 0) return false;
    const auto is_rare_in_text = [](char c) { return static_cast<unsigned char>(c) < '\a'; };
    return !unicode::is_utf8(bytes) || std::any_of(bytes.begin(), bytes.end(), is_rare_in_text);
}

void fill_blocks(std::string& image, std::size_t bytes) {
    image.resize(static_cast<std::size_t>(blocks_for(bytes)) * block_bytes);
}

}  // namespace

// Each word has a byte of its own for its low eight bits, and half of the third byte for the rest.

Word word_in(std::string_view image, std::size_t index) {
    const std::size_t first = index / 2 * 3;
    if (first + 3 > image.size()) return 0;
    const int shared = static_cast<unsigned char>(image[first + 2]);
    return to_word((index % 2 == 0 ? shared >> 4 : shared) << 8 | static_cast<unsigned char>(image[first + index % 2]));
}

void set_word(std::string& image, std::size_t index, Word word) {
    const std::size_t first = index / 2 * 3;
    if (first + 3 > image.size()) fill_blocks(image, first + 3);
    image[first + index % 2] = static_cast<char>(word);
    char& shared = image[first + 2];
    shared = static_cast<char>(index % 2 == 0 ? (shared & 0x0f) | (word >> 8 << 4) : (shared & 0xf0) | (word >> 8));
}

std::string text_in(std::string_view host_bytes) { return with_crlf(decode_text(host_bytes)); }

std::string image_of(std::string_view host_bytes) {
    if (is_image(host_bytes)) return std::string(host_bytes);
    std::string image = text_in(host_bytes) + '\x1a';
    for (char& c : image) c = static_cast<char>(c | 0x80);
    fill_blocks(image, image.size());
    return image;
}

}  // namespace focal::pdp8
