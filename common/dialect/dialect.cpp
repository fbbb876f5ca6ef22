#include "common/dialect/dialect.hpp"

#include <algorithm>

namespace focal {
namespace {

template <class Test>
const Builtin* first_builtin(std::span<const Builtin* const> builtins, Test test) {
    const auto found = std::find_if(builtins.begin(), builtins.end(), test);
    return found != builtins.end() ? *found : nullptr;
}

}  // namespace

Target Dialect::target_of(const Calculator& /*calculator*/, Number /*value*/) const {
    throw Error(Fault::BadLineNumber);
}

ErrorEntry Dialect::error_entry(Fault fault) const {
    const auto table = errors();
    const auto found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return row.fault == fault; });
    ErrorEntry entry = found != table.end() ? *found : ErrorEntry{fault, {}};
    if (entry.cause.empty()) entry.cause = standard_cause(fault);
    return entry;
}

std::string Dialect::describe(const Error& error) const {
    const std::string cause(error_entry(error.fault()).cause);
    return error.detail().empty() ? cause : cause + ": " + error.detail();
}

const Builtin* Dialect::find_builtin(Meaning meaning) const {
    return first_builtin(builtins(), [&](const Builtin* builtin) { return builtin->meaning == meaning; });
}

const Builtin* Dialect::find_builtin(std::string_view builtin_name) const {
    return first_builtin(builtins(), [&](const Builtin* builtin) { return builtin->name == builtin_name; });
}

}  // namespace focal
