#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace focal {

/// `group.step`. Line 0.00 is the header, in the dialects that keep it as a line.
struct LineNumber {
    int group = 0;
    int step = 0;

    static constexpr int steps_per_group = 128;

    /// One integer that sorts as the lines do.
    [[nodiscard]] constexpr int index() const { return group * steps_per_group + step; }
    friend constexpr auto operator<=>(LineNumber, LineNumber) = default;
};

inline constexpr LineNumber header_line{};

/// As `01.10`.
std::string to_string(LineNumber line);

/// How much of the program a line-number argument names.
enum class Extent : std::uint8_t {
    Everything,   ///< The value 0: the whole program, or "no branch".
    Line,         ///< One line.
    Group,        ///< A whole group; the step is 0.
    RestOfGroup,  ///< A negative value: from this line to the end of its group.
};

/// The value of a line-number argument. Formats are written like line numbers, so they arrive as one too.
struct Target {
    LineNumber line;
    Extent extent = Extent::Everything;

    /// The target that `group.step` spells.
    static constexpr Target of(LineNumber line) {
        if (line.step != 0) return {line, Extent::Line};
        return {line, line.group != 0 ? Extent::Group : Extent::Everything};
    }

    [[nodiscard]] constexpr bool is_everything() const { return extent == Extent::Everything; }

    [[nodiscard]] constexpr bool covers(LineNumber other) const {
        if (extent == Extent::Line) return other == line;
        return is_everything() || (other.group == line.group && other.step >= line.step);
    }

    friend constexpr bool operator==(Target, Target) = default;
};

}  // namespace focal
