#pragma once

#include <array>
#include <string>

#include "common/numbers/number.hpp"

// Numbers are printed in two steps: rounding to decimal digits, which belongs to the number model, and the layout.
namespace focal::focal65 {

/// `%width.places`: the columns before the point, sign included, and the digits after it.
struct Format {
    int width = 0;
    int places = 0;
};

/// A number rounded for printing.
struct Digits {
    static constexpr int most = 15;

    /// From the first one printed; any beyond `count` are zeros.
    std::array<char, most> leading{};
    int count = 0;
    /// The zeros that stand between the point and `leading`.
    int skipped = 0;
    /// How many stand before the point.
    int whole = 0;
    bool is_negative = false;
    /// Whether the magnitude was below 1 before it was rounded.
    bool was_fraction = false;
};

using Rounder = Digits (*)(Number value, int places);

/// The original's six or nine digits, with the errors of its arithmetic. These raise Overflow.
Digits round_float24(Number value, int places);
Digits round_float32(Number value, int places);
/// Fifteen correct digits of a host double.
Digits round_double(Number value, int places);

/// Appends the number to `text`. A whole part that is too wide takes the room that it needs.
void lay_out(std::string& text, const Digits& digits, Format format, bool keeps_zero_after_carry);

}  // namespace focal::focal65
