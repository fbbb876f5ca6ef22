#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "common/numbers/number.hpp"
#include "common/runtime/flow.hpp"
#include "common/runtime/task.hpp"
#include "common/runtime/variables.hpp"
#include "common/syntax/meaning.hpp"

namespace focal {

class Calculator;
class Console;
struct Session;

/// One evaluated operand of a built-in. It points into the machine's registers.
struct Argument {
    enum class Kind : std::uint8_t {
        Number,
        Omitted,  ///< An Empty operand; the number is 0.
        Text,
        Word,
        Line,   ///< A LineLiteral or LineValue.
        Place,  ///< A Reference.
    };

    Kind kind = Kind::Omitted;
    const Number* number = nullptr;
    const std::string* text = nullptr;
    Array* array = nullptr;
};

/// A target or a subscript in a number's register.
constexpr Number to_register(Target target) { return {target.line.index(), static_cast<std::int32_t>(target.extent)}; }
constexpr Target target_in(Number bits) {
    const auto index = static_cast<int>(bits.mantissa);
    return {{index / LineNumber::steps_per_group, index % LineNumber::steps_per_group},
            static_cast<Extent>(bits.exponent)};
}
constexpr Subscript subscript_in(Number bits) { return static_cast<Subscript>(bits.mantissa); }

/// One use of a built-in: its arguments and its result.
class Invocation {
public:
    Invocation(Session& session, std::span<const Argument> arguments, std::optional<LineNumber> line)
        : session_(session), arguments_(arguments), line_(line) {}

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] const Calculator& calculator() const;
    /// The session's console, as the class that the dialect made.
    template <class Own>
    [[nodiscard]] Own& console() const {
        return static_cast<Own&>(any_console());
    }
    /// The current line; nothing in a direct command.
    [[nodiscard]] std::optional<LineNumber> line() const { return line_; }

    [[nodiscard]] std::size_t count() const { return arguments_.size(); }
    [[nodiscard]] Argument::Kind kind(std::size_t i) const {
        return i < count() ? arguments_[i].kind : Argument::Kind::Omitted;
    }
    /// An argument that was not given is 0, empty text, or the target "everything".
    [[nodiscard]] Number number(std::size_t i) const;
    /// Converted as a subscript is.
    [[nodiscard]] std::int64_t integer(std::size_t i) const;
    [[nodiscard]] std::string_view text(std::size_t i) const;
    /// As written, which suits a format.
    [[nodiscard]] Target raw_target(std::size_t i) const;
    /// With a relative line number put in the current group.
    [[nodiscard]] Target target(std::size_t i) const;
    [[nodiscard]] Place place(std::size_t i) const {
        return {arguments_[i].array, subscript_in(*arguments_[i].number)};
    }

    /// Sets the result, and goes on: `return call.give(value);`.
    Flow give(Number value) {
        result_ = value;
        return {};
    }
    Flow give_integer(std::int64_t value);
    Flow give_text(std::string value) {
        text_result_ = std::move(value);
        return {};
    }

    [[nodiscard]] const std::optional<Number>& result() const { return result_; }
    [[nodiscard]] std::string& text_result() { return text_result_; }

private:
    [[nodiscard]] Console& any_console() const;

    Session& session_;
    std::span<const Argument> arguments_;
    std::optional<LineNumber> line_;
    std::optional<Number> result_;
    std::string text_result_;
};

enum class Yields : std::uint8_t { Number, Text, Nothing };

/// A function, command or list operator that a dialect supplies. It raises an error by throwing `Error`.
struct Builtin {
    /// As the manual has it: "FSQT", "LIBRARY SAVE", "%".
    std::string_view name;
    Meaning meaning = Meaning::Unique;
    /// Functions yield a value, 0 unless they give another; commands and list operators yield nothing.
    Yields yields = Yields::Number;
    /// For the grammar to check.
    std::size_t min_arguments = 1;
    std::size_t max_arguments = 1;
    /// For `focal explain`: its form, then what it does.
    std::string_view help = {};
    /// Exactly one of these is set: the second if it may wait for a key.
    Flow (*run)(Invocation&) = nullptr;
    Task<Flow> (*run_waiting)(Invocation&) = nullptr;
};

/// The handler of a function that the number model computes.
Flow apply_math(Invocation& call, Math function);
template <Math Function>
Flow math_function(Invocation& call) {
    return apply_math(call, Function);
}

}  // namespace focal
