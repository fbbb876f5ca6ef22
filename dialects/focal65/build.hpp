#pragma once

#include <cstddef>
#include <string_view>

#include "common/dialect/dialect.hpp"
#include "dialects/focal65/formats.hpp"
#include "hwprofiles/mos6502/installation.hpp"

namespace focal::focal65 {

/// All in which the editions of V3D differ.
struct Build {
    Profile profile;
    const mos6502::Installation& installation;
    /// Line 0.00.
    std::string_view heading;
    const Arithmetic& arithmetic;
    /// Name, subscript, exponent and mantissa.
    std::size_t bytes_per_variable;
    Rounder round_exactly;
    Format first_format;
    /// Whether a fraction that rounds up to 1 keeps the zero that it had before the point, as in `01.000`.
    bool keeps_zero_after_carry;
};

}  // namespace focal::focal65
