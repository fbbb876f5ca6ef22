#include "hwprofiles/pdp8/lab/lettering.hpp"

#include <array>
#include <bit>
#include <cstdint>

namespace focal::pdp8::lab {
namespace {

/// `bytes` are a leading byte and the continuations that it calls for.
bool is_showable(std::string_view bytes) {
    // Anything less has a shorter spelling, or is a control character.
    constexpr std::array<std::uint32_t, 3> least{0xa0, 0x800, 0x10000};
    std::uint32_t code = static_cast<unsigned char>(bytes.front()) & (0x7fU >> bytes.size());
    for (const char byte : bytes.substr(1)) code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
    const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= least.at(bytes.size() - 2) && code <= 0x10ffff && !is_surrogate && code != 0xfffe && code != 0xffff;
}

}  // namespace

std::string_view Lettering::take(char byte) {
    const auto leading_ones = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(byte)));
    if (leading_ones == 1) {
        if (missing_ == 0) return {};
        bytes_ += byte;
        return --missing_ == 0 && is_showable(bytes_) ? bytes_ : std::string_view();
    }
    bytes_.assign(1, byte);
    missing_ = leading_ones >= 2 && leading_ones <= 4 ? leading_ones - 1 : 0;
    return leading_ones == 0 && byte >= ' ' && byte != '\x7f' ? bytes_ : std::string_view();
}

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        switch (c) {
            case '&': result += "&amp;"; break;
            case '<': result += "&lt;"; break;
            case '>': result += "&gt;"; break;
            default: result += c;
        }
    }
    return result;
}

}  // namespace focal::pdp8::lab
