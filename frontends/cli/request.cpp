#include "frontends/cli/request.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <sstream>

namespace focal::cli {
namespace {

/// An option with two values, of which the second calls `choose`.
template <class Choose>
void add_choice(CLI::App& app, const std::string& name, const std::string& usual, const std::string& other,
                const std::string& help, Choose choose) {
    app.add_option_function<std::string>(
           name, [=](const std::string& value) { choose(value == other); }, help)
        ->check(CLI::IsMember({usual, other}).description(""))
        ->type_name(usual + '|' + other);
}

void add_count(CLI::App& app, const std::string& name, std::optional<std::uint64_t>& count, const std::string& help) {
    const auto is_whole = [](const std::string& text) {
        const bool digits =
            !text.empty() && text.size() < 20 && text.find_first_not_of("0123456789") == std::string::npos;
        return digits ? std::string() : text + " is not a whole number from 0 up";
    };
    app.add_option_function<std::string>(
           name, [&count](const std::string& text) { count = std::stoull(text); }, help)
        ->check(is_whole)
        ->type_name("N");
}

void add_dialect_options(CLI::App& app, engine::Settings& settings, const std::string& names = "-d,--dialect") {
    app.add_option(names, settings.dialect, "The dialect; `focal dialects` lists them")->type_name("D");
    app.add_option("--profile", settings.profile, "The machine, and with it the dialect's build")->type_name("P");
}

void add_case_option(CLI::App& app, engine::Settings& settings) {
    app.add_flag_callback(
        "--keep-case", [&settings] { settings.letter_case = LetterCase::Keep; },
        "Do not read lower-case code as upper case");
}

void add_machine_options(CLI::App& app, engine::Settings& settings) {
    Options& options = settings.options;
    add_dialect_options(app, settings);
    add_choice(app, "--numbers", "exact", "ieee", "The original's bits (default), or host doubles",
               [&options](bool ieee) { options.numbers = ieee ? NumberMode::Ieee : NumberMode::Exact; });
    add_choice(app, "--limits", "modern", "original", "Roomy (default), or the original's memory",
               [&options](bool original) { options.limits = original ? LimitMode::Original : LimitMode::Modern; });
    app.add_option("--disk", settings.disk, "The folder that is the disk (default: the current one)")->type_name("DIR");
    app.add_option("--attach", settings.attachments, "Put a file in place of a device")
        ->type_name("DEVICE=PATH")
        ->allow_extra_args(false);
    app.add_option("--events", settings.events, "A script of timed outside events")->type_name("FILE");
    add_choice(app, "--clock", "real", "virtual", "On the virtual clock, waits are instant and repeatable",
               [&settings](bool is_virtual) { settings.virtual_clock = is_virtual; });
    add_count(app, "--seed", options.seed, "Choose the sequence of FRAN");
    add_count(app, "--max-steps", options.max_steps, "Stop after this many lines and loop passes");
    add_case_option(app, settings);
    app.add_flag_callback(
        "--no-echo", [&settings] { settings.echo = false; }, "Do not show piped answers");
}

CLI::Option* add_file(CLI::App& app, Request& request) {
    const auto keep = [&request](const std::string& path) { request.operands = {path}; };
    return app.add_option_function<std::string>("FILE", keep, "The program; - is standard input")->type_name("");
}

void add_translate_options(CLI::App& translate, Request& request) {
    add_dialect_options(translate, request.settings, "-d,--from,--dialect");
    translate.add_option("--to", request.to, "The dialect to write")->type_name("D")->required();
    translate.add_option("--to-profile", request.to_profile, "The machine to write for")->type_name("P");
    translate.add_option("-o,--output", request.output, "Write here instead of to standard output")->type_name("OUT");
    translate.add_flag("--verify", request.verify, "Run both programs on standard input, and compare them");
    translate.add_flag("--best-effort", request.best_effort, "Write what can be translated, and mark the rest");
    translate.add_option("--disk", request.settings.disk, "For --verify: a folder to copy to both scratch disks")
        ->type_name("DIR");
    add_count(translate, "--max-steps", request.settings.options.max_steps, "For --verify: the most steps to run");
    add_case_option(translate, request.settings);
    add_file(translate, request)->required();
}

void add_lint_options(CLI::App& lint, Request& request) {
    add_dialect_options(lint, request.settings);
    lint.add_option("--target", request.targets, "Dialects to compare with, or all")
        ->type_name("D,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    lint.add_option("--format", request.format, "The form of the report")
        ->check(CLI::IsMember({"text", "json", "sarif"}).description(""))
        ->type_name("text|json|sarif");
    lint.add_option("--disable", request.disabled_rules, "Rules to silence")
        ->type_name("RULE,...")
        ->delimiter(',')
        ->allow_extra_args(false);
    add_case_option(lint, request.settings);
    lint.add_option("FILE", request.operands, "The programs; - is standard input")->type_name("")->required();
}

void add_run_options(CLI::App& run, Request& request) {
    add_machine_options(run, request.settings);
    add_file(run, request)->required();
}

void add_repl_options(CLI::App& repl, Request& request) {
    add_machine_options(repl, request.settings);
    repl.add_flag("--teletype", request.settings.options.teletype, "The original, byte for byte");
    add_file(repl, request);
}

void add_list_options(CLI::App& list, Request& request) {
    add_dialect_options(list, request.settings);
    add_case_option(list, request.settings);
    add_file(list, request)->required();
}

void add_explain_options(CLI::App& explain, Request& request) {
    add_dialect_options(explain, request.settings);
    explain.add_option("TOPIC", request.operands, "Such as 27.90, missing-target, FOR or FITR; none lists them")
        ->type_name("");
}

struct Subcommand {
    Command command;
    const char* name;
    const char* help;
    void (*add_options)(CLI::App&, Request&);
};

constexpr std::array subcommands{
    Subcommand{Command::Run, "run", "Load a program and GO", add_run_options},
    Subcommand{Command::Repl, "repl", "The * prompt", add_repl_options},
    Subcommand{Command::Translate, "translate", "Rewrite a program for another dialect", add_translate_options},
    Subcommand{Command::Lint, "lint", "Find mistakes, and what will not carry over", add_lint_options},
    Subcommand{Command::List, "list", "Print a program as clean text", add_list_options},
    Subcommand{Command::Explain, "explain", "Explain an error code, rule, command or function", add_explain_options},
    Subcommand{Command::Dialects, "dialects", "List the dialects and their profiles", [](CLI::App&, Request&) {}},
};

void describe(CLI::App& app, Request& request) {
    app.set_version_flag("--version", "focal " FOCAL_VERSION);
    app.require_subcommand(1);
    for (const Subcommand& subcommand : subcommands) {
        CLI::App* command = app.add_subcommand(subcommand.name, subcommand.help);
        // Describing every command's options would take longer than running a short program.
        command->preparse_callback([&request, &subcommand, command](std::size_t /*remaining*/) {
            request.command = subcommand.command;
            subcommand.add_options(*command, request);
        });
    }
    app.footer("With no command, focal starts the prompt. `focal COMMAND --help` lists a command's options.");
}

bool names_no_command(const std::vector<std::string>& arguments) {
    if (arguments.empty()) return true;
    const std::string& first = arguments.front();
    return first.starts_with('-') && first != "-h" && first != "--help" && first != "--version";
}

}  // namespace

std::variant<Request, engine::Status> parse_arguments(const std::vector<std::string>& arguments,
                                                      const engine::Streams& streams) {
    Request request;
    CLI::App app("Run, translate and lint programs in the FOCAL language family.", "focal");
    describe(app, request);

    std::vector<std::string> reversed(arguments.rbegin(), arguments.rend());
    if (names_no_command(arguments)) reversed.emplace_back("repl");
    const std::string first = reversed.back();
    if (!first.starts_with('-') &&
        app.get_subcommands([&](const CLI::App* c) { return c->get_name() == first; }).empty()) {
        throw UsageError("there is no command " + first + "; to run a program, use `focal run FILE`");
    }
    try {
        app.parse(reversed);
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() != 0) throw UsageError(std::string(error.what()) + "; see `focal --help`");
        std::ostringstream text;
        app.exit(error, text, text);
        streams.out.write(text.str());
        return engine::Status::Success;
    }
    return request;
}

}  // namespace focal::cli
