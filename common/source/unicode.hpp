#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace focal::unicode {

inline constexpr std::string_view byte_order_mark = "\uFEFF";

enum class ByteOrder : std::uint8_t { Little, Big };

bool is_utf8(std::string_view bytes);
/// The number of characters in UTF-8 text.
std::size_t length(std::string_view text);

/// UTF-8 for UTF-16 or UTF-32, by the width of a unit in bytes.
std::string from_wide(std::string_view bytes, std::size_t width, ByteOrder order);
/// UTF-8 for Latin-1 and its Windows extension.
std::string from_windows_1252(std::string_view bytes);

}  // namespace focal::unicode
