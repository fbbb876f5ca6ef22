#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "common/syntax/line_number.hpp"

namespace focal {

/// The stored program, as text. A dialect whose header is a real line keeps it here as line 0.00.
class Program {
public:
    using Lines = std::map<LineNumber, std::string>;

    [[nodiscard]] const Lines& lines() const { return lines_; }
    [[nodiscard]] const std::string* find(LineNumber line) const;
    /// The lowest line that `target` covers.
    [[nodiscard]] std::optional<LineNumber> first_of(Target target) const;
    [[nodiscard]] std::optional<LineNumber> successor(LineNumber line) const;

    /// Raises LineTooLong or ProgramTooLarge at the roomy limits.
    void store(LineNumber line, std::string text);
    /// Erases what `target` covers, but never the header. False if there was nothing.
    bool erase(Target target);
    /// Puts another program in this one's place, and returns this one.
    Lines exchange(Lines lines);

    /// Changes with every edit.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }
    /// Whether the latest edit stored this line, perhaps with the text that it had.
    [[nodiscard]] bool was_just_stored(LineNumber line) const { return stored_at_ == revision_ && stored_ == line; }

private:
    Lines lines_;
    std::size_t bytes_ = 0;
    std::uint64_t revision_ = 0;
    LineNumber stored_;
    std::uint64_t stored_at_ = 0;
};

}  // namespace focal
