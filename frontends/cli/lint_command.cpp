#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "backends/lint/lint.hpp"
#include "common/source/text.hpp"
#include "dialects/registry.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/reports.hpp"

namespace focal::cli {
namespace {

using analysis::Finding;
using engine::Status;

std::set<analysis::Rule> disabled_rules(const Request& request) {
    std::set<analysis::Rule> rules;
    for (const std::string& name : request.disabled_rules) {
        const auto rule = analysis::rule_named(name);
        if (!rule) throw UsageError("--disable: there is no rule " + name + "; `focal explain` lists them");
        rules.insert(*rule);
    }
    return rules;
}

std::vector<const Dialect*> targets_for(const Request& request, const Dialect& source) {
    std::vector<const Dialect*> targets;
    const auto add = [&](std::string_view name) {
        const Dialect* target = &dialects::choose_near(name, source);
        if (std::find(targets.begin(), targets.end(), target) == targets.end()) targets.push_back(target);
    };
    for (const std::string& name : request.targets) {
        if (to_lower(name) != "all") add(name);
        for (const Builds& builds : to_lower(name) == "all" ? dialects::all() : std::span<const Builds>())
            add(builds.front()->name());
    }
    return targets;
}

TargetVerdict verdict_on(const std::vector<Finding>& findings, const Dialect& target, const Dialect& source) {
    const std::string name(target.name());
    const auto count = [&](Severity severity) {
        return std::count_if(findings.begin(), findings.end(), [&](const Finding& finding) {
            return finding.severity == severity && finding.target == (&target == &source ? "" : name);
        });
    };
    const auto counted = [&](Severity severity) {
        return fmt::format("{} {}{}", count(severity), analysis::to_string(severity), count(severity) == 1 ? "" : "s");
    };
    const std::string counts =
        fmt::format("({}, {}, {})", counted(Severity::Error), counted(Severity::Warning), counted(Severity::Note));
    if (&target == &source) return {name, "source", "its own dialect " + counts};
    if (count(Severity::Error) > 0) return {name, "rejected", "rejected " + counts};
    if (count(Severity::Warning) > 0) return {name, "differs", "accepted, but behaves differently " + counts};
    return {name, "portable", "runs unchanged " + counts};
}

FileReport lint_file(const std::string& path, const Request& request, const engine::Streams& streams) {
    const auto file = engine::load_program(path, request.settings, streams);
    const auto study = study_of(file);
    FileReport report{file.name, std::string(file.dialect->name()), lint::find_mistakes(*study, file.listing), {}};
    const auto add = [&](lint::Findings more) {
        std::move(more.begin(), more.end(), std::back_inserter(report.findings));
    };
    add(lint::find_original_faults(*study, *file.dialect, Severity::Warning));
    const auto targets = targets_for(request, *file.dialect);
    for (const Dialect* target : targets) add(lint::find_incompatibilities(*study, *target));
    lint::finish(report.findings, study->script, file.listing, disabled_rules(request));
    for (const Dialect* target : targets)
        report.verdicts.push_back(verdict_on(report.findings, *target, *file.dialect));
    return report;
}

}  // namespace

Status lint(const Request& request, const engine::Streams& streams) {
    // Bad options are reported once, and before any file.
    (void)disabled_rules(request);
    (void)targets_for(request, dialects::choose(request.settings.dialect, request.settings.profile));

    Status status = Status::Success;
    std::vector<FileReport> reports;
    for (const std::string& path : request.operands) {
        try {
            reports.push_back(lint_file(path, request, streams));
        } catch (const UsageError& error) {
            status = complain(streams, error.what(), Status::BadUsage);
        }
    }

    if (request.format == "json") streams.out.write(as_json(reports));
    if (request.format == "sarif") streams.out.write(as_sarif(reports));
    const bool in_colour = streams.out_is_terminal && std::getenv("NO_COLOR") == nullptr;
    for (const FileReport& report : reports) {
        for (const Finding& finding : report.findings) {
            if (request.format == "text") streams.out.write(as_text(report.file, finding, in_colour));
            if (finding.severity != Severity::Note) status = std::max(status, Status::Failure);
        }
        for (const TargetVerdict& verdict : request.format == "text" ? report.verdicts : std::vector<TargetVerdict>()) {
            streams.out.write(fmt::format("{}: {}: {}\n", report.file, verdict.target, verdict.summary));
        }
    }
    return status;
}

}  // namespace focal::cli
