#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "backends/translate/port.hpp"

namespace focal::translate {

struct Work;

/// A number format, apart from any dialect's way of writing it.
struct NumberFormat {
    /// All the digits, those after the point included.
    int digits = 0;
    int places = 0;
    bool has_exponent = false;

    friend bool operator==(NumberFormat, NumberFormat) = default;
};

/// What `%group.step` means in a dialect; nothing if the dialect ignores it.
std::optional<NumberFormat> format_in(const NumberStyle& style, LineNumber written);

/// Which formats can be in force where, and the rewrites that follow from it.
class FormatPlan {
public:
    explicit FormatPlan(Work& work);

    /// Rewrites a `%` item.
    void set(const Expr& item);
    /// Sets the source's first format, if it is ever used and the target starts with another.
    void set_initial();
    /// Types a value, whose range is `range`, in the format that is in force.
    void type(Expr value, const Range& range);
    /// The columns that the target gives a number here.
    [[nodiscard]] int width() const;

    // Only some dialects restore the format when a call returns.

    [[nodiscard]] bool is_changed_in(analysis::ContextId context) const { return changed_in_[context]; }
    [[nodiscard]] bool needs_care_in_call() const { return needs_care(work_action()); }
    /// Returns where the format has been saved, if it had to be.
    [[nodiscard]] std::optional<Expr> before_call();
    void after_call(const std::optional<Expr>& saved);
    /// The statement that sets the format again after the target has restored an older one.
    [[nodiscard]] ast::Statement reassertion();

    /// Whether the variables that hold the format can be set again after all variables have been erased.
    [[nodiscard]] bool survives_erasing() const;
    void after_erasing();

private:
    using Bits = std::uint64_t;
    static constexpr std::size_t computed = 63;

    [[nodiscard]] ActionId work_action() const;
    [[nodiscard]] Bits bits_of(const Action& action);
    [[nodiscard]] Bits bit_for(std::optional<NumberFormat> format);
    [[nodiscard]] std::optional<NumberFormat> understood(LineNumber written) const;
    [[nodiscard]] bool needs_care(ActionId call) const;
    [[nodiscard]] std::vector<std::size_t> in_force(ActionId action) const;
    [[nodiscard]] LineNumber spelt(std::size_t index) const;
    [[nodiscard]] bool computes_alike() const;
    void find_wide_values();
    void define_macros();
    void report(const Expr& item, LineNumber written);
    void write(std::size_t index);

    Work& work_;
    /// The first is the initial format. An index is also a bit in `reaching_`.
    std::vector<NumberFormat> formats_;
    std::optional<int> exponent_digits_;
    std::vector<Bits> reaching_;
    /// For each action, bit 1 if the last thing typed before it can be a number.
    std::vector<Bits> follows_number_;
    analysis::Liveness live_;
    std::vector<bool> changed_in_;
    /// The formats that a number may overflow, where the source would still print all its digits.
    Bits overflowed_ = 0;
    /// Whether a variable says which format is in force, and another whether that has an exponent.
    bool is_tracked_ = false;
    bool tracks_exponent_ = false;
};

}  // namespace focal::translate
