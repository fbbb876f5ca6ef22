#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace focal::bench {

/// What one run of a command cost.
struct Cost {
    /// User and system time together.
    double cpu_seconds = 0;
    double elapsed_seconds = 0;
    double peak_megabytes = 0;
    int status = 0;
};

/// Runs a command with no input, and with both outputs going to a file.
Cost measure(const std::vector<std::string>& command, const std::filesystem::path& output);

/// The run with the least CPU time, which is the one that other work disturbed least.
Cost best_of(int runs, const std::vector<std::string>& command, const std::filesystem::path& output);

}  // namespace focal::bench
