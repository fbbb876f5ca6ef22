#include "common/source/cleaning.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "common/source/text.hpp"

namespace focal::cleaning {
namespace {

struct Replacement {
    std::string_view from;
    std::string_view to;
};

constexpr std::string_view soft_hyphen = "\u00AD";

/// Teletypes printed arrows for the codes that are now ^ and _.
constexpr std::array<Replacement, 11> everywhere{{{"↑", "^"},
                                                  {"←", "_"},
                                                  {"\u00A0", " "},
                                                  {"\u202F", " "},
                                                  {"\u2007", " "},
                                                  {"\u2009", " "},
                                                  {soft_hyphen, ""},
                                                  {"\u200B", ""},
                                                  {"\u2060", ""},
                                                  {"\uFEFF", ""},
                                                  {"\u2011", "-"}}};

constexpr std::array<Replacement, 3> curly_quotes{{{"“", "\""}, {"”", "\""}, {"„", "\""}}};

constexpr std::array<Replacement, 7> in_code{
    {{"\t", " "}, {"−", "-"}, {"–", "-"}, {"—", "-"}, {"\u2010", "-"}, {"‘", "'"}, {"’", "'"}}};

const Replacement* match(std::string_view text, std::span<const Replacement> table) {
    if (text.front() > '\t' && text.front() < '\x7f') return nullptr;
    const auto found =
        std::find_if(table.begin(), table.end(), [&](const auto& row) { return text.starts_with(row.from); });
    return found != table.end() ? &*found : nullptr;
}

/// Takes one byte, or one look-alike, from the front of `rest`.
std::string_view take(std::string_view& rest, std::span<const Replacement> table) {
    const Replacement* found = match(rest, table);
    const std::string_view taken = found != nullptr ? found->to : rest.substr(0, 1);
    rest.remove_prefix(found != nullptr ? found->from.size() : 1);
    return taken;
}

class Sorter {
public:
    Sorter(std::string_view commands, const SourceRules& rules) : rest_(commands), rules_(rules) {
        line_.text.reserve(commands.size());
        line_.parts.reserve(commands.size());
    }

    Sorted run() && {
        while (!rest_.empty()) {
            const bool is_apostrophe = rest_.front() == '\'' && rules_.apostrophe_opens_text;
            if (rest_.front() == '"' || is_apostrophe || match(rest_, curly_quotes) != nullptr) {
                quoted_text();
            } else if (at_command_ && is_letter(rest_.front())) {
                command_word();
            } else {
                code();
            }
        }
        return std::move(line_);
    }

private:
    void add(std::string_view text, Part part) {
        for (const char c : text) {
            line_.text += c;
            line_.parts.push_back(part);
        }
    }

    void command_word() {
        const bool is_comment = to_upper(rest_.front()) == 'C';
        while (!rest_.empty() && is_letter(rest_.front())) add(take(rest_, {}), Part::CommandWord);
        while (is_comment && !rest_.empty()) add(take(rest_, {}), Part::Comment);
        at_command_ = false;
    }

    void code() {
        const std::string_view taken = take(rest_, in_code);
        add(taken, Part::Code);
        at_command_ = taken == ";" || (at_command_ && (taken == " " || taken == "," || taken == "?"));
        if (taken == "'" && rules_.has_character_values && !rest_.empty()) add(take(rest_, curly_quotes), Part::Quoted);
    }

    /// Between two straight quotes a curly one is text.
    void quoted_text() {
        const bool is_straight = rest_.front() == '"' && rest_.find('"', 1) != std::string_view::npos;
        const auto delimiters =
            is_straight ? std::span<const Replacement>() : std::span<const Replacement>(curly_quotes);
        add(take(rest_, curly_quotes), Part::Quoted);
        for (std::string_view taken; taken != "\"" && !rest_.empty();)
            add(taken = take(rest_, delimiters), Part::Quoted);
        at_command_ = false;
    }

    std::string_view rest_;
    const SourceRules& rules_;
    Sorted line_;
    bool at_command_ = true;
};

}  // namespace

std::string without_web_debris(std::string_view line, bool soft_hyphen_is_minus) {
    if (is_ascii(line)) return std::string(line);
    std::string result;
    while (!line.empty()) {
        if (soft_hyphen_is_minus && line.starts_with(soft_hyphen)) result += '-';
        result += take(line, everywhere);
    }
    return result;
}

bool soft_hyphens_are_minus_signs(std::string_view file) {
    if (file.find('-') != std::string_view::npos) return false;
    // A real soft hyphen stands inside a word.
    for (auto at = file.find(soft_hyphen); at != std::string_view::npos; at = file.find(soft_hyphen, at + 1)) {
        const std::size_t after = at + soft_hyphen.size();
        if (at == 0 || after == file.size()) continue;
        const char left = file[at - 1];
        const char right = file[after];
        const bool before_operand = is_letter(right) || is_digit(right) || right == '.' || right == '(';
        const bool inside_word = (is_letter(left) && is_letter(right)) || left < 0;
        if (before_operand && !inside_word && left != '\n' && left != ' ') return true;
    }
    return false;
}

Sorted sort_out(std::string_view commands, const SourceRules& rules) { return Sorter(commands, rules).run(); }

bool has_stray_lower_case(const Sorted& line, const SourceRules& rules) {
    const auto is_in_name = [&](std::size_t i) {
        return i < line.text.size() && (is_letter(line.text[i]) || is_digit(line.text[i]));
    };
    for (std::size_t i = 0; i < line.text.size(); ++i) {
        if (!is_lower(line.text[i]) || line.parts[i] >= Part::Quoted) continue;
        const bool stands_alone = line.parts[i] == Part::Code && !is_in_name(i - 1) && !is_in_name(i + 1);
        if (!stands_alone || rules.lower_case_variables.find(line.text[i]) == std::string_view::npos) return true;
    }
    return false;
}

void fold_code(Sorted& line) {
    for (std::size_t i = 0; i < line.text.size(); ++i) {
        if (line.parts[i] < Part::Quoted) line.text[i] = to_upper(line.text[i]);
    }
}

}  // namespace focal::cleaning
