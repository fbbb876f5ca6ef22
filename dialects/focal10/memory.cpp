#include "dialects/focal10/memory.hpp"

#include <algorithm>

#include "dialects/focal10/console.hpp"
#include "dialects/focal10/numbers.hpp"

namespace focal::focal10 {
namespace {

using dec10::Channels;
using dec10::Direction;

constexpr std::int64_t kiloword = 1024;
/// The shared interpreter starts half way up the address space.
constexpr std::int64_t low_segment_words = 128 * kiloword;
constexpr std::int64_t fixed_words = 512;
/// Two buffers of a disk block and three words each.
constexpr std::int64_t buffer_words = std::int64_t{2} * (128 + 3);
constexpr std::int64_t characters_per_word = 5;

/// 5J(345)-1, as the monitor packs a version.
constexpr std::int64_t version = (std::int64_t{1} << 33) | (5 << 24) | (10 << 18) | 0345;
constexpr std::int64_t minus_one = 0777777;
/// The left half of a byte pointer to the last character of a word.
constexpr std::int64_t last_character = 0010700;

enum Address : std::uint8_t {
    ErrorCount = 34,
    HighestAddress = 36,
    Version = 95,
    LibraryTextEnd = 96,
    Index = 97,
    TextStart = 98,
    TextEnd = 101,
    OutputChannel = 102,
    InputChannel = 103,
    BufferHeaders = 104,
    BufferTable = 152,
    LoopLine = 168,
    RunningLine = 172,
    LineOfInterest = 173,
    SymbolsStart = 174,
    SymbolsEnd = 175,
    HighestSymbol = 176,
    FixedFormat = 177,
    ExponentialFormat = 178,
    LastRandom = 179,
};

constexpr std::int64_t words_per_header = 3;

std::int64_t halves(std::int64_t left, std::int64_t right) {
    return bits::wrap<36>((left << 18) | bits::low(right, 18));
}

std::int64_t packed(Format format) { return LineNumber{format.digits, format.places}.index(); }

std::int64_t words_of_text(std::string_view text) { return std::ssize(text) / characters_per_word + 1; }

}  // namespace

std::int64_t words_of_line(std::string_view text) { return 1 + words_of_text(text); }

CoreMap::CoreMap(const Job& job) : job_(job), index_(buffer_address(Channels::count)) {
    const auto& lines = job.session.program.lines();
    text_start_ = text_end_ = index_ + std::ssize(lines) + 1;
    for (const auto& [number, text] : lines) text_end_ += words_of_text(text);
    const Variables& variables = job.session.variables;
    for (const Cell* cell : variables.in_order()) {
        symbol_words_ += variable_words() + (cell->array->holds_text() ? words_of_text(variables.text(*cell)) : 0);
    }
}

/// A name and a value, and in double precision a word of padding.
std::int64_t CoreMap::variable_words() const { return job_.assembly.is_double_precision() ? 4 : 2; }

std::int64_t CoreMap::kilowords() const { return (text_end_ + symbol_words_) / kiloword + 1; }

std::int64_t CoreMap::free_words() const { return low_segment_words - 1 - text_end_ - symbol_words_; }

std::size_t CoreMap::variable_capacity() const {
    const std::int64_t room = std::max<std::int64_t>(free_words(), 0) / variable_words();
    return job_.session.variables.in_order().size() + static_cast<std::size_t>(room);
}

std::int64_t CoreMap::buffer_address(std::size_t channel) const {
    std::int64_t address = fixed_words;
    for (std::size_t lower = 0; lower < channel; ++lower) {
        if (job_.channels.direction(lower) != Direction::Closed) address += buffer_words;
    }
    return address;
}

/// The size and place of a channel's buffers, negated for output.
std::int64_t CoreMap::buffer_entry(std::size_t channel) const {
    const Direction direction = job_.channels.direction(channel);
    if (direction == Direction::Closed) return 0;
    return (direction == Direction::Output ? -1 : 1) * halves(buffer_words, buffer_address(channel));
}

std::int64_t CoreMap::peek(std::int64_t address, int current_line) const {
    if (address >= BufferTable && address < LoopLine) {
        return buffer_entry(static_cast<std::size_t>(address - BufferTable));
    }
    if (address >= BufferHeaders && address < BufferTable) {
        // The first word of a header points at the buffer in use.
        const auto channel = static_cast<std::size_t>((address - BufferHeaders) / words_per_header);
        const bool is_first_word = (address - BufferHeaders) % words_per_header == 0;
        return is_first_word && buffer_entry(channel) != 0 ? buffer_address(channel) + 1 : 0;
    }
    const std::int64_t highest = kilowords() * kiloword - 1;
    const Words random = words_of(job_.random.last(), job_.assembly.fraction_bits);
    switch (address) {
        case ErrorCount: return job_.error_count;
        case HighestAddress:
        case HighestSymbol: return highest;
        case Version: return version;
        case Index: return halves(minus_one, index_);
        case TextStart: return halves(minus_one, text_start_);
        case LibraryTextEnd:
        case TextEnd: return halves(last_character, text_end_);
        case OutputChannel: return static_cast<std::int64_t>(job_.channels.output());
        case InputChannel: return static_cast<std::int64_t>(job_.channels.input());
        case LoopLine: {
            const auto line = job_.session.loop_line();
            return line ? halves(minus_one, line->index()) : 0;
        }
        case RunningLine:
        case LineOfInterest: return current_line;
        case SymbolsStart: return highest - symbol_words_;
        case SymbolsEnd:
            return highest - symbol_words_ + std::ssize(job_.session.variables.in_order()) * variable_words();
        case FixedFormat: return packed(job_.formats.fixed);
        case ExponentialFormat: return packed(job_.formats.exponential);
        case LastRandom: return random.first;
        case LastRandom + 1: return random.second;
        default: return 0;
    }
}

}  // namespace focal::focal10
