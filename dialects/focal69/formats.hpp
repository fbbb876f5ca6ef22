#pragma once

#include <string>

#include "common/numbers/number.hpp"

namespace focal::focal69 {

/// `%width.places`.
struct Format {
    /// The number of digits in all; 0 for floating format.
    int width = 8;
    int places = 4;
};

/// Appends a ThreeWordFloat as TYPE prints it, with the original's six digits and its rounding.
void append_number(std::string& out, Number value, Format format);

/// Appends a double in the same layout, correctly rounded, and with up to fifteen digits.
void append_double(std::string& out, double value, Format format);

}  // namespace focal::focal69
