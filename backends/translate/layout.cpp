#include "backends/translate/layout.hpp"

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "backends/analysis/typed_text.hpp"
#include "backends/translate/comments.hpp"

namespace focal::translate {
namespace {

using analysis::Context;
using ast::Verb;
using Kind = Step::Kind;

constexpr std::size_t number_width = std::string_view("01.10 ").size();
constexpr std::size_t link_width = std::string_view(";G 99.99").size();

template <class Test>
bool all_contexts(const Work& work, std::size_t line, const Test& test) {
    const auto& contexts = work.flow.contexts_of_line(line);
    return std::all_of(contexts.begin(), contexts.end(),
                       [&](analysis::ContextId id) { return test(work.flow.context(id)); });
}

void collect_references(const Steps& steps, std::set<Label>& labels) {
    for (const Step& step : steps) {
        ast::walk(step.statement, [&](const Expr& node) {
            if (const auto label = label_in(node)) labels.insert(*label);
        });
        collect_references(step.body, labels);
    }
}

/// Drops the labels that nothing jumps to, what cannot be reached, and jumps to the next step.
void prune(Steps& steps, const std::set<Label>& referenced) {
    std::size_t kept = 0;
    bool is_dead = false;
    for (Step& step : steps) {
        if (step.kind == Kind::Place) {
            if (!referenced.contains(step.label)) continue;
            is_dead = false;
            if (kept > 0 && steps[kept - 1].statement.verb == Verb::Goto &&
                label_in(steps[kept - 1].statement.operands.front()) == step.label)
                --kept;
        }
        if (is_dead) continue;
        prune(step.body, referenced);
        is_dead = never_goes_on(step.statement);
        if (Step& place = steps[kept++]; &place != &step) place = std::move(step);
    }
    steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(kept), steps.end());
}

bool has_escape(const Steps& steps) {
    return std::any_of(steps.begin(), steps.end(), [](const Step& step) {
        return step.statement.verb == Verb::Next || step.statement.verb == Verb::Break || has_escape(step.body);
    });
}

class Cutter {
public:
    explicit Cutter(Work& work) : work_(work), capacity_(work.target.style.capacity) {}

    Layout run(std::vector<RewrittenLine> lines) && {
        for (int pass = 0; pass < 2; ++pass) {
            std::set<Label> referenced;
            for (const RewrittenLine& line : lines) {
                collect_references(line.approach, referenced);
                collect_references(line.steps, referenced);
            }
            for (RewrittenLine& line : lines) prune(line.steps, referenced);
        }
        for (const RewrittenLine& line : lines) has_approach_.push_back(!line.approach.empty());
        for (line_ = 0; line_ < lines.size(); ++line_) place(lines[line_]);
        if (work_.control.uses_returning) layout_.appendix.push_back({{{Verb::Return}}, {work_.control.returning}});
        if (!ends_of_passes_.empty()) layout_.appendix.push_back({{}, std::move(ends_of_passes_), "C ENDS A PASS"});
        return std::move(layout_);
    }

private:
    /// How a run of steps is entered and left.
    struct Setting {
        /// Whether the end of a piece leads to the next one by itself.
        bool is_sequential = false;
        /// Whether it matters which piece control is on when the steps end.
        bool must_end_on_last = false;
    };

    void place(RewrittenLine& line) {
        const auto& source = work_.script.lines();
        const LineNumber number = source[line_].number();
        if (!line.approach.empty()) {
            auto approach = cut(std::move(line.approach), work_.new_label(), {true});
            // Its last label may be at the start of the line itself.
            for (const Label label : approach.back().statements.empty() ? approach.back().labels : std::vector<Label>{})
                layout_.aliases[label] = Port::start_of(line_);
            if (approach.back().statements.empty()) approach.pop_back();
            append(layout_.program, std::move(approach));
        }

        const bool is_sequential =
            all_contexts(work_, line_, [&](const Context& context) { return context.goes_on_into(number); });
        auto pieces =
            cut(std::move(line.steps), Port::start_of(line_), {is_sequential, falls_back_into_group(work_, line_)});
        const bool leads_to_next = line_ + 1 < source.size() && !has_approach_[line_ + 1] &&
                                   all_contexts(work_, line_, [&](const Context& context) {
                                       return context.goes_on_into(source[line_ + 1].number());
                                   });
        if (pieces.size() > 1 && pieces.back().statements.empty() && leads_to_next && is_sequential &&
            line.comments.empty()) {
            for (const Label label : pieces.back().labels) layout_.aliases[label] = Port::start_of(line_ + 1);
            pieces.pop_back();
        }
        for (std::string& comment : line.comments) add_comment(pieces, std::move(comment));
        append(layout_.program, std::move(pieces));
    }

    void add_comment(std::vector<Piece>& pieces, std::string comment) const {
        const auto room = [&] {
            return capacity_.line_length - std::min(capacity_.line_length, length_of(pieces.back().statements) + 1);
        };
        if (!pieces.back().comment.empty() ||
            (!pieces.back().statements.empty() && analysis::typed_length(comment, capacity_) > room()))
            pieces.emplace_back();
        pieces.back().comment = take_comment_line(comment, room(), capacity_);
        while (!comment.empty()) {
            pieces.emplace_back();
            pieces.back().comment = take_comment_line(comment, room(), capacity_);
        }
    }

    void append(std::vector<Piece>& to, std::vector<Piece> pieces) const {
        for (Piece& piece : pieces) {
            piece.line = line_;
            to.push_back(std::move(piece));
        }
    }

    [[nodiscard]] std::size_t length_of(std::span<const ast::Statement> statements) const {
        return number_width + analysis::typed_length(work_.printer.print(statements), capacity_);
    }

    /// In a subroutine the end of any line returns, so the last piece is needed only where an IF goes to it.
    static void end_with_return(std::vector<Piece>& pieces) {
        const auto is_last = [&](const Expr& node) {
            return label_in(node) &&
                   std::count(pieces.back().labels.begin(), pieces.back().labels.end(), *label_in(node)) > 0;
        };
        bool is_needed = pieces.size() == 1;
        for (Piece& piece : pieces) {
            auto& statements = piece.statements;
            if (statements.size() > 1 && statements.back().verb == Verb::Goto &&
                is_last(statements.back().operands.front()))
                statements.pop_back();
            for (const ast::Statement& statement : statements)
                is_needed = is_needed || analysis::has_node(statement, is_last);
        }
        is_needed ? pieces.back().statements.push_back({Verb::Return}) : pieces.pop_back();
    }

    /// Puts the steps in the appendix, and returns the statements that call them.
    std::vector<ast::Statement> outline(const Step& whole, Steps steps) {
        if (has_escape(steps)) work_.require(Caution::EscapesAsFlags);
        const bool restores =
            work_.target.rules.control.call_restores_selection && !work_.source.rules.control.call_restores_selection;
        if (restores && whole.changes_device)
            throw Refusal{{}, "a loop that chooses a device would have to become a call, which restores the device"};
        const Label start = work_.new_label();
        auto pieces = cut(std::move(steps), start, {});
        if (pieces.back().statements.empty()) end_with_return(pieces);
        append(layout_.appendix, std::move(pieces));

        std::vector<ast::Statement> call{{Verb::Do, {line_at(start)}}};
        if (restores && whole.changes_format) call.push_back(work_.formats.reassertion());
        return call;
    }

    /// A loop and its body as the end of one line.
    std::vector<ast::Statement> flatten(Step loop) {
        Steps& body = loop.body;
        const auto is_place = [](const Step& step) { return step.kind == Kind::Place; };
        if (work_.target.rules.control.loop_restores_line && std::count_if(body.begin(), body.end(), is_place) == 1 &&
            is_place(body.back()) && fits(loop)) {
            ends_of_passes_.push_back(body.back().label);
            body.pop_back();
        }
        std::vector<ast::Statement> statements{loop.statement};
        const auto add = [&](const std::vector<ast::Statement>& more) {
            statements.insert(statements.end(), more.begin(), more.end());
        };
        if (std::any_of(body.begin(), body.end(), is_place) || !fits(loop)) {
            add(body.size() == 1 && body.front().kind == Kind::Subroutine ? outline(loop, std::move(body.front().body))
                                                                          : outline(loop, std::move(body)));
            return statements;
        }
        for (std::size_t i = 0; i < body.size(); ++i) add(statements_of(std::move(body[i]), i + 1 == body.size()));
        return statements;
    }

    /// Whether the loop, with all of its body, can be one line.
    [[nodiscard]] bool fits(const Step& loop) const {
        std::vector<ast::Statement> statements;
        const std::function<void(const Step&)> gather = [&](const Step& step) {
            if (step.kind == Kind::Subroutine) return statements.push_back({Verb::Do, {line_at({})}});
            if (step.kind != Kind::Place) statements.push_back(step.statement);
            for (const Step& inner : step.body) gather(inner);
            // Room for the call that an inner loop's body may become.
            if (step.kind == Kind::Loop && &step != &loop && step.body.size() < 2) statements.push_back({Verb::Quit});
        };
        gather(loop);
        return length_of(statements) + link_width / 2 <= capacity_.line_length;
    }

    std::vector<ast::Statement> statements_of(Step step, bool may_end_line) {
        if (step.kind == Kind::Subroutine) return outline(step, std::move(step.body));
        if (step.kind != Kind::Command && !may_end_line) return outline(step, {step});
        if (step.kind == Kind::Loop) return flatten(std::move(step));
        // A braced list would copy the whole tree.
        std::vector<ast::Statement> alone;
        alone.push_back(std::move(step.statement));
        return alone;
    }

    std::vector<Piece> cut(Steps steps, Label start, Setting setting) {
        std::vector<Piece> pieces{{{}, {start}}};
        bool has_ended = false;
        const auto begin_piece = [&] {
            auto& statements = pieces.back().statements;
            if (statements.empty()) return;
            const Label next = work_.new_label();
            if (!setting.is_sequential && !has_ended && !never_goes_on(statements.back()))
                statements.push_back({Verb::Goto, {line_at(next)}});
            pieces.push_back({{}, {next}});
            has_ended = false;
        };
        for (auto step = steps.begin(); step != steps.end(); ++step) {
            if (step->kind == Kind::Place) {
                begin_piece();
                pieces.back().labels.push_back(step->label);
                continue;
            }
            const bool is_last =
                std::all_of(step + 1, steps.end(), [](const Step& later) { return later.kind == Kind::Place; });
            const bool may_end_line =
                setting.is_sequential || (is_last && (!setting.must_end_on_last || step + 1 == steps.end()));
            const bool ends_line = may_end_line && (step->kind == Kind::Loop || step->kind == Kind::LastOnLine);
            auto added = statements_of(std::move(*step), may_end_line);

            auto& statements = pieces.back().statements;
            const std::size_t before = statements.size();
            const bool needs_link =
                !setting.is_sequential && step + 1 != steps.end() && !ends_line && !never_goes_on(added.back());
            std::move(added.begin(), added.end(), std::back_inserter(statements));
            if (before > 0 &&
                (has_ended || length_of(statements) + (needs_link ? link_width : 0) > capacity_.line_length)) {
                const auto excess = statements.begin() + static_cast<std::ptrdiff_t>(before);
                std::move(excess, statements.end(), added.begin());
                statements.erase(excess, statements.end());
                begin_piece();
                pieces.back().statements = std::move(added);
            }
            has_ended = ends_line;
        }
        return pieces;
    }

    Work& work_;
    const CapacityStyle& capacity_;
    std::size_t line_ = 0;
    Layout layout_;
    std::vector<Label> ends_of_passes_;
    std::vector<bool> has_approach_;
};

}  // namespace

bool falls_back_into_group(const Work& work, std::size_t line) {
    const auto& lines = work.script.lines();
    return line + 1 < lines.size() && !all_contexts(work, line, [&](const Context& context) {
               return context.goes_on_into(lines[line].number()) || !context.goes_on_into(lines[line + 1].number());
           });
}

Layout lay_out(Work& work, std::vector<RewrittenLine> lines) { return Cutter(work).run(std::move(lines)); }

}  // namespace focal::translate
