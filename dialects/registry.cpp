#include "dialects/registry.hpp"

#include <fmt/core.h>

#include "common/source/text.hpp"
#include "dialects/plugins.hpp"

namespace focal::dialects {
namespace {

void add_name(std::string& list, std::string_view name) {
    if (list.find(name) != std::string::npos) return;
    list += list.empty() ? "" : ", ";
    list += name;
}

}  // namespace

std::span<const Builds> all() {
    static const auto builds =
        std::apply([](auto... plugin) { return std::vector<Builds>{decltype(plugin)::builds()...}; }, Plugins{});
    return builds;
}

const Builds* find(std::string_view dialect) {
    for (const Builds& builds : all()) {
        if (builds.front()->name() == to_lower(dialect)) return &builds;
    }
    return nullptr;
}

const Dialect& choose(std::string_view dialect, std::string_view profile) {
    const Builds* named = find(dialect);
    std::string names;
    if (named == nullptr && !dialect.empty()) {
        for (const Builds& builds : all()) add_name(names, builds.front()->name());
        throw UsageError(fmt::format("there is no dialect {}; choose from {}", dialect, names));
    }
    for (const Builds& builds : named != nullptr ? std::span(named, 1) : all()) {
        for (const Dialect* build : builds) {
            if (profile.empty() || build->profile().name == to_lower(profile)) return *build;
            add_name(names, build->profile().name);
        }
    }
    throw UsageError(fmt::format("{} profile {}; choose from {}",
                                 named != nullptr ? std::string(dialect) + " has no" : "there is no", profile, names));
}

const Dialect& choose_near(std::string_view dialect, const Dialect& other) {
    const Dialect& usual = choose(dialect, {});
    if (usual.name() == other.name()) return other;
    // A dialect that has only one machine says nothing by being on it.
    if (&choose(other.name(), {}) == &other) return usual;
    for (const Dialect* build : *find(usual.name())) {
        if (build->profile().name == other.profile().name) return *build;
    }
    return usual;
}

}  // namespace focal::dialects
