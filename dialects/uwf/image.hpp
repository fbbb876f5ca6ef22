#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/runtime/session.hpp"

// A program outside the interpreter: as a listing, and as the original's text buffer.
namespace focal::uwf {

/// What WRITE prints, with `\n` between lines.
std::string listing_of(const Program::Lines& lines, Target target = {});
/// The inverse, to the character; nothing for any text that `listing_of` would not give for a whole program.
std::optional<Program::Lines> lines_in_listing(std::string_view listing, std::string_view header_prefix);

/// The room that a line takes in the text buffer, and that all lines but the header take.
std::size_t words_in(std::string_view text);
std::size_t words_in(const Program::Lines& lines);
/// The length of the original's file for a program.
int blocks_in(const Program::Lines& lines);

/// The program and the variables as a binary tape. Raises an error if they would not fit a PDP-8.
std::string tape_of(Session& session);

/// The listing of a .FC file, or of a binary tape with a SET for each variable; nothing for any other bytes.
/// Raises UsageError for a damaged one.
std::optional<std::string> listing_in_image(std::string_view bytes);

}  // namespace focal::uwf
