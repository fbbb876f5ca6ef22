#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/numbers/ieee.hpp"
#include "common/runtime/calculator.hpp"
#include "common/runtime/devices.hpp"
#include "common/runtime/program.hpp"
#include "common/runtime/variables.hpp"

namespace focal {

class Console;
class Dialect;

enum class NumberMode : std::uint8_t { Exact, Ieee };
enum class LimitMode : std::uint8_t { Modern, Original };

struct Options {
    NumberMode numbers = NumberMode::Exact;
    LimitMode limits = LimitMode::Modern;
    /// The original byte for byte: its editing keys, its line length, its first random seed and no date.
    bool teletype = false;
    /// `--seed`: chooses the random sequence. Without it, the dialect starts as its recordings do.
    std::optional<std::uint64_t> seed;
    /// Noise, when a person is at the keyboard, for a dialect whose original took its seed from the timing of keys.
    std::optional<std::uint64_t> key_timing;
    /// A step is a line entered or a pass of a loop.
    std::optional<std::uint64_t> max_steps;

    // For comparing two programs.

    /// Told of each number once it has been typed.
    std::function<void(double)> on_number_typed;
    /// Gives the random numbers, from 0 to 1, in place of the dialect's own sequence.
    std::function<double()> random_numbers;

    /// Whether a reader of a data file passes over the blanks that end a line.
    [[nodiscard]] bool skips_trailing_blanks(Want want) const { return want == Want::Number && !teletype; }
};

/// The output format and the chosen devices, in the dialect's own numbering. They are together, and small, because
/// some dialects save them at every call.
struct Selection {
    std::int16_t width;
    std::uint8_t places;
    std::uint8_t flags;
    std::uint8_t input;
    std::uint8_t output;
    std::uint8_t output_echo;
    bool input_echo;
};

/// The room on the control stack and what each kind of frame takes of it, in any one unit.
struct StackBudget {
    int size = limits::call_depth;
    int call = 1;
    int function = 1;
    int loop = 1;
};

/// Everything that one running FOCAL keeps, apart from its control stack.
struct Session {
    /// Raises UsageError if the dialect cannot use what the host offers.
    Session(const Dialect& language, const Options& chosen, Host devices);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    [[nodiscard]] bool is_exact() const { return options.numbers == NumberMode::Exact; }

    /// Throws `error`, unless the dialect counts it as a warning: then it is reported when the built-in returns.
    void signal(Error error);

    /// Shows a key on the terminal, unless the user has seen it already or asked for no echo.
    void echo(std::string_view text) const;

    /// Lets the user edit `text` in place, if the terminal can. The dialects' MODIFY tries this first.
    Task<std::optional<std::string>> edit_in_place(std::string text) const;

    const Dialect& dialect;
    const Options options;
    Host host;
    const IeeeArithmetic ieee;
    const Calculator calculator;

    Program program;
    Variables variables;
    Selection selection{};
    /// A console may lower this at any time; it cannot exceed the default.
    StackBudget stack;
    bool tracing = false;
    /// While this is set, nothing is traced and `?` does not switch the trace.
    bool trace_suspended = false;
    /// Once a built-in sets this, the machine asks `Console::interrupt` at the dialect's interrupt points.
    bool interrupts_armed = false;
    std::optional<Target> error_trap;
    /// The value of the expression that was evaluated last: kept for user functions and Answer fragments.
    Number last_value{};
    std::vector<Error> warnings;
    /// Set by the machine: the program line of the innermost running loop, if there is one.
    std::function<std::optional<LineNumber>()> loop_line;

    std::unique_ptr<Console> console;
};

}  // namespace focal
