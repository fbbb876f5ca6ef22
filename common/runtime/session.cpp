#include "common/runtime/session.hpp"

#include <utility>

#include "common/dialect/console.hpp"
#include "common/dialect/dialect.hpp"

namespace focal {
namespace {

IeeeArithmetic doubles_under(const Rules& rules) {
    return {rules.expressions.powers, rules.variables.rounding, rules.expressions.zero_to_any_power_is_zero};
}

}  // namespace

Session::Session(const Dialect& language, const Options& chosen, Host devices)
    : dialect(language),
      options(chosen),
      host(std::move(devices)),
      ieee(doubles_under(language.rules())),
      calculator(is_exact() ? language.arithmetic() : ieee, language.rules().variables.rounding,
                 [this](Fault fault) { signal(Error(fault)); }) {
    for (const auto& name : dialect.rules().variables.protected_names) variables.protect(name);
    console = dialect.start(*this);
}

Session::~Session() = default;

void Session::signal(Error error) {
    if (dialect.error_entry(error.fault()).severity != Severity::Warning) throw std::move(error);
    warnings.push_back(std::move(error));
}

void Session::echo(std::string_view text) const {
    if (!host.keyboard.echo_is_unwanted()) host.paper.write(text);
}

Task<std::optional<std::string>> Session::edit_in_place(std::string text) const {
    if (!host.keyboard.typist().offer_for_editing(text)) co_return std::nullopt;
    text.clear();
    for (;;) {
        const char key = co_await host.keyboard.next(Want::Command);
        if (key == '\r') co_return text;
        text += key;
    }
}

}  // namespace focal
