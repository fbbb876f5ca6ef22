#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontends/engine/program_file.hpp"

namespace focal::engine {

/// What a program did on a scratch disk, with the clock virtual, no echo, and random numbers that all dialects share.
struct Recording {
    struct TypedNumber {
        /// Where its text ends in the output.
        std::size_t end;
        double value;
    };

    std::string output;
    std::vector<TypedNumber> numbers;
    std::string errors;
    Status status = Status::Success;
    /// Whether it was stopped for taking too many steps or printing too much.
    bool was_cut_short = false;
};

/// The files in `settings.disk`, if it is given, are copied to the scratch disk.
Recording record(const ProgramFile& file, Settings settings, const std::string& input);

struct Difference {
    /// The line of the source's output, from 1, and that line from both.
    std::size_t line = 0;
    std::string source;
    std::string target;
};

/// How far apart two values may be, beyond the rounding of the places that are printed.
struct Tolerance {
    /// The significant digits that both dialects keep.
    int digits = 0;
    double absolute = 0;
};

/// The first place where two programs type different text or values. Padding, `=` and `:` do not count.
std::optional<Difference> first_difference(const Recording& source, const Recording& target, Tolerance tolerance);

struct Verdict {
    /// In the dialects' own arithmetic.
    std::optional<Difference> difference;
    /// Whether the difference goes away when both compute with host doubles.
    bool is_only_rounding = false;
    Recording source;

    [[nodiscard]] bool agrees() const { return !difference || is_only_rounding; }
};

/// Runs both programs on the same input.
Verdict compare_runs(const ProgramFile& source, const ProgramFile& target, const Settings& settings,
                     const std::string& input);

}  // namespace focal::engine
