#include "dialects/ldf/printer.hpp"

#include <algorithm>

#include "dialects/uwf/printer.hpp"

namespace focal::ldf {
namespace {

using ast::Expr;
using ast::Verb;
using uwf::followed_by;

Phrase just(std::string_view words) { return {{ast::Word{std::string(words)}}}; }

/// Which of the two input files that other dialects have is meant; nothing for any other buffer.
std::optional<bool> is_second(const std::optional<Expr>& buffer) {
    const auto* literal = buffer ? buffer->as<ast::Literal>() : nullptr;
    if (buffer && (literal == nullptr || (literal->text != "1" && literal->text != "2"))) return std::nullopt;
    return literal != nullptr && literal->text == "2";
}

std::optional<FileCommand> understand(const Expr& call) {
    const Meaning meaning = ast::meaning_of(call);
    if (call.as<ast::Call>()->builtin->name == "OUTPUT PLOTTER") return FileCommand{Meaning::OpenOutput, "PLTR"};
    auto operands =
        uwf::take_apart(call, meaning >= Meaning::SaveProgram && meaning != Meaning::ListDataFiles ? "" : "DA");
    const auto second = operands ? is_second(operands->buffer) : std::nullopt;
    if (!second) return std::nullopt;
    FileCommand& command = operands->command;
    const char option = operands->option;
    command.echo = meaning == Meaning::TerminalInput ? option != 'N' : option == 'E' || option == 'T';
    command.leaves_device = meaning == Meaning::OpenInput || meaning == Meaning::OpenOutput;
    command.means_last_file = meaning != Meaning::OpenOutput &&
                              command.leaves_device != (meaning == Meaning::ResumeInput) && !operands->buffer;

    if (meaning == Meaning::EchoDevice) return FileCommand{meaning, option == 'L' ? "LPT" : "TTY"};
    if (option == 'L' ||
        (command.leaves_device && command.name.empty() && (option != 'R' || *second || meaning == Meaning::OpenOutput)))
        return std::nullopt;
    if (meaning == Meaning::OpenInput)
        command.meaning = option == 'R' ? Meaning::RestartInput : *second ? Meaning::OpenSecondInput : meaning;
    if (meaning == Meaning::ResumeInput && *second) command.meaning = Meaning::ResumeSecondInput;
    // What follows = in a LIST command is a number of columns.
    if (meaning >= Meaning::ListAllFiles) command.line.reset();
    return std::move(command);
}

std::string_view words_for(Meaning meaning) {
    constexpr auto table = std::to_array<std::pair<Meaning, std::string_view>>({
        {Meaning::CloseOutput, "O C"},         {Meaning::AbortOutput, "O A"},
        {Meaning::FlushOutput, "O D"},         {Meaning::TerminalOutput, "O T"},
        {Meaning::TypeDate, "S FDAY()"},       {Meaning::SaveProgram, "L S"},
        {Meaning::LoadProgram, "L I"},         {Meaning::RunProgram, "L G"},
        {Meaning::CallProgram, "L D"},         {Meaning::NameProgram, "L C"},
        {Meaning::DeleteFile, "L E"},          {Meaning::ListAllFiles, "L A"},
        {Meaning::ListOneFile, "L O"},         {Meaning::ListPrograms, "L P"},
        {Meaning::ListDataFiles, "L F"},       {Meaning::Exit, "L Q"},
        {Meaning::ResumeOutput, "O F"},        {Meaning::ResumeInput, "I F/1"},
        {Meaning::ResumeSecondInput, "I F/2"},
    });
    const auto* found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return row.first == meaning; });
    return found != table.end() ? found->second : "";
}

/// Opening a file does not choose it here, so a second command does.
std::vector<Phrase> spell(const FileCommand& command) {
    if (command.extension.size() > 2) return {};
    const std::string echo = command.echo ? ",E" : "";
    const auto open = [&](std::string_view words) {
        return followed_by(uwf::naming(words, command, "DA"), "=", command.line);
    };
    switch (command.meaning) {
        case Meaning::OpenInput: return {open("O I/1"), just("I F" + echo)};
        case Meaning::OpenSecondInput: return {open("O I/2"), just("I F" + echo)};
        case Meaning::RestartInput: return {just("O I/1,R"), just("I F" + echo)};
        case Meaning::TerminalInput: return {just(command.echo ? "I T" : "I T,N")};
        case Meaning::EchoDevice: return {just(command.device == "LPT" ? "O E,L" : "O E,T")};
        case Meaning::OpenOutput:
            if (command.device == "LPT") return {just("O L" + echo)};
            if (command.device == "PLTR") return {just("O P")};
            if (command.closes_earlier_file) return {just("O C"), open("O O"), just("O F" + echo)};
            return {open("O O"), just("O F" + echo)};
        default: break;
    }
    const std::string_view words = words_for(command.meaning);
    if (words.empty()) return {};
    Phrase phrase = followed_by(uwf::naming(words, command, command.meaning == Meaning::ListDataFiles ? "DA" : ""), " ",
                                command.amount);
    if (command.echo && command.meaning != Meaning::TerminalOutput) phrase = followed_by(std::move(phrase), echo);
    return {followed_by(std::move(phrase), "=", command.line)};
}

Style made_from(Style style) {
    std::erase_if(style.syntax.words, [](const auto& row) { return row.first == Verb::Select; });
    style.syntax.words.emplace_back(Verb::Until, "UNTIL");
    style.numbers.initial_format = {10, 10};
    style.numbers.extra_columns = 2;
    style.terminal.new_line_code = 13;
    style.terminal.equals_keeps_value = true;
    style.terminal.carriage_return = "#0M";
    style.capacity.untypable = {};
    style.capacity.variables = 3405;
    style.special_variables = {{role::pi, "PI"},           {role::row_length, "@"},    {role::parameters[0], "a"},
                               {role::parameters[1], "b"}, {role::parameters[2], "c"}, {role::parameters[3], "d"},
                               {role::parameters[4], "e"}, {"plot scale", "M."},       {"plot rotation", "R."},
                               {"plot direction", "D."},   {"plot size", "S."},        {"cursor x", "X.", "FCUR"},
                               {"cursor y", "Y.", "FCUR"}};
    style.synonyms = {{"FBUF", "FVB"}, {"FJOY", "FCUR"}, {"KONTROL", "@"}};
    style.understand = understand;
    style.spell = spell;
    return style;
}

}  // namespace

const Style& style() {
    static const Style made = made_from(uwf::style());
    return made;
}

}  // namespace focal::ldf
