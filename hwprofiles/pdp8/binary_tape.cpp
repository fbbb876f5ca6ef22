#include "hwprofiles/pdp8/binary_tape.hpp"

#include <algorithm>

#include "common/syntax/fault.hpp"

namespace focal::pdp8 {
namespace {

constexpr int address_mark = 0100;
constexpr int leader_code = 0200;
constexpr int field_mark = 0300;

int frame_at(std::string_view frames, std::size_t i) { return static_cast<unsigned char>(frames[i]); }

std::string frames_of(std::size_t word, int mark = 0) {
    return {static_cast<char>(mark | static_cast<int>(word >> 6)), static_cast<char>(word & 077)};
}

std::string start_at(std::size_t address) {
    const auto field = static_cast<int>(address / field_words);
    return static_cast<char>(field_mark | field << 3) + frames_of(address % field_words, address_mark);
}

std::string checksum_of(std::string_view frames) {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < frames.size(); ++i) sum += frame_at(frames, i) < leader_code ? frame_at(frames, i) : 0;
    return frames_of(to_word(sum));
}

}  // namespace

std::string to_binary_tape(std::span<const Segment> segments) {
    std::string frames;
    for (const auto& [first, words] : segments) {
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (i == 0 || (first + i) % field_words == 0) frames += start_at(first + i);
            frames += frames_of(words[i]);
        }
    }
    return frames + checksum_of(frames);
}

std::optional<std::vector<Word>> load_binary_tape(std::string_view frames, std::size_t first_address) {
    frames.remove_prefix(std::min(frames.find_first_not_of({"\0\x80", 2}), frames.size()));
    if (!frames.starts_with(start_at(first_address))) return std::nullopt;
    frames = frames.substr(0, frames.find(static_cast<char>(leader_code)));
    const std::string_view body = frames.substr(0, frames.size() - 2);
    if (!frames.ends_with(checksum_of(body))) throw UsageError("the binary tape is damaged: its checksum is wrong");

    std::vector<Word> memory;
    std::size_t field = 0;
    std::size_t address = 0;
    for (std::size_t i = 0; i + 1 < body.size(); ++i) {
        const int first = frame_at(body, i);
        if (first >= field_mark) {
            field = static_cast<std::size_t>(first >> 3 & 7) * field_words;
            continue;
        }
        const Word word = to_word(first << 6 | frame_at(body, ++i));
        if ((first & address_mark) != 0) {
            address = word;
            continue;
        }
        memory.resize(std::max(memory.size(), field + address + 1));
        memory[field + address] = word;
        address = (address + 1) % field_words;
    }
    return memory;
}

}  // namespace focal::pdp8
