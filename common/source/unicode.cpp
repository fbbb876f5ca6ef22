#include "common/source/unicode.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>

namespace focal::unicode {
namespace {

namespace utf = boost::locale::utf;

void append(std::string& text, utf::code_point point) {
    constexpr utf::code_point replacement = 0xFFFD;
    utf::utf_traits<char>::encode(utf::is_valid_codepoint(point) ? point : replacement, std::back_inserter(text));
}

}  // namespace

bool is_utf8(std::string_view bytes) {
    for (auto at = bytes.begin(); at != bytes.end();) {
        if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(at, bytes.end()))) return false;
    }
    return true;
}

std::size_t length(std::string_view text) {
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), utf::utf_traits<char>::is_lead));
}

std::string from_wide(std::string_view bytes, std::size_t width, ByteOrder order) {
    std::string text;
    std::u16string units;
    for (; bytes.size() >= width; bytes.remove_prefix(width)) {
        utf::code_point unit = 0;
        for (std::size_t i = 0; i < width; ++i) {
            unit = unit << 8U | static_cast<unsigned char>(bytes[order == ByteOrder::Big ? i : width - 1 - i]);
        }
        if (width == sizeof(char16_t)) {
            units += static_cast<char16_t>(unit);
        } else {
            append(text, unit);
        }
    }
    for (auto at = units.cbegin(); at != units.cend();)
        append(text, utf::utf_traits<char16_t>::decode(at, units.cend()));
    return text;
}

std::string from_windows_1252(std::string_view bytes) {
    constexpr std::u16string_view from_128 = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
    std::string text;
    for (const char byte : bytes) {
        const unsigned code = static_cast<unsigned char>(byte);
        append(text, code >= 128 && code < 128 + from_128.size() ? from_128[code - 128] : code);
    }
    return text;
}

}  // namespace focal::unicode
