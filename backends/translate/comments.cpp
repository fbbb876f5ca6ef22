#include "backends/translate/comments.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "backends/analysis/typed_text.hpp"
#include "common/source/directive.hpp"
#include "common/source/text.hpp"

namespace focal::translate {
namespace {

/// The loader also takes `#` and `//` for comments, which no original does.
std::string as_command(std::string_view comment) {
    if (to_upper(comment.front()) == 'C') return std::string(comment);
    comment.remove_prefix(std::min(comment.find_first_not_of("#/! "), comment.size()));
    return comment.empty() ? "C" : "C " + std::string(comment);
}

/// By the printed number of the line below them. The empty number is above all lines.
std::map<std::string, std::string> unnumbered_comments(const Listing& listing, const Dialect& source,
                                                       const Dialect& target) {
    const CapacityStyle& capacity = target.style().capacity;
    std::map<std::string, std::string> above;
    auto below = listing.lines.begin();
    for (const SourceLine& line : listing.comments) {
        if (line.text.starts_with("#!")) continue;
        while (below != listing.lines.end() && (below->file_line < line.file_line || !below->number)) ++below;
        std::string& text = above[below == listing.lines.end()     ? "end"
                                  : below == listing.lines.begin() ? ""
                                                                   : to_string(below->number.value_or(LineNumber{}))];
        for (std::string comment = fit_comment(as_command(line.text), source, target); !comment.empty();)
            text += take_comment_line(comment, capacity.line_length, capacity) + '\n';
    }
    return above;
}

}  // namespace

std::string with_directive_for(std::string_view text, const Dialect& source, const Dialect& target) {
    if (Directive(text).dialect_name() != source.name()) return std::string(text);
    return redirected(text, target.name(), target.profile().name);
}

std::string fit_comment(std::string comment, const Dialect& source, const Dialect& target) {
    comment = with_directive_for(comment, source, target);
    if (source.name() != target.name() && starts_like_header(comment, source.rules().source.header_prefix))
        comment.insert(0, "C WAS ");
    const std::size_t word_end = std::min(comment.find_first_of(" ,;"), comment.size());
    for (std::size_t i = 0; i < comment.size(); ++i) {
        const bool traces = comment[i] == '?' && (target.rules().trace.shows_dropped_text || i <= word_end + 1);
        if (traces || target.style().capacity.untypable.find(comment[i]) != std::string_view::npos)
            comment[i] = traces ? '.' : '-';
    }
    comment.front() = 'C';
    return comment;
}

std::string take_comment_line(std::string& comment, std::size_t room, const CapacityStyle& capacity) {
    if (analysis::typed_length(comment, capacity) <= room) return std::exchange(comment, {});
    std::size_t length = 0;
    while (analysis::typed_length(std::string_view(comment).substr(0, length + 1), capacity) <= room) ++length;
    const std::size_t blank = comment.rfind(' ', length);
    if (blank != std::string::npos && blank > length / 2) length = blank;
    while (length > 3 && (comment[length] & 0xc0) == 0x80) --length;
    std::string line = comment.substr(0, length);
    comment = "C " + comment.substr(length + (comment[length] == ' ' ? 1 : 0));
    return line;
}

std::string with_unnumbered_comments(std::string_view translation, const Listing& listing, const Dialect& source,
                                     const Dialect& target) {
    const auto above = unnumbered_comments(listing, source, target);
    auto next = above.begin();
    std::string text;
    while (!translation.empty()) {
        const std::string_view line = translation.substr(0, translation.find('\n') + 1);
        translation.remove_prefix(line.size());
        // Printed line numbers have one width, so they sort as text.
        for (; next != above.end() && next->first <= line; ++next) text += next->second;
        text += line;
    }
    for (; next != above.end(); ++next) text += next->second;
    return text;
}

}  // namespace focal::translate
