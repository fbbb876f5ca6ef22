#include "frontends/engine/detection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <tuple>

#include "backends/lint/lint.hpp"
#include "common/source/directive.hpp"
#include "common/source/text.hpp"
#include "dialects/registry.hpp"

namespace focal::engine {
namespace {

using analysis::Rule;

/// A directive or a header stands at the top.
constexpr int opening_lines = 10;
/// A run waits for the answer, so a longer program is looked at no further than it must be.
constexpr std::size_t most_lines_to_compare = 1000;

std::vector<std::string> opening_comments(std::string_view text) {
    std::vector<std::string> comments;
    for (int i = 0; i < opening_lines && !text.empty();) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        i += trimmed(line).empty() ? 0 : 1;
        line.remove_prefix(std::min(line.find_first_not_of(" \t\f*.0123456789"), line.size()));
        if (!line.empty() && (to_upper(line.front()) == 'C' || line.front() == '#')) comments.push_back(to_lower(line));
    }
    return comments;
}

std::optional<Detection> by_directive(const std::vector<std::string>& comments, const Settings& settings) {
    for (const std::string& comment : comments) {
        const Directive directive(comment);
        const std::string dialect = directive.dialect_name();
        if (dialects::find(dialect) == nullptr) continue;
        const std::string_view profile = settings.profile.empty() ? directive.profile : settings.profile;
        return Detection{&dialects::choose(dialect, profile), "a comment in it says so"};
    }
    return std::nullopt;
}

std::optional<Detection> by_header(const std::vector<std::string>& comments,
                                   const std::vector<const Dialect*>& candidates) {
    // One header can start like another, so the longest wins.
    const Dialect* best = nullptr;
    std::size_t best_length = 0;
    for (const Dialect* dialect : comments.empty() ? std::vector<const Dialect*>() : candidates) {
        const std::string_view prefix = dialect->rules().source.header_prefix;
        const auto is_header = [&](const std::string& comment) { return starts_like_header(comment, prefix); };
        if (prefix.size() > best_length && std::any_of(comments.begin(), comments.end(), is_header)) {
            best = dialect;
            best_length = prefix.size();
        }
    }
    return best != nullptr ? std::optional(Detection{best, "it has that dialect's header"}) : std::nullopt;
}

/// How well a program reads in one dialect.
struct Trial {
    const Dialect* dialect = nullptr;
    std::unique_ptr<analysis::Study> study = {};
    std::size_t errors = 0;
    std::size_t lines_in_error = 0;
    /// The warnings that suggest that the text was written for another dialect.
    std::size_t oddities = 0;
};

bool suggests_another_dialect(Rule rule) {
    return rule == Rule::EraseStopsProgram || rule == Rule::CommandWordSwallowsText ||
           rule == Rule::NameSwallowsOperator || rule == Rule::FunctionAlias || rule == Rule::EmptyBranchRestarts ||
           rule == Rule::UnsetVariable || rule == Rule::TwoSpellings || rule == Rule::MissingTarget;
}

Trial try_dialect(const Dialect& dialect, const Listing& listing) {
    Trial trial{&dialect, std::make_unique<analysis::Study>(dialect, listing)};
    std::set<std::size_t> lines;
    for (const analysis::Finding& finding : lint::find_mistakes(*trial.study, listing)) {
        if (finding.rule == Rule::SyntaxError) lines.insert(finding.location.file_line);
        trial.errors += finding.rule == Rule::SyntaxError ? 1U : 0U;
        trial.oddities += suggests_another_dialect(finding.rule) ? 1U : 0U;
    }
    trial.lines_in_error = lines.size();
    return trial;
}

bool gives_other_results(const Trial& chosen, const Dialect& rival) {
    if (chosen.study->script.lines().size() > most_lines_to_compare) return true;
    const auto findings = lint::find_incompatibilities(*chosen.study, rival);
    return std::any_of(findings.begin(), findings.end(), [](const analysis::Finding& finding) {
        const bool is_about_real_machine = finding.rule == Rule::LineTooLong || finding.rule == Rule::ProgramTooLarge;
        return !is_about_real_machine && (finding.severity != Severity::Note || finding.rule == Rule::FormatMeaning);
    });
}

Detection by_acceptance(const std::string& name, std::string_view text, const Settings& settings,
                        const std::vector<const Dialect*>& candidates) {
    std::vector<Trial> trials;
    for (const Dialect* dialect : candidates) {
        try {
            trials.push_back(try_dialect(*dialect, read_listing(text, dialect->rules(), settings.letter_case)));
            const Trial& trial = trials.back();
            if (trial.errors + trial.oddities == 0 && trial.study->script.lines().size() > most_lines_to_compare)
                return {dialect, "that is the first dialect that accepts it, and it is too long to try in the others"};
        } catch (const ListingError&) {
            continue;  // If no dialect can read it, loading it in the first says why.
        } catch (const analysis::TooIntricate&) {
            return {dialect, "the program is too intricate to try in every dialect"};
        }
    }
    if (trials.empty()) return {candidates.front(), {}};
    const Trial& best = *std::min_element(trials.begin(), trials.end(), [](const Trial& a, const Trial& b) {
        return std::tie(a.errors, a.oddities) < std::tie(b.errors, b.oddities);
    });
    const std::size_t lines = best.study->script.lines().size();
    if (lines > 2 && best.lines_in_error * 2 > lines) {
        throw UsageError(
            fmt::format("{}: this does not look like FOCAL: in every dialect most of its lines have errors; name one "
                        "with --dialect to see them",
                        name));
    }
    if (best.errors > 0) return {best.dialect, "no dialect accepts every line, and this one accepts the most"};

    Detection detection{best.dialect, "no other dialect accepts it"};
    for (const Trial& other : trials) {
        if (&other == &best || other.errors > 0) continue;
        detection.reason = other.oddities > best.oddities && detection.reason.starts_with("no")
                               ? "it reads best in that dialect"
                               : "that is the first dialect that accepts it";
        if (gives_other_results(best, *other.dialect))
            detection.rivals += (detection.rivals.empty() ? "" : ", ") + std::string(other.dialect->name());
    }
    return detection;
}

}  // namespace

Detection detect_dialect(const std::string& name, std::string_view text, const Settings& settings) {
    std::vector<const Dialect*> candidates;
    for (const Builds& builds : dialects::all()) {
        const auto build = std::find_if(builds.begin(), builds.end(), [&](const Dialect* dialect) {
            return settings.profile.empty() || dialect->profile().name == to_lower(settings.profile);
        });
        if (build != builds.end()) candidates.push_back(*build);
    }
    if (candidates.size() <= 1) return {&dialects::choose({}, settings.profile), "only that dialect has the profile"};
    const auto comments = opening_comments(text);
    if (auto found = by_directive(comments, settings)) return std::move(*found);
    if (auto found = by_header(comments, candidates)) return std::move(*found);
    return by_acceptance(name, text, settings, candidates);
}

}  // namespace focal::engine
