#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/dialect/rules.hpp"
#include "common/syntax/line_number.hpp"

namespace focal {

/// One line of a program file: a numbered line or a direct command.
struct SourceLine {
    std::optional<LineNumber> number;
    /// As the dialect stores or runs it.
    std::string text;
    /// Where it stands in the file, from 1.
    std::size_t file_line = 0;
    /// What stands before the text in the file, so that messages can show the line and count columns.
    std::string prefix;
};

/// A program file, cleaned.
struct Listing {
    /// The first line of a WRITE listing, if the file has it.
    std::optional<std::string> header;
    /// The other comments that have no line number.
    std::vector<SourceLine> comments;
    /// In the order of the file, without a final GO.
    std::vector<SourceLine> lines;

    /// The numbered lines in numerical order; of two with one number, the later.
    [[nodiscard]] std::vector<SourceLine> program() const;
};

enum class LetterCase : std::uint8_t { Fold, Keep };

/// A file that cannot be a program, with the line that shows it.
class ListingError : public UsageError {
public:
    ListingError(std::size_t file_line, std::string message) : UsageError(std::move(message)), file_line_(file_line) {}
    [[nodiscard]] std::size_t file_line() const { return file_line_; }

private:
    std::size_t file_line_;
};

/// One typed line with the leftovers of web pages undone and, if asked, its code in upper case.
std::string clean_command(std::string_view text, const SourceRules& rules, LetterCase letter_case);

/// Reads the result of `decode_text` as a program. Raises ListingError.
Listing read_listing(std::string_view text, const Rules& rules, LetterCase letter_case);

}  // namespace focal
