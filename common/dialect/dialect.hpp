#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/dialect/builtin.hpp"
#include "common/dialect/rules.hpp"
#include "common/numbers/arithmetic.hpp"
#include "common/syntax/ast.hpp"

namespace focal {

struct Style;

enum class Severity : std::uint8_t { Note, Warning, Error };

/// One row of a dialect's error table. A kind may have one row, and a code several.
struct ErrorEntry {
    Fault fault = Fault::None;
    /// As the original prints it: "?27.90", "?-8", "?Nonexistent line".
    std::string_view code;
    /// In plain English, as it reads after "error: ". Empty for the standard cause of a shared kind.
    std::string_view cause = {};
    /// After a warning the line goes on.
    Severity severity = Severity::Error;
};

/// A command that the grammar turns into a Verb, for `focal explain`.
struct CommandHelp {
    std::string_view name;
    std::string_view help;
};

/// A machine as installed.
struct Profile {
    std::string_view name;
    std::string_view summary;
};

/// A dialect as it was built for one profile. It has no state; a session's state is in the Console that it starts.
class Dialect {
public:
    virtual ~Dialect() = default;

    /// As in `--dialect`.
    [[nodiscard]] virtual std::string_view name() const = 0;
    /// As people write it.
    [[nodiscard]] virtual std::string_view title() const = 0;
    [[nodiscard]] virtual Profile profile() const = 0;
    /// Whether `--attach` may name this device.
    [[nodiscard]] virtual bool has_device(std::string_view /*device*/) const { return false; }

    [[nodiscard]] virtual const Rules& rules() const = 0;
    [[nodiscard]] virtual const Style& style() const = 0;
    /// The original's numbers: `arithmetic_of` one of the plugin's models.
    [[nodiscard]] virtual const Arithmetic& arithmetic() const = 0;

    /// Parses from column `from`. It never fails: mistakes become nodes.
    [[nodiscard]] virtual ast::Line parse(std::string_view text, ast::Entry entry, Column from) const = 0;
    /// The line number that a value stands for, before `ControlRules::resolve`. Raises the dialect's error.
    /// Needed only by a grammar that makes LineValue nodes.
    [[nodiscard]] virtual Target target_of(const Calculator& calculator, Number value) const;

    /// All that this build has.
    [[nodiscard]] virtual std::span<const Builtin* const> builtins() const = 0;
    [[nodiscard]] virtual std::span<const CommandHelp> commands() const = 0;
    [[nodiscard]] virtual std::span<const ErrorEntry> errors() const = 0;

    /// The listing of a program that the original saved in binary; nothing if the bytes are no such image.
    /// Raises UsageError for a damaged one.
    [[nodiscard]] virtual std::optional<std::string> decode_image(std::string_view /*bytes*/) const { return {}; }

    /// Sets up a new session, and returns its console.
    [[nodiscard]] virtual std::unique_ptr<Console> start(Session& session) const = 0;

    /// The row for a kind of error, with its cause filled in. A kind that the original lacks has no code.
    [[nodiscard]] ErrorEntry error_entry(Fault fault) const;
    /// The cause and the detail as one phrase.
    [[nodiscard]] std::string describe(const Error& error) const;
    [[nodiscard]] const Builtin* find_builtin(Meaning meaning) const;
    [[nodiscard]] const Builtin* find_builtin(std::string_view builtin_name) const;
};

/// The builds of one dialect, the default first.
using Builds = std::vector<const Dialect*>;

}  // namespace focal
