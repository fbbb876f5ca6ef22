#include "common/source/text.hpp"

#include <algorithm>
#include <optional>

#include "common/source/unicode.hpp"

namespace focal {
namespace {

using namespace std::string_view_literals;

constexpr char end_of_file = '\x1a';
constexpr char rubout = '\x7f';

std::size_t count_nuls(std::string_view bytes, std::size_t first) {
    std::size_t nuls = 0;
    for (std::size_t i = first; i < bytes.size(); i += 2) nuls += bytes[i] == '\0' ? 1U : 0U;
    return nuls;
}

std::optional<std::string> from_wide_text(std::string_view bytes) {
    using unicode::ByteOrder;
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return unicode::from_wide(bytes.substr(4), 4, ByteOrder::Little);
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return unicode::from_wide(bytes.substr(4), 4, ByteOrder::Big);
    if (bytes.starts_with("\xff\xfe")) return unicode::from_wide(bytes.substr(2), 2, ByteOrder::Little);
    if (bytes.starts_with("\xfe\xff")) return unicode::from_wide(bytes.substr(2), 2, ByteOrder::Big);
    // Without a mark, UTF-16 shows as a NUL in most places on one side, and hardly any on the other.
    const std::size_t even = count_nuls(bytes, 0);
    const std::size_t odd = count_nuls(bytes, 1);
    if (bytes.size() % 2 != 0 || std::max(even, odd) * 4 <= bytes.size() || std::min(even, odd) * 20 > bytes.size())
        return {};
    return unicode::from_wide(bytes, 2, odd > even ? ByteOrder::Little : ByteOrder::Big);
}

std::string_view without_leader_and_trailer(std::string_view bytes) {
    constexpr auto blank_tape = "\0\x80\x7f\xff"sv;
    bytes.remove_prefix(std::min(bytes.find_first_not_of(blank_tape), bytes.size()));
    if (unicode::is_utf8(bytes)) return bytes;
    return bytes.substr(0, bytes.find_last_not_of(blank_tape) + 1);
}

/// A code page uses the eighth bit for letters. A tape sets it on the digits and line ends as well.
bool has_parity_bits(std::string_view bytes) {
    std::size_t plain = 0;
    std::size_t marked = 0;
    for (const char byte : bytes) {
        const char low = static_cast<char>(byte & 0x7f);
        if (is_digit(low) || low == '.' || low == '\r' || low == '\n') ++(low == byte ? plain : marked);
    }
    return marked * 5 > plain;
}

std::string to_utf8(std::string_view bytes) {
    if (auto wide = from_wide_text(bytes)) return std::move(*wide);
    bytes = without_leader_and_trailer(bytes.substr(0, bytes.find(end_of_file)));
    if (unicode::is_utf8(bytes)) return std::string(bytes);
    if (!has_parity_bits(bytes)) return unicode::from_windows_1252(bytes);
    std::string text(bytes);
    for (char& byte : text) byte = static_cast<char>(byte & 0x7f);
    return text;
}

template <class Map>
std::string mapped(std::string_view text, Map map) {
    std::string result(text);
    std::transform(result.begin(), result.end(), result.begin(), map);
    return result;
}

}  // namespace

std::string decode_text(std::string_view bytes) {
    std::string text = to_utf8(bytes);
    text.resize(std::min(text.find(end_of_file), text.size()));
    std::erase_if(text, [](char c) { return c == '\0' || c == rubout; });
    while (text.starts_with(unicode::byte_order_mark)) text.erase(0, unicode::byte_order_mark.size());

    std::string lines;
    lines.reserve(text.size());
    for (std::size_t i = 0; i < text.size();) {
        if (text[i] != '\r') {
            lines += text[i++];
            continue;
        }
        // Teletypes were often sent two RETURNs before the line feed.
        const std::size_t end = std::min(text.find_first_not_of('\r', i), text.size());
        if (end == text.size() || text[end] != '\n') lines.append(end - i, '\n');
        i = end;
    }
    return lines;
}

std::string with_crlf(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '\n') result += '\r';
        result += c;
    }
    return result;
}

std::string with_newlines(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c == '\n' && result.ends_with('\r')) result.pop_back();
        result += c;
    }
    return result;
}

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](char c) { return c >= 0; });
}

std::string to_upper(std::string_view text) {
    return mapped(text, [](char c) { return to_upper(c); });
}
std::string to_lower(std::string_view text) {
    return mapped(text, [](char c) { return to_lower(c); });
}

std::string squeezed(std::string_view text) {
    std::string result = to_upper(text);
    std::erase_if(result, [](char c) { return c == ' ' || c == '\t'; });
    return result;
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

void skip_trailing_blanks(std::string_view text, std::size_t& position) {
    constexpr std::string_view blanks = " \t";
    if (position > 0 && blanks.find(text[position - 1]) != std::string_view::npos) return;
    const std::size_t end = text.find_first_not_of(blanks, position);
    if (end != std::string_view::npos && (text[end] == '\r' || text[end] == '\n')) position = end;
}

}  // namespace focal
