#include "dialects/uwf/build.hpp"

#include <algorithm>

#include "dialects/uwf/console.hpp"
#include "dialects/uwf/image.hpp"

namespace focal::uwf {
namespace {

template <class Row, class Key>
void replace_or_append(std::vector<Row>& table, const Row& row, Key key) {
    const auto old = std::find_if(table.begin(), table.end(), [&](const Row& other) { return key(other) == key(row); });
    if (old == table.end()) return table.push_back(row);
    *old = row;
}

}  // namespace

void Build::add_commands(std::initializer_list<Command> rows) {
    commands.insert(commands.begin(), rows);
    for (const Command& row : rows) {
        if (row.builtin != nullptr) add_builtin(*row.builtin);
    }
}

void Build::add_builtins(std::span<const Builtin> added) {
    for (const Builtin& builtin : added) add_builtin(builtin);
}

void Build::add_builtin(const Builtin& added) {
    replace_or_append(builtins, &added, [](const Builtin* builtin) { return builtin->name; });
}

void Build::add_help(std::initializer_list<CommandHelp> rows) {
    for (const CommandHelp& row : rows) replace_or_append(help, row, [](const CommandHelp& any) { return any.name; });
}

void Build::add_errors(std::initializer_list<ErrorEntry> rows) {
    for (const ErrorEntry& row : rows) replace_or_append(errors, row, [](const ErrorEntry& any) { return any.fault; });
}

void Build::remove(std::string_view name) {
    std::erase_if(commands, [&](const Command& row) { return row.builtin != nullptr && row.builtin->name == name; });
    std::erase_if(builtins, [&](const Builtin* builtin) { return builtin->name == name; });
    std::erase_if(help, [&](const CommandHelp& row) { return row.name == name; });
}

bool BuiltDialect::has_device(std::string_view device) const {
    return std::find(build().devices.begin(), build().devices.end(), device) != build().devices.end();
}

Target BuiltDialect::target_of(const Calculator& calculator, Number value) const {
    return to_target(calculator, value);
}

std::optional<std::string> BuiltDialect::decode_image(std::string_view bytes) const { return listing_in_image(bytes); }

std::unique_ptr<focal::Console> BuiltDialect::start(Session& session) const {
    return std::make_unique<Console>(session, build());
}

}  // namespace focal::uwf
