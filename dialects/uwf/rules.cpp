#include "dialects/uwf/build.hpp"

namespace focal::uwf {

Rules core_rules() {
    Rules rules;
    // Add, subtract, multiply, divide, power: A+B-C is A+(B-C), and A/B*C is A/(B*C).
    rules.expressions.priorities = {1, 2, 4, 3, 5};
    rules.expressions.brackets_normalise = true;
    rules.expressions.character_code_offset = 128;

    rules.variables.many_subscripts = ManySubscripts::RowLength;
    rules.variables.row_length_name = "!";
    rules.variables.protected_names = {"PI", "!", "\"", "#", "$", "%"};

    rules.control.step_zero_is_a_line = true;
    rules.control.relative_lines = true;
    rules.control.functions = FunctionStyle::LastValue;
    rules.control.parameter_names = {"#", "$", "%"};
    rules.control.extra_arguments_overwrite_variables = true;

    rules.trace.set_becomes_type = true;

    rules.source.lower_case_variables = "abcde";
    rules.source.has_character_values = true;
    rules.source.header_prefix = "C U/W-FOCAL:";
    return rules;
}

}  // namespace focal::uwf
