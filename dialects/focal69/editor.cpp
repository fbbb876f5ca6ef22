#include "dialects/focal69/editor.hpp"

#include <algorithm>
#include <string_view>
#include <utility>

#include "dialects/focal69/console.hpp"
#include "dialects/focal69/numbers.hpp"

namespace focal::focal69 {
namespace {

/// In six-bit codes. A longer line is refused at its RETURN, or as soon as it fills the buffer.
constexpr std::size_t longest_line = 69;
constexpr std::size_t buffer_size = 74;

/// Characters outside the six-bit set are packed as two codes.
std::size_t packed_size(std::string_view text) {
    const auto needs_two = [](char c) { return c < ' ' || c > '_'; };
    return text.size() + static_cast<std::size_t>(std::count_if(text.begin(), text.end(), needs_two));
}

/// What a key does to the text being typed.
void apply_key(Console& console, char struck, std::string& text) {
    switch (struck) {
        case key::line_feed:
        case '@': break;  // Its six-bit code is 0, which the original uses as padding.
        case key::back_arrow: text.clear(); break;
        case key::rubout:
            if (text.empty()) break;
            text.pop_back();
            console.type_text("\\");
            break;
        default: text += struck;
    }
}

/// MODIFY as a teletype does it: the old text is copied a piece at a time, and keys edit the end of the copy.
Task<std::string> edit_by_searching(Console& console, std::string_view rest) {
    std::string text;
    char sought = co_await console.read_silently(Want::Key);
    for (;;) {
        const std::size_t found = rest.find(sought);
        const std::string_view piece = found == std::string_view::npos ? rest : rest.substr(0, found + 1);
        console.type_text(piece);
        text += piece;
        rest.remove_prefix(piece.size());
        if (found == std::string_view::npos) break;

        char struck = co_await console.read(Want::Key);
        while (struck != key::control_l && struck != key::control_g && struck != key::line_feed) {
            if (struck == key::enter) co_return text;
            apply_key(console, struck, text);
            if (text.size() > limits::line_length) throw Error(Fault::LineTooLong);
            struck = co_await console.read(Want::Key);
        }
        if (struck == key::control_g) sought = co_await console.read_silently(Want::Key);
        if (struck == key::line_feed) sought = key::enter;  // No line holds one, so all the rest is copied.
    }
    console.new_line();
    co_return text;
}

std::string without_point(std::string digits) {
    std::erase(digits, '.');
    return digits;
}

}  // namespace

Task<std::string> read_teletype_line(Console& console) {
    std::string text;
    while (packed_size(text) < buffer_size) {
        const char struck = co_await console.read(Want::Command);
        if (struck == key::enter) break;
        apply_key(console, struck, text);
    }
    if (packed_size(text) > longest_line) throw Error(Fault::LineTooLong);
    co_return text;
}

Task<std::string> read_plain_line(Console& console) {
    std::string text;
    for (;;) {
        const char struck = co_await console.read(Want::Command);
        if (struck == key::enter) co_return text;
        // One character too many is enough for the parser to refuse the line.
        if (text.size() <= limits::line_length) text += struck;
    }
}

Task<std::string> edit_line(Console& console, std::string old_text) {
    if (!console.reads_tape()) {
        auto edited = co_await console.session().edit_in_place(old_text);
        if (edited) co_return std::move(*edited);
    }
    co_return co_await edit_by_searching(console, old_text);
}

Task<> read_answer(Console& console, Number& variable) {
    const Session& session = console.session();
    NumberReader reader;
    std::string answer;
    for (;;) {
        const char struck = co_await console.read(Want::Number);
        if (struck == key::alt_mode) co_return;
        if (struck == key::rubout || struck == key::line_feed) continue;
        if (struck == key::back_arrow) {
            reader = {};
            answer.clear();
            continue;
        }
        if (!reader.take(struck)) break;
        // The original parks the digits in the variable while it reads the exponent.
        if (struck == 'E') variable = session.calculator.read(without_point(answer));
        answer += struck;
        const bool is_too_long = answer.size() > limits::line_length;
        if (is_too_long || (session.is_exact() && reader.has_overflowed())) throw Error(Fault::TooManyDigits);
    }
    variable = session.calculator.read(answer);
}

}  // namespace focal::focal69
