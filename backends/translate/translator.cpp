#include "backends/translate/translator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "backends/analysis/typed_text.hpp"
#include "backends/translate/comments.hpp"
#include "backends/translate/writer.hpp"

namespace focal::translate {
namespace {

using analysis::Context;
using analysis::Finding;
using analysis::Location;
using ast::Verb;

void refuse_line(Work& work, std::size_t line, Span span, std::string reason) {
    const Severity severity = work.flow.is_line_reached(line) ? Severity::Error : Severity::Warning;
    work.remarks.push_back("NOT TRANSLATED: " + reason);
    work.report.messages.push_back(
        {Rule::NotPortable, severity, Location::in(work.script.lines()[line].source, span), std::move(reason)});
}

void check_line(Work& work, std::size_t index) {
    const auto& lines = work.script.lines();
    if (const auto mark = analysis::trace_mark_in(work.source.dialect, lines[index].source.text, lines[index].tree)) {
        refuse_line(work, index, {*mark, *mark + 1},
                    "the trace types the program's own text, which translation changes; type a text instead");
    }
    if (work.source.rules.control.falls_back_into_called_line ==
            work.target.rules.control.falls_back_into_called_line ||
        index + 1 == lines.size())
        return;
    const auto& contexts = work.flow.contexts_of_line(index);
    const auto calls_next = [&](analysis::ContextId id) {
        return work.flow.context(id).range == Target{lines[index + 1].number(), Extent::Line};
    };
    const bool can_end =
        lines[index].first == lines[index].last || !never_goes_on({work.script.actions()[lines[index].last - 1].verb});
    if (can_end && std::any_of(contexts.begin(), contexts.end(), calls_next)) {
        refuse_line(work, index, {},
                    "a call of the next line jumps here, and only one of the dialects then runs that line again");
    }
}

RewrittenLine rewrite_line(Work& work, std::size_t index) {
    const analysis::ScriptLine& line = work.script.lines()[index];
    RewrittenLine result;
    check_line(work, index);
    work.end_of_body = Port::end_of(index);
    const int group = line.number().group;
    if (index == 0 || work.script.lines()[index - 1].number().group != group) {
        result.approach = work.captured([&] { write_side_entrances(work, group, index); });
    }
    result.steps = work.captured([&] {
        if (line.first < line.last) work.begin_action(line.first);
        write_line_start(work, index);
        rewrite_actions(work, line.first, line.last);
        work.place(Port::end_of(index));
    });
    const auto add_comment = [&](std::string comment) {
        result.comments.push_back(fit_comment(std::move(comment), work.source.dialect, work.target.dialect));
    };
    if (line.first < line.last && work.script.actions()[line.last - 1].verb == Verb::Comment)
        add_comment(line.source.text.substr(line.tree.statements.back().span.begin));
    for (const std::string& remark : std::exchange(work.remarks, {})) add_comment("C " + remark);
    return result;
}

/// Sets what the source has set before a program starts, ahead of the first line that does anything.
void write_prologue(Work& work, std::vector<RewrittenLine>& lines) {
    Steps prologue = work.captured([&] {
        work.formats.set_initial();
        set_initial_variables(work);
    });
    if (prologue.empty()) return;
    std::size_t first = 0;
    const auto is_passed_over = [&](std::size_t i) {
        return lines[i].steps.size() == 1 && lines[i].approach.empty() && !work.flow.is_entered(i);
    };
    while (first + 1 < lines.size() && is_passed_over(first)) ++first;

    const LineNumber place = work.script.lines()[first].number();
    const auto& contexts = work.flow.contexts();
    const bool can_run_again =
        place.group == 0 || std::any_of(contexts.begin() + 1, contexts.end(),
                                        [&](const Context& context) { return context.goes_on_into(place); });
    Steps approach = work.captured([&] {
        const Label skip = work.new_label();
        if (can_run_again) {
            branch(work, -work.names.own("started"), {line_at(skip)});
            work.set(work.names.own("started"), number(1));
        }
        work.add(std::move(prologue));
        if (can_run_again) work.place(skip);
        work.add(std::move(lines[first].approach));
    });
    lines[first].approach = std::move(approach);
}

std::vector<RewrittenLine> rewrite_program(Work& work) {
    std::vector<RewrittenLine> lines;
    lines.reserve(work.script.lines().size());
    for (std::size_t index = 0; index < work.script.lines().size(); ++index) lines.push_back(rewrite_line(work, index));
    write_prologue(work, lines);
    return lines;
}

/// Runs `attempt`, again with each caution that it asks for.
template <class Attempt>
Report with_cautions(const analysis::Study& study, const Dialect& target, const Attempt& attempt) {
    for (std::set<Caution> cautions;;) {
        Work work(study, target, cautions);
        const auto refuse_program = [&](std::string reason) {
            work.report.messages.push_back({Rule::NotPortable, Severity::Error,
                                            Location::start_of(study.script.lines().front().source),
                                            std::move(reason)});
        };
        try {
            attempt(work);
        } catch (const Caution caution) {
            cautions.insert(caution);
            continue;
        } catch (const Refusal& refusal) {
            refuse_program(refusal.reason);
        } catch (const OutOfNames&) {
            refuse_program(fmt::format("the program needs more variable names than {} has", target.title()));
        }
        return std::move(work.report);
    }
}

/// Within one dialect there is nothing to rewrite, and only a machine can lack something.
Translation copied(const analysis::Script& script, const Dialect& target) {
    Translation copy;
    for (const auto& line : script.lines()) {
        const std::string& text = line.source.text;
        const bool is_comment = line.tree.statements.size() == 1 && line.tree.statements.front().verb == Verb::Comment;
        copy.text += to_string(line.number()) + (text.starts_with(' ') ? "" : " ") +
                     (is_comment ? with_directive_for(text, script.dialect(), target) : text) + '\n';
        for (const ast::Statement& statement : target.parse(line.source.text, ast::Entry::Stored, 0).statements) {
            if (const Expr* node =
                    ast::find_node(statement, [](const Expr& expr) { return expr.is<ast::Mistake>(); })) {
                const auto& mistake = *node->as<ast::Mistake>();
                copy.messages.push_back({Rule::NotPortable, Severity::Error,
                                         Location::in(line.source, {node->column, node->column}),
                                         target.describe(Error(mistake.fault, mistake.detail))});
            }
        }
    }
    return copy;
}

void check_direct_commands(const Listing& listing, const Dialect& source, Translation& translation) {
    bool has_lines = false;
    for (const SourceLine& line : listing.lines) {
        has_lines = has_lines || line.number;
        if (line.number) continue;
        const ast::Line tree = source.parse(line.text, ast::Entry::Typed, 0);
        const auto actions = analysis::actions_of(tree);
        const auto only_erases = [](const Action& action) {
            return action.meaning() == Meaning::EraseLines || action.meaning() == Meaning::EraseVariables;
        };
        if (!has_lines && std::all_of(actions.begin(), actions.end(), only_erases)) continue;
        translation.messages.push_back({Rule::NotPortable, Severity::Error, Location::in(line, {0, line.text.size()}),
                                        "a direct command is no part of the program; give it a line number"});
        if (!translation.text.empty()) translation.text += "C NOT TRANSLATED: " + line.text + '\n';
    }
}

}  // namespace

bool Translation::is_whole() const {
    return std::none_of(messages.begin(), messages.end(),
                        [](const Finding& message) { return message.severity == Severity::Error; });
}

Translation translate(const analysis::Study& study, const Listing& listing, const Dialect& target) {
    const Dialect& source = study.script.dialect();
    Translation translation;
    if (source.name() == target.name() || study.script.lines().empty()) {
        translation = copied(study.script, target);
    } else {
        translation.messages = with_cautions(study, target, [&](Work& work) {
                                   translation.text = write_program(work, rewrite_program(work));
                               }).messages;
    }
    if (!translation.text.empty())
        translation.text = with_unnumbered_comments(translation.text, listing, source, target);
    check_direct_commands(listing, source, translation);

    const int own = source.style().numbers.digits;
    const int other = target.style().numbers.digits;
    if (other < own && !study.script.lines().empty()) {
        translation.messages.push_back(
            {Rule::Precision, Severity::Note, Location::start_of(study.script.lines().front().source),
             fmt::format("{} keeps about {} digits, where {} keeps {}", target.title(), other, source.title(), own)});
    }
    std::stable_sort(translation.messages.begin(), translation.messages.end(),
                     [](const Finding& a, const Finding& b) { return a.location.file_line < b.location.file_line; });
    return translation;
}

std::vector<Finding> find_differences(const analysis::Study& study, const Dialect& target) {
    if (study.script.lines().empty() || study.script.dialect().name() == target.name()) return {};
    Report report = with_cautions(study, target, rewrite_program);
    for (Finding& message : report.messages) {
        if (message.rule != Rule::NotPortable || message.severity == Severity::Note) continue;
        message.severity = Severity::Warning;
        message.target = target.name();
        report.differences.push_back(std::move(message));
    }
    return std::move(report.differences);
}

}  // namespace focal::translate
