#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace focal::testing {

struct Sample {
    std::string name;
    std::string dialect;
    std::string profile;
    std::string text;
    std::string input = {};
};

/// The programs of the recorded cases, as they stand at their first GO, and the LDF programs of programs.ldf.
std::vector<Sample> corpus();

/// A random program that uses what is peculiar to its dialect, ends, and types only small whole numbers.
Sample generated_program(const std::string& dialect, std::uint32_t seed);

/// What became of one program in one direction.
struct Trial {
    bool is_translated = false;
    /// Translated, and shown to type the same.
    bool is_right = false;
    /// Translated wrongly with no warning that accounts for it.
    bool is_silently_wrong = false;
    /// The unchanged text behaves differently in the target, and lint has no finding that says so.
    bool is_missed_by_lint = false;
    bool fits_the_target = true;
    /// For a failing test to show.
    std::string account;
};

Trial try_direction(const Sample& sample, const std::string& target);

}  // namespace focal::testing
