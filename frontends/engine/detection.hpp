#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frontends/engine/program_file.hpp"

namespace focal::engine {

/// The dialect of a file for which the user named none, and why, as it reads after "reading it as D, since".
struct Detection {
    const Dialect* dialect = nullptr;
    std::string reason;
    /// The other dialects that accept the program too, and would give different results.
    std::string rivals = {};
};

/// By a directive comment, by the header of a listing, or else by which dialects accept the program.
/// A `profile` that is not empty narrows the choice. Raises UsageError if the text is no FOCAL at all.
Detection detect_dialect(const std::string& name, std::string_view text, const Settings& settings);

}  // namespace focal::engine
