#include "dialects/uwf/printer.hpp"

#include <algorithm>

#include "common/dialect/builtin.hpp"
#include "common/source/text.hpp"

namespace focal::uwf {
namespace {

using ast::Expr;
using ast::Verb;

Expr word(std::string_view text) { return {ast::Word{std::string(text)}}; }

bool is_about_programs(Meaning meaning) { return meaning >= Meaning::SaveProgram && meaning != Meaning::ListDataFiles; }

/// Moves a device from the front of the name, and an extension from its end.
void split_name(FileCommand& command, std::string_view default_extension) {
    auto& name = command.name;
    if (auto* first = name.empty() ? nullptr : name.front().as<ast::Word>();
        first != nullptr && first->value.find(':') != std::string::npos) {
        command.device = first->value.substr(0, first->value.find(':'));
        first->value.erase(0, command.device.size() + 1);
        if (first->value.empty()) name.erase(name.begin());
    }
    const auto has_point = [](const Expr& part) {
        return part.is<ast::Word>() && part.as<ast::Word>()->value.find('.') != std::string::npos;
    };
    if (std::none_of(name.begin(), name.end(), has_point)) {
        command.extension = default_extension;
    } else if (has_point(name.back())) {
        std::string& last = name.back().as<ast::Word>()->value;
        command.extension = last.substr(last.find('.') + 1);
        last.erase(command.extension.empty() ? last.size() : last.find('.'));
    }
}

std::optional<FileCommand> understand(const Expr& call) {
    const Meaning meaning = ast::meaning_of(call);
    // Each dialect has its own extension for programs, which a translated one gets too.
    auto operands = take_apart(call, is_about_programs(meaning) ? "" : "DA");
    if (!operands) return std::nullopt;
    FileCommand& command = operands->command;
    command.echo = operands->option == 'E';
    const bool is_terminal = command.device == "TTY" || (command.device.empty() && command.name.empty());
    if (is_terminal && (meaning == Meaning::OpenInput || meaning == Meaning::OpenSecondInput))
        command.meaning = Meaning::TerminalInput;
    if (is_terminal && meaning == Meaning::OpenOutput) command.meaning = Meaning::TerminalOutput;
    return std::move(command);
}

std::string_view words_for(Meaning meaning) {
    constexpr auto table = std::to_array<std::pair<Meaning, std::string_view>>({
        {Meaning::OpenInput, "O I"},
        {Meaning::OpenSecondInput, "O S"},
        {Meaning::OpenOutput, "O O"},
        {Meaning::ResumeInput, "O R I"},
        {Meaning::ResumeSecondInput, "O R S"},
        {Meaning::ResumeOutput, "O R O"},
        {Meaning::RestartInput, "O R R"},
        {Meaning::TerminalInput, "O I"},
        {Meaning::TerminalOutput, "O O"},
        {Meaning::CloseOutput, "O C"},
        {Meaning::AbortOutput, "O A"},
        {Meaning::FlushOutput, "O B"},
        {Meaning::EchoDevice, "O E"},
        {Meaning::TypeDate, "O D"},
        {Meaning::SaveProgram, "L S"},
        {Meaning::LoadProgram, "L C"},
        {Meaning::RunProgram, "L R"},
        {Meaning::CallProgram, "L G"},
        {Meaning::NameProgram, "L N"},
        {Meaning::DeleteFile, "L D"},
        {Meaning::ListAllFiles, "L A"},
        {Meaning::ListOneFile, "L O"},
        {Meaning::ListPrograms, "L L"},
        {Meaning::ListDataFiles, "O L"},
        {Meaning::Exit, "L E"},
    });
    const auto* found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return row.first == meaning; });
    return found != table.end() ? found->second : "";
}

std::vector<Phrase> spell(const FileCommand& command) {
    const std::string_view words = words_for(command.meaning);
    if (words.empty() || command.extension.size() > 2) return {};
    Phrase phrase =
        followed_by(naming(words, command, is_about_programs(command.meaning) ? "" : "DA"), " ", command.amount);
    if (command.echo) phrase = followed_by(std::move(phrase), ",E");
    std::vector<Phrase> phrases{followed_by(std::move(phrase), " ", command.line)};
    if (command.closes_earlier_file) phrases.insert(phrases.begin(), {word("O C")});
    return phrases;
}

}  // namespace

std::optional<FileOperands> take_apart(const Expr& call, std::string_view default_extension) {
    const Meaning meaning = ast::meaning_of(call);
    if (meaning < Meaning::OpenInput && meaning != Meaning::Exit) return std::nullopt;
    FileOperands parts{{meaning}};
    FileCommand& command = parts.command;
    const bool takes_length = meaning == Meaning::CloseOutput || meaning == Meaning::AbortOutput;
    for (auto operand = call.operands.begin(); operand != call.operands.end(); ++operand) {
        const std::string text = operand->is<ast::Word>() ? to_upper(operand->as<ast::Word>()->value) : "";
        if (text == "<") return std::nullopt;
        if (text == "[" || text == "/") {
            // A size only helps OS/8 to place the file.
            if (++operand == call.operands.end()) return std::nullopt;
            if (text == "/") parts.buffer = *operand;
        } else if (text.starts_with(',')) {
            parts.option = (std::string(trimmed(text.substr(1))) + ' ').front();
        } else if (operand->is<ast::LineValue>()) {
            command.line = *operand;
        } else if (takes_length) {
            command.amount = *operand;
        } else {
            command.name.push_back(text.empty() ? *operand : word(text));
        }
    }
    split_name(command, default_extension);
    return parts;
}

Phrase naming(std::string_view words, const FileCommand& command, std::string_view usual_extension) {
    const bool has_device = !command.device.empty() && command.device != "DSK" &&
                            command.meaning != Meaning::TerminalInput && command.meaning != Meaning::TerminalOutput;
    const bool has_extension =
        !command.name.empty() && !command.extension.empty() && command.extension != usual_extension;
    Phrase phrase{word(words)};
    if (has_device || !command.name.empty()) phrase.push_back(word(has_device ? ' ' + command.device + ':' : " "));
    for (const Expr& part : command.name) phrase.push_back(part.is<ast::Word>() ? part : Expr{ast::Bracket{}, {part}});
    if (has_extension) phrase.push_back(word('.' + command.extension));
    return phrase;
}

Phrase followed_by(Phrase phrase, std::string_view before, const std::optional<Expr>& expr) {
    if (expr) phrase.insert(phrase.end(), {word(before), *expr});
    return phrase;
}

const Style& style() {
    static const Style made{
        .syntax = {.words = {{Verb::Ask, "ASK"},
                             {Verb::Break, "BREAK"},
                             {Verb::Comment, "COMMENT"},
                             {Verb::Do, "DO"},
                             {Verb::For, "FOR"},
                             {Verb::Goto, "GOTO"},
                             {Verb::If, "IF"},
                             {Verb::Select, "JUMP"},
                             {Verb::Next, "NEXT"},
                             {Verb::On, "ON"},
                             {Verb::Quit, "QUIT"},
                             {Verb::Return, "RETURN"},
                             {Verb::Set, "SET"},
                             {Verb::Type, "TYPE"},
                             {Verb::Increment, "YNCREMENT"},
                             {Verb::Zero, "ZERO"}},
                   .assignment_is_expression = true,
                   .set_takes_lists = true,
                   .do_takes_lists = true,
                   .user_call = "F",
                   .letter_digits = true,
                   .exponents_in_numbers = true,
                   .computed_lines = true,
                   .empty_branch_goes_on = true,
                   .partial_groups = true,
                   .return_and_quit_take_lines = true,
                   .erase_variables = "ZERO"},
        .numbers = {.digits = 10,
                    .extra_columns = 1,
                    .exponent_formats = ExponentFormats::ByPlaces,
                    .exponent_digits = 10},
        .terminal = {.new_line_code = 141, .skips_leading_comma = true},
        .capacity = {.untypable = "_", .program_room = 7606, .line_overhead = 6, .variables = 676},
        .special_variables = {{role::pi, "PI"},
                              {role::row_length, "!"},
                              {role::parameters[0], "#"},
                              {role::parameters[1], "$"},
                              {role::parameters[2], "%"},
                              {"plot scale", "$F"},
                              {"plot rotation", "$R"},
                              {"plot direction", "$D"},
                              {"plot size", "$S"},
                              {"cursor x", "XJ", "FJOY"},
                              {"cursor y", "YJ", "FJOY"}},
        .synonyms = {{"FVB", "FBUF"}, {"FCUR", "FJOY"}, {"@", "KONTROL"}},
        .understand = understand,
        .spell = spell,
        .shared_names = {"FADC",         "FBLK", "FCOM", "FCTR",    "FDAC", "FDIN", "FDVM", "FSAM",
                         "OUTPUT SCOPE", "FLEN", "FLS",  "FMQ",     "FPAL", "FRA",  "FRS",  "FSR",
                         "FSS",          "FTIM", "FXL",  "KONTROL", "PLOT", "VIEW"},
    };
    return made;
}

}  // namespace focal::uwf
