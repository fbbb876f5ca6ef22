// Sends each action to its rewrite, and turns a refusal into a message and a comment.

#include <fmt/core.h>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using ast::Verb;

void increment(Work& work, const Expr& item) {
    const bool down = item.is<ast::Negate>();
    const Expr& variable = down ? item.operands.front() : item;
    Expr place = rewrite_place(work, variable);
    if (work.target.has(Verb::Increment))
        return work.emit(Verb::Increment, {down ? -std::move(place) : std::move(place)});
    for (Expr& subscript : place.operands)
        subscript = has_effects(subscript) ? work.reusable(std::move(subscript)) : std::move(subscript);
    work.set(place, place + number(down ? -1 : 1));
}

void zero(Work& work, const Expr& variable) {
    Expr place = rewrite_place(work, variable);
    if (work.target.has(Verb::Zero)) return work.emit(Verb::Zero, {std::move(place)});
    work.set(std::move(place), number(0));
}

void when(Work& work, const Expr& condition) {
    const Expr& relation = analysis::without_brackets(condition);
    branch(work, difference_of(work, relation), ways_of(relation, std::nullopt, line_at(work.end_of_body)));
}

void refuse_mistakes(const Work& work) {
    if (const Expr* node = ast::find_node(work.action(), [](const Expr& expr) { return expr.is<ast::Mistake>(); })) {
        const auto& mistake = *node->as<ast::Mistake>();
        throw Refusal{
            {node->column, node->column},
            "the program has a mistake here: " + work.source.dialect.describe(Error(mistake.fault, mistake.detail))};
    }
}

void rewrite_simple_action(Work& work) {
    const Action& action = work.action();
    if (action.verb == Verb::Comment) return;
    if (action.verb == Verb::Return) return rewrite_return(work);
    if (action.verb == Verb::Quit) return rewrite_quit(work);
    if (action.verb == Verb::Next || action.verb == Verb::Break) return rewrite_escape(work);

    const Expr& first = action.operands.front();
    const bool has_subscript =
        analysis::has_node(first, [](const Expr& node) { return node.is<ast::Variable>() && !node.operands.empty(); });
    note_last_argument(work);
    if ((action.verb == Verb::Increment || action.verb == Verb::Zero) && has_subscript && keeps_result(work)) {
        throw Refusal{action.span(), "this subscript can become the value of a function; end the function with a SET"};
    }
    switch (action.verb) {
        case Verb::Set:
            return keeps_result(work) ? (void)noted(work, rewrite(work, first)) : rewrite_effects(work, first);
        case Verb::Type:
        case Verb::Ask: return rewrite_list_item(work);
        case Verb::Increment: return increment(work, first);
        case Verb::Zero: return first.is<ast::Call>() ? rewrite_command(work, first) : zero(work, first);
        case Verb::Do: return first.is<ast::Call>() ? rewrite_command(work, first) : rewrite_do(work, first);
        case Verb::Goto: return rewrite_goto(work);
        case Verb::When: return when(work, first);
        case Verb::Perform: return rewrite_command(work, first);
        default: return rewrite_choice(work);
    }
}

void report_refusal(Work& work, ActionId id, const Refusal& refusal) {
    work.begin_action(id);
    const Span span = refusal.span == Span{} ? work.action().span() : refusal.span;
    if (work.flow.is_reached(id)) {
        work.warn(Rule::NotPortable, Severity::Error, span, refusal.reason);
    } else {
        work.warn(Rule::NotPortable, Severity::Warning, span,
                  refusal.reason + "; GO never reaches it, so it has become a comment");
    }
    const Span whole = work.action().span();
    const std::string& text = work.script.lines()[work.action().line].source.text;
    work.remarks.push_back(
        fmt::format("NOT TRANSLATED: {} ({})", text.substr(whole.begin, whole.end - whole.begin), refusal.reason));
}

}  // namespace

Work::Work(const analysis::Study& study, const Dialect& to, std::set<Caution> cautions)
    : Port(study, to, std::move(cautions)), routines(*this), formats(*this) {
    plan_variables(*this);
    plan_calls(*this);
    plan_loops(*this);
    plan_typing(*this);
    plan_characters(*this);
    plan_strings(*this);
    plan_devices(*this);
}

void rewrite_actions(Work& work, ActionId first, ActionId last) {
    for (ActionId id = first; id < last;) {
        ActionId next = id + 1;
        try {
            Steps steps = work.captured([&] {
                work.begin_action(id);
                refuse_mistakes(work);
                if (work.action().is_loop()) {
                    next = rewrite_loop(work, last);
                } else {
                    rewrite_simple_action(work);
                }
            });
            // A function's value is its last expression, which must still be the same one.
            const bool can_be_result = !work.control.result.before.empty() &&
                                       (work.control.result.before[id] || work.control.result.after[id]);
            if (steps.size() > 1 && can_be_result && work.keeps_functions()) work.require(Caution::FunctionsAsCalls);
            work.add(std::move(steps));
        } catch (const Refusal& refusal) {
            report_refusal(work, id, refusal);
        }
        id = next;
    }
}

}  // namespace focal::translate
