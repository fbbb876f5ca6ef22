// FOR, UNTIL, NEXT and BREAK.
//
// A loop stays the target's own wherever it can. Otherwise it is spelt out with IF, and if its body can jump, the body
// becomes a subroutine, which any end of a line returns from just as it would have ended the pass. A NEXT or BREAK then
// leaves its number in a flag and returns, and every call on the way back to the loop passes the flag on.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using analysis::Context;
using analysis::ContextId;
using ast::Verb;

bool is_escape(const Action& action) { return action.verb == Verb::Next || action.verb == Verb::Break; }

std::optional<ContextId> context_of_loop(const Work& work, ActionId loop) {
    for (const ContextId id : work.flow.entered_by(loop)) {
        if (work.flow.context(id).kind == Context::Kind::Loop) return id;
    }
    return std::nullopt;
}

/// Positive for a NEXT and negative for a BREAK.
double code_of(const Work& work, ActionId escape) {
    const auto index = std::distance(work.control.after_escape.begin(), work.control.after_escape.find(escape));
    return static_cast<double>(index + 1) * (work.script.actions()[escape].verb == Verb::Next ? 1 : -1);
}

bool return_ends_loop(const Side& side) { return side.rules.control.return_in_loop == ReturnInLoop::EndsLoop; }

/// Whether the line after the loop depends on where its last passes went.
bool wanders(const Work& work, const Context& loop) {
    if (loop.kind != Context::Kind::Loop || work.source.rules.control.loop_restores_line) return false;
    const std::size_t own = work.script.actions()[loop.loop].line;
    return !loop.returns.empty() ||
           std::any_of(loop.last_lines.begin(), loop.last_lines.end(), [&](std::size_t line) { return line != own; });
}

Expr last_line_of(Work& work, const Context& loop) {
    return work.names.own("last line of " + std::to_string(loop.loop));
}

bool ends_a_loop(const Work& work, ActionId returning) {
    const auto& contexts = work.flow.contexts_of(returning);
    return return_ends_loop(work.source) && std::any_of(contexts.begin(), contexts.end(), [&](ContextId id) {
               return work.flow.context(id).kind == Context::Kind::Loop;
           });
}

void collect_labels(const Steps& steps, std::set<Label>& labels) {
    for (const Step& step : steps) {
        if (step.kind == Step::Kind::Place) labels.insert(step.label);
        collect_labels(step.body, labels);
    }
}

/// Whether control can leave the steps other than at their end.
bool leaves(const Steps& steps, const std::set<Label>& own) {
    return std::any_of(steps.begin(), steps.end(), [&](const Step& step) {
        const ast::Statement& statement = step.statement;
        if (statement.verb == Verb::Return) return true;
        if (statement.verb != Verb::Goto && statement.verb != Verb::If) return false;
        return std::any_of(statement.operands.begin(), statement.operands.end(), [&](const Expr& operand) {
            return analysis::is_line(operand) && (!label_in(operand) || !own.contains(*label_in(operand)));
        });
    });
}

class LoopRewrite {
public:
    LoopRewrite(Work& work, ActionId last)
        : work_(work),
          id_(work.action_id()),
          action_(work.action()),
          context_id_(context_of_loop(work, id_)),
          body_end_(last) {
        if (context_id_) context_ = work.flow.context(*context_id_);
        const auto closer = work.control.closers.find(id_);
        if (closer != work.control.closers.end()) closer_ = body_end_ = closer->second;
        for (const ActionId escape : context_.escapes) {
            if (work.control.after_escape.contains(escape)) flagged_.push_back(escape);
        }
    }

    ActionId run() {
        const Label end_of_line = work_.end_of_body;
        const bool is_counted = action_.verb == Verb::For;
        if (is_counted) read_header();
        const bool is_left_by_return = return_ends_loop(work_.source) && !context_.returns.empty();
        report_exits();
        if (wanders(work_, context_)) start_wandering();

        if (!is_counted || is_left_by_return || !flagged_.empty() || direction_differs()) {
            if (work_.keeps_escapes() && !context_.escapes.empty()) work_.require(Caution::EscapesAsFlags);
            spell_out(is_left_by_return);
        } else {
            keep();
        }

        if (wanders(work_, context_)) go_where_it_ended();
        if (!closer_) return body_end_;
        // What follows a NEXT runs only if the last pass ended there.
        const auto after = work_.control.after_escape.find(*closer_);
        if (after != work_.control.after_escape.end()) work_.go_to(end_of_line);
        work_.begin_action(*closer_);
        go_on_after_escape(work_);
        return *closer_ + 1;
    }

    static void go_on_after_escape(Work& work) {
        const auto after = work.control.after_escape.find(work.action_id());
        if (after != work.control.after_escape.end()) {
            work.place(after->second);
            work.set(work.names.own("escape"), number(0));
        }
        if (!work.action().operands.empty()) rewrite_optional_jump(work, work.action().operands.front());
    }

private:
    void read_header() {
        const Expr& start = action_.operands.front();
        const Expr* variable = ast::loop_variable(start);
        if (variable == nullptr || (!start.is<ast::Assign>() && !variable->operands.empty())) {
            throw Refusal{start.span, "the loop's variable cannot be told from this; write it as VARIABLE=START"};
        }
        const bool has_step = action_.operands.size() > 2;
        if (has_step) step_range_ = work_.values.of(action_.operands[1]);

        index_ = rewrite_place(work_, *variable);
        Expr first;
        Steps first_steps =
            work_.captured([&] { first = rewrite(work_, start.is<ast::Assign>() ? start.operands.back() : start); });
        std::vector<const Expr*> written{&action_.operands.back()};
        if (has_step) written.insert(written.begin(), &action_.operands[1]);
        std::vector<Expr> bounds;
        Steps bound_steps = work_.captured([&] {
            bounds = rewrite_in_order(work_, written);
            if (keeps_result(work_) && has_step) bounds.front() = work_.reusable(std::move(bounds.front()));
            bounds.back() = noted(work_, std::move(bounds.back()));
        });
        if (!first_steps.empty() || !bound_steps.empty()) fix_subscripts();
        work_.add(std::move(first_steps));
        if (!start.is<ast::Assign>()) work_.evaluate(std::exchange(first, index_));
        // The step and the limit see the index's new value.
        if (!bound_steps.empty()) work_.set(index_, std::exchange(first, index_));
        work_.add(std::move(bound_steps));

        start_ = std::move(first);
        limit_ = std::move(bounds.back());
        if (has_step) step_ = std::move(bounds.front());
        if (!has_step || step_range_.is_whole()) return;
        if (auto limit = limit_for_same_passes(work_, start.is<ast::Assign>() ? start.operands.back() : start))
            limit_ = std::move(*limit);
    }

    void fix_subscripts() {
        for (Expr& subscript : index_.operands) subscript = lasting(std::move(subscript));
    }

    Expr lasting(Expr value) {
        if (literal_value(value)) return value;
        Expr kept = work_.lasting();
        work_.set(kept, std::move(value));
        return kept;
    }

    [[nodiscard]] bool direction_differs() const {
        return step_range_.may_be_negative() &&
               work_.source.rules.control.loops_count_down != work_.target.rules.control.loops_count_down;
    }

    void report_exits() {
        const auto counts = [](const Side& side) {
            return side.rules.control.loops_count_down ? "counts down if the step is negative"
                                                       : "ends a loop only when its index exceeds the limit";
        };
        if (direction_differs())
            work_.differs(Rule::LoopDirection, step_range_.is_bounded() ? Severity::Warning : Severity::Note,
                          action_.span(), counts(work_.source), counts(work_.target));

        const auto returns = [](const Side& side) {
            return return_ends_loop(side) ? "ends the loop at a RETURN"
                   : side.rules.control.loop_restores_line
                       ? "ends only the pass at a RETURN"
                       : "ends the pass at a RETURN, and returns when the loop is over";
        };
        if (!context_.returns.empty() && std::string_view(returns(work_.source)) != returns(work_.target)) {
            work_.differs(Rule::LoopExit, Severity::Warning, action_.span(), returns(work_.source),
                          returns(work_.target));
        }
        const auto follows = [](const Side& side) {
            return side.rules.control.loop_restores_line ? "goes on after the FOR's line"
                                                         : "goes on after the line that the body last jumped to";
        };
        if (jumps() && work_.source.rules.control.loop_restores_line != work_.target.rules.control.loop_restores_line) {
            work_.differs(Rule::LoopExit, Severity::Warning, action_.span(), follows(work_.source),
                          follows(work_.target));
        }
    }

    [[nodiscard]] bool jumps() const {
        return context_id_ &&
               std::any_of(work_.script.actions().begin() + static_cast<std::ptrdiff_t>(id_),
                           work_.script.actions().begin() + static_cast<std::ptrdiff_t>(body_end_),
                           [](const Action& action) { return action.verb == Verb::Goto || action.verb == Verb::If; });
    }

    /// The body as a step of the given kind, and whether control can leave it sideways.
    std::pair<Step, bool> body(Step::Kind kind) {
        const Label end = work_.new_label();
        const Label outer_end = std::exchange(work_.end_of_body, end);
        Step step{kind};
        step.body = work_.captured([&] {
            rewrite_actions(work_, id_ + 1, body_end_);
            if (closer_ && work_.control.after_escape.contains(*closer_))
                work_.set(work_.names.own("escape"), number(code_of(work_, *closer_)));
            work_.place(end);
        });
        work_.end_of_body = outer_end;
        work_.begin_action(id_);
        step.changes_format = context_id_ && work_.formats.is_changed_in(*context_id_);
        step.changes_device = context_id_ && !work_.chooses_device.empty() && work_.chooses_device[*context_id_];
        std::set<Label> own;
        collect_labels(step.body, own);
        const bool can_leave = leaves(step.body, own);
        return {std::move(step), can_leave};
    }

    void keep() {
        std::vector<Expr> header{assign(index_, work_.fitted(std::move(start_), 3))};
        if (action_.operands.size() > 2) header.push_back(std::move(step_));
        header.push_back(std::move(limit_));
        // An original that makes no variable for a 0 would lose the index after one pass.
        if (work_.target.rules.variables.creation == Creation::OnNonZeroStore &&
            literal_value(header.front().operands.back()) == 0 && !has_effects(index_)) {
            work_.set(index_, number(1));
        }
        for (Expr& bound : std::span(header).subspan(1)) {
            Steps moved = work_.captured([&] { bound = work_.fitted(std::move(bound), 3); });
            if (!moved.empty()) work_.set(index_, std::exchange(header.front().operands.back(), index_));
            work_.add(std::move(moved));
        }
        auto [loop, can_leave] = body(Step::Kind::Loop);
        const ControlRules& rules = work_.target.rules.control;
        if ((can_leave && !rules.loop_restores_line) || (return_ends_loop(work_.target) && !context_.returns.empty())) {
            Step call = loop;
            call.kind = Step::Kind::Subroutine;
            loop.body = {std::move(call)};
        }
        loop.statement = work_.statement(Verb::For, std::move(header));
        work_.add(std::move(loop));
    }

    void spell_out(bool is_left_by_return) {
        const bool is_counted = action_.verb == Verb::For;
        const Label top = work_.new_label();
        const Label done = work_.new_label();
        const auto flag = [&](const char* purpose) { return work_.names.own(purpose); };
        if (is_counted) {
            fix_subscripts();
            work_.set(index_, std::move(start_));
            step_ = lasting(std::move(step_));
            limit_ = lasting(std::move(limit_));
        }
        const bool counts = work_.control.counts_loops && !flagged_.empty();
        if (counts) work_.set(flag("loops"), flag("loops") + number(1));

        work_.place(top);
        if (!is_counted) test_until(done);
        if (!flagged_.empty()) work_.set(flag("escape"), number(0));
        auto [pass, can_leave] = body(Step::Kind::Subroutine);
        can_leave ? work_.with_own_frame(std::move(pass)) : work_.add(std::move(pass.body));
        if (is_left_by_return) branch(work_, -flag("returned"), {line_at(done)});
        if (std::any_of(flagged_.begin(), flagged_.end(), [&](ActionId id) { return code_of(work_, id) < 0; }))
            branch(work_, flag("escape"), {line_at(done)});
        is_counted ? step_and_test(top) : work_.go_to(top);

        work_.place(done);
        if (counts) work_.set(flag("loops"), flag("loops") - number(1));
        if (is_left_by_return) work_.set(flag("returned"), number(0));
        for (const ActionId escape : flagged_) {
            branch(work_, flag("escape") - number(code_of(work_, escape)),
                   {std::nullopt, line_at(work_.control.after_escape.at(escape))});
        }
    }

    void test_until(Label done) {
        const Expr& test = analysis::without_brackets(action_.operands.front());
        // The flag of the last pass has to outlast the test.
        if (!flagged_.empty() && analysis::has_a<ast::UserCall>(test))
            throw Refusal{test.span, "a function in the test of a loop that has a NEXT could end the loop itself"};
        if (test.is<ast::Relation>() && !keeps_result(work_))
            return branch(work_, difference_of(work_, test), ways_of(test, line_at(done), std::nullopt));
        branch(work_, noted(work_, rewrite(work_, test)), {line_at(done)});
    }

    void step_and_test(Label top) {
        work_.set(index_, index_ + step_);
        Expr excess = index_ - limit_;
        if (work_.source.rules.control.loops_count_down && step_range_.high < 0) {
            excess = limit_ - index_;
        } else if (work_.source.rules.control.loops_count_down && step_range_.may_be_negative()) {
            const Label upward = work_.new_label();
            const Label tested = work_.new_label();
            branch(work_, -step_, {line_at(upward), line_at(upward)});
            branch(work_, limit_ - index_, {line_at(top), line_at(top), line_at(tested)});
            work_.place(upward);
            branch(work_, std::move(excess), {line_at(top), line_at(top)});
            return work_.place(tested);
        }
        branch(work_, std::move(excess), {line_at(top), line_at(top)});
    }

    void start_wandering() {
        // A call made from the body must not be mistaken for the body's own jumps.
        const auto is_nested = [&](ContextId other) {
            if (work_.flow.context(other).kind != Context::Kind::Call) return false;
            std::set<ContextId> around{other};
            for (std::size_t size = 0; size != around.size();) {
                size = around.size();
                for (const ContextId inner : std::set(around))
                    around.insert(work_.flow.context(inner).parents.begin(), work_.flow.context(inner).parents.end());
            }
            return around.contains(*context_id_);
        };
        std::set<std::size_t> lines = context_.last_lines;
        lines.insert(action_.line);
        for (const ActionId returning : context_.returns) lines.insert(work_.script.actions()[returning].line);
        for (const std::size_t line : lines) {
            const auto& contexts = work_.flow.contexts_of_line(line);
            if (std::any_of(contexts.begin(), contexts.end(), is_nested) ||
                (line == action_.line && contexts.contains(*context_id_))) {
                throw Refusal{
                    {},
                    fmt::format("what follows this loop depends on whether its body jumped to line {} or called it",
                                to_string(work_.script.lines()[line].number()))};
            }
        }
        work_.set(last_line_of(work_, context_), number(0));
    }

    void go_where_it_ended() {
        const Expr last = last_line_of(work_, context_);
        if (!context_.returns.empty()) {
            work_.control.uses_returning = true;
            branch(work_, last, {line_at(work_.control.returning)});
        }
        for (const std::size_t line : context_.last_lines) {
            if (line != action_.line)
                branch(work_, last - number(static_cast<double>(line + 1)),
                       {std::nullopt, line_at(Port::end_of(line))});
        }
    }

    Work& work_;
    ActionId id_;
    const Action& action_;
    std::optional<ContextId> context_id_;
    Context context_;
    ActionId body_end_;
    std::optional<ActionId> closer_;
    /// The NEXTs and BREAKs that reach this loop by a flag.
    std::vector<ActionId> flagged_;

    Expr index_;
    Expr start_;
    Expr step_ = number(1);
    Expr limit_;
    Range step_range_ = Range::exactly(1);
};

/// Whether a NEXT is the one way in which every pass of its loop ends.
bool is_plain_closer(const Work& work, ActionId loop, ActionId closer) {
    const auto context = context_of_loop(work, loop);
    const auto& actions = work.script.actions();
    if (actions[closer].verb != Verb::Next || actions[loop].verb != Verb::For || !context) return false;
    const Context& facts = work.flow.context(*context);
    return facts.escapes == std::set{closer} && facts.last_lines.empty() && facts.returns.empty() &&
           work.flow.contexts_of(closer) == std::set{*context};
}

}  // namespace

void plan_loops(Work& work) {
    if (work.keeps_escapes()) return;
    ControlPlan& plan = work.control;
    for (const auto& line : work.script.lines()) {
        std::vector<ActionId> open;
        for (ActionId id = line.first; id < line.last; ++id) {
            const Action& action = work.script.actions()[id];
            if (action.is_loop()) open.push_back(id);
            if (!is_escape(action)) continue;
            bool is_plain = false;
            if (!open.empty()) {
                plan.closers[open.back()] = id;
                is_plain = is_plain_closer(work, open.back(), id);
                open.pop_back();
            }
            const auto& contexts = work.flow.contexts();
            const bool ends_some_loop = std::any_of(contexts.begin(), contexts.end(), [&](const Context& context) {
                return context.kind == Context::Kind::Loop && context.escapes.contains(id);
            });
            if (is_plain || !ends_some_loop) continue;
            plan.after_escape[id] = work.new_label();
            plan.counts_loops = plan.counts_loops || work.flow.can_run_outside_loop(id);
        }
    }
}

ActionId rewrite_loop(Work& work, ActionId last) { return LoopRewrite(work, last).run(); }

void rewrite_escape(Work& work) {
    const Action& action = work.action();
    if (keeps_result(work)) {
        const Expr line = action.operands.empty() ? Expr{} : action.operands.front();
        const auto target = analysis::constant_target(work.source.dialect, line, work.group());
        if (target || action.operands.empty()) (void)noted(work, left_by_line(work, line, target.value_or(Target{})));
    }
    if (work.keeps_escapes()) {
        if (action.operands.empty() ||
            analysis::constant_target(work.source.dialect, action.operands.front(), work.group()) == Target{})
            return work.emit(action.verb);
        std::optional<Expr> line;
        const bool needs_steps =
            !work.captured([&] { line = plain_line(work, action.operands.front(), false); }).empty();
        if (line && !needs_steps) return work.emit(action.verb, {std::move(*line)});
        work.emit(action.verb);
        return rewrite_optional_jump(work, action.operands.front());
    }
    const auto after = work.control.after_escape.find(work.action_id());
    if (after != work.control.after_escape.end()) {
        if (work.flow.can_run_outside_loop(work.action_id()))
            branch(work, work.names.own("loops"), {line_at(after->second), line_at(after->second)});
        work.set(work.names.own("escape"), number(code_of(work, work.action_id())));
        work.emit(Verb::Return);
    }
    LoopRewrite::go_on_after_escape(work);
}

void write_line_start(Work& work, std::size_t line) {
    for (const ContextId id : work.flow.contexts_of_line(line)) {
        const Context& loop = work.flow.context(id);
        if (wanders(work, loop)) work.set(last_line_of(work, loop), number(static_cast<double>(line + 1)));
    }
}

void flag_return(Work& work) {
    if (ends_a_loop(work, work.action_id())) work.set(work.names.own("returned"), number(1));
    for (const Context& loop : work.flow.contexts()) {
        if (loop.returns.contains(work.action_id()) && wanders(work, loop))
            work.set(last_line_of(work, loop), number(-1));
    }
}

void check_loop_flags(Work& work) {
    bool can_escape = false;
    bool can_be_flagged_in_vain = false;
    for (const ContextId id : work.flow.entered_by(work.action_id())) {
        const Context& callee = work.flow.context(id);
        if (callee.kind == Context::Kind::Loop) continue;
        for (const ActionId escape : callee.escapes)
            can_escape = can_escape || work.control.after_escape.contains(escape);
        for (const ActionId returning : callee.returns)
            can_be_flagged_in_vain = can_be_flagged_in_vain || ends_a_loop(work, returning);
    }
    if (can_be_flagged_in_vain) work.set(work.names.own("returned"), number(0));
    if (!can_escape) return;
    work.control.uses_returning = true;
    branch(work, work.names.own("escape"),
           {line_at(work.control.returning), std::nullopt, line_at(work.control.returning)});
}

}  // namespace focal::translate
