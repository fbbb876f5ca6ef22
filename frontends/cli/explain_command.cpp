#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "backends/analysis/findings.hpp"
#include "common/source/text.hpp"
#include "dialects/registry.hpp"
#include "frontends/cli/commands.hpp"

namespace focal::cli {
namespace {

using engine::Status;

/// One thing that a dialect can explain, with the builds that have it.
struct Topic {
    std::string name;
    std::string text;
    bool is_error = false;
    std::vector<const Dialect*> builds = {};
};

std::string wrapped(std::string_view text, std::string_view indent) {
    constexpr std::size_t width = 100;
    std::string result;
    while (!text.empty()) {
        std::size_t end = std::min(text.find('\n'), text.size());
        if (end + indent.size() > width) end = std::min(end, text.rfind(' ', width - indent.size()));
        result += fmt::format("{}{}\n", indent, text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return result;
}

std::vector<Topic> topics_of(const Builds& builds, const std::string& profile) {
    std::vector<Topic> topics;
    for (const Dialect* build : builds) {
        if (!profile.empty() && build->profile().name != to_lower(profile)) continue;
        const auto add = [&](std::string_view name, std::string_view text, bool is_error) {
            auto known = std::find_if(topics.begin(), topics.end(),
                                      [&](const Topic& topic) { return topic.name == name && topic.text == text; });
            if (known == topics.end()) known = topics.insert(known, {std::string(name), std::string(text), is_error});
            if (known->builds.empty() || known->builds.back() != build) known->builds.push_back(build);
        };
        for (const CommandHelp& command : build->commands()) add(command.name, command.help, false);
        for (const Builtin* builtin : build->builtins()) add(builtin->name, builtin->help, false);
        for (const ErrorEntry& entry : build->errors()) {
            if (!entry.code.empty())
                add(entry.code, entry.cause.empty() ? standard_cause(entry.fault) : entry.cause, true);
        }
    }
    return topics;
}

/// An error code as people quote it: with or without its question mark, its line, or a leading zero.
std::string bare_code(std::string_view code) {
    code = trimmed(code.substr(0, code.find('@')));
    if (code.size() > 1) code.remove_prefix(std::min(code.find_first_not_of("?%-0 "), code.size()));
    return to_upper(code);
}

/// Whether each word of `wanted` starts the same word of `name`, as `L S` does LIBRARY SAVE.
bool abbreviates(std::string_view wanted, std::string_view name) {
    const std::size_t blank = wanted.find(' ');
    if (!name.starts_with(wanted.substr(0, blank))) return false;
    if (blank == std::string_view::npos) return true;
    return name.find(' ') != std::string_view::npos &&
           abbreviates(wanted.substr(blank + 1), name.substr(name.find(' ') + 1));
}

std::string entry_for(const Topic& topic, const Builds& builds) {
    std::string where(builds.front()->name());
    for (const Dialect* build : topic.builds.size() < builds.size() ? topic.builds : Builds()) {
        where += fmt::format("{}{}", build == topic.builds.front() ? " on " : ", ", build->profile().name);
    }
    return fmt::format("{} ({})\n{}", topic.name, where, wrapped(topic.text, "    "));
}

std::string index_of(std::span<const Builds> chosen, const std::string& profile) {
    std::string text = "Rules of focal lint:\n";
    for (const analysis::RuleInfo& rule : analysis::all_rules())
        text += fmt::format("  {:<28}{}\n", rule.name, rule.summary);
    for (const Builds& builds : chosen) {
        std::array<std::set<std::string>, 2> names;
        for (const Topic& topic : topics_of(builds, profile)) names.at(topic.is_error ? 1 : 0).insert(topic.name);
        for (const auto& kind : names) {
            std::string list;
            for (const std::string& name : kind) list += (list.empty() ? "" : ", ") + name;
            text += fmt::format("\n{} of {}:\n{}", &kind == names.data() ? "Commands and functions" : "Errors",
                                builds.front()->name(), wrapped(list, "  "));
        }
    }
    return text;
}

}  // namespace

Status explain(const Request& request, const engine::Streams& streams) {
    const engine::Settings& settings = request.settings;
    (void)dialects::choose(settings.dialect, settings.profile);
    const auto chosen = settings.dialect.empty() ? dialects::all() : std::span(dialects::find(settings.dialect), 1);
    std::string wanted;
    for (const std::string& word : request.operands) wanted += (wanted.empty() ? "" : " ") + word;
    if (wanted.empty()) {
        streams.out.write(index_of(chosen, settings.profile));
        return Status::Success;
    }
    if (const auto rule = analysis::rule_named(wanted)) {
        const analysis::RuleInfo& info = analysis::info(*rule);
        streams.out.write(fmt::format(
            "{} (a rule of focal lint)\n{}", info.name,
            wrapped(fmt::format("{} {}\nRepair: {}.", info.summary, info.explanation, info.repair), "    ")));
        return Status::Success;
    }

    std::string exact;
    std::string abbreviated;
    for (const Builds& builds : chosen) {
        for (const Topic& topic : topics_of(builds, settings.profile)) {
            if (topic.is_error ? bare_code(topic.name) == bare_code(wanted) : topic.name == to_upper(wanted))
                exact += entry_for(topic, builds);
            const bool is_function = topic.name.starts_with('F') && topic.name != "FOR";
            if (!topic.is_error && !is_function && abbreviates(to_upper(wanted), topic.name))
                abbreviated += entry_for(topic, builds);
        }
    }
    if (exact.empty() && abbreviated.empty())
        throw UsageError("nothing is called " + wanted + "; `focal explain` alone lists the topics");
    streams.out.write(exact.empty() ? abbreviated : exact);
    return Status::Success;
}

}  // namespace focal::cli
