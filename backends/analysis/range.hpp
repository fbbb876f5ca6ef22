#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "common/numbers/number.hpp"
#include "common/syntax/ast.hpp"

namespace focal::analysis {

/// Whether a value can have a fraction.
enum class Fraction : std::uint8_t {
    Never,
    Perhaps,  ///< It comes from outside the program.
    Likely,   ///< It comes from a division, a fractional constant or a mathematical function.
};

/// The values that an expression can have.
struct Range {
    static constexpr double unbounded = std::numeric_limits<double>::infinity();

    double low = -unbounded;
    double high = unbounded;
    Fraction fraction = Fraction::Perhaps;
    /// Every one of them, in order, if there are only a few; otherwise empty.
    std::vector<double> members = {};

    static Range exactly(double value);
    static Range whole(double low, double high) { return {low, high, Fraction::Never}; }

    [[nodiscard]] bool is_whole() const { return fraction == Fraction::Never; }
    [[nodiscard]] bool may_be_negative() const { return low < 0; }
    [[nodiscard]] bool may_be(double value) const;
    [[nodiscard]] bool is_within(double lowest, double highest) const { return low >= lowest && high <= highest; }
    [[nodiscard]] bool is_bounded() const { return low > -unbounded && high < unbounded; }
    [[nodiscard]] std::optional<double> only() const { return low == high ? std::optional(low) : std::nullopt; }

    friend bool operator==(const Range&, const Range&) = default;
};

Range either(const Range& a, const Range& b);
/// A power takes `b` as it is: round it first if the dialect does.
Range apply(ast::Operator op, const Range& a, const Range& b);
Range negated(const Range& a);
Range magnitude(const Range& a);
Range rounded(const Range& a, Rounding rounding);

}  // namespace focal::analysis
