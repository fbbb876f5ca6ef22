#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace focal::testing {

/// Keystrokes, and the paper that the original printed for them. tests/conformance/README.md has the format.
struct RecordedCase {
    std::string dialect;
    std::string name;
    std::vector<std::string> flags;
    std::string keys;
    /// In the escaped form of the file.
    std::vector<std::string> paper;
};

/// The files of one dialect's cases, in order of name.
std::vector<std::filesystem::path> case_files(const std::string& dialect);
std::vector<RecordedCase> read_cases(const std::filesystem::path& file);

/// Types the keys at a teletype, and returns the paper in the form of `RecordedCase::paper`.
std::vector<std::string> replay(const RecordedCase& recorded, const std::vector<std::string>& more_flags = {});

}  // namespace focal::testing
