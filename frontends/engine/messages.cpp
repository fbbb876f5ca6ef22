#include "frontends/engine/messages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/syntax/diagnostic.hpp"
#include "dialects/registry.hpp"

namespace focal::engine {
namespace {

/// The line of the file that has the text of `site`, unless the program has changed or replaced it since.
const SourceLine* source_of(const Listing& listing, const Site& site, const SourceLine* loading) {
    if (!site.line) return loading != nullptr && loading->text == site.text ? loading : nullptr;
    const auto found = std::find_if(listing.lines.rbegin(), listing.lines.rend(), [&](const SourceLine& line) {
        return line.number == site.line && line.text == site.text;
    });
    return found != listing.lines.rend() ? &*found : nullptr;
}

bool has_mistake(const Dialect& dialect, const Site& site) {
    const auto line = dialect.parse(site.text, site.entry, 0);
    return std::any_of(line.statements.begin(), line.statements.end(), [](const ast::Statement& statement) {
        return ast::find_node(statement, [](const ast::Expr& node) { return node.is<ast::Mistake>(); }) != nullptr;
    });
}

}  // namespace

std::string acceptance_hint(const Dialect& dialect, const ErrorReport& report) {
    const Fault fault = report.error.fault();
    const bool is_about_running = fault >= Fault::JumpToMissingLine && fault < Fault::FirstOwn;
    if (!report.site || report.site->entry == ast::Entry::Answer || is_about_running ||
        !has_mistake(dialect, *report.site))
        return {};
    std::string flags;
    const auto offer = [&](const std::string& flag) { flags += (flags.empty() ? "" : " or ") + flag; };
    for (const Dialect* build : *dialects::find(dialect.name())) {
        if (!has_mistake(*build, *report.site)) offer(fmt::format("--profile {}", build->profile().name));
    }
    const bool own_dialect_will_do = !flags.empty();
    for (const Builds& builds : dialects::all()) {
        const auto accepting = std::find_if(builds.begin(), builds.end(),
                                            [&](const Dialect* build) { return !has_mistake(*build, *report.site); });
        if (own_dialect_will_do || accepting == builds.end()) continue;
        const std::string profile =
            accepting == builds.begin() ? "" : fmt::format(" --profile {}", (*accepting)->profile().name);
        offer(fmt::format("--dialect {}{}", (*accepting)->name(), profile));
    }
    return flags.empty() ? flags : "this line is accepted with " + flags;
}

std::string error_message(const ProgramFile& file, const ErrorReport& report, const SourceLine* loading) {
    const ErrorEntry entry = file.dialect->error_entry(report.error.fault());
    std::string place = file.name;
    std::string excerpts;
    const auto quote = [&](const Site& site) {
        const SourceLine* source = source_of(file.listing, site, loading);
        const std::string prefix = source != nullptr ? source->prefix : site.line ? to_string(*site.line) + ' ' : "";
        const Excerpt excerpt{prefix + site.text, {prefix.size() + site.column, prefix.size() + site.column}};
        if (source != nullptr) place += fmt::format(":{}:{}", source->file_line, excerpt.column_of(excerpt.span.begin));
        excerpts += excerpt.shown_line() + '\n' + excerpt.marker() + '\n';
    };
    if (report.caller) quote(*report.caller);
    if (report.site) quote(*report.site);

    const std::string hint = acceptance_hint(*file.dialect, report);
    return fmt::format("{}: {}: {}{}\n{}{}", place, entry.severity == Severity::Warning ? "warning" : "error",
                       printable(file.dialect->describe(report.error)),
                       entry.code.empty() ? "" : fmt::format(" [{}]", entry.code), excerpts,
                       hint.empty() ? "" : "note: " + hint + '\n');
}

}  // namespace focal::engine
