// DO, RETURN and user functions.

#include <algorithm>
#include <cmath>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using analysis::Context;
using analysis::ContextId;
using ast::Verb;

/// The last operand of a format, or of another command written as a call, if that is read as a line number.
const Expr* last_argument(const Action& action) {
    const bool is_list = action.verb == Verb::Type || action.verb == Verb::Ask || action.verb == Verb::Perform;
    if (!is_list || action.operands.empty() || action.meaning() == Meaning::Ask) return nullptr;
    const Expr& item = action.operands.front();
    if (!item.is<ast::Call>() || ast::has_value(item) || item.operands.empty()) return nullptr;
    const Expr& last = item.operands.back();
    return last.is<ast::LineValue>() ? &last : nullptr;
}

/// Whether the action leaves a value behind that replaces any earlier one. A call does not: its own lines come later.
bool sets_last_value(const Action& action) {
    if (last_argument(action) != nullptr) return true;
    switch (action.verb) {
        case Verb::Type: return ast::has_value(action.operands.front()) && !ast::is_text(action.operands.front());
        case Verb::Set:
        case Verb::If:
        case Verb::Goto:
        case Verb::Next:
        case Verb::Break:
        case Verb::For: return true;
        default: return false;
    }
}

bool has_return_line(const Work& work, const Action& action) {
    return !action.operands.empty() && analysis::constant_target(work.source.dialect, action.operands.front(),
                                                                 work.script.group_of(action)) != Target{};
}

bool has_context(const Work& work, ActionId id, Context::Kind kind) {
    const auto& contexts = work.flow.contexts_of(id);
    return std::any_of(contexts.begin(), contexts.end(),
                       [&](ContextId context) { return work.flow.context(context).kind == kind; });
}

/// Goes where a RETURN with a line number has asked to.
void follow_return_lines(Work& work) {
    if (work.target.style.syntax.return_and_quit_take_lines) return;
    std::set<std::size_t> lines;
    for (const ContextId id : work.flow.entered_by(work.action_id())) {
        for (const ActionId returning :
             work.flow.context(id).kind == Context::Kind::Call ? work.flow.context(id).returns : std::set<ActionId>{}) {
            const Action& action = work.script.actions()[returning];
            if (!has_return_line(work, action)) continue;
            for (const Target target : work.values.targets_of(action.operands.front(), work.script.group_of(action))) {
                if (const auto line = target.is_everything() ? std::nullopt : work.script.jumped_line(target))
                    lines.insert(*line);
            }
        }
    }
    for (const std::size_t line : lines) {
        const Expr chosen = work.names.own("return line");
        if_equal(work, chosen, static_cast<double>(line + 1), [&] {
            work.set(chosen, number(0));
            work.go_to(Port::start_of(line));
        });
    }
}

void check_devices(Work& work) {
    if (work.source.rules.control.call_restores_selection == work.target.rules.control.call_restores_selection) return;
    const auto& callees = work.flow.entered_by(work.action_id());
    if (work.chooses_device.empty() || !work.device.after_calls[work.action_id()]) return;
    if (std::any_of(callees.begin(), callees.end(), [&](ContextId id) { return work.chooses_device[id]; })) {
        throw Refusal{{},
                      "this call chooses a device, and only one of the dialects restores it afterwards; choose it "
                      "again after the call"};
    }
}

Expr parameter(Work& work, std::size_t index) {
    const std::string& name = work.source.rules.control.parameter_names[index];
    return work.names.of({name, name}, 0);
}

std::optional<Expr> native_user_call(Work& work, const Expr& expr) {
    if (work.source.rules.control.functions != work.target.rules.control.functions) return std::nullopt;
    const auto& own = work.source.rules.control.parameter_names;
    const auto& other = work.target.rules.control.parameter_names;
    if (expr.operands.size() > 1 && own.front() != other.front()) {
        const auto passes = [](const Side& side) {
            return "passes the first argument in " + std::string(side.style.variable_for(role::parameters[0]));
        };
        work.differs(Rule::SpecialVariable, Severity::Warning, expr.span, passes(work.source), passes(work.target));
    }
    if (!work.keeps_functions()) return std::nullopt;
    check_devices(work);
    Expr call{ast::UserCall{}};
    const Steps steps = work.captured([&] {
        if (auto line = plain_line(work, expr.operands.front(), true)) call.operands.push_back(std::move(*line));
        for (const Expr& argument : std::span(expr.operands).subspan(1))
            call.operands.push_back(rewrite(work, argument));
    });
    const bool is_plain =
        steps.empty() && call.operands.size() == expr.operands.size() && expr.operands.size() <= other.size() + 1;
    if (!is_plain || work.formats.needs_care_in_call() || !work.control.after_escape.empty())
        work.require(Caution::FunctionsAsCalls);
    return call;
}

}  // namespace

void plan_calls(Work& work) {
    work.control.returning = work.new_label();
    if (work.source.rules.control.functions == FunctionStyle::LastValue) {
        const auto sets = [&](ActionId id) { return sets_last_value(work.script.actions()[id]); };
        work.control.result = work.flow.liveness(
            sets, [](ActionId) { return false; }, analysis::Calls::KeepChanges, true);
    }
    for (const Context& context : work.flow.contexts()) {
        if (context.range.extent != Extent::RestOfGroup || work.target.style.syntax.partial_groups) continue;
        const std::size_t line = *work.script.called_line(context.range);
        if (line == work.script.called_line(Target{{context.range.line.group, 0}, Extent::Group})) continue;
        auto& entrances = work.control.side_entrances[context.range.line.group];
        if (std::find(entrances.begin(), entrances.end(), line) == entrances.end()) entrances.push_back(line);
    }
}

std::optional<Expr> call_reference(Work& work, Target target, Span span) {
    if (target.is_everything()) return whole_program();
    const auto line = work.script.called_line(target);
    if (!line && work.source.rules.control.missing_call_is_ignored) {
        work.differs(Rule::Rejected, Severity::Error, span, "ignores a call of what does not exist",
                     "stops with an error");
        return std::nullopt;
    }
    if (!line) throw Refusal{span, "the program has nothing to call at " + to_string(target.line)};
    if (target.extent == Extent::Line) return line_at(Port::start_of(*line));
    const bool starts_group = line == work.script.called_line(Target{{target.line.group, 0}, Extent::Group});
    if (starts_group && (target.line.group != 0 || !work.target.style.syntax.partial_groups))
        return source_group(target.line.group);
    if (!work.target.style.syntax.partial_groups) return std::nullopt;
    return line_at(Port::start_of(*line), Extent::RestOfGroup);
}

void guarded_call(Work& work, ast::Statement call) {
    check_devices(work);
    const auto saved_format = work.formats.before_call();
    work.with_own_frame({Step::Kind::Command, std::move(call)});
    check_loop_flags(work);
    work.formats.after_call(saved_format);
    follow_return_lines(work);
}

void call_target(Work& work, Target target, Span span) {
    auto reference = call_reference(work, target, span);
    const auto line = work.script.called_line(target);
    if (!reference && !line) return;
    if (!reference) {
        // The call has to be of the whole group, since a jump to an earlier line of it does not end the call.
        const auto& entrances = work.control.side_entrances[target.line.group];
        const auto index = std::find(entrances.begin(), entrances.end(), *line) - entrances.begin();
        work.set(work.names.own("entrance"), number(static_cast<double>(index + 1)));
        reference = source_group(target.line.group);
    }
    guarded_call(work, work.statement(Verb::Do, {std::move(*reference)}));
}

void write_side_entrances(Work& work, int group, std::size_t first_line) {
    const auto found = work.control.side_entrances.find(group);
    if (found == work.control.side_entrances.end()) return;
    const Expr entrance = work.names.own("entrance");
    branch(work, entrance, {line_at(Port::start_of(first_line)), line_at(Port::start_of(first_line))});
    double index = 0;
    for (const std::size_t line : found->second) {
        const auto enter = [&] {
            work.set(entrance, number(0));
            work.go_to(Port::start_of(line));
        };
        line == found->second.back() ? enter() : if_equal(work, entrance, ++index, enter);
    }
}

void rewrite_do(Work& work, const Expr& line) {
    const bool notes = work.source.rules.control.functions == FunctionStyle::LastValue && !work.keeps_functions() &&
                       work.control.result.before[work.action_id()];
    const bool is_constant = analysis::constant_target(work.source.dialect, line, work.group()).has_value();
    if (auto plain = notes || is_constant ? std::nullopt : plain_line(work, line, true)) {
        return guarded_call(work, work.statement(Verb::Do, {std::move(*plain)}));
    }
    for_each_target(work, line, [&](Target target) {
        if (notes) work.set(work.fleeting("result"), left_by_line(work, line, target));
        call_target(work, target, line.span);
    });
}

void rewrite_return(Work& work) {
    const Action& action = work.action();
    const ActionId id = work.action_id();
    flag_return(work);
    if (!has_return_line(work, action)) return work.emit(Verb::Return);
    const Expr& line = action.operands.front();
    if (!has_context(work, id, Context::Kind::Call)) {
        rewrite_effects(work, line.operands.front());
        return work.emit(Verb::Return);
    }

    // In a loop or a function the line is ignored, and it would not be once that has become a DO.
    const bool is_also_ignored = has_context(work, id, Context::Kind::Loop) ||
                                 (has_context(work, id, Context::Kind::Function) && !work.keeps_functions());
    const bool is_native = work.target.style.syntax.return_and_quit_take_lines;
    if (is_also_ignored && (!is_native || !work.keeps_escapes() || !work.keeps_functions())) {
        throw Refusal{line.span,
                      "this RETURN goes to its line when it ends a DO, but not when it ends a pass or a function; give "
                      "each its own"};
    }
    if (auto plain = is_native ? plain_line(work, line, false) : std::nullopt)
        return work.emit(Verb::Return, {std::move(*plain)});
    for_each_target(work, line, [&](Target target) {
        if (target.is_everything()) return work.emit(Verb::Return);
        Expr reference = jump_reference(work, target, line.span);
        if (is_native) return work.emit(Verb::Return, {std::move(reference)});
        work.set(work.names.own("return line"), number(static_cast<double>(*work.script.jumped_line(target) + 1)));
        work.emit(Verb::Return);
    });
}

Expr rewrite_user_call(Work& work, const Expr& expr) {
    const ControlRules& rules = work.source.rules.control;
    const auto arguments = std::span(expr.operands).subspan(1);
    if (arguments.size() > rules.parameter_names.size()) {
        throw Refusal{arguments[rules.parameter_names.size()].span,
                      "this argument overwrites whichever variable was used first; pass it in a variable of its own"};
    }
    if (auto native = native_user_call(work, expr)) return std::move(*native);

    const bool saves_parameter = rules.functions == FunctionStyle::SavedParameter;
    Expr result = work.fleeting("result");
    const std::optional<Expr> saved = saves_parameter ? std::optional(work.lasting()) : std::nullopt;
    const Expr& line = expr.operands.front();
    for_each_target(work, line, [&](Target target) {
        if (saved) work.set(*saved, parameter(work, 0));
        for (std::size_t i = 0; i < arguments.size(); ++i) work.set(parameter(work, i), rewrite(work, arguments[i]));
        if (!saved && work.control.result.before[work.action_id()]) {
            work.set(result,
                     arguments.empty() ? left_by_line(work, line, target) : parameter(work, arguments.size() - 1));
        }
        call_target(work, target, line.span);
    });
    if (saved) {
        work.set(result, parameter(work, 0));
        work.set(parameter(work, 0), *saved);
    }
    return result;
}

bool keeps_result(const Work& work) {
    if (work.source.rules.control.functions != FunctionStyle::LastValue || work.keeps_functions()) return false;
    const bool calls = work.action().verb == Verb::On || work.action().verb == Verb::Select;
    return (calls ? work.control.result.before : work.control.result.after)[work.action_id()];
}

Expr left_by_line(const Work& work, const Expr& line, Target target) {
    if (!line.is<ast::LineValue>()) return number(0);
    if (const Range written = work.values.of(line); written.members.size() == 1)
        return number(std::fabs(*written.members.begin()));
    std::set<double> magnitudes;
    for (const auto& possible : work.values.cases_of(line, work.group())) {
        if (possible.target == target) magnitudes.insert(std::fabs(possible.value));
    }
    if (magnitudes.size() != 1)
        throw Refusal{line.span, "this computed line number would be a function's result; set the result after it"};
    return number(*magnitudes.begin());
}

void note_last_argument(Work& work) {
    const Expr* argument = last_argument(work.action());
    if (argument == nullptr || !keeps_result(work)) return;
    const Range value = work.values.of(*argument);
    if (value.members.size() != 1 || has_effects(*argument))
        throw Refusal{argument->span, "this value would be a function's result; set the result after it"};
    (void)noted(work, number(std::fabs(*value.members.begin())));
}

Expr noted(Work& work, Expr value) {
    if (!keeps_result(work)) return value;
    Expr result = work.fleeting("result");
    work.set(result, std::move(value));
    return result;
}

}  // namespace focal::translate
