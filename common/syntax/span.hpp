#pragma once

#include <cstddef>

namespace focal {

/// An offset into the text of one line, counted in bytes from 0.
using Column = std::size_t;

/// The half-open stretch [begin, end) of a line's text.
struct Span {
    Column begin = 0;
    Column end = 0;

    [[nodiscard]] constexpr bool contains(Column column) const { return begin <= column && column < end; }
    friend constexpr bool operator==(Span, Span) = default;
};

}  // namespace focal
