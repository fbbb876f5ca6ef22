#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontends/engine/settings.hpp"

namespace focal::cli {

enum class Command : std::uint8_t { Run, Repl, Translate, Lint, List, Explain, Dialects };

/// A command line, understood.
struct Request {
    Command command = Command::Repl;
    engine::Settings settings;
    /// The files, or for `explain` the words of the topic.
    std::vector<std::string> operands;

    std::string to;
    std::string to_profile;
    std::optional<std::string> output;
    bool verify = false;
    bool best_effort = false;

    std::vector<std::string> targets;
    std::vector<std::string> disabled_rules;
    std::string format = "text";
};

/// A status if there is nothing more to do: after `--help`, `--version` or a mistake, which has been reported.
std::variant<Request, engine::Status> parse_arguments(const std::vector<std::string>& arguments,
                                                      const engine::Streams& streams);

}  // namespace focal::cli
