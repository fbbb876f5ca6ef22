#include "dialects/ldf/build.hpp"

namespace focal::ldf {

void change_rules(Rules& rules) {
    rules.expressions.brackets = "()[]<>{}";
    rules.expressions.character_code_offset = 0;

    rules.variables.row_length_name = "@";
    rules.variables.protected_names = {"PI", "@", "a", "b", "c", "d", "e"};

    rules.control.jump_finds_first_line = true;
    rules.control.many_way_branches = true;
    rules.control.call_restores_selection = true;
    rules.control.parameter_names = {"a", "b", "c", "d", "e"};
    rules.control.extra_arguments_overwrite_variables = false;
    rules.control.interrupt_points = InterruptPoints::BeforeLine;

    rules.source.case_matters = true;
    rules.source.header_prefix = "C LAB-FOCAL:";
}

void change_habits(uwf::Habits& habits) {
    habits.default_name = "";
    habits.month_comes_first = true;
    habits.first_format = {10, 10};
    habits.blank_before_numbers = true;
    habits.negative_format_drops_blanks = true;

    habits.kill_key = '\x15';
    habits.kill_key_prompts_again = true;
    habits.end_of_file_interrupts_commands = true;
    habits.has_flow_control = true;
    habits.modify_needs_its_line = false;

    habits.restart_key = '\x7f';
    habits.restart_mark = "?";
    habits.keep_keys = "=";
    habits.accepts_surplus_digits = true;

    habits.program_extension = "FP";
    habits.variables = 3405;
}

}  // namespace focal::ldf
