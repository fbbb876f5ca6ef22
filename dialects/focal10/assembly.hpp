#pragma once

#include "common/dialect/dialect.hpp"
#include "dialects/focal10/formats.hpp"

namespace focal::focal10 {

/// What was chosen when the interpreter was assembled.
struct Assembly {
    Profile profile;
    const Arithmetic& arithmetic;
    Formatter formatter;
    int fraction_bits;
    Number first_random;
    /// Whether LIBRA SAVE keeps the old file as .BAK.
    bool keeps_backups;

    [[nodiscard]] bool is_double_precision() const { return fraction_bits > 36; }
};

}  // namespace focal::focal10
