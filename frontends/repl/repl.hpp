#pragma once

#include <optional>
#include <string>

#include "frontends/engine/settings.hpp"

namespace focal::repl {

/// The `*` prompt, until the input ends. `path` is a program to load first.
engine::Status converse(const std::optional<std::string>& path, const engine::Settings& settings,
                        const engine::Streams& streams);

}  // namespace focal::repl
