#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "common/syntax/span.hpp"

namespace focal {

/// A line as the user's file has it, with a stretch to point at.
struct Excerpt {
    std::string text;
    Span span;

    /// The column of a byte as editors count: in characters, from 1.
    [[nodiscard]] std::size_t column_of(Column byte) const;
    /// The line, indented, with control characters made harmless.
    [[nodiscard]] std::string shown_line() const;
    /// `^~~`, aligned under `shown_line`.
    [[nodiscard]] std::string marker() const;
};

/// `text` with a visible stand-in for each control character, so that a program cannot steer the terminal in a message.
std::string printable(std::string_view text);

}  // namespace focal
