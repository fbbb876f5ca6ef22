#include "backends/lint/lint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/split_when.hpp>
#include <range/v3/view/transform.hpp>
#include <tuple>

#include "common/source/text.hpp"

namespace focal::lint {
namespace {

std::set<Rule> rules_silenced_by(std::string_view comment) {
    const std::string text = to_lower(comment);
    const auto words = text | ranges::views::split_when([](char c) { return c == ' ' || c == ',' || c == ':'; }) |
                       ranges::views::transform([](auto word) { return ranges::to<std::string>(word); }) |
                       ranges::to<std::vector>;
    std::set<Rule> rules;
    for (auto word = std::find(words.begin(), words.end(), "ignore"); word != words.end(); ++word) {
        if (const auto rule = analysis::rule_named(*word)) rules.insert(*rule);
    }
    return rules;
}

}  // namespace

void finish(Findings& findings, const analysis::Script& script, const Listing& listing,
            const std::set<Rule>& disabled) {
    std::set<Rule> everywhere = disabled;
    std::map<std::size_t, std::set<Rule>> by_line;
    for (const SourceLine& comment : listing.comments) everywhere.merge(rules_silenced_by(comment.text));
    for (const auto& line : script.lines()) {
        const auto& statements = line.tree.statements;
        if (statements.empty() || statements.back().verb != ast::Verb::Comment) continue;
        auto& silenced = statements.size() == 1 ? everywhere : by_line[line.source.file_line];
        silenced.merge(rules_silenced_by(std::string_view(line.source.text).substr(statements.back().span.begin)));
    }
    std::erase_if(findings, [&](const Finding& finding) {
        return everywhere.contains(finding.rule) || by_line[finding.location.file_line].contains(finding.rule);
    });

    for (Finding& finding : findings) {
        if (finding.message.empty())
            finding.message = fmt::format("{} {}; {} {}", script.dialect().name(), finding.source_does, finding.target,
                                          finding.target_does);
        if (finding.repair.empty()) finding.repair = analysis::info(finding.rule).repair;
    }
    const auto place = [](const Finding& finding) {
        return std::pair(finding.location.file_line, finding.location.excerpt.span.begin);
    };
    std::stable_sort(findings.begin(), findings.end(),
                     [&](const Finding& a, const Finding& b) { return place(a) < place(b); });
}

}  // namespace focal::lint
