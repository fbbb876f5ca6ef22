#pragma once

#include "dialects/uwf/files.hpp"

namespace focal::ldf {

/// Where OUTPUT SCOPE sends text. A build that has a scope puts its device here.
struct ScopeText final : uwf::Part {
    explicit ScopeText(uwf::Console& /*console*/) {}
    uwf::Device device = uwf::terminal;
};

/// Selects an output device, with the copy that an option T, L or E asks for.
void select_with_copy(uwf::Console& console, uwf::Device device, const uwf::FileRequest& request);

}  // namespace focal::ldf
