#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>

#include "common/syntax/fault.hpp"

namespace focal {

/// The bits of a number in any model. Only the model knows what they mean, with one exception: all zero bits are
/// the value of a variable that was never set.
struct Number {
    std::int64_t mantissa;
    std::int32_t exponent;

    friend constexpr bool operator==(Number, Number) = default;
};

/// How a subscript or a character code loses its fraction.
enum class Rounding : std::uint8_t { Truncate, Floor, Nearest };

/// The mathematics that a model does in its own bits.
enum class Math : std::uint8_t {
    Absolute,
    Truncate,
    Floor,
    Fraction,
    SquareRoot,
    Exponential,
    Logarithm,
    Logarithm10,
    Sine,
    Cosine,
    SineOfDegrees,
    CosineOfDegrees,
    Arctangent,
};

/// A number format with its arithmetic. An operation in trouble sets `fault`, leaves it alone otherwise, and returns
/// the value that the original goes on with if that fault is only a warning.
/// The machine's loop is compiled once for each model, so the first group of operations should be inline.
template <class Model>
concept NumberModel = requires(Number a, Number b, Fault& fault, Rounding rounding) {
    { Model::add(a, b, fault) } -> std::same_as<Number>;
    { Model::subtract(a, b, fault) } -> std::same_as<Number>;
    { Model::multiply(a, b, fault) } -> std::same_as<Number>;
    { Model::divide(a, b, fault) } -> std::same_as<Number>;
    { Model::normalise(a) } -> std::same_as<Number>;
    /// -1, 0 or 1, as IF sees it.
    { Model::sign(a) } -> std::same_as<int>;
    /// The sign of subtract(a, b), which can often be had without the difference.
    { Model::compare(a, b, fault) } -> std::same_as<int>;
    /// The original's conversion of a subscript. An exact model has only one, and ignores `rounding`.
    { Model::to_integer(a, rounding, fault) } -> std::same_as<std::int64_t>;

    { Model::negate(a, fault) } -> std::same_as<Number>;
    { Model::power(a, b, fault) } -> std::same_as<Number>;
    { Model::function(Math{}, a, fault) } -> std::same_as<Number>;
    { Model::from_integer(std::int64_t{}) } -> std::same_as<Number>;
    /// The value of a literal, or of a complete answer to ASK.
    { Model::read(std::string_view{}, fault) } -> std::same_as<Number>;
    /// For devices, lint and host libraries; never for FOCAL's own arithmetic.
    { Model::to_double(a) } -> std::same_as<double>;
    { Model::from_double(double{}) } -> std::same_as<Number>;
};

}  // namespace focal
