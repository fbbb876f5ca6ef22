#include "common/dialect/builtin.hpp"

#include "common/dialect/dialect.hpp"
#include "common/runtime/session.hpp"

namespace focal {

const Calculator& Invocation::calculator() const { return session_.calculator; }

Console& Invocation::any_console() const { return *session_.console; }

Number Invocation::number(std::size_t i) const {
    return kind(i) == Argument::Kind::Number ? *arguments_[i].number : calculator().from_integer(0);
}

std::int64_t Invocation::integer(std::size_t i) const { return calculator().to_integer(number(i)); }

std::string_view Invocation::text(std::size_t i) const {
    return i < count() && arguments_[i].text != nullptr ? std::string_view(*arguments_[i].text) : std::string_view();
}

Target Invocation::raw_target(std::size_t i) const {
    if (kind(i) == Argument::Kind::Line) return target_in(*arguments_[i].number);
    return kind(i) == Argument::Kind::Number ? session_.dialect.target_of(calculator(), number(i)) : Target{};
}

Target Invocation::target(std::size_t i) const {
    return session_.dialect.rules().control.resolve(raw_target(i), line_.value_or(header_line).group);
}

Flow Invocation::give_integer(std::int64_t value) { return give(calculator().from_integer(value)); }

Flow apply_math(Invocation& call, Math function) {
    return call.give(call.calculator().function(function, call.number(0)));
}

}  // namespace focal
