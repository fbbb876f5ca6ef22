// The text buffer starts at address 128 of its memory field:
//
//     128  the first unused address
//     129  a signature
//     130  the header, which is line 0 and the first of a chain
//
// A line is the address of the next in numerical order, its number, and then two six-bit codes to a word.

#include "dialects/uwf/image.hpp"

#include <span>
#include <vector>

#include "common/source/text.hpp"
#include "common/syntax/fault.hpp"
#include "dialects/uwf/formats.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::uwf {
namespace {

using pdp8::Word;

constexpr std::size_t buffer_origin = 128;
constexpr std::size_t header_address = 130;
/// The blanks between the header's name and date, which the original checks to know a program by.
constexpr std::size_t gap_address = 142;
constexpr std::size_t header_words = 20;
constexpr Word signature = 05051;

constexpr int question_mark = 31;
/// Gives the next code the other meaning: a control character for a capital, lower case for a digit or mark.
constexpr int shift = 63;

bool needs_shift(char c) { return c < ' ' || c == '@' || c >= '_'; }

[[noreturn]] void damaged(std::string_view how) {
    throw UsageError("the program image is damaged: " + std::string(how));
}

Word word_at(std::span<const Word> buffer, std::size_t address) {
    if (address < buffer_origin || address - buffer_origin >= buffer.size()) damaged("a line lies outside it");
    return buffer[address - buffer_origin];
}

std::string text_at(std::span<const Word> buffer, std::size_t address) {
    std::size_t half = 2 * address;
    const auto next_code = [&] {
        const Word word = word_at(buffer, half / 2);
        return half++ % 2 == 0 ? word >> 6 : word & 077;
    };
    for (std::string text;;) {
        const int code = next_code();
        if (code != shift) {
            text += code == 0 ? ' ' : code == question_mark ? '?' : static_cast<char>(code < ' ' ? code + '@' : code);
            continue;
        }
        const int shifted = next_code();
        if (shifted == '\r') return text;
        text += static_cast<char>(shifted == 0 || shifted >= ' ' ? shifted + '@' : shifted);
    }
}

Program::Lines lines_in_buffer(std::span<const Word> buffer) {
    Program::Lines lines;
    for (std::size_t address = header_address; address != 0; address = word_at(buffer, address)) {
        const int number = word_at(buffer, address + 1);
        const LineNumber line{number / LineNumber::steps_per_group, number % LineNumber::steps_per_group};
        if (lines.empty() ? line != header_line : line <= lines.rbegin()->first) damaged("its lines are out of order");
        lines[line] = text_at(buffer, address + 2);
    }
    return lines;
}

std::optional<LineNumber> number_in(std::string_view row) {
    if (row.size() < 6) return std::nullopt;
    const LineNumber line{(row[0] - '0') * 10 + row[1] - '0', (row[3] - '0') * 10 + row[4] - '0'};
    const bool is_valid = line.group >= 0 && line.group <= 31 && line.step >= 0 && line.step <= 100;
    return is_valid && row.starts_with(spelt(line) + ' ') ? std::optional(line) : std::nullopt;
}

}  // namespace

std::string listing_of(const Program::Lines& lines, Target target) {
    std::string listing;
    std::optional<int> group;
    for (auto row = lines.lower_bound(target.line); row != lines.end() && target.covers(row->first); ++row) {
        if (group && group != row->first.group) listing += '\n';
        group = row->first.group;
        if (row->first != header_line) listing += spelt(row->first) + ' ';
        listing += row->second + '\n';
    }
    return listing;
}

std::optional<Program::Lines> lines_in_listing(std::string_view listing, std::string_view header_prefix) {
    if (!listing.starts_with(header_prefix)) return std::nullopt;
    Program::Lines lines;
    while (!listing.empty()) {
        const std::string_view row = listing.substr(0, listing.find('\n'));
        listing.remove_prefix(std::min(row.size() + 1, listing.size()));
        if (lines.empty()) {
            lines[header_line] = row;
        } else if (const auto line = number_in(row); line && line != header_line) {
            lines[*line] = row.substr(6);
        } else if (!row.empty()) {
            return std::nullopt;
        }
    }
    return lines;
}

std::size_t words_in(std::string_view text) {
    std::size_t codes = 2;
    for (const char c : text) codes += needs_shift(c) ? 2U : 1U;
    return 2 + (codes + 1) / 2;
}

std::size_t words_in(const Program::Lines& lines) {
    std::size_t words = 0;
    for (const auto& [line, text] : lines) words += line != header_line ? words_in(text) : 0;
    return words;
}

int blocks_in(const Program::Lines& lines) {
    return static_cast<int>((header_words + words_in(lines) + pdp8::block_words - 1) / pdp8::block_words);
}

std::optional<std::string> listing_in_image(std::string_view bytes) {
    // Text can start with the signature by chance, but it has no NUL.
    if (bytes.size() < 3 || pdp8::word_in(bytes, 1) != signature || bytes.find('\0') == std::string_view::npos) {
        return std::nullopt;
    }
    std::vector<Word> buffer(std::min<std::size_t>(bytes.size() / 3 * 2, 4096));
    for (std::size_t i = 0; i < buffer.size(); ++i) buffer[i] = pdp8::word_in(bytes, i);
    if (word_at(buffer, gap_address) != 0) damaged("it has no header");
    return listing_of(lines_in_buffer(buffer));
}

}  // namespace focal::uwf
