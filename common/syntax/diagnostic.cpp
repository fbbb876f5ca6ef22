#include "common/syntax/diagnostic.hpp"

#include <algorithm>

#include "common/source/unicode.hpp"

namespace focal {
namespace {

constexpr std::string_view indent = "    ";

}  // namespace

std::size_t Excerpt::column_of(Column byte) const {
    return unicode::length(std::string_view(text).substr(0, byte)) + 1;
}

std::string Excerpt::shown_line() const { return std::string(indent) + printable(text); }

std::string Excerpt::marker() const {
    const std::size_t first = column_of(span.begin);
    const std::size_t length = std::max(column_of(span.end), first + 1) - first;
    return std::string(indent.size() + first - 1, ' ') + '^' + std::string(length - 1, '~');
}

std::string printable(std::string_view text) {
    std::string shown;
    for (const char c : text) {
        if (c == '\t') {
            shown += ' ';
        } else if (static_cast<unsigned char>(c) < ' ') {
            // The Control Pictures block, U+2400 onwards.
            shown += "\xe2\x90";
            shown += static_cast<char>(0x80 + c);
        } else {
            shown += c;
        }
    }
    return shown;
}

}  // namespace focal
