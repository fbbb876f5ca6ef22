#pragma once

#include <string>

#include "common/dialect/dialect.hpp"
#include "common/source/listing.hpp"
#include "frontends/engine/settings.hpp"

namespace focal::engine {

/// A file that the user named, read in its dialect. Every command loads programs through this.
struct ProgramFile {
    /// For messages.
    std::string name;
    const Dialect* dialect = nullptr;
    Listing listing;
};

/// Reads `path`, or standard input for `-`. If the settings name no dialect, it finds one and says so on standard
/// error. Raises UsageError.
ProgramFile load_program(const std::string& path, const Settings& settings, const Streams& streams);

/// The bytes of a file that the user named. Raises UsageError.
std::string read_named_file(const std::string& path, host::Input& standard_input);

}  // namespace focal::engine
