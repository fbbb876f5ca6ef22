#pragma once

#include <string>
#include <string_view>

namespace focal {

/// The text in a file as people save it or read it off a tape, as UTF-8 with `\n` between lines.
/// It undoes a byte-order mark, UTF-16, Latin-1, parity bits, NUL and RUBOUT fill and any line end, and stops at
/// Ctrl-Z. Programs, data files and tapes all pass through here.
std::string decode_text(std::string_view bytes);

/// `text` with CR LF for each `\n`, as the originals read it.
std::string with_crlf(std::string_view text);

/// `text` with `\n` for each CR LF, as the host keeps it.
std::string with_newlines(std::string_view text);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }

bool is_ascii(std::string_view text);

std::string to_upper(std::string_view text);
std::string to_lower(std::string_view text);

/// In upper case, and without any blanks or tabs.
std::string squeezed(std::string_view text);

/// Without blanks and tabs at either end.
std::string_view trimmed(std::string_view text);

/// Moves `position` over the blanks that end a line of `text`, if it is at the first of them. ASK would let the first
/// blank end a number, and then take the line end for an empty answer.
void skip_trailing_blanks(std::string_view text, std::size_t& position);

}  // namespace focal
