#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/dialect/dialect.hpp"
#include "common/dialect/style.hpp"

// What happens to text that is typed into an original.
namespace focal::analysis {

/// Where the line has a `?` that turns the trace on or off.
std::optional<Column> trace_mark_in(const Dialect& dialect, std::string_view text, const ast::Line& line);

/// The characters that typing the text takes.
std::size_t typed_length(std::string_view line, const CapacityStyle& capacity);

/// If a program of this size does not fit the machine, what the machine "has room for".
std::optional<std::string> excess_size(const CapacityStyle& capacity, std::size_t lines, std::size_t characters,
                                       std::size_t variables);

}  // namespace focal::analysis
