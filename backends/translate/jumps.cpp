// GOTO, IF, ON, JUMP and QUIT, and the line numbers that they take.

#include <algorithm>
#include <cmath>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using analysis::Context;
using ast::Verb;

bool same(const Way& a, const Way& b) {
    if (!a || !b) return !a && !b;
    const auto* first = a->as<ast::LineLiteral>();
    const auto* second = b->as<ast::LineLiteral>();
    return first != nullptr && second != nullptr && first->target == second->target;
}

Expr opposite(Expr test) {
    const auto* binary = test.as<ast::Binary>();
    if (binary == nullptr || binary->op != ast::Operator::Subtract || has_effects(test)) return -std::move(test);
    std::swap(test.operands[0], test.operands[1]);
    return test;
}

ast::Statement choice(Work& work, Verb verb, Expr test, std::span<const Way> ways) {
    while (!ways.empty() && !ways.back()) ways = ways.first(ways.size() - 1);
    std::vector<Expr> operands{work.fitted(std::move(test))};
    for (const Way& way : ways) operands.push_back(way.value_or(Expr{}));
    return work.statement(verb, std::move(operands));
}

bool every_context(const Work& work, const std::function<bool(const Context&)>& test) {
    const auto& contexts = work.flow.contexts_of(work.action_id());
    return std::all_of(contexts.begin(), contexts.end(),
                       [&](analysis::ContextId id) { return test(work.flow.context(id)); });
}

/// Whether a computed line number means the same in the target, so that the expression can stay.
bool can_stay_computed(const Work& work, const Expr& line, bool is_call) {
    if (!work.target.style.syntax.computed_lines || work.is_cautious(Caution::LinesByComparison)) return false;
    const auto cases = work.values.cases_of(line, work.group());
    const bool can_move = !work.keeps_escapes() || !every_context(work, [&](const Context& context) {
        return context.kind != Context::Kind::Loop || work.target.has(work.script.actions()[context.loop].verb);
    });
    return std::all_of(cases.begin(), cases.end(), [&](const auto& possible) {
        if (possible.target.is_everything()) return true;
        const bool is_relative = std::fabs(possible.value) < 1;
        if (is_relative && (!work.target.rules.control.relative_lines || can_move)) return false;
        if (possible.value < 0 && !work.target.style.syntax.partial_groups) return false;
        const bool needs_search =
            !is_call && work.source.rules.control.jump_finds_first_line && possible.target.extent != Extent::Line;
        return !needs_search || work.target.rules.control.jump_finds_first_line;
    });
}

/// The ways of an IF, ON or JUMP, and the steps for those that need more than a line number.
class Branches {
public:
    explicit Branches(Work& work) : work_(work), action_(work.action()), is_call_(action_.verb != Verb::If) {}

    void rewrite() {
        const Expr& test = analysis::without_brackets(action_.operands.front());
        auto lines = action_.operands.subspan(1);
        const bool by_index = action_.verb == Verb::Select;
        const bool is_many_way = !by_index && lines.size() > 3 && work_.source.rules.control.many_way_branches;
        if (!by_index && !is_many_way) lines = lines.first(std::min<std::size_t>(lines.size(), 3));
        const bool by_relation = test.is<ast::Relation>() && !by_index && !is_many_way && !keeps_result(work_);
        Expr value = by_relation ? difference_of(work_, test) : noted(work_, translate::rewrite(work_, test));

        const bool is_native = is_call_ && work_.target.has(Verb::On) &&
                               (by_index ? work_.target.rules.control.many_way_branches : !is_many_way);
        if (is_native && call_natively(value, test, lines, by_relation)) return;
        std::vector<Way> ways;
        for (const Expr& line : lines) ways.push_back(way_to(line));

        if (by_index || is_many_way) {
            by_value(work_.reusable(std::move(value)), ways, by_index);
        } else {
            ways.resize(3);
            by_sign(std::move(value),
                    by_relation ? ways_of(test, ways[0], ways[2]) : std::array{ways[0], ways[1], ways[2]});
        }
        for (Block& block : blocks_) {
            work_.place(block.label);
            work_.add(std::move(block.steps));
            if (&block != &blocks_.back()) work_.go_to(done_);
        }
        work_.place(done_);
    }

private:
    struct Block {
        std::optional<Target> target;
        Label label;
        Steps steps;
    };

    [[nodiscard]] std::optional<Target> constant(const Expr& line) const {
        return analysis::constant_target(work_.source.dialect, line, work_.group());
    }

    [[nodiscard]] bool goes_on(const Expr& line) const {
        return line.is<ast::Empty>() || (constant(line) == Target{} && work_.source.rules.control.zero_branch_goes_on);
    }

    /// The line as a branch of the target's own command, if it needs no steps.
    std::optional<Expr> directly(const Expr& line) {
        std::optional<Expr> plain;
        const bool needs_steps = !work_.captured([&] { plain = plain_line(work_, line, is_call_); }).empty();
        const auto has_comma = [](const Expr& node) {
            return !node.is<ast::Binary>() && !node.is<ast::Assign>() && node.operands.size() > 1;
        };
        // Branches are skipped by counting commas, even those inside brackets.
        return !plain || needs_steps || analysis::has_node(*plain, has_comma) ? std::nullopt : plain;
    }

    bool call_natively(const Expr& value, const Expr& test, std::span<const Expr> lines, bool by_relation) {
        if (keeps_result(work_)) return false;
        const bool by_index = action_.verb == Verb::Select;
        std::vector<Way> ways(by_index ? 2 : 0);
        for (const Expr& line : lines) {
            ways.push_back(goes_on(line) ? std::nullopt : directly(line));
            if (!ways.back() && !goes_on(line)) return false;
        }
        ways.resize(std::max<std::size_t>(ways.size(), 3));
        if (by_relation) {
            const auto chosen = ways_of(test, ways[0], ways[2]);
            ways.assign(chosen.begin(), chosen.end());
        }
        // With only three branches, every positive value would take the third.
        if (by_index) ways.emplace_back(whole_program());
        Expr selector = by_index ? whole_part(work_, value, work_.values.of(test), Rounding::Truncate) : value;
        guarded_call(work_, choice(work_, Verb::On, std::move(selector), ways));
        return true;
    }

    Way way_to(const Expr& line) {
        const bool notes = keeps_result(work_);
        if (goes_on(line) && !notes) return std::nullopt;
        if (!is_call_ && !notes) {
            if (auto plain = directly(line)) return plain;
        }
        const auto target = constant(line);
        const auto known = std::find_if(blocks_.begin(), blocks_.end(),
                                        [&](const Block& block) { return !notes && target && block.target == target; });
        if (known != blocks_.end()) return line_at(known->label);

        const auto take = [&](Target chosen) {
            if (notes) (void)noted(work_, left_by_line(work_, line, chosen));
            if (chosen.is_everything() && work_.source.rules.control.zero_branch_goes_on) return;
            is_call_ ? call_target(work_, chosen, line.span)
                     : work_.emit(Verb::Goto, {jump_reference(work_, chosen, line.span)});
        };
        // A branch that is left empty goes on, and leaves a 0 behind.
        const auto write = [&] {
            line.is<ast::Empty>() ? (void)noted(work_, number(0)) : for_each_target(work_, line, take);
        };
        blocks_.push_back({target, work_.new_label(), work_.captured(write)});
        return line_at(blocks_.back().label);
    }

    void by_sign(Expr value, std::array<Way, 3> ways) {
        for (Way& way : ways) {
            if (blocks_.empty()) break;
            way = !way ? line_at(done_) : label_in(*way) == blocks_.front().label ? std::nullopt : way;
        }
        branch(work_, std::move(value), std::move(ways));
    }

    void by_value(const Expr& value, std::span<const Way> ways, bool by_index) {
        const auto or_done = [&](const Way& way) { return way.value_or(line_at(done_)); };
        if (by_index) {
            branch(work_, value - number(1), {line_at(done_)});
        } else {
            branch(work_, value, {or_done(ways[0]), or_done(ways[1])});
        }
        int bound = 2;
        for (const Way& way : ways.subspan(by_index ? 0 : 2)) branch(work_, value - number(bound++), {or_done(way)});
        if (!blocks_.empty()) work_.go_to(done_);
    }

    Work& work_;
    const Action& action_;
    bool is_call_;
    Label done_ = work_.new_label();
    std::vector<Block> blocks_;
};

}  // namespace

void branch(Work& work, Expr test, std::array<Way, 3> ways) {
    if (!ways[0] && !ways[1] && !ways[2]) return work.evaluate(std::move(test));
    if (test.is<ast::Bracket>()) test = Expr(std::move(test.operands.front()));
    std::optional<Label> after;
    if (!work.target.style.syntax.empty_branch_goes_on) {
        // Only the last branches can be left out, so the test is turned round until the missing ones are last.
        const auto magnitude = [&] { return call(*work.target.builtin(Meaning::Absolute), {std::move(test)}); };
        if (!ways[0] && ways[2]) {
            test = opposite(std::move(test));
            std::swap(ways[0], ways[2]);
        } else if (!ways[0]) {
            test = magnitude();
            ways[0] = ways[1];
        } else if (!ways[1] && same(ways[0], ways[2])) {
            test = -magnitude();
            ways[2].reset();
        } else if (!ways[1] && ways[2]) {
            ways[1] = line_at(*(after = work.new_label()));
        }
    }
    work.add({Step::Kind::Command, choice(work, Verb::If, std::move(test), ways)});
    if (after) work.place(*after);
}

void if_equal(Work& work, const Expr& variable, double value, const std::function<void()>& write) {
    const Label skip = work.new_label();
    branch(work, variable - number(value), {line_at(skip), std::nullopt, line_at(skip)});
    write();
    work.place(skip);
}

void for_each_target(Work& work, const Expr& line, const std::function<void(Target)>& write) {
    if (const auto target = analysis::constant_target(work.source.dialect, line, work.group())) return write(*target);
    const auto cases = work.values.cases_of(line, work.group());
    const bool covers_all = cases.size() == work.values.of(line).members.size();
    Expr value = rewrite(work, line.operands.front());
    if (covers_all && cases.size() == 1) {
        work.evaluate(std::move(value));
        return write(cases.front().target);
    }
    value = work.reusable(std::move(value));
    const Label done = work.new_label();
    for (const auto& possible : cases) {
        const Label skip = work.new_label();
        const Expr distance = call(*work.target.builtin(Meaning::Absolute), {value - number(possible.value)});
        if (!covers_all || &possible != &cases.back()) branch(work, number(0.005) - distance, {line_at(skip)});
        write(possible.target);
        work.go_to(done);
        work.place(skip);
    }
    if (!covers_all || cases.empty()) work.halt("NO SUCH LINE");
    work.place(done);
}

Expr jump_reference(Work& work, Target target, Span span) {
    const auto line = work.script.jumped_line(target);
    if (!line) throw Refusal{span, "the program has no line " + to_string(target.line)};
    const LineNumber number = work.script.lines()[*line].number();
    if (target.line != header_line) {
        if (number != target.line && !work.target.rules.control.jump_finds_first_line) {
            work.differs(Rule::Rejected, Severity::Error, span, "goes to the first line from here on",
                         "needs the number of a line");
        }
        return line_at(Port::start_of(*line));
    }
    if (!every_context(work, [&](const Context& context) { return context.goes_on_into(number); })) {
        throw Refusal{span, "this starts the program again from inside a call or a loop; name the line to go to"};
    }
    return number.group == 0 ? whole_program() : line_at(Port::start_of(*line));
}

std::optional<Expr> plain_line(Work& work, const Expr& line, bool is_call) {
    if (const auto target = analysis::constant_target(work.source.dialect, line, work.group())) {
        return is_call ? call_reference(work, *target, line.span) : jump_reference(work, *target, line.span);
    }
    if (!can_stay_computed(work, line, is_call)) return std::nullopt;
    work.control.uses_computed_lines = true;
    return Expr{ast::LineValue{}, {work.fitted(rewrite(work, line.operands.front()), 3)}};
}

void rewrite_optional_jump(Work& work, const Expr& line) {
    for_each_target(work, line, [&](Target target) {
        if (keeps_result(work)) (void)noted(work, left_by_line(work, line, target));
        if (!target.is_everything()) work.emit(Verb::Goto, {jump_reference(work, target, line.span)});
    });
}

void rewrite_goto(Work& work) {
    const Expr& line = work.action().operands.front();
    const bool is_call = work.source.rules.control.jump_to_everything_is_call;
    if (analysis::constant_target(work.source.dialect, line, work.group()) == Target{} &&
        is_call != work.target.rules.control.jump_to_everything_is_call) {
        const auto does = [](bool calls) {
            return calls ? "calls the program, and goes on after this line" : "starts the program again";
        };
        work.differs(Rule::CommandMeaning, Severity::Warning, work.action().span(), does(is_call), does(!is_call));
        if (is_call) {
            call_target(work, {}, line.span);
            return work.go_to(work.end_of_body);
        }
    }
    if (auto plain = keeps_result(work) ? std::nullopt : plain_line(work, line, false))
        return work.emit(Verb::Goto, {std::move(*plain)});
    for_each_target(work, line, [&](Target target) {
        if (keeps_result(work)) (void)noted(work, left_by_line(work, line, target));
        work.emit(Verb::Goto, {jump_reference(work, target, line.span)});
    });
}

void rewrite_choice(Work& work) { Branches(work).rewrite(); }

void rewrite_quit(Work& work) {
    const auto operands = work.action().operands;
    const auto constant =
        operands.empty() ? Target{} : analysis::constant_target(work.source.dialect, operands.front(), work.group());
    if (constant == Target{}) return work.emit(Verb::Quit);
    const Expr& line = operands.front();
    if (work.target.style.syntax.return_and_quit_take_lines) {
        auto plain = plain_line(work, line, false);
        if (!plain)
            throw Refusal{line.span, "a computed line to restart at cannot follow the lines to their new numbers"};
        if (constant && constant->extent == Extent::RestOfGroup)
            plain->as<ast::LineLiteral>()->target.extent = Extent::RestOfGroup;
        return work.emit(Verb::Quit, {std::move(*plain)});
    }
    const std::string title(work.target.dialect.title());
    if (work.values.of(line).may_be_negative()) throw Refusal{line.span, title + " cannot trap errors"};
    const bool is_outermost =
        every_context(work, [](const Context& context) { return context.kind == Context::Kind::Main; });
    for_each_target(work, line, [&](Target target) {
        if (target.is_everything()) return work.emit(Verb::Quit);
        if (!is_outermost) throw Refusal{line.span, title + " cannot abandon its calls and loops and go on"};
        work.emit(Verb::Goto, {jump_reference(work, target, line.span)});
    });
}

}  // namespace focal::translate
