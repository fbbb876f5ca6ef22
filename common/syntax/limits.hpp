#pragma once

#include <cstddef>

/// The roomy limits: far above any real program, and low enough that nothing can exhaust the host.
namespace focal::limits {

inline constexpr std::size_t file_bytes = 16'000'000;
inline constexpr std::size_t line_length = 4'000;
inline constexpr std::size_t program_bytes = 4'000'000;
inline constexpr int expression_nesting = 200;
inline constexpr int call_depth = 100'000;
inline constexpr std::size_t string_length = 1'000'000;
inline constexpr std::size_t string_bytes = 200'000'000;
inline constexpr std::size_t variables = 4'000'000;
/// Cells are set aside a page at a time, so scattered subscripts reach this before `variables`.
inline constexpr std::size_t variable_cells = 16'000'000;

}  // namespace focal::limits
