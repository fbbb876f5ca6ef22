#pragma once

#include <forward_list>
#include <optional>
#include <string>
#include <vector>

#include "backends/vm/instruction.hpp"

namespace focal::vm {

/// Text to compile, and where it stands.
struct Origin {
    Fragment fragment;
    /// The program line that has this text.
    std::optional<LineNumber> line;
    /// For relative line numbers and local variables.
    int group = 0;
};

/// Which bookkeeping is compiled in. Most programs need none, and pay for none.
struct Probes {
    bool trace = false;
    bool last_value = false;
    bool interrupts = false;
    /// Look up even variables that exist now, because they keep vanishing.
    bool every_mention = false;

    friend bool operator==(Probes, Probes) = default;
};

/// The code of one line, with all that it points to.
struct Unit {
    Origin origin;
    std::vector<Instruction> code;
    /// Where control can come back into the code, in order. Every compilation of one text has the same points, whatever
    /// its probes, so a line can be recompiled while it is running.
    std::vector<std::size_t> resume_points;
    std::vector<Span> unseen;

    std::forward_list<Number> constants;
    std::forward_list<std::string> texts;
    std::forward_list<CallSite> sites;
    std::forward_list<Error> errors;

    /// The probes that all code must have once this line has been reached.
    bool toggles_trace = false;
    bool reads_last_value = false;

    /// The slot whose entry this is. Code without one lives only as long as control can return to it.
    LineSlot* slot = nullptr;
    /// Whether it still looks up variables that exist by now.
    bool stale = false;
};

}  // namespace focal::vm
