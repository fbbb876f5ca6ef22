#include <algorithm>

#include "common/dialect/style.hpp"
#include "dialects/focal10/language.hpp"
#include "hwprofiles/dec10/file_spec.hpp"

namespace focal::focal10 {
namespace {

using ast::Expr;
using ast::Verb;

Phrase just(std::string text) { return {{ast::Word{std::move(text)}}}; }

/// Only the channels that files get by default correspond to anything elsewhere.
std::optional<FileCommand> understand_channel(const Expr& call, bool is_input) {
    const Expr& channel = call.operands.front();
    const std::string text = channel.is<ast::Literal>() ? channel.as<ast::Literal>()->text
                             : channel.is<ast::Word>()  ? channel.as<ast::Word>()->value
                                                        : "";
    if (text == "0")
        return FileCommand{.meaning = is_input ? Meaning::TerminalInput : Meaning::TerminalOutput, .echo = is_input};
    if (text == (is_input ? "3" : "2")) return FileCommand{is_input ? Meaning::ResumeInput : Meaning::ResumeOutput};
    return std::nullopt;
}

std::optional<FileCommand> understand(const Expr& call) {
    const Builtin* callee = call.as<ast::Call>()->builtin;
    if (callee == &builtin::ask_channel || callee == &builtin::type_channel)
        return understand_channel(call, callee == &builtin::ask_channel);
    if (callee == &builtin::release_input && call.operands.empty())
        return FileCommand{.meaning = Meaning::TerminalInput, .echo = true};
    if (callee == &builtin::release_output && call.operands.empty()) return FileCommand{Meaning::CloseOutput};
    if ((callee != &builtin::open_input && callee != &builtin::open_output && callee != &builtin::library_delete) ||
        call.operands.size() != 1)
        return std::nullopt;

    const auto spec = dec10::FileSpec::named(call.operands.front().as<ast::Word>()->value, "FOCAL");
    // The default extensions have three letters, which no other dialect's disk can hold.
    if (spec.device != "DSK" || !spec.extension || spec.extension->empty()) return std::nullopt;
    return FileCommand{.meaning = callee->meaning,
                       .name = just(spec.name),
                       .extension = *spec.extension,
                       .closes_earlier_file = callee == &builtin::open_output};
}

std::vector<Phrase> spell(const FileCommand& command) {
    const bool is_plain =
        std::all_of(command.name.begin(), command.name.end(), [](const Expr& part) { return part.is<ast::Word>(); });
    const bool is_disk =
        command.device.empty() || command.device == "DSK" || command.device == "SYS" || command.device == "TTY";
    if (!is_plain || !is_disk || command.line || command.amount ||
        command.echo != (command.meaning == Meaning::TerminalInput))
        return {};
    std::string file;
    for (const Expr& part : command.name) file += part.as<ast::Word>()->value;
    file += '.' + command.extension;
    switch (command.meaning) {
        case Meaning::OpenInput: return {just("O I " + file)};
        case Meaning::OpenSecondInput: return {just("O I " + file + "/4")};
        // The = before a number would read back as a number of its own.
        case Meaning::OpenOutput: return {just("X FOCAL(2,1)"), just("O O " + file)};
        case Meaning::ResumeInput: return {just("A /3")};
        case Meaning::ResumeSecondInput: return {just("A /4")};
        case Meaning::ResumeOutput: return {just("T /2")};
        case Meaning::TerminalInput: return {just("A /0")};
        case Meaning::TerminalOutput: return {just("T /0")};
        case Meaning::CloseOutput: return {just("O O TTY:")};
        case Meaning::DeleteFile:
            return command.extension.empty() ? std::vector<Phrase>() : std::vector<Phrase>{just("L D " + file)};
        default: return {};
    }
}

}  // namespace

Style style_with(int digits) {
    return {
        .syntax = {.words = {{Verb::Ask, "ASK"},
                             {Verb::Comment, "COMMENT"},
                             {Verb::Do, "DO"},
                             {Verb::For, "FOR"},
                             {Verb::Goto, "GOTO"},
                             {Verb::If, "IF"},
                             {Verb::When, "IF"},
                             {Verb::Quit, "QUIT"},
                             {Verb::Return, "RETURN"},
                             {Verb::Set, "SET"},
                             {Verb::Type, "TYPE"}},
                   .evaluate = "XECUTE",
                   .set_takes_lists = true,
                   .do_takes_lists = true,
                   .signs_bind_tightly = true,
                   .letter_digits = true,
                   .exponents_in_numbers = true,
                   .erase_variables = "ERASE"},
        .numbers = {.digits = digits,
                    .exact_square_roots = false,
                    .initial_format = {8, 4},
                    .widest_format = 99,
                    .extra_columns = 2,
                    .cuts_excess_places = false,
                    .exponent_formats = ExponentFormats::Separate,
                    .exponent_digits = 5},
        .terminal = {.return_reads_as_two = true, .questions_bypass_files = true},
        .capacity = {.line_length = 1100, .call_depth = 22},
        .understand = understand,
        .spell = spell,
    };
}

}  // namespace focal::focal10
