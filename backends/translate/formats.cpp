#include "backends/translate/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using ast::Verb;

/// The width for whole numbers where the target has no exponents: it prints longer ones in full anyway.
constexpr int whole_width = 10;
/// A format is widened to this many digits if the source would print a number in full that overflows it.
constexpr int safe_digits = 7;

bool types_number(const Action& action) {
    if (action.verb != Verb::Type) return false;
    return ast::has_value(action.operands.front()) && !ast::is_text(action.operands.front());
}

Expr format_item(const Side& side, Meaning meaning, LineNumber written) {
    return call(*side.builtin(meaning), {{ast::LineLiteral{Target::of(written)}}});
}

bool can_overflow(NumberFormat format, const Range& range) {
    return analysis::magnitude(range).high + 0.5 >=
           std::pow(10.0, format.has_exponent ? whole_width - 1 : format.digits - format.places);
}

double value_of(LineNumber format) { return format.group + format.step / 100.0; }

std::string described(const std::optional<NumberFormat>& format) {
    if (!format) return "refuses the format";
    if (format->has_exponent) return fmt::format("prints {} digits and an exponent", format->digits);
    const int whole = format->digits - format->places;
    return fmt::format("has room for {} digit{} before the point and {} after it", whole, whole == 1 ? "" : "s",
                       format->places);
}

}  // namespace

std::optional<NumberFormat> format_in(const NumberStyle& style, LineNumber written) {
    const int width = written.group;
    const int places = written.step;
    if (style.width_is_integer_part) return NumberFormat{std::max(width - 1, 1) + places, places};
    if (!style.cuts_excess_places && places > width) return std::nullopt;
    if (width == 0) {
        const bool is_given = style.exponent_formats == ExponentFormats::ByPlaces && places > 0;
        return NumberFormat{is_given ? places : style.exponent_digits, 0, true};
    }
    if (places == width && !style.cuts_excess_places) return NumberFormat{width + 1, places};
    return NumberFormat{width, std::min(places, width - 1)};
}

FormatPlan::FormatPlan(Work& work) : work_(work) {
    const auto& actions = work.script.actions();
    for (const Action& action : actions) {
        const auto* literal = action.meaning() == Meaning::ExponentFormat
                                  ? action.operands.front().operands.front().as<ast::LineLiteral>()
                                  : nullptr;
        if (literal != nullptr)
            exponent_digits_ = std::max(exponent_digits_.value_or(0), literal->target.line.step + 1);
    }
    formats_.push_back(*understood(work.source.style.numbers.initial_format));

    std::vector<Bits> settings;
    settings.reserve(actions.size());
    for (const Action& action : actions) settings.push_back(action.meaning() == Meaning::Format ? bits_of(action) : 0);
    const auto calls =
        work.source.rules.control.call_restores_selection ? analysis::Calls::Restore : analysis::Calls::KeepChanges;
    const auto sets = [&](ActionId id) { return settings[id] != 0; };
    reaching_ = work.flow.reaching([&](ActionId id) { return settings[id]; }, calls);
    live_ = work.flow.liveness(
        sets, [&](ActionId id) { return types_number(actions[id]); }, calls);
    changed_in_ = work.flow.contexts_around(sets);

    is_tracked_ = work.is_cautious(Caution::FormatInVariable);
    for (ActionId id = 0; id < actions.size(); ++id) {
        const bool is_known = in_force(id).size() == 1 && in_force(id).front() != computed;
        is_tracked_ =
            is_tracked_ || (needs_care(id) && (work.target.rules.control.call_restores_selection || !is_known));
    }
    if (work.target.style.numbers.width_is_integer_part) {
        const auto last_typed = [&](ActionId id) -> Bits {
            const bool is_text = actions[id].verb == Verb::Type && (actions[id].operands.front().is<ast::Text>() ||
                                                                    actions[id].operands.front().is<ast::NewLine>());
            return types_number(actions[id]) ? 2 : is_text ? 1 : 0;
        };
        follows_number_ = work.flow.reaching(last_typed, analysis::Calls::KeepChanges);
    }
    find_wide_values();
    define_macros();
}

void FormatPlan::find_wide_values() {
    for (ActionId id = 0; id < work_.script.actions().size(); ++id) {
        const Action& action = work_.script.actions()[id];
        if (!types_number(action)) continue;
        const Range range = work_.values.of(action.operands.front());
        bool has_exponent = false;
        bool has_fixed = false;
        for (const std::size_t index : in_force(id)) {
            if (index == computed) continue;
            const NumberFormat format = formats_[index];
            (format.has_exponent ? has_exponent : has_fixed) = true;
            if (!format.has_exponent && can_overflow(format, range)) overflowed_ |= Bits{1} << index;
        }
        tracks_exponent_ = tracks_exponent_ || (has_exponent && has_fixed &&
                                                work_.target.style.numbers.exponent_formats == ExponentFormats::None);
    }
}

void FormatPlan::define_macros() {
    work_.routines.define_macro(
        "UNLESS_FIXED", [this] { return std::string(tracks_exponent_ ? "I ({hasexponent}) @fixed,@fixed\n" : ""); });
    work_.routines.define_macro("MANTISSA_FORMAT",
                                [this] { return fmt::format("%3.{:02}", work_.target.style.numbers.digits - 1); });
    work_.routines.define_macro("WHOLE_FORMAT", [] { return fmt::format("%{}", whole_width); });
}

ActionId FormatPlan::work_action() const { return work_.action_id(); }

std::optional<NumberFormat> FormatPlan::understood(LineNumber written) const {
    auto format = format_in(work_.source.style.numbers, written);
    if (format && format->has_exponent && exponent_digits_) format->digits = *exponent_digits_;
    return format;
}

FormatPlan::Bits FormatPlan::bit_for(std::optional<NumberFormat> format) {
    if (!format) return 0;
    // The first place is the initial format's alone.
    auto found = std::find(formats_.begin() + 1, formats_.end(), *format);
    if (found == formats_.end() && formats_.size() < computed) found = formats_.insert(found, *format);
    return Bits{1} << (found != formats_.end() ? static_cast<std::size_t>(found - formats_.begin()) : computed);
}

FormatPlan::Bits FormatPlan::bits_of(const Action& action) {
    const Expr& value = action.operands.front().operands.front();
    if (const auto constant = analysis::constant_format(work_.source.dialect, value))
        return bit_for(understood(*constant));
    const Range range = work_.values.of(value);
    Bits bits = range.members.empty() ? Bits{1} << computed : 0;
    for (const double member : range.members) {
        if (const auto written = analysis::target_of_value(work_.source.dialect, member, 0))
            bits |= bit_for(understood(written->line));
    }
    return bits;
}

std::vector<std::size_t> FormatPlan::in_force(ActionId action) const {
    std::vector<std::size_t> indices;
    for (Bits bits = reaching_[action]; bits != 0; bits &= bits - 1)
        indices.push_back(static_cast<std::size_t>(std::countr_zero(bits)));
    return indices;
}

LineNumber FormatPlan::spelt(std::size_t index) const {
    const NumberStyle& style = work_.target.style.numbers;
    NumberFormat format = formats_[index];
    if (format.has_exponent) {
        if (style.exponent_formats == ExponentFormats::None) return {whole_width, 0};
        return {0, style.exponent_formats == ExponentFormats::ByPlaces && format.digits != style.exponent_digits
                       ? format.digits
                       : 0};
    }
    // One more for the sign.
    if (style.width_is_integer_part) return {format.digits - format.places + 1, format.places};
    if (work_.source.style.numbers.width_is_integer_part && ((overflowed_ >> index) & 1) != 0) {
        format.digits = std::max(format.digits, style.cuts_excess_places ? safe_digits : safe_digits + format.places);
    }
    format.digits = std::min(format.digits, style.widest_format);
    return {format.digits, std::min(format.places, format.digits - 1)};
}

void FormatPlan::write(std::size_t index) {
    const NumberFormat format = formats_[index];
    const NumberStyle& style = work_.target.style.numbers;
    const LineNumber written = spelt(index);
    work_.emit(Verb::Type, {format_item(work_.target, Meaning::Format, written)});
    if (style.exponent_formats == ExponentFormats::Separate) {
        // The target falls back on its exponent format where the source would only give up decimal places.
        const bool loses_digits =
            ((overflowed_ >> index) & 1) != 0 && format.digits > style.exponent_digits && format.places > 0;
        const int digits = std::clamp(format.digits, 2, style.widest_format);
        if (format.has_exponent || loses_digits)
            work_.emit(Verb::Type, {format_item(work_.target, Meaning::ExponentFormat, {digits, digits - 1})});
    }
    if (tracks_exponent_) work_.set(work_.names.own("hasexponent"), number(format.has_exponent ? 1 : 0));
    if (!is_tracked_) return;
    work_.set(
        work_.names.own("format"),
        number(work_.target.rules.control.call_restores_selection ? value_of(written) : static_cast<double>(index)));
}

bool FormatPlan::computes_alike() const {
    const NumberStyle& own = work_.source.style.numbers;
    const NumberStyle& other = work_.target.style.numbers;
    return work_.target.style.syntax.computed_lines && own.width_is_integer_part == other.width_is_integer_part &&
           own.exponent_formats == other.exponent_formats;
}

void FormatPlan::report(const Expr& item, LineNumber written) {
    const auto own = understood(written);
    const auto other = format_in(work_.target.style.numbers, written);
    if (own == other) return;
    const bool changes_values =
        !own || !other || own->has_exponent != other->has_exponent || own->places != other->places;
    work_.differs(Rule::FormatMeaning, changes_values ? Severity::Warning : Severity::Note, item.span, described(own),
                  described(other));
}

void FormatPlan::set(const Expr& item) {
    const Expr& value = item.operands.front();
    const auto write_written = [&](LineNumber written) {
        const Bits bit = bit_for(understood(written));
        if (bit == Bits{1} << computed)
            throw Refusal{item.span, "the program has more formats than the translator can follow"};
        if (bit != 0) write(static_cast<std::size_t>(std::countr_zero(bit)));
    };
    if (const auto constant = analysis::constant_format(work_.source.dialect, value)) {
        report(item, *constant);
        return write_written(*constant);
    }

    const Expr& computed_value = value.is<ast::LineValue>() ? value.operands.front() : value;
    const bool tracks_by_index = is_tracked_ && !work_.target.rules.control.call_restores_selection;
    if (computes_alike() && !tracks_by_index) {
        Expr format = rewrite(work_, computed_value);
        if (is_tracked_) format = assign(work_.names.own("format"), std::move(format));
        return work_.emit(Verb::Type,
                          {call(*work_.target.builtin(Meaning::Format), {{ast::LineValue{}, {std::move(format)}}})});
    }
    work_.differs(Rule::FormatMeaning, Severity::Warning, item.span, "computes the format",
                  "reads formats differently");
    const Range range = work_.values.of(value);
    if (range.members.empty())
        throw Refusal{item.span, "this format is computed, and its values cannot be told in advance"};
    const Expr chosen = work_.reusable(rewrite(work_, computed_value));
    for (const double member : range.members) {
        const auto written = analysis::target_of_value(work_.source.dialect, member, 0);
        if (!written) throw Refusal{item.span, "this format can be wider than any other dialect allows"};
        const Label skip = work_.new_label();
        branch(work_, number(0.005) - call(*work_.target.builtin(Meaning::Absolute), {chosen - number(member)}),
               {line_at(skip)});
        write_written(written->line);
        work_.place(skip);
    }
}

void FormatPlan::set_initial() {
    const auto other = format_in(work_.target.style.numbers, work_.target.style.numbers.initial_format);
    if (!live_.at_start && !is_tracked_) return;
    if (live_.at_start && formats_.front() != other) {
        const auto& actions = work_.script.actions();
        for (ActionId id = 0; id < actions.size(); ++id) {
            if (!types_number(actions[id]) || (reaching_[id] & 1) == 0) continue;
            work_.begin_action(id);
            work_.differs(Rule::FormatMeaning, Severity::Note, actions[id].span(),
                          "starts with a format that " + described(formats_.front()),
                          "starts with one that " + described(other));
            break;
        }
    }
    const bool is_set_already =
        formats_.front() == other && spelt(0) == work_.target.style.numbers.initial_format && overflowed_ % 2 == 0;
    if (!is_set_already || is_tracked_ || tracks_exponent_) write(0);
}

void FormatPlan::type(Expr value, const Range& range) {
    const auto indices = in_force(work_action());
    const bool may_have_exponent = std::any_of(indices.begin(), indices.end(), [&](std::size_t index) {
        return index != computed && formats_[index].has_exponent;
    });
    if (may_have_exponent && !range.is_whole() &&
        work_.target.style.numbers.exponent_formats == ExponentFormats::None) {
        return work_.routines.call("exponent", {std::move(value)});
    }
    Expr item = work_.fitted(std::move(value));
    // A number that overflows its format would run into the one before it.
    const auto overflows = [&](std::size_t index) { return index != computed && can_overflow(formats_[index], range); };
    if (!follows_number_.empty() && follows_number_[work_action()] > 1 &&
        std::any_of(indices.begin(), indices.end(), overflows))
        work_.emit(Verb::Type, {text(" ")});
    work_.emit(Verb::Type, {std::move(item)});
}

int FormatPlan::width() const {
    const NumberStyle& style = work_.target.style.numbers;
    int widest = 0;
    for (const std::size_t index : in_force(work_action())) {
        if (index == computed) continue;
        const LineNumber written = spelt(index);
        const int digits = style.width_is_integer_part ? written.group + written.step : written.group;
        constexpr int point_and_exponent = 5;
        const int exponent_form = std::min(formats_[index].digits, style.digits) + point_and_exponent;
        widest =
            std::max(widest, style.extra_columns +
                                 (formats_[index].has_exponent ? exponent_form : digits + (written.step > 0 ? 1 : 0)));
    }
    return widest;
}

bool FormatPlan::needs_care(ActionId call) const {
    if (work_.source.rules.control.call_restores_selection == work_.target.rules.control.call_restores_selection)
        return false;
    const auto& callees = work_.flow.entered_by(call);
    return live_.after_calls[call] && std::any_of(callees.begin(), callees.end(), [&](analysis::ContextId id) {
               return work_.flow.context(id).kind != analysis::Context::Kind::Loop && changed_in_[id];
           });
}

std::optional<Expr> FormatPlan::before_call() {
    if (!needs_care_in_call()) return std::nullopt;
    const auto does = [](const Side& side) {
        return side.rules.control.call_restores_selection ? "restores the format after this call"
                                                          : "keeps the format that this call sets";
    };
    work_.differs(Rule::CallRestoresFormat, Severity::Warning, work_.action().span(), does(work_.source),
                  does(work_.target));
    if (!work_.source.rules.control.call_restores_selection || in_force(work_action()).size() == 1) return std::nullopt;
    Expr saved = work_.lasting();
    work_.set(saved, work_.names.own("format"));
    return saved;
}

void FormatPlan::after_call(const std::optional<Expr>& saved) {
    if (!needs_care_in_call()) return;
    if (work_.target.rules.control.call_restores_selection) return work_.add({Step::Kind::Command, reassertion()});
    for (const std::size_t index : in_force(work_action())) {
        if (index == computed)
            throw Refusal{{}, "a computed format would have to be restored after this call; set it again there"};
        saved ? if_equal(work_, *saved, static_cast<double>(index), [&] { write(index); }) : write(index);
    }
}

ast::Statement FormatPlan::reassertion() {
    if (!is_tracked_) work_.require(Caution::FormatInVariable);
    return work_.statement(
        Verb::Type, {call(*work_.target.builtin(Meaning::Format), {{ast::LineValue{}, {work_.names.own("format")}}})});
}

bool FormatPlan::survives_erasing() const {
    const auto indices = in_force(work_action());
    return (!is_tracked_ && !tracks_exponent_) || (indices.size() == 1 && indices.front() != computed);
}

void FormatPlan::after_erasing() {
    if (is_tracked_ || tracks_exponent_) write(in_force(work_action()).front());
}

}  // namespace focal::translate
