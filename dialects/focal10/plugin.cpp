#include "dialects/focal10/plugin.hpp"

#include "dialects/focal10/console.hpp"
#include "dialects/focal10/errors.hpp"
#include "dialects/focal10/language.hpp"

namespace focal::focal10 {
namespace {

std::vector<const Builtin*> all_builtins() {
    using namespace builtin;
    std::vector<const Builtin*> all{&ask,          &ask_return,         &ask_channel,   &type_return,     &type_channel,
                                    &fixed_format, &exponential_format, &dump,          &octal_dump,      &store_line,
                                    &write_lines,  &write_all,          &erase_lines,   &erase_variables, &modify,
                                    &open_input,   &open_output,        &release_input, &release_output,  &library_call,
                                    &library_save, &library_save_lines, &library_delete};
    for (const Builtin& function : functions()) all.push_back(&function);
    return all;
}

class Focal10 final : public Dialect {
public:
    explicit Focal10(const Assembly& assembly)
        : assembly_(assembly), style_(style_with(assembly.fraction_bits * 3 / 10 - 1)) {}

    [[nodiscard]] std::string_view name() const override { return "focal10"; }
    [[nodiscard]] std::string_view title() const override { return "FOCAL-10"; }
    [[nodiscard]] Profile profile() const override { return assembly_.profile; }
    [[nodiscard]] bool has_device(std::string_view device) const override { return dec10::is_attachable(device); }
    [[nodiscard]] const Rules& rules() const override { return language_rules(); }
    [[nodiscard]] const Style& style() const override { return style_; }
    [[nodiscard]] const Arithmetic& arithmetic() const override { return assembly_.arithmetic; }

    [[nodiscard]] ast::Line parse(std::string_view text, ast::Entry entry, Column from) const override {
        return parse_text(*this, text, entry, from);
    }

    [[nodiscard]] std::span<const Builtin* const> builtins() const override {
        static const auto all = all_builtins();
        return all;
    }
    [[nodiscard]] std::span<const CommandHelp> commands() const override { return verb_commands(); }
    [[nodiscard]] std::span<const ErrorEntry> errors() const override { return error_table(); }

    [[nodiscard]] std::unique_ptr<Console> start(Session& session) const override {
        return std::make_unique<Job>(session, assembly_);
    }

private:
    Assembly assembly_;
    Style style_;
};

template <class Model>
Assembly assembled_for(Profile profile) {
    return {profile,
            arithmetic_of<Model>,
            format_number<Model>,
            Model::fraction_bits,
            log10_of_e<Model>(),
            !std::is_same_v<Model, KaDouble>};
}

}  // namespace

Builds Plugin::builds() {
    static const Focal10 kl(assembled_for<KlDouble>({"dec10-kl", "DECsystem-10, KL10 double precision: 62 bits"}));
    static const Focal10 ka(assembled_for<KaDouble>({"dec10-ka", "DECsystem-10, KA10 double precision: 54 bits"}));
    static const Focal10 single(assembled_for<Single>({"dec10-single", "DECsystem-10, single precision: 27 bits"}));
    return {&kl, &ka, &single};
}

}  // namespace focal::focal10
