#include "dialects/focal69/plugin.hpp"

#include <vector>

#include "dialects/focal69/commands.hpp"
#include "dialects/focal69/console.hpp"
#include "dialects/focal69/errors.hpp"
#include "dialects/focal69/functions.hpp"
#include "dialects/focal69/grammar.hpp"
#include "dialects/focal69/rules.hpp"

namespace focal::focal69 {
namespace {

std::vector<const Builtin*> all_builtins() {
    std::vector all{&ask,         &carriage_return, &set_format,  &dump_variables, &store_line, &write_lines,
                    &erase_lines, &erase_variables, &modify_line, &library,        &read_tape};
    all.insert(all.begin(), functions().begin(), functions().end());
    return all;
}

class Focal69 final : public Dialect {
public:
    [[nodiscard]] std::string_view name() const override { return "focal69"; }
    [[nodiscard]] std::string_view title() const override { return "FOCAL-69"; }
    [[nodiscard]] Profile profile() const override { return {"pdp8-tape", "a 4K PDP-8 with a paper tape reader"}; }
    [[nodiscard]] bool has_device(std::string_view device) const override {
        return device == pdp8::TapeReader::device || device == pdp8::lab::Scope::device;
    }

    [[nodiscard]] const Rules& rules() const override { return language_rules(); }
    [[nodiscard]] const Style& style() const override { return focal69::style(); }
    [[nodiscard]] const Arithmetic& arithmetic() const override { return arithmetic_of<ThreeWordFloat>; }

    [[nodiscard]] ast::Line parse(std::string_view text, ast::Entry entry, Column from) const override {
        return parse_text(*this, text, entry, from);
    }

    [[nodiscard]] std::span<const Builtin* const> builtins() const override {
        static const auto all = all_builtins();
        return all;
    }
    [[nodiscard]] std::span<const CommandHelp> commands() const override { return command_help(); }
    [[nodiscard]] std::span<const ErrorEntry> errors() const override { return error_table(); }

    [[nodiscard]] std::unique_ptr<focal::Console> start(Session& session) const override {
        return std::make_unique<Console>(session);
    }
};

}  // namespace

Builds Plugin::builds() {
    static const Focal69 on_paper_tape;
    return {&on_paper_tape};
}

}  // namespace focal::focal69
