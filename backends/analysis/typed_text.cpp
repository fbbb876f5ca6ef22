#include "backends/analysis/typed_text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace focal::analysis {

using ast::Verb;

std::optional<Column> trace_mark_in(const Dialect& dialect, std::string_view text, const ast::Line& line) {
    const bool ends_in_comment = !line.statements.empty() && line.statements.back().verb == Verb::Comment;
    if (ends_in_comment && !dialect.rules().trace.shows_dropped_text) {
        const ast::Statement& comment = line.statements.back();
        text = text.substr(0, comment.operands.empty() ? comment.column : comment.operands.front().column);
    }
    for (Column at = text.find('?'); at != std::string_view::npos; at = text.find('?', at + 1)) {
        if (std::none_of(line.unseen.begin(), line.unseen.end(), [&](Span span) { return span.contains(at); }))
            return at;
    }
    return std::nullopt;
}

std::size_t typed_length(std::string_view line, const CapacityStyle& capacity) {
    if (!capacity.lower_case_counts_twice) return line.size();
    return line.size() +
           static_cast<std::size_t>(std::count_if(line.begin(), line.end(), [](char c) { return c < ' ' || c > '_'; }));
}

std::optional<std::string> excess_size(const CapacityStyle& capacity, std::size_t lines, std::size_t characters,
                                       std::size_t variables) {
    if (capacity.variables != 0 && variables > capacity.variables) {
        return fmt::format("has room for {} variables, and the program has at least {}", capacity.variables, variables);
    }
    const std::size_t size = characters + lines * capacity.line_overhead + variables * capacity.variable_size;
    if (capacity.program_room == 0 || size <= capacity.program_room) return std::nullopt;
    return fmt::format("has room for about {} characters, and the program takes about {}", capacity.program_room, size);
}

}  // namespace focal::analysis
