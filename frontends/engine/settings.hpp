#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/runtime/session.hpp"
#include "common/source/listing.hpp"
#include "hwprofiles/host/input.hpp"

namespace focal::engine {

/// The MACHINE options of the command line.
struct Settings {
    /// Empty if not given.
    std::string dialect;
    std::string profile;
    Options options;
    std::optional<std::string> disk;
    std::vector<std::string> attachments;
    std::optional<std::string> events;
    bool virtual_clock = false;
    LetterCase letter_case = LetterCase::Fold;
    bool echo = true;
};

/// The standard streams, which tests replace.
struct Streams {
    host::Input& in;
    Sink& out;
    Sink& err;
    bool out_is_terminal = false;
};

/// The process's exit status.
enum class Status : int { Success = 0, Failure = 1, BadUsage = 2, Interrupted = 130 };

}  // namespace focal::engine
