#include "dialects/uwf/plugin.hpp"

#include "dialects/uwf/laboratory.hpp"
#include "dialects/uwf/printer.hpp"

namespace focal::uwf {

Build core_build() {
    Build build;
    build.rules = core_rules();
    build.style = &style();
    build.arithmetic = &arithmetic_of<Float48>;
    add_statements(build);
    add_list_operators(build);
    add_editor(build);
    add_functions(build);
    add_common_storage(build);
    add_core_errors(build);
    return build;
}

Build os8_build() {
    Build build = core_build();
    build.devices.emplace_back("lpt");
    add_library_commands(build);
    add_open_commands(build);
    add_disk_errors(build);
    return build;
}

Builds Plugin::builds() {
    static const BuiltDialect os8("uwf", "U/W FOCAL", os8_profile, BuiltDialect::once<os8_build>);
    static const BuiltDialect tape("uwf", "U/W FOCAL", {"pdp8-tape", "a PDP-8 with a paper tape reader and punch"},
                                   BuiltDialect::once<tape_build>);
    static const BuiltDialect lab8e("uwf", "U/W FOCAL", lab_profile,
                                    BuiltDialect::once<laboratory_build, lab::Equipment::Lab8e>);
    static const BuiltDialect pdp12("uwf", "U/W FOCAL", pdp12_profile,
                                    BuiltDialect::once<laboratory_build, lab::Equipment::Pdp12>);
    return {&os8, &tape, &lab8e, &pdp12};
}

}  // namespace focal::uwf
