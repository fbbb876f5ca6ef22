#include "backends/analysis/values.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numbers>
#include <unordered_set>

namespace focal::analysis {
namespace {

using ast::Expr;
using ast::Operator;
using ast::Verb;

/// A variable that is still growing after this many changes is taken to grow for ever.
constexpr int changes_before_widening = 16;

Range real(double low, double high) { return {low, high, Fraction::Likely}; }

bool goes_straight_on(const Action& action) {
    const bool is_plain = action.verb == Verb::Set || action.verb == Verb::Type || action.verb == Verb::Ask ||
                          action.verb == Verb::Zero || action.verb == Verb::Comment;
    return is_plain && !has_a<ast::UserCall>(action);
}

}  // namespace

std::string key_of(const ast::Variable& variable) {
    const bool is_string = variable.storage == ast::Storage::Text || variable.storage == ast::Storage::Byte;
    return is_string ? variable.name + '\n' : variable.name;
}

Values::Values(const Script& script) : script_(script) {
    for (const Action& action : script.actions()) collect(action);
    find_initial_values();
    solve();
}

void Values::add(const Expr& variable, const Expr* expr, Range fixed, bool is_stride) {
    if (const auto* named = variable.as<ast::Variable>())
        sources_.push_back({key_of(*named), expr, std::move(fixed), is_stride});
}

void Values::collect(const Action& action) {
    ast::walk(action, [&](const Expr& node) { collect(node); });
    if (action.verb == Verb::Zero) add(action.operands.front(), nullptr, Range::exactly(0));
    if (action.verb == Verb::Increment) {
        const Expr& item = action.operands.front();
        const bool down = item.is<ast::Negate>();
        const Expr& variable = down ? item.operands.front() : item;
        add(variable, &variable);
        add(variable, nullptr, Range::exactly(down ? -1 : 1), true);
    }
    const Expr* index = action.verb == Verb::For ? ast::loop_variable(action.operands.front()) : nullptr;
    if (index != nullptr) {
        // The limit bounds the index, but lends it no fraction.
        add(*index, &action.operands.back(), Range::exactly(0));
        add(*index, action.operands.size() > 2 ? &action.operands[1] : nullptr, Range::exactly(1), true);
        if (!action.operands.front().is<ast::Assign>()) add(*index, index);
    }
}

void Values::collect(const Expr& node) {
    if (node.is<ast::Assign>()) add(node.operands.front(), &node.operands.back());
    if (node.is<ast::Reference>()) add(node.operands.front(), nullptr);
    const auto& parameters = script_.dialect().rules().control.parameter_names;
    for (std::size_t i = 1; node.is<ast::UserCall>() && i < node.operands.size() && i <= parameters.size(); ++i) {
        sources_.push_back({parameters[i - 1], &node.operands[i]});
    }
}

void Values::find_initial_values() {
    for (const Source& source : sources_) facts_[source.variable].is_set = true;
    for (const SpecialVariable& special : script_.special_variables()) {
        const auto variable = variable_spelt(script_.dialect(), special.spelling);
        const bool is_parameter =
            std::find(role::parameters.begin(), role::parameters.end(), special.role) != role::parameters.end();
        if (!variable || is_parameter || special.role == role::row_length) continue;
        facts_[variable->name] = {special.role == role::pi ? Range::exactly(std::numbers::pi) : Range{}, {}, {}, true};
    }

    // A plain variable that is set before the first jump, and before it is read, is never seen as 0.
    std::unordered_set<std::string> seen_unset;
    script_.for_each_node([&](const Expr& node, ActionId) {
        const auto* variable = node.as<ast::Variable>();
        if (variable != nullptr && (!node.operands.empty() || variable->storage != ast::Storage::Number))
            seen_unset.insert(key_of(*variable));
    });
    std::unordered_set<std::string> set;
    for (const Action& action : script_.actions()) {
        if (!goes_straight_on(action) || script_.uses(Meaning::EraseVariables)) break;
        const Expr* assignment =
            action.verb == Verb::Set && action.operands.front().is<ast::Assign>() ? &action.operands.front() : nullptr;
        ast::walk(action, [&](const Expr& node) {
            const auto* variable = node.as<ast::Variable>();
            const bool is_target = assignment != nullptr && &node == &assignment->operands.front();
            if (variable != nullptr && !is_target && !set.contains(key_of(*variable)))
                seen_unset.insert(key_of(*variable));
        });
        const auto* target = assignment != nullptr ? assignment->operands.front().as<ast::Variable>() : nullptr;
        if (target != nullptr) set.insert(key_of(*target));
    }
    for (const std::string& variable : set) {
        if (!seen_unset.contains(variable)) facts_[variable].initial.reset();
    }
}

void Values::solve() {
    std::unordered_map<std::string, std::vector<std::size_t>> readers;
    std::deque<std::size_t> pending;
    std::vector<bool> is_pending(sources_.size(), true);
    for (std::size_t i = 0; i < sources_.size(); ++i) {
        pending.push_back(i);
        if (sources_[i].expr == nullptr) continue;
        ast::walk(*sources_[i].expr, [&](const Expr& node) {
            if (const auto* variable = node.as<ast::Variable>()) readers[key_of(*variable)].push_back(i);
        });
    }
    for (; !pending.empty(); pending.pop_front()) {
        const Source& source = sources_[pending.front()];
        is_pending[pending.front()] = false;
        if (!absorb(source)) continue;
        for (const std::size_t reader : readers[source.variable]) {
            if (!is_pending[reader]) pending.push_back(reader);
            is_pending[reader] = true;
        }
    }
}

bool Values::absorb(const Source& source) {
    Range value = source.expr != nullptr ? of(*source.expr) : source.fixed;
    const bool is_limit = source.expr != nullptr && !source.is_stride && source.fixed.only();
    if (is_limit) value = Range::whole(std::floor(value.low), std::ceil(value.high));

    Facts& facts = facts_[source.variable];
    std::optional<Range>& known = source.is_stride ? facts.stride : facts.given;
    Range joined = known ? either(*known, value) : value;
    if (known == joined) return false;
    if (known && ++facts.changes > changes_before_widening) {
        joined.members.clear();
        if (joined.low < known->low) joined.low = joined.low >= 0 ? 0 : -Range::unbounded;
        if (joined.high > known->high) joined.high = Range::unbounded;
    }
    known = std::move(joined);
    return true;
}

bool Values::is_ever_set(const ast::Variable& variable) const {
    const auto found = facts_.find(key_of(variable));
    return found != facts_.end() && found->second.is_set;
}

Range Values::of_variable(const ast::Variable& variable) const {
    if (variable.storage == ast::Storage::Byte) return Range::whole(0, 255);
    const auto found = facts_.find(key_of(variable));
    if (found == facts_.end()) return Range::exactly(0);
    const Facts& facts = found->second;
    if (!facts.given) return facts.initial.value_or(Range::exactly(0));
    Range range = *facts.given;
    if (facts.stride) {
        range = either(range, apply(Operator::Add, range, *facts.stride));
        range.members.clear();
    }
    return facts.initial ? either(range, *facts.initial) : range;
}

Range Values::exponent_of(const Expr& power) const {
    const Rules& rules = script_.dialect().rules();
    const Range exponent = of(power.operands.back());
    return rules.expressions.powers == Powers::Real ? exponent : rounded(exponent, rules.variables.rounding);
}

Range Values::of(const Expr& expr) const {
    if (expr.is<ast::Empty>()) return Range::exactly(0);
    if (const auto* literal = expr.as<ast::Literal>()) {
        Fault fault = Fault::None;
        const double value = Ieee::to_double(Ieee::read(literal->text, fault));
        return fault == Fault::None ? Range::exactly(value) : Range::whole(0, Range::unbounded);
    }
    if (const auto* character = expr.as<ast::Character>()) {
        return Range::exactly((character->value & 0x7f) + script_.dialect().rules().expressions.character_code_offset);
    }
    if (const auto* variable = expr.as<ast::Variable>()) return of_variable(*variable);
    if (expr.is<ast::Assign>() || expr.is<ast::Bracket>() || expr.is<ast::LineValue>()) return of(expr.operands.back());
    if (expr.is<ast::Negate>()) return negated(of(expr.operands.front()));
    if (expr.is<ast::Relation>()) return either(Range::exactly(-1), Range::exactly(1));
    if (expr.is<ast::Call>()) return of_call(expr);
    const auto* binary = expr.as<ast::Binary>();
    if (binary == nullptr) return {};
    return apply(binary->op, of(expr.operands.front()),
                 binary->op == Operator::Power ? exponent_of(expr) : of(expr.operands.back()));
}

Range Values::of_call(const Expr& call) const {
    const Range x = call.operands.empty() ? Range::exactly(0) : of(call.operands.front());
    const auto other = [&] { return call.operands.size() > 1 ? of(call.operands[1]) : x; };
    switch (ast::meaning_of(call)) {
        case Meaning::Absolute: return magnitude(x);
        case Meaning::Sign: return Range::whole(x.may_be_negative() ? -1 : 0, 1);
        case Meaning::SignOrOne: return either(Range::exactly(x.may_be_negative() ? -1 : 1), Range::exactly(1));
        case Meaning::Truncate: return rounded(x, Rounding::Truncate);
        case Meaning::Floor: return rounded(x, Rounding::Floor);
        case Meaning::RoundOutward:
            return Range::whole(x.may_be_negative() ? std::floor(x.low) - 1 : 0, std::ceil(x.high));
        case Meaning::Fraction: return real(x.may_be_negative() ? -1 : 0, 1);
        case Meaning::Minimum:
            return {std::min(x.low, other().low), std::min(x.high, other().high),
                    std::max(x.fraction, other().fraction)};
        case Meaning::Maximum:
            return {std::max(x.low, other().low), std::max(x.high, other().high),
                    std::max(x.fraction, other().fraction)};
        case Meaning::SquareRoot: return real(0, std::sqrt(magnitude(x).high));
        case Meaning::Exponential: return real(0, std::exp(x.high));
        case Meaning::Logarithm:
        case Meaning::Logarithm10: return real(-1500, 1500);
        case Meaning::Sine:
        case Meaning::Cosine:
        case Meaning::SineOfDegrees:
        case Meaning::CosineOfDegrees: return real(-1, 1);
        case Meaning::Arctangent: return real(-90, 90);
        case Meaning::Random:
        case Meaning::RandomUpperHalf: return real(0, 1);
        case Meaning::ReadCharacter:
        case Meaning::LastTerminator:
        case Meaning::FindCharacter:
        case Meaning::ReadString:
        case Meaning::WriteString: return Range::whole(0, 256);
        case Meaning::FindString: return Range::whole(-1, 255);
        case Meaning::WriteCharacter: return Range::exactly(0);
        case Meaning::WriteCharacterEchoed: return Range::whole(std::floor(x.low) - 1, std::ceil(x.high));
        case Meaning::ReadOrWriteCharacter: return Range::whole(-1, std::max(std::ceil(x.high), 127.0));
        default: return {};
    }
}

std::vector<Values::LineCase> Values::cases_of(const Expr& line, int group) const {
    const Dialect& dialect = script_.dialect();
    const Range range = of(line);
    std::vector<LineCase> cases;
    const auto consider = [&](double value) {
        const auto target = target_of_value(dialect, value, group);
        if (target && (target->is_everything() || script_.called_line(*target))) cases.push_back({value, *target});
    };
    if (!range.members.empty()) {
        for (const double member : range.members) consider(member);
    } else {
        // A value a little off a line's number still rounds to it.
        const auto consider_near = [&](double value) {
            const bool is_possible = range.low <= value + 0.005 && range.high >= value - 0.005;
            if (is_possible && (!range.is_whole() || value == std::floor(value))) consider(value);
        };
        consider_near(0);
        int last_group = -1;
        for (const ScriptLine& candidate : script_.lines()) {
            const LineNumber number = candidate.number();
            if (std::exchange(last_group, number.group) != number.group) consider_near(number.group);
            consider_near(number.group + number.step / 100.0);
            if (number.group == group && dialect.rules().control.relative_lines) consider_near(number.step / 100.0);
            if (range.high < 0) consider_near(-number.group - number.step / 100.0);
        }
    }
    return cases;
}

std::vector<Target> Values::targets_of(const Expr& line, int group) const {
    if (const auto constant = constant_target(script_.dialect(), line, group)) return {*constant};
    if (!line.is<ast::LineValue>()) return {};
    std::vector<Target> targets;
    for (const LineCase& possible : cases_of(line, group)) targets.push_back(possible.target);
    const auto order = [](Target target) { return std::pair(target.line, target.extent); };
    std::sort(targets.begin(), targets.end(), [&](Target a, Target b) { return order(a) < order(b); });
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    return targets;
}

}  // namespace focal::analysis
