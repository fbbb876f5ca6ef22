// Built-in functions and powers.

#include <numbers>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using analysis::Fraction;
using ast::Operator;

Severity by_evidence(bool is_evident) { return is_evident ? Severity::Warning : Severity::Note; }

bool is_only_a_warning(const Side& side, Fault fault) {
    return side.dialect.error_entry(fault).severity == Severity::Warning;
}

Expr random_number(Work& work, const Expr& expr) {
    const bool is_upper_half = ast::meaning_of(expr) == Meaning::RandomUpperHalf;
    for (const Expr& argument : expr.operands) rewrite_effects(work, argument);
    work.differs(Rule::RandomSequence, Severity::Warning, expr.span, "has its own sequence of random numbers",
                 "has another");
    work.warn_once(
        Rule::RandomSequence, Severity::Note, expr.span,
        "random numbers keep their range, but the target has its own sequence and ignores this program's seeds");
    if (const Builtin* same = work.target.builtin(ast::meaning_of(expr))) return call(*same);
    if (is_upper_half) return (number(1) + call(*work.target.builtin(Meaning::Random))) / number(2);
    return number(2) * call(*work.target.builtin(Meaning::RandomUpperHalf)) - number(1);
}

Expr sign(Work& work, Meaning meaning, Expr x, const Range& range) {
    const Builtin* other = work.target.builtin(meaning == Meaning::Sign ? Meaning::SignOrOne : Meaning::Sign);
    if (other != nullptr && !range.may_be(0)) return call(*other, {std::move(x)});
    if (meaning == Meaning::Sign) return work.routines.apply(Meaning::Sign, std::move(x));
    return work.routines.apply(Meaning::Sign, work.routines.apply(Meaning::Sign, std::move(x)) + number(0.5));
}

Expr square_root(Work& work, Expr x, const Range& range) {
    if (range.may_be_negative() && is_only_a_warning(work.source, Fault::NegativeRoot))
        x = work.routines.apply(Meaning::Absolute, std::move(x));
    const bool must_be_exact = range.fraction != Fraction::Likely && work.source.style.numbers.exact_square_roots &&
                               !work.target.style.numbers.exact_square_roots;
    if (work.source.style.numbers.exact_square_roots != work.target.style.numbers.exact_square_roots) {
        const auto gives = [](const Side& side) {
            return side.style.numbers.exact_square_roots ? "gives a whole root for a perfect square"
                                                         : "can give a root just below the whole one";
        };
        work.differs(Rule::Precision, Severity::Note, work.action().span(), gives(work.source), gives(work.target));
    }
    return must_be_exact ? work.routines.apply("exactroot", {std::move(x)})
                         : work.routines.apply(Meaning::SquareRoot, std::move(x));
}

Expr function_of_one(Work& work, Meaning meaning, Expr x, const Range& range) {
    constexpr double radians_per_degree = std::numbers::pi / 180;
    if (meaning == Meaning::SquareRoot) return square_root(work, std::move(x), range);
    const bool is_whole_part = meaning == Meaning::Truncate || meaning == Meaning::Floor;
    if (const Builtin* own = work.target.builtin(meaning)) return call(*own, {std::move(x)});
    if (is_whole_part)
        return whole_part(work, std::move(x), range, meaning == Meaning::Floor ? Rounding::Floor : Rounding::Truncate);
    switch (meaning) {
        case Meaning::Sign:
        case Meaning::SignOrOne: return sign(work, meaning, std::move(x), range);
        case Meaning::RoundOutward:
            return range.may_be_negative() ? work.routines.apply("round", {std::move(x)})
                                           : whole_part(work, std::move(x), range, Rounding::Nearest);
        case Meaning::Fraction:
            x = work.reusable(std::move(x));
            return x - whole_part(work, x, range, Rounding::Truncate);
        case Meaning::Logarithm10:
            return work.routines.apply(Meaning::Logarithm, std::move(x)) / number(std::numbers::ln10);
        case Meaning::SineOfDegrees:
            return work.routines.apply(Meaning::Sine, std::move(x) * number(radians_per_degree));
        case Meaning::CosineOfDegrees:
            return work.routines.apply(Meaning::Cosine, std::move(x) * number(radians_per_degree));
        default: return work.routines.apply(meaning, std::move(x));
    }
}

std::vector<Expr> rewrite_arguments(Work& work, const Expr& expr) {
    std::vector<const Expr*> written;
    for (const Expr& argument : expr.operands) written.push_back(&argument);
    return rewrite_in_order(work, written);
}

std::string zero_power_text(const Work& work) {
    return work.source.rules.expressions.zero_to_any_power_is_zero ? "R" : "I ({y}) @minus,@one;R\none: S {x}=1";
}

std::string takes(Powers powers, Rounding rounding) {
    if (powers == Powers::Real) return "takes any exponent";
    return std::string(rounding == Rounding::Floor ? "takes the exponent's floor" : "truncates the exponent") +
           (powers == Powers::Natural ? ", and refuses a negative one" : "");
}

}  // namespace

void check_failure(Work& work, Fault fault, bool can_fail, bool must_fail, Span span) {
    if (!can_fail || is_only_a_warning(work.source, fault) == is_only_a_warning(work.target, fault)) return;
    if (!must_fail && std::exchange(work.has_noted_failure, true)) return;
    const auto does = [&](const Side& side) {
        return is_only_a_warning(side, fault) ? "warns and goes on if this fails" : "stops if this fails";
    };
    work.differs(Rule::ErrorHandling, by_evidence(must_fail), span, does(work.source), does(work.target));
    work.warn(Rule::ErrorHandling, by_evidence(must_fail), span,
              std::string(work.target.dialect.title()) + ' ' + does(work.target));
}

Expr rewrite_call(Work& work, const Expr& expr) {
    const Meaning meaning = ast::meaning_of(expr);
    if (meaning == Meaning::SquareRoot && !expr.operands.empty()) {
        const Range range = work.values.of(expr.operands.front());
        check_failure(work, Fault::NegativeRoot, range.may_be_negative(), range.high < 0, expr.span);
    }
    if (meaning == Meaning::Random || meaning == Meaning::RandomUpperHalf) return random_number(work, expr);
    if (meaning >= Meaning::ReadCharacter && meaning <= Meaning::FindCharacter)
        return rewrite_character_call(work, expr, true);
    if (meaning >= Meaning::ReadString && meaning <= Meaning::RestoreOutput) return rewrite_string_call(work, expr);
    if (meaning == Meaning::LayoutSwitch) {
        // The switches for ASK's colon and the sign before a number; the target has its own style.
        const Range which = work.values.of(expr.operands.front());
        const bool is_whole_action = work.action().verb == ast::Verb::Set && &expr == &work.action().operands.front();
        if (is_whole_action && which.is_within(1, 2)) return number(0);
    }
    if (meaning < Meaning::Absolute || meaning > Meaning::Arctangent) {
        const Builtin& builtin = counterpart(work, expr);
        auto arguments = rewrite_arguments(work, expr);
        for (std::size_t i = 0; i < arguments.size(); ++i)
            arguments[i] = expr.operands[i].is<ast::Empty>() ? Expr{} : std::move(arguments[i]);
        return call(builtin, std::move(arguments));
    }

    auto arguments = rewrite_arguments(work, expr);
    if (meaning == Meaning::Minimum || meaning == Meaning::Maximum) {
        if (const Builtin* own = work.target.builtin(meaning)) return call(*own, std::move(arguments));
        return work.routines.apply(meaning == Meaning::Minimum ? "minimum" : "maximum", std::move(arguments));
    }
    if (arguments.empty()) return function_of_one(work, meaning, number(0), Range::exactly(0));
    return function_of_one(work, meaning, std::move(arguments.front()), work.values.of(expr.operands.front()));
}

Expr rewrite_power(Work& work, const Expr& power, Expr base, Expr exponent) {
    const Rules& own = work.source.rules;
    const Rules& other = work.target.rules;
    const Range written = work.values.of(power.operands.back());
    const Range taken = work.values.exponent_of(power);
    const auto differs = [&](bool is_evident) {
        work.differs(Rule::PowerRules, by_evidence(is_evident), power.span,
                     takes(own.expressions.powers, own.variables.rounding),
                     takes(other.expressions.powers, other.variables.rounding));
    };
    work.routines.define_macro("ZERO_POWER", [&work] { return zero_power_text(work); });

    if (own.expressions.powers == Powers::Real && !written.is_whole()) {
        differs(written.fraction == Fraction::Likely);
        return work.routines.apply("realpower", {std::move(base), std::move(exponent)});
    }
    const bool rounds_differently = other.expressions.powers == Powers::Real ||
                                    (own.variables.rounding != other.variables.rounding && written.may_be_negative());
    const bool lacks_sign = taken.may_be_negative() && other.expressions.powers == Powers::Natural &&
                            own.expressions.powers != Powers::Natural;
    const bool zero_differs =
        own.expressions.zero_to_any_power_is_zero != other.expressions.zero_to_any_power_is_zero &&
        work.values.of(power.operands.front()).may_be(0) && taken.low <= 0 &&
        (taken.may_be(0) || own.expressions.zero_to_any_power_is_zero);
    if (!written.is_whole() && (rounds_differently || lacks_sign || zero_differs)) {
        if (rounds_differently) differs(written.fraction == Fraction::Likely);
        if (work.is_fleeting(base) || has_effects(base)) base = work.reusable(std::move(base));
        exponent = whole_part(work, std::move(exponent), written, own.variables.rounding);
    }
    if (lacks_sign) differs(taken.is_bounded());
    if (zero_differs) {
        const auto gives = [](const Rules& rules) {
            return rules.expressions.zero_to_any_power_is_zero ? "makes 0^0 0" : "makes 0^0 1";
        };
        work.differs(Rule::PowerRules, by_evidence(work.values.of(power.operands.front()).only() && taken.is_bounded()),
                     power.span, gives(own), gives(other));
    }
    if (zero_differs || (lacks_sign && taken.high > 0))
        return work.routines.apply("power", {std::move(base), std::move(exponent)});
    if (lacks_sign) return number(1) / operation(Operator::Power, std::move(base), -std::move(exponent));
    return operation(Operator::Power, std::move(base), std::move(exponent));
}

}  // namespace focal::translate
