#include "dialects/focal10/formats.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <string_view>
#include <type_traits>

#include "common/numbers/ieee.hpp"
#include "dialects/focal10/numbers.hpp"

namespace focal::focal10 {
namespace {

/// Puts `digits`, which count units of the last place, in the format's field.
void lay_out(std::string& out, bool negative, std::string_view digits, Format format) {
    const auto places = static_cast<std::size_t>(format.places);
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
    const std::string_view whole = digits.substr(0, digits.size() - std::min(places, digits.size()));
    const bool needs_zero = whole.empty() && format.digits > format.places;
    const int used = static_cast<int>(whole.size()) + (needs_zero ? 1 : 0) + (negative ? 1 : 0);
    out.append(static_cast<std::size_t>(std::max(format.digits - format.places + 1 - used, 0)), ' ');
    if (negative) out += '-';
    if (needs_zero) out += '0';
    out += whole;
    if (places == 0) return;
    out += '.';
    out.append(places - (digits.size() - whole.size()), '0');
    out += digits.substr(whole.size());
}

void append_exponent(std::string& out, int exponent) {
    out += exponent < 0 ? "E-" : "E+";
    out += std::to_string(std::abs(exponent));
}

constexpr std::int64_t power_of_ten(int n) {
    std::int64_t power = 1;
    for (; n > 0; --n) power *= 10;
    return power;
}

/// The value in units of the fixed format's last place, if it fits with so much room that no rounding of its
/// logarithm could say otherwise, and all its digits are significant.
template <class Model>
std::optional<std::int64_t> plainly_fixed(Number value, Format format) {
    constexpr int most_places = 20;
    if (format.digits == format.places || format.places > most_places) return std::nullopt;
    std::int64_t units = 0;
    int safe_digits = 15;
    if constexpr (std::is_same_v<Model, Ieee>) {
        double scale = 1;
        for (int i = 0; i < format.places; ++i) scale *= 10;
        const double scaled = std::fabs(Ieee::to_double(value)) * scale;
        if (scaled >= static_cast<double>(power_of_ten(safe_digits))) return std::nullopt;
        units = std::llround(scaled);
    } else {
        safe_digits = Model::fraction_bits * 3 / 10 - 3;
        Fault fault = Fault::None;
        const Number size{bits::magnitude(value.mantissa), value.exponent};
        const Number scaled = Model::times_power(size, Model::from_integer(10), format.places, fault);
        if (scaled.exponent >= mantissa_bits) return std::nullopt;
        units = Model::to_integer(scaled, Rounding::Nearest, fault);
    }
    return units + 1 < power_of_ten(std::min(format.digits, safe_digits)) ? std::optional(units) : std::nullopt;
}

/// The first `count` digits, which may be none or fewer, rounded with halves away from zero. A carry adds one.
std::string leading_digits(std::string_view digits, int count) {
    if (count < 0) return {};
    const auto length = static_cast<std::size_t>(count);
    std::string kept(digits.substr(0, length));
    kept.resize(length, '0');
    if (length >= digits.size() || digits[length] < '5') return kept;
    auto place = kept.rbegin();
    for (; place != kept.rend() && *place == '9'; ++place) *place = '0';
    if (place == kept.rend()) return '1' + kept;
    ++*place;
    return kept;
}

void format_double(std::string& out, double value, const Formats& formats) {
    const Decimal decimal = to_decimal(value, std::numeric_limits<double>::max_digits10);
    if (formats.fixed.digits != 0) {
        const std::string digits = leading_digits(decimal.digits, decimal.exponent + formats.fixed.places);
        if (std::ssize(digits) <= formats.fixed.digits) return lay_out(out, value < 0, digits, formats.fixed);
    }
    const int count = formats.exponential.places + 1;
    const std::string digits = leading_digits(decimal.digits, count);
    lay_out(out, value < 0, digits.substr(0, static_cast<std::size_t>(count)), formats.exponential);
    append_exponent(out, std::ssize(digits) > count ? decimal.exponent : decimal.exponent - 1);
}

/// The original finds a number's layout from its logarithm, which it works out in the number's own precision.
template <class Model>
class Scale {
public:
    explicit Scale(Number value) : size_{bits::magnitude(value.mantissa), value.exponent} {
        if (value.mantissa == 0) return;
        // Stretched by a few bits, so that a power of ten does not fall short of its logarithm.
        const Number stretch = Model::add(one, {one.mantissa, 3 - Model::fraction_bits}, ignored_);
        logarithm_ = Model::multiply(log10(size_), stretch, ignored_);
    }

    bool fits(Format format) {
        return Model::compare(logarithm_, limit(format.digits - format.places, format.digits), ignored_) < 0;
    }

    int exponent(Format format) { return floor_of_excess(limit(1, format.places + 1)) + 1; }

    /// The digits of the number times 10^`places`, with zeros for those beyond the precision.
    std::string digits(int places) {
        if (size_.mantissa == 0) return {};
        const int zeros = std::max(0, floor_of_excess(spare_precision()) + places);
        const Number scaled = Model::times_power(size_, ten, places - zeros, ignored_);
        return std::to_string(Model::to_integer(scaled, Rounding::Nearest, ignored_)) +
               std::string(static_cast<std::size_t>(zeros), '0');
    }

private:
    static constexpr Number one = Model::from_integer(1);
    static constexpr Number ten = Model::from_integer(10);

    /// One less than the decimal digits of the fraction: 17.66386 for 62 bits.
    Number spare_precision() {
        constexpr std::int64_t scale = 100'000;
        return Model::divide(Model::from_integer(Model::fraction_bits * 30'103 - scale), Model::from_integer(scale),
                             ignored_);
    }

    Number log10(Number x) { return Model::function(Math::Logarithm10, x, ignored_); }

    /// The logarithm of the lowest number that `digits` digits round up to 10^`whole_digits`.
    Number limit(int whole_digits, int digits) {
        constexpr int most_digits = 19;
        const Number power = Model::from_integer(whole_digits);
        if (digits > most_digits) return power;
        const Number unit = Model::times_power(one, ten, -digits, ignored_);
        const Number half_unit = Model::divide(unit, Model::from_integer(2), ignored_);
        return Model::add(power, log10(Model::subtract(one, half_unit, ignored_)), ignored_);
    }

    int floor_of_excess(Number over) {
        const Number whole = Model::function(Math::Floor, Model::subtract(logarithm_, over, ignored_), ignored_);
        return static_cast<int>(Model::to_integer(whole, Rounding::Nearest, ignored_));
    }

    Number size_;
    Number logarithm_{};
    Fault ignored_ = Fault::None;
};

}  // namespace

template <class Model>
void format_by_logarithm(std::string& out, Number value, const Formats& formats) {
    const bool negative = value.mantissa < 0;
    Scale<Model> scale(value);
    if (formats.fixed.digits != 0 && scale.fits(formats.fixed)) {
        return lay_out(out, negative, scale.digits(formats.fixed.places), formats.fixed);
    }
    const int exponent = scale.exponent(formats.exponential);
    lay_out(out, negative, scale.digits(formats.exponential.places - exponent), formats.exponential);
    append_exponent(out, exponent);
}

template <class Model>
void format_number(std::string& out, Number value, const Formats& formats) {
    if (const auto units = plainly_fixed<Model>(value, formats.fixed)) {
        std::array<char, 20> digits{};
        const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), *units).ptr;
        lay_out(out, Model::sign(value) < 0, {digits.data(), end}, formats.fixed);
    } else if constexpr (std::is_same_v<Model, Ieee>) {
        format_double(out, Ieee::to_double(value), formats);
    } else {
        format_by_logarithm<Model>(out, value, formats);
    }
}

template void format_number<KlDouble>(std::string&, Number, const Formats&);
template void format_number<KaDouble>(std::string&, Number, const Formats&);
template void format_number<Single>(std::string&, Number, const Formats&);
template void format_number<Ieee>(std::string&, Number, const Formats&);
template void format_by_logarithm<KlDouble>(std::string&, Number, const Formats&);
template void format_by_logarithm<KaDouble>(std::string&, Number, const Formats&);
template void format_by_logarithm<Single>(std::string&, Number, const Formats&);

}  // namespace focal::focal10
