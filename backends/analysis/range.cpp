#include "backends/analysis/range.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace focal::analysis {
namespace {

using ast::Operator;

constexpr std::size_t most_members = 12;

Range of_members(std::vector<double> members) {
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    const bool whole = std::all_of(members.begin(), members.end(), [](double x) { return x == std::floor(x); });
    Range range{members.front(), members.back(), whole ? Fraction::Never : Fraction::Likely};
    if (members.size() <= most_members) range.members = std::move(members);
    return range;
}

double calculate(Operator op, double a, double b) {
    switch (op) {
        case Operator::Add: return a + b;
        case Operator::Subtract: return a - b;
        case Operator::Multiply: return a == 0 || b == 0 ? 0 : a * b;
        case Operator::Divide: return a / b;
        case Operator::Power: break;
    }
    return std::pow(a, b);
}

std::optional<Range> member_by_member(Operator op, const Range& a, const Range& b) {
    std::vector<double> results;
    for (const double x : a.members) {
        for (const double y : b.members) {
            results.push_back(calculate(op, x, y));
            // Dialects disagree about 0 to the power 0.
            if (op == Operator::Power && x == 0) results.push_back(0);
        }
    }
    const bool is_finite = std::all_of(results.begin(), results.end(), [](double x) { return std::isfinite(x); });
    return results.empty() || !is_finite ? std::nullopt : std::optional(of_members(std::move(results)));
}

Range power(const Range& base, const Range& exponent) {
    const auto n = exponent.only();
    const bool is_even = n && std::fmod(*n, 2) == 0;
    Range result{is_even || !base.may_be_negative() ? 0 : -Range::unbounded, Range::unbounded,
                 std::max(base.fraction, exponent.fraction)};
    if (exponent.may_be_negative()) {
        result.fraction = std::max(result.fraction, exponent.high < 0 ? Fraction::Likely : Fraction::Perhaps);
    } else {
        result.high = std::pow(std::max(magnitude(base).high, 1.0), exponent.high);
        result.low = std::max(result.low, -result.high);
    }
    return result;
}

}  // namespace

Range Range::exactly(double value) { return of_members({value}); }

bool Range::may_be(double value) const {
    if (!members.empty()) return std::binary_search(members.begin(), members.end(), value);
    return low <= value && value <= high && (!is_whole() || value == std::floor(value));
}

Range either(const Range& a, const Range& b) {
    if (a.members.empty() || b.members.empty()) {
        return {std::min(a.low, b.low), std::max(a.high, b.high), std::max(a.fraction, b.fraction)};
    }
    std::vector<double> members = a.members;
    members.insert(members.end(), b.members.begin(), b.members.end());
    return of_members(std::move(members));
}

Range apply(Operator op, const Range& a, const Range& b) {
    if (auto listed = member_by_member(op, a, b)) return std::move(*listed);
    if (op == Operator::Power) return power(a, b);
    const Fraction fraction = op == Operator::Divide ? Fraction::Likely : std::max(a.fraction, b.fraction);
    Range any_of_that_sign{a.low >= 0 && b.low >= 0 && op != Operator::Subtract ? 0 : -Range::unbounded,
                           Range::unbounded, fraction};
    if (op == Operator::Divide && b.low <= 0 && b.high >= 0) return any_of_that_sign;
    if (op == Operator::Add) return {a.low + b.low, a.high + b.high, fraction};
    if (op == Operator::Subtract) return {a.low - b.high, a.high - b.low, fraction};

    const std::array corners{calculate(op, a.low, b.low), calculate(op, a.low, b.high), calculate(op, a.high, b.low),
                             calculate(op, a.high, b.high)};
    if (std::any_of(corners.begin(), corners.end(), [](double x) { return std::isnan(x); })) return any_of_that_sign;
    const auto [low, high] = std::minmax_element(corners.begin(), corners.end());
    // A bound that has overflowed says nothing.
    return {*low == Range::unbounded ? 0 : *low, *high == -Range::unbounded ? 0 : *high, fraction};
}

Range negated(const Range& a) { return apply(Operator::Subtract, Range::exactly(0), a); }

Range magnitude(const Range& a) {
    if (a.low >= 0) return a;
    if (a.high <= 0) return negated(a);
    return {0, std::max(-a.low, a.high), a.fraction};
}

Range rounded(const Range& a, Rounding rounding) {
    const auto round = [&](double x) {
        return rounding == Rounding::Truncate ? std::trunc(x) : std::floor(rounding == Rounding::Nearest ? x + 0.5 : x);
    };
    if (a.members.empty()) return Range::whole(round(a.low), round(a.high));
    // The originals' arithmetic can land just either side of a whole number.
    constexpr double slack = 1e-7;
    std::vector<double> members;
    for (const double x : a.members) {
        const double error = a.is_whole() ? 0 : slack;
        members.insert(members.end(), {round(x - error), round(x + error)});
    }
    return of_members(std::move(members));
}

}  // namespace focal::analysis
