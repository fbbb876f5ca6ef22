#include "tests/translate/corpus.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "backends/lint/lint.hpp"
#include "backends/translate/translator.hpp"
#include "common/source/text.hpp"
#include "dialects/registry.hpp"
#include "frontends/engine/comparison.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

using analysis::Finding;
using analysis::Rule;

Sample sample_of(const RecordedCase& recorded) {
    Sample sample{recorded.name, recorded.dialect, recorded.flags.empty() ? "" : recorded.flags.back(), {}};
    std::istringstream keys(recorded.keys);
    for (std::string line; std::getline(keys, line, '\r') && line != "G" && line != "GO";) {
        if (is_digit(line.front())) sample.text += line + '\n';
    }
    std::getline(keys, sample.input, '\0');
    std::replace(sample.input.begin(), sample.input.end(), '\r', '\n');
    return sample;
}

void add_ldf_programs(std::vector<Sample>& samples) {
    std::ifstream file(source_folder() / "tests" / "translate" / "programs.ldf");
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("case ")) {
            samples.push_back({line.substr(5), "ldf", {}, {}});
        } else if (line.starts_with("< ")) {
            samples.back().input += line.substr(2) + '\n';
        } else {
            samples.back().text += line + '\n';
        }
    }
}

engine::ProgramFile loaded(const Dialect& dialect, const std::string& text) {
    return {"program", &dialect, read_listing(text, dialect.rules(), LetterCase::Fold)};
}

std::string account_of(const engine::Verdict& verdict) {
    const auto& difference = *verdict.difference;
    return "line " + std::to_string(difference.line) + ":\n" + difference.source + '\n' + difference.target + '\n';
}

/// Whether a warning admits to just this kind of difference.
bool accounts_for_difference(const Finding& message, const Sample& sample, const engine::Verdict& verdict) {
    if (message.rule == Rule::ErrorHandling) return verdict.source.errors.find("zero") != std::string::npos;
    if (message.severity != Severity::Warning) return false;
    if (message.rule == Rule::AnswerSyntax) return sample.input.find_first_of("*^(") != std::string::npos;
    return message.rule == Rule::CommandMeaning;
}

bool behaves_differently(const engine::ProgramFile& source, const Dialect& target, const Sample& sample,
                         const engine::Settings& settings, std::string& account) {
    try {
        const auto verdict = engine::compare_runs(source, loaded(target, sample.text), settings, sample.input);
        if (!verdict.agrees()) account = account_of(verdict);
        return !verdict.agrees();
    } catch (const ListingError&) {
        return true;
    }
}

/// A note says so only if it is about more than digits.
bool says_so(const Finding& finding) {
    return finding.severity != Severity::Note ||
           (finding.rule != Rule::Precision && finding.rule != Rule::SmallStack && finding.rule != Rule::LoopFromZero);
}

}  // namespace

std::vector<Sample> corpus() {
    std::vector<Sample> samples;
    for (const Builds& builds : dialects::all()) {
        for (const auto& file : case_files(std::string(builds.front()->name()))) {
            if (file.stem() != "programs" && file.stem() != "portability") continue;
            for (const RecordedCase& recorded : read_cases(file)) samples.push_back(sample_of(recorded));
        }
    }
    add_ldf_programs(samples);
    return samples;
}

Trial try_direction(const Sample& sample, const std::string& target_name) {
    const Dialect& target = dialects::choose(target_name, {});
    const auto source = loaded(dialects::choose(sample.dialect, sample.profile), sample.text);
    const analysis::Study study(*source.dialect, source.listing);
    engine::Settings settings;
    settings.options.max_steps = 100'000;

    Trial trial;
    const auto translation = translate::translate(study, source.listing, target);
    trial.account = sample.text + "becomes\n" + translation.text;
    for (const Finding& message : translation.messages) {
        trial.account += message.message + '\n';
        trial.fits_the_target = trial.fits_the_target && message.rule != Rule::LineTooLong;
    }
    trial.is_translated = translation.is_whole();
    if (trial.is_translated) {
        const auto verdict = engine::compare_runs(source, loaded(target, translation.text), settings, sample.input);
        trial.is_right = verdict.agrees();
        const auto& messages = translation.messages;
        trial.is_silently_wrong =
            !trial.is_right && std::none_of(messages.begin(), messages.end(), [&](const Finding& message) {
                return accounts_for_difference(message, sample, verdict);
            });
        if (!trial.is_right) trial.account += "and differs at " + account_of(verdict);
    }

    auto findings = lint::find_incompatibilities(study, target);
    const auto mistakes = lint::find_mistakes(study, source.listing);
    const bool is_broken = std::any_of(mistakes.begin(), mistakes.end(),
                                       [](const Finding& finding) { return finding.severity == Severity::Error; });
    std::string difference;
    trial.is_missed_by_lint = !is_broken && std::none_of(findings.begin(), findings.end(), says_so) &&
                              behaves_differently(source, target, sample, settings, difference);
    if (trial.is_missed_by_lint) trial.account += "unchanged, it differs at " + difference;
    return trial;
}

}  // namespace focal::testing
