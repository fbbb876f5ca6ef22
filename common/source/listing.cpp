#include "common/source/listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "common/source/cleaning.hpp"
#include "common/source/directive.hpp"
#include "common/source/text.hpp"
#include "common/syntax/limits.hpp"

namespace focal {
namespace {

std::string_view take_while(std::string_view& text, std::string_view set) {
    const std::string_view taken = text.substr(0, text.find_first_not_of(set));
    text.remove_prefix(taken.size());
    return taken;
}

constexpr std::string_view digits = "0123456789";

bool starts_with_number(std::string_view text) {
    if (text.starts_with('.')) text.remove_prefix(1);
    return !text.empty() && is_digit(text.front());
}

bool is_comment(std::string_view text) {
    return to_upper(text.front()) == 'C' || text.front() == '#' || text.starts_with("//");
}

bool is_go(std::string_view text) {
    constexpr std::array<std::string_view, 10> spellings{"G",  "GO", "GOTO", "GOALL", "D",
                                                         "DO", "DA", "DOA",  "DALL",  "DOALL"};
    std::string command = squeezed(text);
    if (command.ends_with(';')) command.pop_back();
    return std::find(spellings.begin(), spellings.end(), command) != spellings.end();
}

/// On a tape, a back arrow cancels what was typed before it on the line.
std::string_view after_cancelled_text(std::string_view line, const SourceRules& rules) {
    const std::size_t arrow = line.rfind('_');
    if (arrow == std::string_view::npos || rules.case_matters) return line;
    const std::string_view rest = line.substr(arrow + 1);
    const std::size_t point = rest.find_first_not_of(digits);
    const bool is_retyped = starts_with_number(rest) && point != std::string_view::npos && rest[point] == '.';
    const bool is_quoted = std::count(line.begin(), line.begin() + arrow, '"') % 2 != 0;
    const bool follows_word = arrow > 0 && is_letter(line[arrow - 1]) && rest.find(' ') == std::string_view::npos;
    return is_retyped && !is_quoted && !follows_word ? rest : line;
}

class Reader {
public:
    Reader(const Rules& rules, bool soft_hyphen_is_minus)
        : rules_(rules), soft_hyphen_is_minus_(soft_hyphen_is_minus) {}

    void read(std::string_view raw) {
        ++file_line_;
        if (raw.size() > limits::line_length)
            fail(fmt::format("the line is longer than {} characters", limits::line_length));
        const std::string cleaned = cleaning::without_web_debris(raw, soft_hyphen_is_minus_);
        std::string_view rest = after_cancelled_text(cleaned, rules_.source);
        take_while(rest, " \t\f\v*");
        if (rest.empty()) return;
        if (is_comment(rest)) return note_comment(rest);

        SourceLine line{std::nullopt, {}, file_line_, {}};
        if (starts_with_number(rest)) {
            line.number = line_number(rest);
            if (!rules_.source.keeps_blank_after_number) take_while(rest, " \t");
        } else if (!is_letter(rest.front()) && rest.front() != '?' && rest.front() != '@') {
            fail("this is not FOCAL: a line must start with a line number or a command");
        }
        line.prefix = cleaned.substr(0, cleaned.size() - rest.size());
        sorted_.push_back(cleaning::sort_out(rest, rules_.source));
        listing_.lines.push_back(std::move(line));
    }

    Listing finish(LetterCase letter_case) && {
        const auto is_stray = [&](const auto& line) { return cleaning::has_stray_lower_case(line, rules_.source); };
        const bool folds = letter_case == LetterCase::Fold && !rules_.source.case_matters &&
                           std::any_of(sorted_.begin(), sorted_.end(), is_stray);
        for (std::size_t i = 0; i < sorted_.size(); ++i) {
            if (folds) cleaning::fold_code(sorted_[i]);
            SourceLine& line = listing_.lines[i];
            line.text = std::move(sorted_[i].text);
            if (line.number && rules_.source.keeps_blank_after_number && !line.text.starts_with(' '))
                line.text.insert(0, " ");
        }
        auto& lines = listing_.lines;
        if (!lines.empty() && !lines.back().number && is_go(lines.back().text)) lines.pop_back();
        return std::move(listing_);
    }

private:
    [[noreturn]] void fail(std::string message) const { throw ListingError(file_line_, std::move(message)); }

    void note_comment(std::string_view comment) {
        if (!listing_.header && starts_like_header(comment, rules_.source.header_prefix)) {
            listing_.header = comment;
        } else {
            listing_.comments.push_back({std::nullopt, std::string(comment), file_line_, {}});
        }
    }

    LineNumber line_number(std::string_view& rest) const {
        const std::string_view start = rest;
        std::string_view group = take_while(rest, digits);
        const bool has_point = rest.starts_with('.');
        if (has_point) rest.remove_prefix(1);
        std::string_view step = take_while(rest, digits);
        const std::string_view written = start.substr(0, start.size() - rest.size());

        take_while(group, "0");
        while (step.size() > 2 && step.ends_with('0')) step.remove_suffix(1);
        if (step.size() > 2) fail(fmt::format("line number {} has more than two digits after the point", written));
        if (!has_point && rest.starts_with(',') && starts_with_number(rest.substr(1))) {
            fail(fmt::format("line number {} is followed by a comma, where a point should be", written));
        }
        if (group.size() > 2 || std::stoi("0" + std::string(group)) > rules_.control.highest_group) {
            fail(fmt::format("line number {} is above this dialect's highest group, {}", written,
                             rules_.control.highest_group));
        }
        const LineNumber number{std::stoi("0" + std::string(group)),
                                std::stoi((std::string(step) + "00").substr(0, 2))};
        if (number == header_line || ((number.step == 0 || number.group == 0) && !rules_.control.step_zero_is_a_line)) {
            fail(fmt::format("{} is not a line number in this dialect: it needs a group and a step, as in 1.10",
                             written));
        }
        return number;
    }

    const Rules& rules_;
    bool soft_hyphen_is_minus_;
    std::size_t file_line_ = 0;
    Listing listing_;
    std::vector<cleaning::Sorted> sorted_;
};

}  // namespace

std::vector<SourceLine> Listing::program() const {
    std::map<LineNumber, const SourceLine*> latest;
    for (const SourceLine& line : lines) {
        if (line.number) latest[*line.number] = &line;
    }
    std::vector<SourceLine> program;
    program.reserve(latest.size());
    for (const auto& [number, line] : latest) program.push_back(*line);
    return program;
}

std::string clean_command(std::string_view text, const SourceRules& rules, LetterCase letter_case) {
    const std::string cleaned = cleaning::without_web_debris(text, false);
    std::string_view rest = cleaned;
    const std::string number(take_while(rest, " .0123456789"));
    auto line = cleaning::sort_out(rest, rules);
    if (letter_case == LetterCase::Fold && !rules.case_matters && cleaning::has_stray_lower_case(line, rules)) {
        cleaning::fold_code(line);
    }
    return number + line.text;
}

Listing read_listing(std::string_view text, const Rules& rules, LetterCase letter_case) {
    Reader reader(rules, cleaning::soft_hyphens_are_minus_signs(text));
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        reader.read(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return std::move(reader).finish(letter_case);
}

}  // namespace focal
