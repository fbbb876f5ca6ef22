#include "dialects/focal69/rules.hpp"

namespace focal::focal69 {
namespace {

/// Only what differs from the defaults is stated.
Rules make_rules() {
    Rules rules;

    rules.expressions.brackets_normalise = true;
    rules.expressions.powers = Powers::Natural;
    rules.expressions.zero_to_any_power_is_zero = true;

    rules.control.zero_branch_goes_on = false;
    rules.control.called_line_is_current = false;
    rules.control.numbered_text_is_typed = true;
    rules.control.loop_restores_line = false;
    rules.control.loops_count_down = false;

    rules.trace.open_quote_suspends = true;

    rules.source.header_prefix = header_text;
    return rules;
}

}  // namespace

const Rules& language_rules() {
    static const Rules rules = make_rules();
    return rules;
}

}  // namespace focal::focal69
