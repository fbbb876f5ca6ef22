#include "dialects/focal65/rules.hpp"

namespace focal::focal65 {

const Rules& rules() {
    static const Rules all = [] {
        Rules r;
        r.expressions.brackets = "()";

        r.variables.rounding = Rounding::Floor;
        r.variables.subscript_bits = 16;

        r.control.highest_group = highest_group;
        r.control.group_call_skips_first_character = true;
        r.control.loop_subtracts_index = true;
        r.control.return_in_loop = ReturnInLoop::EndsLoop;
        r.control.erasing_variables_ends_loops = true;
        r.control.functions = FunctionStyle::SavedParameter;
        r.control.parameter_names = {"&0"};
        r.control.interrupt_points = InterruptPoints::BeforeCommand;

        r.trace.shows_rest_of_branches = false;

        r.source.keeps_blank_after_number = true;
        r.source.has_character_values = true;
        r.source.header_prefix = "C FOCAL-65";
        return r;
    }();
    return all;
}

Target target_of(const Calculator& calculator, Number value) {
    const Number ten = calculator.from_integer(10);
    const Number half = calculator.divide(calculator.from_integer(1), calculator.from_integer(2));
    const std::int64_t group = calculator.to_integer(value);
    if (group < 0 || group > highest_group) throw Error(Fault::BadLineNumber);
    const Number fraction = calculator.subtract(value, calculator.from_integer(group));
    const Number hundredths = calculator.multiply(calculator.multiply(fraction, ten), ten);
    const std::int64_t step = calculator.to_integer(calculator.add(hundredths, half));
    if (step < 0 || step > 99 || (group == 0 && step != 0)) throw Error(Fault::BadLineNumber);
    return Target::of({static_cast<int>(group), static_cast<int>(step)});
}

}  // namespace focal::focal65
