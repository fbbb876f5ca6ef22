#include "common/runtime/calculator.hpp"

namespace focal {

template <class Operation, class... Arguments>
auto Calculator::checked(Operation operation, Arguments... arguments) const {
    Fault fault = Fault::None;
    const auto result = (arithmetic_.*operation)(arguments..., fault);
    if (fault != Fault::None) {
        if (!handler_) throw Error(fault);
        handler_(fault);
    }
    return result;
}

Number Calculator::add(Number a, Number b) const { return checked(&Arithmetic::add, a, b); }
Number Calculator::subtract(Number a, Number b) const { return checked(&Arithmetic::subtract, a, b); }
Number Calculator::multiply(Number a, Number b) const { return checked(&Arithmetic::multiply, a, b); }
Number Calculator::divide(Number a, Number b) const { return checked(&Arithmetic::divide, a, b); }
Number Calculator::power(Number a, Number b) const { return checked(&Arithmetic::power, a, b); }
Number Calculator::negate(Number a) const { return checked(&Arithmetic::negate, a); }
Number Calculator::function(Math function, Number a) const { return checked(&Arithmetic::function, function, a); }
Number Calculator::read(std::string_view text) const { return checked(&Arithmetic::read, text); }
std::int64_t Calculator::to_integer(Number a) const { return checked(&Arithmetic::to_integer, a, rounding_); }

}  // namespace focal
