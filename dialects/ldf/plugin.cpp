#include "dialects/ldf/plugin.hpp"

#include "dialects/ldf/build.hpp"
#include "dialects/ldf/printer.hpp"
#include "dialects/uwf/laboratory.hpp"

namespace focal::ldf {
namespace {

/// No table of LDF's own codes is known, so it has U/W FOCAL's, less those for commands that it lacks.
void add_errors(Build& build) {
    uwf::add_disk_errors(build);
    std::erase_if(build.errors, [](const ErrorEntry& row) {
        return row.fault == faults::no_line_to_modify || row.fault == faults::second_input_missing ||
               row.fault == faults::no_second_input_to_resume || row.fault == faults::bad_resume_command ||
               row.fault == faults::zero_without_length || row.fault == faults::random_access_not_ready;
    });
    build.add_errors({{faults::bad_library_command, "?26.07", "there is no such LIBRARY, LIST or LOAD command"}});
}

}  // namespace

Build os8_build() {
    Build build = uwf::core_build();
    build.arithmetic = &arithmetic_of<Float48>;
    change_rules(build.rules);
    build.style = &ldf::style();
    change_habits(build.habits);
    change_grammar(build);
    change_commands(build);
    change_functions(build);
    add_input_and_output(build);
    add_library(build);
    add_tasks(build);
    add_keypad(build);
    add_host_line(build);
    add_machine_code(build);
    add_errors(build);
    return build;
}

Builds Plugin::builds() {
    using pdp8::lab::Equipment;
    using uwf::BuiltDialect;
    static const BuiltDialect os8("ldf", "LDF", uwf::os8_profile, BuiltDialect::once<os8_build>);
    static const BuiltDialect lab8e("ldf", "LDF", uwf::lab_profile,
                                    BuiltDialect::once<laboratory_build, Equipment::Lab8e>);
    static const BuiltDialect pdp12("ldf", "LDF", uwf::pdp12_profile,
                                    BuiltDialect::once<laboratory_build, Equipment::Pdp12>);
    return {&os8, &lab8e, &pdp12};
}

}  // namespace focal::ldf
