#include "dialects/focal10/language.hpp"

namespace focal::focal10 {

const Rules& language_rules() {
    static const Rules rules = [] {
        Rules made;
        made.expressions.priorities = {1, 1, 2, 3, 4};
        made.expressions.powers = Powers::Real;
        made.expressions.zero_to_any_power_is_zero = true;

        made.variables.creation = Creation::OnNonZeroStore;
        made.variables.rounding = Rounding::Nearest;
        made.variables.subscript_bits = 18;
        made.variables.many_subscripts = ManySubscripts::Folded;
        made.variables.strings_end_at_nul = true;

        made.control.highest_group = highest_group;
        made.control.jump_to_everything_is_call = true;
        made.control.missing_call_is_ignored = true;
        made.control.falls_back_into_called_line = true;
        made.control.erasing_variables_ends_loops = true;
        made.control.editing_ends_running_line = true;

        made.trace.looks_ahead = false;
        made.trace.shows_dropped_text = true;
        made.trace.shows_dropped_quotations = true;
        made.trace.shows_end_of_loop = true;
        made.trace.ends_at_prompt = false;

        made.source.apostrophe_opens_text = true;
        made.source.header_prefix = "C-FOCAL";
        return made;
    }();
    return rules;
}

}  // namespace focal::focal10
