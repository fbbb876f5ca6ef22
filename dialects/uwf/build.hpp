#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/dialect/dialect.hpp"
#include "dialects/uwf/formats.hpp"
#include "hwprofiles/pdp8/lab/equipment.hpp"

// U/W FOCAL was assembled from a core and overlays, and so is this: a Build starts as `core_build()`, and each
// `add_...` function puts its commands, functions and devices on top. LDF is one more such build.
namespace focal::uwf {

class Console;
struct Scanner;

/// A rule of the grammar. Those that any build may use are in productions.hpp.
using Production = bool (*)(const Scanner&);

/// One way to start a statement.
struct Command {
    /// The first letter of each command word: "T", "LS", "ORI".
    std::string_view initials;
    /// Parses the operands of `builtin`, or without one the whole statement. If it fails, the next row is tried.
    Production syntax = nullptr;
    const Builtin* builtin = nullptr;
    /// Without `syntax`, the row is this error.
    Fault refusal = Fault::None;
};

/// Where the grammars of the builds differ.
struct Syntax {
    /// These end a name.
    std::string_view terminators = " '()*+,-/;<=>[]^";
    /// These end a command word.
    std::string_view word_ends = " ,;";
    /// Whether lower case serves in function names, numbers and second command words.
    bool ignores_case = false;
    std::string_view increment_separators = " ,";
    /// The identity of a variable that has no subscript.
    ast::Variable (*variable_named)(const std::string& spelling) = nullptr;
    /// An item of TYPE or ASK that is neither a value nor a variable.
    Production list_operator = nullptr;
    /// What may follow the expression in a bracket, and a variable in ASK.
    Production after_enclosed = nullptr;
    Production after_asked = nullptr;
    /// The functions whose arguments are no expressions, each with what stands between its brackets.
    std::vector<std::pair<const Builtin*, Production>> own_arguments = {};
};

/// Where the consoles of the builds differ.
struct Habits {
    /// In the header of a program that has no name.
    std::string_view default_name = "16K-V4";
    /// MM/DD/YY instead of DD.MM.YY.
    bool month_comes_first = false;
    Format first_format = {};
    bool blank_before_numbers = false;
    bool negative_format_drops_blanks = false;

    /// Deletes the line so far, at the prompt and in MODIFY.
    char kill_key = '_';
    bool kill_key_prompts_again = false;
    bool end_of_file_interrupts_commands = false;
    /// Whether Ctrl-S and Ctrl-Q belong to the terminal, and never reach the program.
    bool has_flow_control = false;
    bool modify_needs_its_line = true;
    /// Whether FIND gives up when its device runs out, instead of going on at the keyboard.
    bool end_of_input_ends_search = false;

    /// Starts an answer to ASK again, and prints `restart_mark`.
    char restart_key = '_';
    std::string_view restart_mark = {};
    /// These end an answer and leave the variable alone.
    std::string_view keep_keys = "\x1b}";
    bool accepts_surplus_digits = false;

    std::string_view program_extension = "FC";
    /// The capacities under `--limits original`.
    std::size_t text_words = 3803;
    std::size_t variables = 676;
    /// Whether FCOM has a memory field to itself, and not just what the program leaves of one.
    bool common_has_own_field = false;
};

/// The names of the variables that steer the plotter, and of those that receive the cursor's place.
struct DisplayVariables {
    std::string_view scale;
    std::string_view rotation;
    std::string_view direction;
    std::string_view size;
    std::string_view cursor_x;
    std::string_view cursor_y;
};

/// All that one dialect has on one machine.
struct Build {
    /// The rows are tried in order, and before all earlier ones.
    void add_commands(std::initializer_list<Command> rows);
    /// Functions and list operators. Each replaces its namesake, here and below.
    void add_builtins(std::span<const Builtin> added);
    void add_builtin(const Builtin& added);
    void add_help(std::initializer_list<CommandHelp> rows);
    /// A row replaces the one for the same fault.
    void add_errors(std::initializer_list<ErrorEntry> rows);
    /// Drops the built-in and the help of this name, and the commands that run that built-in.
    void remove(std::string_view name);

    Rules rules;
    Syntax syntax;
    Habits habits;
    pdp8::lab::Equipment equipment = pdp8::lab::Equipment::FrontPanel;
    DisplayVariables display_variables;
    const Style* style = nullptr;
    const Arithmetic* arithmetic = nullptr;
    std::vector<Command> commands;
    std::vector<const Builtin*> builtins;
    std::vector<CommandHelp> help;
    std::vector<ErrorEntry> errors;
    /// The names that `--attach` takes.
    std::vector<std::string_view> devices;
    /// Each is run when a session starts, for the parts that cannot wait until they are first used.
    std::vector<void (*)(Console&)> start_up;
};

/// The language without any device but the terminal.
Build core_build();
Build os8_build();
Build tape_build();
Build laboratory_build(pdp8::lab::Equipment equipment);

// The pieces of the core.
Rules core_rules();
void add_grammar(Build& build);
void add_statements(Build& build);
void add_list_operators(Build& build);
void add_editor(Build& build);
void add_functions(Build& build);
void add_common_storage(Build& build);
void add_core_errors(Build& build);

// The overlays.
void add_disk_errors(Build& build);
void add_library_commands(Build& build);
void add_open_commands(Build& build);

/// A Build as the rest of the toolkit sees it. It is made when first needed, because most runs never need it.
class BuiltDialect final : public Dialect {
public:
    template <auto Make, auto... Arguments>
    static const Build& once() {
        static const Build made = Make(Arguments...);
        return made;
    }

    /// `source` is `once<maker, its arguments>`.
    BuiltDialect(std::string_view name, std::string_view title, Profile profile, const Build& (*source)())
        : name_(name), title_(title), profile_(profile), source_(source) {}

    [[nodiscard]] const Build& build() const { return source_(); }

    [[nodiscard]] std::string_view name() const override { return name_; }
    [[nodiscard]] std::string_view title() const override { return title_; }
    [[nodiscard]] Profile profile() const override { return profile_; }
    [[nodiscard]] bool has_device(std::string_view device) const override;
    [[nodiscard]] const Rules& rules() const override { return build().rules; }
    [[nodiscard]] const Style& style() const override { return *build().style; }
    [[nodiscard]] const Arithmetic& arithmetic() const override { return *build().arithmetic; }
    [[nodiscard]] ast::Line parse(std::string_view text, ast::Entry entry, Column from) const override;
    [[nodiscard]] Target target_of(const Calculator& calculator, Number value) const override;
    [[nodiscard]] std::span<const Builtin* const> builtins() const override { return build().builtins; }
    [[nodiscard]] std::span<const CommandHelp> commands() const override { return build().help; }
    [[nodiscard]] std::span<const ErrorEntry> errors() const override { return build().errors; }
    [[nodiscard]] std::optional<std::string> decode_image(std::string_view bytes) const override;
    [[nodiscard]] std::unique_ptr<focal::Console> start(Session& session) const override;

private:
    std::string_view name_;
    std::string_view title_;
    Profile profile_;
    const Build& (*source_)();
};

inline constexpr Profile os8_profile{"pdp8-os8", "a PDP-8 with a terminal, an OS/8 disk and a line printer"};

/// The description of a command or a list operator, which yields no value.
constexpr Builtin action(std::string_view name, Meaning meaning, std::string_view help, Flow (*run)(Invocation&)) {
    return {name, meaning, Yields::Nothing, 0, 0, help, run};
}
constexpr Builtin action(std::string_view name, Meaning meaning, std::string_view help,
                         Task<Flow> (*run)(Invocation&)) {
    return {name, meaning, Yields::Nothing, 0, 0, help, nullptr, run};
}

/// How many arguments a function takes.
struct Arity {
    std::size_t least = 1;
    std::size_t most = 1;
};

constexpr Builtin function(std::string_view name, Meaning meaning, Arity arity, std::string_view help,
                           Flow (*run)(Invocation&)) {
    return {name, meaning, Yields::Number, arity.least, arity.most, help, run};
}
constexpr Builtin function(std::string_view name, Meaning meaning, Arity arity, std::string_view help,
                           Task<Flow> (*run)(Invocation&)) {
    return {name, meaning, Yields::Number, arity.least, arity.most, help, nullptr, run};
}

}  // namespace focal::uwf
