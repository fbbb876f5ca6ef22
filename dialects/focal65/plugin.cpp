#include "dialects/focal65/plugin.hpp"

#include <array>

#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/console.hpp"
#include "dialects/focal65/errors.hpp"
#include "dialects/focal65/grammar.hpp"
#include "dialects/focal65/rules.hpp"

namespace focal::focal65 {
namespace {

constexpr Build denver{
    .profile = {"6502-denver", "the user's guide's build: 24-bit mantissa, five devices, the console on 3, a screen"},
    .installation = mos6502::denver,
    .heading = " C FOCAL-65 (V3D) 18-JUL-77",
    .arithmetic = arithmetic_of<Float24>,
    .bytes_per_variable = 7,
    .round_exactly = round_float24,
    .first_format = {5, 3},
    .keeps_zero_after_carry = false,
};

constexpr Build kim1{
    .profile = {"6502-kim1", "the recorded KIM-1 build: 32-bit mantissa, the console on 0, two cassettes"},
    .installation = mos6502::kim1,
    .heading = " C FOCAL-65 (V3D) 26-AUG-77",
    .arithmetic = arithmetic_of<Float32>,
    .bytes_per_variable = 8,
    .round_exactly = round_float32,
    .first_format = {5, 5},
    .keeps_zero_after_carry = true,
};

/// FCUR is last, so that a machine without a screen can leave it off.
constexpr auto all_builtins = std::to_array<const Builtin*>({
    &fabs,
    &fint,
    &finr,
    &fran,
    &fmem,
    &fpic,
    &fchr,
    &fout,
    &fech,
    &fini,
    &fino,
    &fcli,
    &fclo,
    &fcon,
    &fidv,
    &fodv,
    &fisl,
    &fsti,
    &fsto,
    &fslk,
    &fidv_string,
    &fodv_string,
    &string_length,
    &named_string,
    &do_string,
    &restore_input,
    &restore_output,
    &ask,
    &carriage_return,
    &set_format,
    &dump_variables,
    &store_line,
    &write_lines,
    &erase_lines,
    &erase_all,
    &erase_variables,
    &modify_line,
    &fcur,
});

class Focal65 final : public Dialect {
public:
    explicit Focal65(const Build& build, int digits)
        : build_(build), style_(style_with(digits, {build.first_format.width, build.first_format.places})) {}

    [[nodiscard]] std::string_view name() const override { return "focal65"; }
    [[nodiscard]] std::string_view title() const override { return "FOCAL-65"; }
    [[nodiscard]] Profile profile() const override { return build_.profile; }
    [[nodiscard]] bool has_device(std::string_view device) const override {
        return build_.installation.can_attach(device);
    }

    [[nodiscard]] const Rules& rules() const override { return focal65::rules(); }
    [[nodiscard]] const Style& style() const override { return style_; }
    [[nodiscard]] const Arithmetic& arithmetic() const override { return build_.arithmetic; }

    [[nodiscard]] ast::Line parse(std::string_view text, ast::Entry entry, Column from) const override {
        return focal65::parse(*this, text, entry, from);
    }
    [[nodiscard]] Target target_of(const Calculator& calculator, Number value) const override {
        return focal65::target_of(calculator, value);
    }

    [[nodiscard]] std::span<const Builtin* const> builtins() const override {
        return std::span(all_builtins).first(all_builtins.size() - (build_.installation.has_cursor ? 0 : 1));
    }
    [[nodiscard]] std::span<const CommandHelp> commands() const override { return command_help(); }
    [[nodiscard]] std::span<const ErrorEntry> errors() const override { return focal65::errors(); }

    [[nodiscard]] std::unique_ptr<Console> start(Session& session) const override {
        return std::make_unique<Computer>(session, build_);
    }

private:
    const Build& build_;
    Style style_;
};

}  // namespace

Builds Plugin::builds() {
    static const Focal65 on_denver(denver, 6);
    static const Focal65 on_kim1(kim1, 9);
    return {&on_denver, &on_kim1};
}

}  // namespace focal::focal65
