#pragma once

#include <string>

#include "common/numbers/number.hpp"

namespace focal::focal10 {

/// `%digits.places`.
struct Format {
    int digits;
    int places;
};

/// The fixed format, of which 0 means none, and the format for whatever that cannot hold.
struct Formats {
    Format fixed{8, 4};
    Format exponential{5, 4};
};

/// Appends a number as TYPE prints it, less the equals sign.
using Formatter = void (*)(std::string& out, Number value, const Formats& formats);

/// For the three exact models and for Ieee.
template <class Model>
void format_number(std::string& out, Number value, const Formats& formats);

/// `format_number` for an exact model, without its short cut for ordinary values.
template <class Model>
void format_by_logarithm(std::string& out, Number value, const Formats& formats);

}  // namespace focal::focal10
