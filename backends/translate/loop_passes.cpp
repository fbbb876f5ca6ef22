// A FOR with a fractional step, where rounding decides whether the last pass happens.

#include <fmt/core.h>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

/// How often a loop over constants runs in a dialect's own arithmetic.
std::optional<int> passes_in(const Side& side, const std::array<const Expr*, 3>& header) {
    constexpr int most_passes = 20'000;
    const Calculator calculator(side.dialect.arithmetic(), side.rules.variables.rounding);
    auto index = analysis::constant_value(*header[0], calculator);
    const auto step = analysis::constant_value(*header[1], calculator);
    const auto limit = analysis::constant_value(*header[2], calculator);
    try {
        for (int passes = 1; index && step && limit && passes < most_passes; ++passes) {
            index = calculator.add(*step, *index);
            if (calculator.sign(calculator.subtract(*index, *limit)) == (calculator.sign(*step) < 0 ? -1 : 1))
                return passes;
        }
    } catch (const Error&) {
        return std::nullopt;
    }
    return std::nullopt;
}

}  // namespace

std::optional<Expr> limit_for_same_passes(Work& work, const Expr& start) {
    const Action& action = work.action();
    const std::array header{&start, &action.operands[1], &action.operands[2]};
    const auto own = passes_in(work.source, header);
    const auto other = passes_in(work.target, header);
    if (own && own == other) return std::nullopt;
    if (&work.source.dialect.arithmetic() == &work.target.dialect.arithmetic()) return std::nullopt;
    if (!own || !other) {
        work.differs(Rule::LoopPasses, Severity::Note, action.span(), "rounds the sums of the step in its own way",
                     "may make one pass more or fewer");
        work.warn(Rule::LoopPasses, Severity::Note, action.span(),
                  "if the limit is a whole number of these steps away, rounding decides whether the last pass happens");
        return std::nullopt;
    }
    work.differs(Rule::LoopPasses, Severity::Warning, action.span(), fmt::format("makes {} passes", *own),
                 fmt::format("makes {}", *other));
    const auto value = [](const Expr* expr) {
        return Ieee::to_double(*analysis::constant_value(*expr, analysis::host_calculator()));
    };
    return number(value(header[0]) + (*own - 0.5) * value(header[1]));
}

}  // namespace focal::translate
