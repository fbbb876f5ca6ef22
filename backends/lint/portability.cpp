// What unchanged text would do in another dialect. The target's grammar reads the same lines, and its trees are
// compared with the source's. Where equal trees would behave differently, the translator's rewrites say so.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "backends/analysis/canonical.hpp"
#include "backends/analysis/typed_text.hpp"
#include "backends/lint/lint.hpp"
#include "backends/lint/readings.hpp"
#include "backends/translate/translator.hpp"
#include "common/source/text.hpp"

namespace focal::lint {
namespace {

using analysis::Action;
using analysis::Location;
using analysis::ScriptLine;
using ast::Expr;

const Expr* first_mistake(const ast::Line& line) {
    for (const ast::Statement& statement : line.statements) {
        if (const Expr* node = ast::find_node(statement, [](const Expr& any) { return any.is<ast::Mistake>(); }))
            return node;
        // What follows these is never read.
        if (statement.verb == ast::Verb::Goto || statement.verb == ast::Verb::Return) break;
    }
    return nullptr;
}

class Comparison {
public:
    Comparison(const analysis::Study& study, const Dialect& target)
        : study_(study), source_(study.script.dialect()), target_(target), capacity_(target.style().capacity) {}

    Findings run() && {
        std::size_t characters = 0;
        for (const ScriptLine& line : study_.script.lines()) {
            characters += analysis::typed_length(line.source.text, capacity_);
            check_entry(line);
            compare(line);
        }
        const Location start = Location::start_of(study_.script.lines().front().source);
        if (const auto excess = analysis::excess_size(capacity_, study_.script.lines().size(), characters,
                                                      target_names_.size() + elements())) {
            add(Rule::ProgramTooLarge, Severity::Warning, start, "runs it", "on the real machine " + *excess);
        }
        add_differences_in_behaviour();
        note_precision(start);
        for (Finding& finding : find_original_faults(study_, target_, Severity::Note)) {
            finding.target = target_.name();
            found_.push_back(std::move(finding));
        }
        return std::move(found_);
    }

private:
    void add(Rule rule, Severity severity, Location location, std::string source_does, std::string target_does) {
        if (!reported_.emplace(rule, location.file_line, severity).second) return;
        found_.push_back({rule,
                          severity,
                          std::move(location),
                          {},
                          std::string(target_.name()),
                          std::move(source_does),
                          std::move(target_does)});
    }

    void check_entry(const ScriptLine& line) {
        const ControlRules& rules = target_.rules().control;
        const LineNumber number = line.number();
        if (number.group > rules.highest_group ||
            ((number.group == 0 || number.step == 0) && !rules.step_zero_is_a_line)) {
            add(Rule::LineNumberRange, Severity::Error, Location::start_of(line.source), "stores this line",
                fmt::format("has only lines from {} to {}.99", rules.step_zero_is_a_line ? "0.01" : "1.01",
                            rules.highest_group));
        }
        const std::string& text = line.source.text;
        if (analysis::typed_length(text, capacity_) + std::string_view("1.1 ").size() > capacity_.line_length) {
            add(Rule::LineTooLong, Severity::Warning, Location::start_of(line.source), "takes this line",
                fmt::format("on the real machine takes {} characters in a line", capacity_.line_length));
        }
        const std::size_t untypable = text.find_first_of(capacity_.untypable);
        if (untypable != std::string::npos &&
            source_.style().capacity.untypable.find(text[untypable]) == std::string_view::npos) {
            add(Rule::UntypableCharacter, Severity::Note, Location::in(line.source, {untypable, untypable + 1}),
                "keeps this character", "on the real machine cannot take it from the keyboard");
        }
    }

    void compare(const ScriptLine& line) {
        if (first_mistake(line.tree) != nullptr) return;
        const std::string text = source_.rules().source.case_matters
                                     ? clean_command(line.source.text, target_.rules().source, LetterCase::Fold)
                                     : line.source.text;
        const ast::Line other = target_.parse(text, ast::Entry::Stored, 0);
        if (const Expr* node = first_mistake(other)) {
            const Error error(node->as<ast::Mistake>()->fault, node->as<ast::Mistake>()->detail);
            const ErrorEntry entry = target_.error_entry(error.fault());
            rejected_lines_.insert(line.source.file_line);
            return add(
                Rule::Rejected, entry.severity, Location::in(line.source, {node->column, node->column}), "accepts this",
                fmt::format("reports {}{}{}", entry.code, entry.code.empty() ? "" : ": ", target_.describe(error)));
        }
        const auto mark = analysis::trace_mark_in(target_, text, other);
        if (mark && !analysis::trace_mark_in(source_, line.source.text, line.tree)) {
            add(Rule::CommandMeaning, Severity::Warning, Location::in(line.source, {*mark, *mark + 1}),
                "passes over this ?", "turns the trace on or off");
        }
        for (const Misreading& misreading : compare_readings(study_, line, target_, other)) {
            add(misreading.rule, misreading.severity, Location::in(line.source, misreading.span),
                misreading.source_does, misreading.target_does);
        }
        compare_names(line, other);
    }

    [[nodiscard]] static std::string identity(const ast::Variable& variable, const ScriptLine& line) {
        const bool is_local = variable.storage == ast::Storage::Local;
        return analysis::key_of(variable) + (is_local ? ' ' + std::to_string(line.number().group) : "");
    }

    void compare_names(const ScriptLine& line, const ast::Line& other) {
        std::map<Column, const ast::Variable*> theirs;
        for (const ast::Statement& statement : other.statements) {
            ast::walk(statement, [&](const Expr& node) {
                if (const auto* variable = node.as<ast::Variable>()) theirs[node.span.begin] = variable;
            });
        }
        for (const ast::Statement& statement : line.tree.statements) {
            ast::walk(statement, [&](const Expr& node) {
                const auto counterpart = node.is<ast::Variable>() ? theirs.find(node.span.begin) : theirs.end();
                if (counterpart != theirs.end()) compare_name(line, node, *counterpart->second);
            });
        }
    }

    void compare_name(const ScriptLine& line, const Expr& node, const ast::Variable& theirs) {
        const auto& ours = *node.as<ast::Variable>();
        const Mention mention{identity(ours, line), identity(theirs, line), ours.spelling};
        const Mention& by_source = source_names_.try_emplace(mention.source, mention).first->second;
        const auto [entry, is_new] = target_names_.try_emplace(mention.target, mention);
        const Mention& by_target = entry->second;
        if (by_source.target != mention.target) {
            const std::string other =
                by_source.spelling == ours.spelling ? "its namesake in another group" : by_source.spelling;
            add(Rule::NamesSplit, Severity::Warning, Location::in(line.source, node.span),
                fmt::format("takes {} for {}", ours.spelling, other), "keeps them apart");
        }
        if (by_target.source != mention.source) {
            const std::string other =
                by_target.spelling == ours.spelling ? "its namesake in another group" : by_target.spelling;
            add(Rule::NamesMerge, Severity::Warning, Location::in(line.source, node.span),
                fmt::format("keeps {} apart from {}", ours.spelling, other), "takes them for one variable");
        }
        const auto is_protected = [](const Dialect& dialect, const ast::Variable& variable) {
            const auto& names = dialect.rules().variables.protected_names;
            return std::find(names.begin(), names.end(), variable.name) != names.end();
        };
        const bool erasing_differs =
            is_protected(source_, ours) != is_protected(target_, theirs) && study_.script.uses(Meaning::EraseVariables);
        const bool is_preset = theirs.spelling == target_.style().variable_for(role::pi) &&
                               source_.style().variable_for(role::pi).empty() && study_.values.of(node).may_be(0);
        if (is_new && (erasing_differs || is_preset)) {
            add(Rule::SpecialVariable, Severity::Warning, Location::in(line.source, node.span),
                is_preset ? "starts this variable at 0" : "treats this variable in one way when all are erased",
                is_preset ? "sets it to 3.14159..." : "treats it in the other");
        }
    }

    /// The elements that loops over known ranges are sure to make.
    [[nodiscard]] std::size_t elements() const {
        std::map<std::string, double> counts;
        study_.script.for_each_node([&](const Expr& node, analysis::ActionId) {
            if (!node.is<ast::Assign>() || node.operands.front().operands.size() != 1) return;
            const auto range = study_.values.of(node.operands.front().operands.front());
            const auto* array = node.operands.front().as<ast::Variable>();
            const bool is_counted = array != nullptr && array->storage == ast::Storage::Number &&
                                    node.operands.front().operands.front().is<ast::Variable>();
            if (is_counted && range.is_bounded() && range.members.empty())
                counts[array->name] = std::max(counts[array->name], std::min(range.high - range.low, 1e6));
        });
        double total = 0;
        for (const auto& [name, count] : counts) total += count;
        return static_cast<std::size_t>(total);
    }

    void add_differences_in_behaviour() {
        for (Finding& finding : translate::find_differences(study_, target_)) {
            if (rejected_lines_.contains(finding.location.file_line)) continue;
            if (reported_.emplace(finding.rule, finding.location.file_line, finding.severity).second)
                found_.push_back(std::move(finding));
        }
    }

    void note_precision(const Location& start) {
        const int own = source_.style().numbers.digits;
        const int other = target_.style().numbers.digits;
        const auto& actions = study_.script.actions();
        const bool has_numbers = std::any_of(actions.begin(), actions.end(), [](const analysis::Action& action) {
            return analysis::has_a<ast::Literal>(action) || analysis::has_a<ast::Call>(action) ||
                   analysis::has_a<ast::Variable>(action);
        });
        if (has_numbers && &source_.arithmetic() != &target_.arithmetic()) {
            add(Rule::Precision, Severity::Note, start, fmt::format("keeps about {} digits", own),
                other == own ? "rounds them differently" : fmt::format("keeps about {}", other));
        }
    }

    struct Mention {
        std::string source;
        std::string target;
        std::string spelling;
    };

    const analysis::Study& study_;
    const Dialect& source_;
    const Dialect& target_;
    const CapacityStyle& capacity_;
    Findings found_;
    std::set<std::tuple<Rule, std::size_t, Severity>> reported_;
    std::set<std::size_t> rejected_lines_;
    /// The first mention of each variable, by its identity in each dialect.
    std::map<std::string, Mention> source_names_;
    std::map<std::string, Mention> target_names_;
};

}  // namespace

Findings find_incompatibilities(const analysis::Study& study, const Dialect& target) {
    if (study.script.lines().empty() || &study.script.dialect() == &target) return {};
    return Comparison(study, target).run();
}

}  // namespace focal::lint
