#pragma once

#include <cstdint>
#include <string_view>

#include "common/numbers/number.hpp"

namespace focal {

/// A NumberModel behind virtual calls, for all code but the machine's loop.
class Arithmetic {
public:
    virtual ~Arithmetic() = default;

    [[nodiscard]] virtual Number add(Number a, Number b, Fault& fault) const = 0;
    [[nodiscard]] virtual Number subtract(Number a, Number b, Fault& fault) const = 0;
    [[nodiscard]] virtual Number multiply(Number a, Number b, Fault& fault) const = 0;
    [[nodiscard]] virtual Number divide(Number a, Number b, Fault& fault) const = 0;
    [[nodiscard]] virtual Number power(Number a, Number b, Fault& fault) const = 0;
    [[nodiscard]] virtual Number negate(Number a, Fault& fault) const = 0;
    [[nodiscard]] virtual Number normalise(Number a) const = 0;
    [[nodiscard]] virtual Number function(Math function, Number a, Fault& fault) const = 0;
    [[nodiscard]] virtual int sign(Number a) const = 0;
    [[nodiscard]] virtual std::int64_t to_integer(Number a, Rounding rounding, Fault& fault) const = 0;
    [[nodiscard]] virtual Number from_integer(std::int64_t n) const = 0;
    [[nodiscard]] virtual Number read(std::string_view text, Fault& fault) const = 0;
    [[nodiscard]] virtual double to_double(Number a) const = 0;
    [[nodiscard]] virtual Number from_double(double value) const = 0;
};

template <NumberModel Model>
class ArithmeticOf : public Arithmetic {
public:
    Number add(Number a, Number b, Fault& fault) const override { return Model::add(a, b, fault); }
    Number subtract(Number a, Number b, Fault& fault) const override { return Model::subtract(a, b, fault); }
    Number multiply(Number a, Number b, Fault& fault) const override { return Model::multiply(a, b, fault); }
    Number divide(Number a, Number b, Fault& fault) const override { return Model::divide(a, b, fault); }
    Number power(Number a, Number b, Fault& fault) const override { return Model::power(a, b, fault); }
    Number negate(Number a, Fault& fault) const override { return Model::negate(a, fault); }
    [[nodiscard]] Number normalise(Number a) const override { return Model::normalise(a); }
    Number function(Math function, Number a, Fault& fault) const override {
        return Model::function(function, a, fault);
    }
    [[nodiscard]] int sign(Number a) const override { return Model::sign(a); }
    std::int64_t to_integer(Number a, Rounding rounding, Fault& fault) const override {
        return Model::to_integer(a, rounding, fault);
    }
    [[nodiscard]] Number from_integer(std::int64_t n) const override { return Model::from_integer(n); }
    Number read(std::string_view text, Fault& fault) const override { return Model::read(text, fault); }
    [[nodiscard]] double to_double(Number a) const override { return Model::to_double(a); }
    [[nodiscard]] Number from_double(double value) const override { return Model::from_double(value); }
};

template <NumberModel Model>
inline const ArithmeticOf<Model> arithmetic_of{};

/// The number models of one dialect, for the registry.
template <NumberModel... Models>
struct ModelList {};

}  // namespace focal
