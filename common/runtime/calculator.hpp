#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>

#include "common/numbers/arithmetic.hpp"

namespace focal {

/// Arithmetic for built-ins: the same operations in whichever model is running, with faults passed to a handler.
class Calculator {
public:
    using FaultHandler = std::function<void(Fault)>;

    /// Without a handler, every fault is thrown as an Error.
    Calculator(const Arithmetic& arithmetic, Rounding rounding, FaultHandler handler = {})
        : arithmetic_(arithmetic), rounding_(rounding), handler_(std::move(handler)) {}

    [[nodiscard]] const Arithmetic& arithmetic() const { return arithmetic_; }

    [[nodiscard]] Number add(Number a, Number b) const;
    [[nodiscard]] Number subtract(Number a, Number b) const;
    [[nodiscard]] Number multiply(Number a, Number b) const;
    [[nodiscard]] Number divide(Number a, Number b) const;
    [[nodiscard]] Number power(Number a, Number b) const;
    [[nodiscard]] Number negate(Number a) const;
    [[nodiscard]] Number function(Math function, Number a) const;
    [[nodiscard]] Number read(std::string_view text) const;
    /// As for a subscript.
    [[nodiscard]] std::int64_t to_integer(Number a) const;
    [[nodiscard]] Number from_integer(std::int64_t n) const { return arithmetic_.from_integer(n); }
    [[nodiscard]] int sign(Number a) const { return arithmetic_.sign(a); }
    [[nodiscard]] double to_double(Number a) const { return arithmetic_.to_double(a); }
    [[nodiscard]] Number from_double(double value) const { return arithmetic_.from_double(value); }

private:
    template <class Operation, class... Arguments>
    auto checked(Operation operation, Arguments... arguments) const;

    const Arithmetic& arithmetic_;
    Rounding rounding_;
    FaultHandler handler_;
};

}  // namespace focal
