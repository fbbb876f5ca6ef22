// The text buffer starts at address 128 of its memory field:
//
//     128  the first unused address
//     129  a signature
//     130  the header, which is line 0 and the first of a chain
//
// A line is the address of the next in numerical order, its number, and then two six-bit codes to a word.
//
// A binary tape has the text buffer in field 2, and the variables from field 3 on: for each its name in two codes, its
// subscript, its exponent and the three words of its mantissa.

#include "dialects/uwf/image.hpp"

#include <fmt/core.h>

#include <span>
#include <vector>

#include "common/dialect/dialect.hpp"
#include "common/source/text.hpp"
#include "common/syntax/fault.hpp"
#include "dialects/uwf/formats.hpp"
#include "dialects/uwf/numbers.hpp"
#include "hwprofiles/pdp8/binary_tape.hpp"

namespace focal::uwf {
namespace {

using pdp8::field_words;
using pdp8::to_word;
using pdp8::Word;

constexpr std::size_t buffer_origin = 128;
constexpr std::size_t header_address = 130;
/// The blanks between the header's name and date, which the original checks to know a program by.
constexpr std::size_t gap_address = 142;
constexpr std::size_t header_words = 20;
constexpr Word signature = 05051;
constexpr std::size_t tape_text_address = 2 * field_words + buffer_origin;
constexpr std::size_t tape_variables_address = 3 * field_words;
constexpr std::size_t variable_words = 6;

constexpr int question_mark = 31;
/// Gives the next code the other meaning: a control character for a capital, lower case for a digit or mark.
/// Twice over, it is followed by any byte in two codes: the original has no way to hold `_` or UTF-8.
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
        if (shifted == shift) {
            const int high = next_code();
            text += static_cast<char>(high << 6 | next_code());
            continue;
        }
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

void append_text(std::vector<Word>& buffer, std::string_view text, bool is_header) {
    std::vector<int> codes;
    for (const char c : text) {
        const int byte = static_cast<unsigned char>(c);
        if (!needs_shift(c)) {
            codes.push_back(c == '?' ? question_mark : c == ' ' && is_header ? 0 : byte & 077);
        } else if (byte == 0 || byte == '\r' || byte == '_' || byte >= 0x7f) {
            codes.insert(codes.end(), {shift, shift, byte >> 6, byte & 077});
        } else {
            codes.insert(codes.end(), {shift, byte & 077});
        }
    }
    codes.insert(codes.end(), {shift, '\r', 0});
    for (std::size_t i = 0; i + 1 < codes.size(); i += 2) buffer.push_back(to_word(codes[i] << 6 | codes[i + 1]));
}

std::vector<Word> buffer_of(const Program::Lines& lines) {
    std::vector<Word> buffer{0, signature};
    const auto next_address = [&] { return to_word(static_cast<std::int64_t>(buffer_origin + buffer.size())); };
    for (const auto& [line, text] : lines) {
        const std::size_t link = buffer.size();
        buffer.insert(buffer.end(), {0, to_word(line.index())});
        append_text(buffer, text, line == header_line);
        if (line != lines.rbegin()->first) buffer[link] = next_address();
    }
    if (buffer_origin + buffer.size() >= field_words) throw Error(Fault::ProgramTooLarge, "a tape holds one field");
    buffer.front() = next_address();
    return buffer;
}

void append_variable(std::vector<Word>& table, const Calculator& calculator, const Cell& cell) {
    const std::string name = cell.array->name() + '@';
    const auto [mantissa, exponent] = to_float48(calculator, cell.value);
    table.insert(table.end(), {to_word(name[0] << 6 | (name[1] & 077)), to_word(cell.subscript), to_word(exponent),
                               to_word(mantissa >> 24), to_word(mantissa >> 12), to_word(mantissa)});
}

/// A whole number over powers of two, because those are the divisions that lose nothing.
std::string exactly(Number value) {
    auto [mantissa, exponent] = Float48::normalise(value);
    int halvings = Float48::point - exponent;
    for (; halvings > 0 && mantissa % 2 == 0; --halvings) mantissa /= 2;
    if (halvings == 0) return std::to_string(mantissa);
    return fmt::format("{}/2^({})/2^({})", mantissa, halvings / 2, halvings - halvings / 2);
}

/// A mark in a name is written as the lower-case letter with the same six bits, which is never an operator.
std::string setting_of(std::span<const Word> variable) {
    const int second = variable[0] & 077;
    std::string name(1, static_cast<char>((variable[0] >> 6) + '@'));
    if (second != 0) name += static_cast<char>(is_digit(static_cast<char>(second)) ? second : second + '@');
    return fmt::format("SET {}({})={}\n", name, bits::wrap<12>(variable[1]),
                       exactly(from_words(variable[2], variable[3], variable[4], variable[5])));
}

std::string listing_in_memory(std::span<const Word> memory) {
    const auto from = [&](std::size_t address) { return memory.subspan(std::min(address, memory.size())); };
    std::string listing = listing_of(lines_in_buffer(from(tape_text_address)));
    for (auto table = from(tape_variables_address); table.size() >= variable_words;
         table = table.subspan(variable_words)) {
        listing += setting_of(table);
    }
    return listing;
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

std::string tape_of(Session& session) {
    std::vector<Word> table;
    for (const std::string& name : session.dialect.rules().variables.protected_names) {
        if (name != "PI") append_variable(table, session.calculator, session.variables.protect(name));
    }
    for (const Cell* cell : session.variables.in_order()) append_variable(table, session.calculator, *cell);
    if (tape_variables_address + table.size() > pdp8::memory_words) {
        throw Error(Fault::TooManyVariables, "a tape holds five fields of them");
    }
    const std::vector<pdp8::Segment> segments{{tape_text_address, buffer_of(session.program.lines())},
                                              {tape_variables_address, std::move(table)}};
    return pdp8::to_binary_tape(segments);
}

std::optional<std::string> listing_in_image(std::string_view bytes) {
    if (const auto memory = pdp8::load_binary_tape(bytes, tape_text_address)) return listing_in_memory(*memory);
    // Text can start with the signature by chance, but it has no NUL.
    if (bytes.size() < 3 || pdp8::word_in(bytes, 1) != signature || bytes.find('\0') == std::string_view::npos) {
        return std::nullopt;
    }
    std::vector<Word> buffer(std::min<std::size_t>(bytes.size() / 3 * 2, field_words));
    for (std::size_t i = 0; i < buffer.size(); ++i) buffer[i] = pdp8::word_in(bytes, i);
    if (word_at(buffer, gap_address) != 0) damaged("it has no header");
    return listing_of(lines_in_buffer(buffer));
}

}  // namespace focal::uwf
