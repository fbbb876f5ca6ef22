// Variables: their subscripts, assignment to them, and erasing them.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using analysis::Fraction;
using ast::Storage;
using ast::Verb;

/// A byte is kept less this, so that one that was never set is a blank.
constexpr double blank = 32;

std::string_view verb_for(Rounding rounding) {
    return rounding == Rounding::Truncate ? "truncates the subscript"
           : rounding == Rounding::Floor  ? "takes the subscript's floor"
                                          : "rounds the subscript";
}

bool rounds_alike(const Range& range, Rounding a, Rounding b) {
    return a == b || range.is_whole() || (a != Rounding::Nearest && b != Rounding::Nearest && !range.may_be_negative());
}

Expr rounded_subscript(Work& work, Expr value, const Range& range, Span span) {
    const Rounding own = work.source.rules.variables.rounding;
    const Rounding other = work.target.rules.variables.rounding;
    if (rounds_alike(range, own, other)) return value;
    work.differs(Rule::SubscriptRounding, range.fraction == Fraction::Likely ? Severity::Warning : Severity::Note, span,
                 std::string(verb_for(own)), std::string(verb_for(other)));
    if (rounds_alike(range, Rounding::Floor, other) && own == Rounding::Nearest) return std::move(value) + number(0.5);
    return whole_part(work, std::move(value), range, own);
}

Expr row_length(const Work& work) {
    const std::string& name = work.source.rules.variables.row_length_name;
    return {ast::Variable{name, name}};
}

/// How far apart the values of each folded subscript are put.
double fold_spacing(const Work& work, std::size_t count) {
    const int bits = std::min(work.source.rules.variables.subscript_bits, work.target.rules.variables.subscript_bits);
    return 1 << (bits / static_cast<int>(count));
}

Range subscript_range(const Work& work, const Expr& variable) {
    const VariableRules& rules = work.source.rules.variables;
    if (variable.operands.empty()) return Range::exactly(0);
    const Range first = work.values.of(variable.operands.front());
    if (variable.operands.size() == 1 || rules.many_subscripts == ManySubscripts::Folded)
        return analysis::rounded(first, rules.rounding);
    const Range rows =
        analysis::apply(ast::Operator::Subtract, work.values.of(variable.operands[1]), Range::exactly(1));
    return analysis::apply(ast::Operator::Add, first,
                           analysis::apply(ast::Operator::Multiply, rows, work.values.of(row_length(work))));
}

/// Whether no two of the values are a multiple of `size` apart.
bool are_distinct(const Range& range, double size) {
    if (range.high - range.low < size) return true;
    std::set<double> remainders;
    for (const double member : range.members) remainders.insert(member - size * std::floor(member / size));
    return !range.members.empty() && remainders.size() == range.members.size();
}

void check_width(Work& work, const Expr& variable) {
    const int own = work.source.rules.variables.subscript_bits;
    const int other = work.target.rules.variables.subscript_bits;
    const Range& range = work.subscripts.at(analysis::key_of(*variable.as<ast::Variable>()));
    const double size = 1 << std::min(own, other);
    if (own == other || are_distinct(range, size)) return;
    const bool is_evident = !range.members.empty();
    work.differs(Rule::SubscriptRange, is_evident ? Severity::Warning : Severity::Note, variable.span,
                 fmt::format("keeps {} bits of a subscript", own), fmt::format("keeps {}", other));
    const std::string limit =
        fmt::format("subscripts that are {} apart name one element in one dialect and two in the other", size);
    if (is_evident) throw Refusal{variable.span, limit};
    work.warn_once(Rule::SubscriptRange, range.is_bounded() ? Severity::Warning : Severity::Note, variable.span, limit);
}

Expr folded_subscripts(Work& work, const Expr& variable, std::vector<Expr> values) {
    const double spacing = fold_spacing(work, values.size());
    const std::string limit = fmt::format("each of {} subscripts must keep within a span of {} in {}", values.size(),
                                          spacing, work.target.dialect.title());
    Expr sum = number(0);
    double weight = 1;
    for (std::size_t i = 0; i < values.size(); ++i, weight *= spacing) {
        const Range range = work.values.of(variable.operands[i]);
        if (!range.members.empty() && !range.is_within(1 - spacing, spacing - 1))
            throw Refusal{variable.operands[i].span, limit};
        if (range.high - range.low >= spacing)
            work.warn_once(Rule::SubscriptRange, Severity::Warning, variable.span, limit);
        sum = std::move(sum) +
              whole_part(work, std::move(values[i]), range, work.source.rules.variables.rounding) * number(weight);
        if (work.is_fleeting(sum)) sum = work.reusable(std::move(sum));
    }
    return sum;
}

std::vector<Expr> rewrite_subscripts(Work& work, const Expr& variable) {
    std::vector<const Expr*> written;
    for (const Expr& subscript : variable.operands) written.push_back(&subscript);
    auto values = rewrite_in_order(work, written);
    if (values.empty()) return values;
    const ManySubscripts own = work.source.rules.variables.many_subscripts;
    const ManySubscripts other = work.target.rules.variables.many_subscripts;
    if (values.size() > 1 && own == other) {
        if (work.source.rules.variables.row_length_name != work.target.rules.variables.row_length_name) {
            work.differs(
                Rule::SpecialVariable, Severity::Warning, variable.span,
                "takes the length of a row from " + std::string(work.source.style.variable_for(role::row_length)),
                "takes it from " + std::string(work.target.style.variable_for(role::row_length)));
        }
        return values;
    }
    if (values.size() > 1) {
        const auto how = [](ManySubscripts rule) {
            return rule == ManySubscripts::Folded ? "gives each subscript a share of the bits"
                                                  : "combines two subscripts by the length of a row";
        };
        if (other != ManySubscripts::Refused)
            work.differs(Rule::SubscriptRange, Severity::Warning, variable.span, how(own), how(other));
        if (own == ManySubscripts::Folded) {
            for (Expr& value : values)
                value =
                    work.is_fleeting(value) || has_effects(value) ? work.reusable(std::move(value)) : std::move(value);
            return {folded_subscripts(work, variable, std::move(values))};
        }
        values = {std::move(values[0]) + (std::move(values[1]) - number(1)) * rewrite_load(work, row_length(work))};
    }
    check_width(work, variable);
    const Range range =
        variable.operands.size() == 1 ? work.values.of(variable.operands.front()) : subscript_range(work, variable);
    return {rounded_subscript(work, std::move(values.front()), range, variable.operands.front().span)};
}

bool is_unchanged_pi(const Work& work, const Expr& variable) {
    const auto& named = *variable.as<ast::Variable>();
    return variable.operands.empty() && work.names.role_of(named) == role::pi && work.values.of(variable).only();
}

/// As many digits as the target can read.
Expr pi_in(const Side& side) {
    constexpr std::string_view longest = "3.14159265358979";
    Fault fault = Fault::None;
    const double value = side.dialect.arithmetic().to_double(side.dialect.arithmetic().read(longest, fault));
    const bool is_read = fault == Fault::None && std::fabs(value - std::numbers::pi) < 1e-4;
    return {ast::Literal{std::string(is_read ? longest : "3.1415926536")}};
}

bool is_protected(const Side& side, const ast::Variable& variable) {
    const auto& names = side.rules.variables.protected_names;
    return std::find(names.begin(), names.end(), variable.name) != names.end();
}

/// Whether the first mention of the variable gives it a value that does not depend on it.
bool sets_itself(const Work& work, const ast::Variable& variable) {
    const auto is_it = [&](const Expr& node) {
        return node.is<ast::Variable>() && node.as<ast::Variable>()->name == variable.name;
    };
    for (const Action& action : work.script.actions()) {
        if (!analysis::has_node(action, is_it)) continue;
        const Expr& first = action.operands.front();
        return first.is<ast::Assign>() && is_it(first.operands.front()) &&
               !analysis::has_node(first.operands.back(), is_it);
    }
    return false;
}

}  // namespace

void plan_variables(Work& work) {
    work.script.for_each_node([&](const Expr& node, ActionId) {
        const auto* variable = node.as<ast::Variable>();
        if (variable == nullptr || !work.names.is_subscripted(*variable)) return;
        const Range range = subscript_range(work, node);
        const auto [found, is_new] = work.subscripts.try_emplace(analysis::key_of(*variable), range);
        if (!is_new) found->second = analysis::either(found->second, range);
    });
}

Expr rewrite_place(Work& work, const Expr& expr) {
    const auto& variable = *expr.as<ast::Variable>();
    if (variable.storage == Storage::Byte) return element(work.names.own("bytes"), byte_address(work, expr));
    const std::string_view role = work.names.role_of(variable);
    if (role == role::pi && work.target.style.variable_for(role).empty()) {
        work.reads_pi = true;

        work.differs(Rule::SpecialVariable, sets_itself(work, variable) ? Severity::Note : Severity::Warning, expr.span,
                     "sets " + variable.spelling + " to 3.14159...", "starts it at 0");
    }
    Expr place = work.names.of(variable, work.group());
    const bool group_is_subscript = variable.storage == Storage::Local && work.names.is_subscripted(variable);
    place.operands = group_is_subscript ? std::vector{number(work.group())} : rewrite_subscripts(work, expr);
    return place;
}

Expr rewrite_load(Work& work, const Expr& variable) {
    Expr place = rewrite_place(work, variable);
    if (variable.as<ast::Variable>()->storage == Storage::Byte) return std::move(place) + number(blank);
    // A variable would not survive the erasing, and a constant needs no setting again.
    if (work.reads_pi && is_unchanged_pi(work, variable) && work.script.uses(Meaning::EraseVariables))
        return pi_in(work.target);
    return place;
}

void store(Work& work, const Expr& variable, Expr place, Expr value, const Range& range) {
    if (variable.as<ast::Variable>()->storage == Storage::Byte) {
        if (!range.is_whole() || !range.is_within(0, 255)) {
            if (work.is_fleeting(place) || has_effects(place))
                place.operands.front() = work.reusable(std::move(place.operands.front()));
            value = work.routines.apply("byte", {std::move(value)});
        }
        value = std::move(value) - number(blank);
    }
    work.set(std::move(place), std::move(value));
}

Expr rewrite_assignment(Work& work, const Expr& assignment, bool value_is_wanted) {
    const Expr& variable = assignment.operands.front();
    const Expr& source = assignment.operands.back();
    Expr place = rewrite_place(work, variable);
    const bool is_byte = variable.as<ast::Variable>()->storage == Storage::Byte;
    const bool stays_inline = value_is_wanted && work.target.style.syntax.assignment_is_expression && !is_byte;

    Expr value;
    Steps steps = work.captured([&] { value = rewrite(work, source); });
    for (Expr& subscript : place.operands) {
        const bool can_change =
            !steps.empty() && (has_effects(source) || work.is_fleeting(subscript) || has_effects(subscript));
        const bool is_read_again = value_is_wanted && !stays_inline && !subscript.operands.empty();
        if (literal_value(subscript) || work.is_temporary(subscript) || (!can_change && !is_read_again)) continue;
        Expr kept = work.temporary();
        work.set(kept, std::exchange(subscript, kept));
    }
    work.add(std::move(steps));

    if (stays_inline) return assign(std::move(place), std::move(value));
    if (is_byte && value_is_wanted) value = work.reusable(std::move(value));
    store(work, variable, place, value, work.values.of(source));
    return is_byte ? value : place;
}

void erase_variables(Work& work) {
    std::map<std::string, Expr> scalars;
    bool has_arrays = false;
    bool has_survivors = false;
    work.script.for_each_node([&](const Expr& node, ActionId id) {
        const auto* variable = node.as<ast::Variable>();
        if (variable == nullptr) return;
        const bool is_plain =
            node.operands.empty() && (variable->storage == Storage::Number ||
                                      (variable->storage == Storage::Local && !work.names.is_subscripted(*variable)));
        has_arrays = has_arrays || !is_plain;
        if (!is_plain) return;
        const Expr place = work.names.of(*variable, work.script.group_of(work.script.actions()[id]));
        if (!is_protected(work.source, *variable)) {
            scalars.emplace(place.as<ast::Variable>()->name, place);
        } else if (!is_protected(work.target, *place.as<ast::Variable>()) && !is_unchanged_pi(work, node)) {
            has_survivors = true;
        }
    });

    const ActionId id = work.action_id();
    const auto around = work.flow.contexts_around([&](ActionId other) { return other == id; });
    bool in_loop = false;
    bool in_function = false;
    for (analysis::ContextId context = 0; context < around.size(); ++context) {
        in_loop = in_loop || (around[context] && work.flow.context(context).kind == analysis::Context::Kind::Loop);
        in_function =
            in_function || (around[context] && work.flow.context(context).kind == analysis::Context::Kind::Function);
    }
    if (in_loop && work.source.rules.control.erasing_variables_ends_loops)
        throw Refusal{{}, "erasing the variables ends the loop that is running, which it does in no other dialect"};

    if (has_survivors || in_loop || in_function || !work.formats.survives_erasing()) {
        if (has_arrays)
            throw Refusal{{},
                          "erasing the variables would also erase some that have to survive; set them to 0 one by one"};
        for (const auto& [name, place] : scalars) work.set(place, number(0));
    } else {
        const SyntaxStyle& syntax = work.target.style.syntax;
        const std::string command(work.spells_out ? syntax.erase_variables : syntax.erase_variables.substr(0, 1));
        work.add({syntax.erasing_ends_line ? Step::Kind::LastOnLine : Step::Kind::Command,
                  work.statement(Verb::Perform, {word(command)})});
        work.formats.after_erasing();
    }

    const auto& line = work.script.lines()[work.action().line];
    const bool has_rest = id + 1 < line.last && work.script.actions()[id + 1].verb != Verb::Comment;
    if (has_rest && work.source.style.syntax.erasing_ends_line) work.go_to(work.end_of_body);
    if (has_rest && work.source.style.syntax.erasing_ends_line != work.target.style.syntax.erasing_ends_line) {
        const auto does = [](const Side& side) {
            return side.style.syntax.erasing_ends_line ? "drops the rest of the line" : "goes on with the line";
        };
        work.differs(Rule::CommandMeaning, Severity::Warning, work.action().span(), does(work.source),
                     does(work.target));
    }
}

void set_initial_variables(Work& work) {
    if (!work.reads_pi) return;
    const Expr pi{*analysis::variable_spelt(work.source.dialect, work.source.style.variable_for(role::pi))};
    if (is_unchanged_pi(work, pi) && work.script.uses(Meaning::EraseVariables)) return;
    work.set(work.names.of(*pi.as<ast::Variable>(), 0), pi_in(work.target));
}

}  // namespace focal::translate
