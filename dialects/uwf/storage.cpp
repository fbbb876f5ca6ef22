// Numbers kept in 12-bit words: FCOM and FBUF in memory, and FRA in a file.

#include "dialects/uwf/storage.hpp"

#include <vector>

#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/image.hpp"
#include "dialects/uwf/numbers.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::uwf {
namespace {

using pdp8::field_words;
using pdp8::to_word;
using pdp8::Word;

constexpr std::size_t roomy_words = 4'000'000;

std::int64_t double_word(Word high, Word low) { return bits::wrap<24>(high << 12 | low); }

/// A memory field, counted from its top. A floating element lies over two integer ones:
///
///     word    0        1         2      3
///     i >= 0  m, top   m, middle m, low e       FCOM(0)
///     i < 0   high     low       high   low     FCOM(-1), FCOM(-2)
class CommonArea final : public Part {
public:
    explicit CommonArea(Console& console) : console_(console) {}

    Number floating(std::size_t index, std::optional<Number> value) {
        const Calculator& calculator = console_.session.calculator;
        Word* const words = reach(4 * index, 4);
        if (doubles_.size() <= index && !console_.session.is_exact()) doubles_.resize(index + 1);
        if (value) {
            const auto [mantissa, exponent] = to_float48(calculator, *value);
            for (int i = 0; i < 3; ++i) words[i] = to_word(mantissa >> (24 - 12 * i));
            words[3] = to_word(exponent);
            if (!doubles_.empty()) doubles_[index] = *value;
        }
        const Number held = from_words(words[3], words[0], words[1], words[2]);
        const bool is_intact = !doubles_.empty() && to_float48(calculator, doubles_[index]) == held;
        return is_intact ? doubles_[index] : from_float48(calculator, held);
    }

    std::int64_t integer(std::size_t index, std::optional<std::int64_t> value) {
        Word* const words = reach(2 * index, 2);
        if (value) {
            words[0] = to_word(*value >> 12);
            words[1] = to_word(*value);
        }
        return double_word(words[0], words[1]);
    }

    /// FBUF counts from the bottom of the field.
    Word& word(std::int64_t address) { return *reach(field_words - 1 - to_word(address), 1); }

private:
    [[nodiscard]] std::size_t room() const {
        if (!console_.has_original_limits()) return roomy_words;
        if (console_.habits().common_has_own_field) return field_words;
        const std::size_t all = console_.habits().text_words;
        return all - std::min(all, words_in(console_.session.program.lines()));
    }

    Word* reach(std::size_t offset, std::size_t count) {
        if (offset >= room()) throw Error(faults::common_index);
        if (words_.size() < offset + count) words_.resize(offset + count);
        return &words_[offset];
    }

    Console& console_;
    std::vector<Word> words_;
    /// Under `--numbers ieee`, the values that were stored, for as long as their words are undisturbed.
    std::vector<Number> doubles_;
};

Flow common(Invocation& call) {
    auto& area = part_of<CommonArea>(call);
    const std::int64_t index = call.integer(0);
    // The words of a larger index would pass for a small one.
    if (bits::magnitude(index) >= static_cast<std::int64_t>(roomy_words)) throw Error(faults::common_index);
    const bool stores = call.count() > 1;
    if (index >= 0) {
        return call.give(
            area.floating(static_cast<std::size_t>(index), stores ? std::optional(call.number(1)) : std::nullopt));
    }
    return call.give_integer(
        area.integer(static_cast<std::size_t>(-index - 1), stores ? std::optional(call.integer(1)) : std::nullopt));
}

Flow buffer(Invocation& call) {
    Word& word = part_of<CommonArea>(call).word(call.integer(0));
    if (call.count() > 1) word = to_word(call.integer(1));
    return call.give_integer(bits::wrap<12>(word));
}

constexpr Builtin common_function =
    function("FCOM", Meaning::Unique, {1, 2},
             "FCOM(i[,x])\nElement i of an array that outlasts ZERO and the loading of programs; with x, stores x "
             "there first. Negative indices hold 24-bit integers, two over each floating element.",
             common);

}  // namespace

constexpr Builtin buffer_function =
    function("FBUF", Meaning::Unique, {1, 2},
             "FBUF(i[,n])\nWord i, from 0 to 4095, as a signed integer; with n, stores n there first. FCOM fills the "
             "same memory from the other end.",
             buffer);

void add_common_storage(Build& build) { build.add_builtin(common_function); }

void RandomAccess::set_mode(std::int64_t chosen) {
    if (chosen < 0 || chosen == 3 || chosen > 4) throw Error(faults::random_access_mode);
    mode = static_cast<int>(chosen);
}

/// A file has the low word first, after the exponent if there is one.
Flow RandomAccess::access(Invocation& call, std::string& image, int blocks) const {
    if (!mode) throw Error(faults::random_access_not_ready);
    const auto length = static_cast<std::size_t>(std::max(*mode, 1));
    const auto index = static_cast<std::size_t>(call.integer(0));
    if (index >= static_cast<std::size_t>(blocks) * pdp8::block_words / length)
        throw Error(faults::random_access_index);
    const std::size_t first = index * length;

    if (call.count() > 1) {
        const Number value = to_float48(call.calculator(), call.number(1));
        const std::int64_t all = *mode == 4 ? value.mantissa << 12 | to_word(value.exponent) : call.integer(1);
        for (std::size_t i = 0; i < length; ++i) pdp8::set_word(image, first + i, to_word(all >> (12 * i)));
    }
    const auto word = [&](std::size_t i) { return pdp8::word_in(image, first + i); };
    switch (*mode) {
        case 0: return call.give_integer(word(0));
        case 1: return call.give_integer(bits::wrap<12>(word(0)));
        case 2: return call.give_integer(double_word(word(1), word(0)));
        default: return call.give(from_float48(call.calculator(), from_words(word(0), word(3), word(2), word(1))));
    }
}

}  // namespace focal::uwf
