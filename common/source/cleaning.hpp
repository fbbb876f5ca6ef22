#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/dialect/rules.hpp"

// Undoes what happens to FOCAL text on its way through web pages, word processors and lower-case keyboards.
namespace focal::cleaning {

/// Removes invisible characters, and puts ASCII for the look-alikes that never mean anything else.
std::string without_web_debris(std::string_view line, bool soft_hyphen_is_minus);

/// Whether the soft hyphens of a file stand where its minus signs were, as in text copied from some PDF files.
bool soft_hyphens_are_minus_signs(std::string_view file);

enum class Part : std::uint8_t { CommandWord, Code, Quoted, Comment };

/// A line with straight quotes, minus signs and blanks in its code, and the part that each byte belongs to.
struct Sorted {
    std::string text;
    std::vector<Part> parts;
};

Sorted sort_out(std::string_view commands, const SourceRules& rules);

/// Whether the code has lower case other than the one-letter names that the dialect gives a meaning.
bool has_stray_lower_case(const Sorted& line, const SourceRules& rules);

void fold_code(Sorted& line);

}  // namespace focal::cleaning
