#include "frontends/cli/reports.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/source/text.hpp"

namespace focal::cli {
namespace {

using analysis::Finding;
using Json = nlohmann::ordered_json;

std::string dumped(const Json& json) { return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n'; }

std::size_t first_column(const Finding& finding) {
    return finding.location.excerpt.column_of(finding.location.excerpt.span.begin);
}

std::size_t end_column(const Finding& finding) {
    return std::max(finding.location.excerpt.column_of(finding.location.excerpt.span.end), first_column(finding) + 1);
}

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

std::string uri_of(std::string_view path) {
    std::string uri;
    for (const char c : path) {
        const bool is_plain =
            is_letter(c) || is_digit(c) || std::string_view("/-._~").find(c) != std::string_view::npos;
        uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return uri;
}

Json sarif_result(const FileReport& report, const Finding& finding) {
    Json place;
    place["artifactLocation"]["uri"] = uri_of(report.file);
    place["region"] = {{"startLine", finding.location.file_line},
                       {"startColumn", first_column(finding)},
                       {"endColumn", end_column(finding)}};
    place["contextRegion"]["startLine"] = finding.location.file_line;
    place["contextRegion"]["snippet"]["text"] = finding.location.excerpt.text;

    Json result;
    result["ruleId"] = analysis::info(finding.rule).name;
    result["ruleIndex"] = static_cast<int>(finding.rule);
    result["level"] = analysis::to_string(finding.severity);
    result["message"]["text"] = fmt::format("{}. Repair: {}.", finding.message, finding.repair);
    result["locations"][0]["physicalLocation"] = std::move(place);
    result["properties"] = {{"dialect", report.dialect}, {"target", or_null(finding.target)}};
    return result;
}

}  // namespace

std::string as_text(const std::string& file, const Finding& finding, bool in_colour) {
    const auto styled = [&](std::string_view code, std::string_view text) {
        return in_colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
    };
    const std::string_view colour = finding.severity == Severity::Error     ? "1;31"
                                    : finding.severity == Severity::Warning ? "1;35"
                                                                            : "1;36";
    const Excerpt& excerpt = finding.location.excerpt;
    return fmt::format("{} {} {} [{}]\n{}\n{}\n{}",
                       styled("1", fmt::format("{}:{}:{}:", file, finding.location.file_line, first_column(finding))),
                       styled(colour, std::string(analysis::to_string(finding.severity)) + ':'),
                       printable(finding.message), analysis::info(finding.rule).name, excerpt.shown_line(),
                       styled("1;32", excerpt.marker()),
                       finding.repair.empty() ? "" : "    repair: " + printable(finding.repair) + '\n');
}

std::string as_json(const std::vector<FileReport>& reports) {
    Json findings = Json::array();
    Json verdicts = Json::array();
    for (const FileReport& report : reports) {
        for (const Finding& finding : report.findings) {
            findings.push_back({{"file", report.file},
                                {"line", finding.location.file_line},
                                {"column", first_column(finding)},
                                {"end_column", end_column(finding)},
                                {"focal_line", or_null(finding.location.line ? to_string(*finding.location.line) : "")},
                                {"rule", analysis::info(finding.rule).name},
                                {"severity", analysis::to_string(finding.severity)},
                                {"message", finding.message},
                                {"dialect", report.dialect},
                                {"target", or_null(finding.target)},
                                {"source_does", or_null(finding.source_does)},
                                {"target_does", or_null(finding.target_does)},
                                {"repair", finding.repair},
                                {"text", finding.location.excerpt.text}});
        }
        for (const TargetVerdict& verdict : report.verdicts) {
            verdicts.push_back({{"file", report.file},
                                {"target", verdict.target},
                                {"verdict", verdict.verdict},
                                {"summary", verdict.summary}});
        }
    }
    return dumped({{"findings", std::move(findings)}, {"verdicts", std::move(verdicts)}});
}

std::string as_sarif(const std::vector<FileReport>& reports) {
    Json run;
    run["tool"]["driver"] = {{"name", "focal"}, {"version", FOCAL_VERSION}, {"rules", Json::array()}};
    for (const analysis::RuleInfo& rule : analysis::all_rules()) {
        Json entry;
        entry["id"] = rule.name;
        entry["shortDescription"]["text"] = rule.summary;
        entry["fullDescription"]["text"] = rule.explanation;
        run["tool"]["driver"]["rules"].push_back(std::move(entry));
    }
    run["columnKind"] = "unicodeCodePoints";
    run["results"] = Json::array();
    for (const FileReport& report : reports) {
        for (const Finding& finding : report.findings) run["results"].push_back(sarif_result(report, finding));
    }
    return dumped({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                   {"version", "2.1.0"},
                   {"runs", Json::array({std::move(run)})}});
}

}  // namespace focal::cli
