// Commands on files, devices and the program itself.

#include <fmt/core.h>

#include <algorithm>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using ast::Verb;

bool chooses_input(Meaning meaning) {
    return meaning == Meaning::OpenInput || meaning == Meaning::OpenSecondInput || meaning == Meaning::ResumeInput ||
           meaning == Meaning::ResumeSecondInput || meaning == Meaning::RestartInput ||
           meaning == Meaning::TerminalInput;
}

bool chooses_output(Meaning meaning) {
    return meaning == Meaning::OpenOutput || meaning == Meaning::ResumeOutput || meaning == Meaning::TerminalOutput ||
           meaning == Meaning::CloseOutput || meaning == Meaning::AbortOutput;
}

std::optional<FileCommand> understood(const Work& work, const Expr& call) {
    return call.is<ast::Call>() && work.source.style.understand != nullptr ? work.source.style.understand(call)
                                                                           : std::nullopt;
}

[[noreturn]] void refuse(const Work& work, const Expr& call) {
    const Builtin& builtin = *call.as<ast::Call>()->builtin;
    const bool is_about_text = builtin.meaning >= Meaning::StoreLine && builtin.meaning <= Meaning::ModifyLine;
    if (is_about_text) throw Refusal{call.span, "this works on the program's own text, which translation changes"};
    throw Refusal{call.span,
                  fmt::format("{} on {} has nothing that does what {} does here", work.target.dialect.title(),
                              work.target.dialect.profile().name, builtin.name)};
}

void wait(Work& work, const Expr& call) {
    const bool in_seconds = ast::meaning_of(call) == Meaning::WaitSeconds;
    Expr time = call.operands.empty() ? number(0) : rewrite(work, call.operands.front());
    if (const Builtin* other = work.target.builtin(in_seconds ? Meaning::WaitMilliseconds : Meaning::WaitSeconds)) {
        const auto known = literal_value(time);
        time = known        ? number(in_seconds ? *known * 1000 : *known / 1000)
               : in_seconds ? std::move(time) * number(1000)
                            : std::move(time) / number(1000);
        return work.emit(Verb::Perform,
                         {word(std::string(other->name.substr(0, work.spells_out ? std::string_view::npos : 1)) + ' '),
                          std::move(time)});
    }
    work.evaluate(std::move(time));
    work.warn_once(Rule::CommandMeaning, Severity::Warning, call.span,
                   std::string(work.target.dialect.title()) + " cannot wait, so the program does not");
}

/// Whether the next action makes the file that this one opens the current device.
bool is_chosen_next(const Work& work, Meaning opening) {
    const ActionId next = work.action_id() + 1;
    const Meaning choosing = opening == Meaning::OpenOutput        ? Meaning::ResumeOutput
                             : opening == Meaning::OpenSecondInput ? Meaning::ResumeSecondInput
                                                                   : Meaning::ResumeInput;
    return next < work.script.lines()[work.action().line].last && work.file_commands[next] == choosing;
}

/// Undoes the target's choosing of a file that the source only opens.
FileCommand back_to_terminal(const Work& work, const Expr& call, Meaning opening) {
    const bool is_input = opening != Meaning::OpenOutput;
    const auto setting = [&](ActionId id) -> std::uint64_t {
        const Meaning meaning = work.file_commands[id];
        if (!(is_input ? chooses_input(meaning) : chooses_output(meaning)) ||
            understood(work, work.script.actions()[id].operands.front())->leaves_device)
            return 0;
        return meaning == Meaning::ResumeInput || meaning == Meaning::ResumeSecondInput ||
                       meaning == Meaning::ResumeOutput
                   ? 2
                   : 1;
    };
    if (work.flow.reaching(setting, analysis::Calls::Restore)[work.action_id()] > 1) {
        throw Refusal{
            call.span,
            "in the target, opening this file would take over from the one in use; choose it in the next command"};
    }
    return {.meaning = is_input ? Meaning::TerminalInput : Meaning::TerminalOutput, .echo = is_input};
}

void rewrite_file_command(Work& work, const Expr& call, FileCommand command) {
    for (Expr& part : command.name) part = part.is<ast::Word>() ? std::move(part) : rewrite(work, part);
    if (command.amount) command.amount = rewrite(work, *command.amount);
    if (command.line && analysis::constant_target(work.source.dialect, *command.line, work.group()) == Target{})
        command.line.reset();
    const bool is_about_program = command.meaning == Meaning::RunProgram || command.meaning == Meaning::CallProgram ||
                                  command.meaning == Meaning::LoadProgram;
    if (command.line && is_about_program) {
        command.line =
            command.line->is<ast::LineValue>() ? rewrite(work, command.line->operands.front()) : *command.line;
    } else if (command.line) {
        command.line = plain_line(work, *command.line, false);
        if (!command.line)
            throw Refusal{call.span, "a computed line to go to cannot follow the lines to their new numbers"};
    }

    const auto write = [&](const FileCommand& spelt) {
        const auto phrases =
            work.target.style.spell != nullptr ? work.target.style.spell(spelt) : std::vector<Phrase>();
        if (phrases.empty()) refuse(work, call);
        for (const Phrase& phrase : phrases) work.emit(Verb::Perform, phrase);
    };
    const auto is_second = [](Meaning meaning) { return meaning == Meaning::OpenSecondInput; };
    if (command.means_last_file && std::any_of(work.file_commands.begin(), work.file_commands.end(), is_second)) {
        throw Refusal{call.span, "this is about whichever file was named last; give its number"};
    }
    write(command);
    if (command.leaves_device && !is_chosen_next(work, command.meaning))
        write(back_to_terminal(work, call, command.meaning));
    if (command.meaning == Meaning::OpenOutput && command.device.empty() && !work.script.uses(Meaning::CloseOutput) &&
        command.closes_earlier_file) {
        work.warn(Rule::CommandMeaning, Severity::Warning, call.span,
                  "nothing closes this file, and in the target it appears only when it is closed");
    }

    if (is_about_program)
        work.warn(Rule::CommandMeaning, Severity::Warning, call.span,
                  "the program that this loads has to be translated too, with the same names for the variables that "
                  "they share");
    if (command.meaning == Meaning::OpenInput || command.meaning == Meaning::OpenOutput) {
        work.warn_once(Rule::FormatMeaning, Severity::Note, call.span,
                       "each dialect pads the numbers in a data file in its own way");
    }
    if (command.meaning >= Meaning::ListAllFiles || command.meaning == Meaning::TypeDate) {
        work.warn(Rule::CommandMeaning, Severity::Warning, call.span, "the target prints this in its own layout");
    }
}

void rewrite_device_command(Work& work, const Expr& call) {
    const Builtin& builtin = counterpart(work, call);
    const bool in_full = work.spells_out || builtin.name.find(' ') != std::string_view::npos;
    Phrase phrase{word(std::string(in_full ? builtin.name : builtin.name.substr(0, 1)) + ' ')};
    for (const Expr& argument : call.operands) {
        if (argument.is<ast::Word>()) refuse(work, call);
        if (phrase.size() > 1) phrase.push_back(word(","));
        const auto line = analysis::is_line(argument) ? plain_line(work, argument, false) : std::nullopt;
        Expr value;
        if (!line && !work.captured([&] { value = rewrite(work, argument); }).empty()) refuse(work, call);
        phrase.push_back(line.value_or(std::move(value)));
    }
    work.emit(Verb::Perform, std::move(phrase));
}

}  // namespace

void plan_devices(Work& work) {
    const auto& actions = work.script.actions();
    std::vector<Meaning>& meanings = work.file_commands;
    meanings.reserve(actions.size());
    for (const Action& action : actions) {
        const auto command = action.operands.empty() ? std::nullopt : understood(work, action.operands.front());
        meanings.push_back(command ? command->meaning : Meaning::Unique);
    }
    const auto chooses = [&](ActionId id) { return chooses_input(meanings[id]) || chooses_output(meanings[id]); };
    if (std::none_of(meanings.begin(), meanings.end(),
                     [](Meaning meaning) { return chooses_input(meaning) || chooses_output(meaning); }))
        return;
    work.chooses_device = work.flow.contexts_around(chooses);

    // A device is at stake after a call only in the directions that calls change.
    const auto in_call = [&](bool (*test)(Meaning)) {
        const auto around = work.flow.contexts_around([&](ActionId id) { return test(meanings[id]); });
        for (analysis::ContextId id = 1; id < around.size(); ++id) {
            if (around[id] && work.flow.context(id).kind != analysis::Context::Kind::Loop) return true;
        }
        return false;
    };
    const auto reads = [&](ActionId id) {
        return actions[id].meaning() == Meaning::Ask || analysis::has_meaning(actions[id], Meaning::ReadCharacter) ||
               analysis::has_meaning(actions[id], Meaning::FindCharacter);
    };
    const auto types = [&](ActionId id) {
        return actions[id].verb == Verb::Type || analysis::has_meaning(actions[id], Meaning::WriteCharacter);
    };
    const auto live = [&](bool (*test)(Meaning), const analysis::Flow::Test& uses) {
        const bool matters = in_call(test);
        return work.flow.liveness([&](ActionId id) { return test(meanings[id]); },
                                  [&](ActionId id) { return matters && uses(id); }, analysis::Calls::KeepChanges);
    };
    work.device = live(chooses_input, reads);
    const auto output = live(chooses_output, types);
    for (ActionId id = 0; id < actions.size(); ++id)
        work.device.after_calls[id] = work.device.after_calls[id] || output.after_calls[id];
}

const Builtin& counterpart(Work& work, const Expr& call) {
    const Builtin& builtin = *call.as<ast::Call>()->builtin;
    if (builtin.meaning == Meaning::JumpUnlessKey) {
        // Of two commands for it, the one of a single word.
        for (const Builtin* same : work.target.dialect.builtins()) {
            if (same->meaning == builtin.meaning && same->name.find(' ') == std::string_view::npos) return *same;
        }
    }
    for (const Synonym& synonym : work.target.style.synonyms) {
        const bool is_meant = synonym.foreign == builtin.name && !work.source.style.shared_names.empty();
        const Builtin* own = is_meant ? work.target.dialect.find_builtin(synonym.own) : nullptr;
        if (own != nullptr && own->yields == builtin.yields) return *own;
    }
    const auto shares = [&](const Side& side) {
        return std::find(side.style.shared_names.begin(), side.style.shared_names.end(), builtin.name) !=
               side.style.shared_names.end();
    };
    const Builtin* namesake =
        shares(work.source) && shares(work.target) ? work.target.dialect.find_builtin(builtin.name) : nullptr;
    if (namesake == nullptr) refuse(work, call);
    return *namesake;
}

void rewrite_command(Work& work, const Expr& call) {
    const Meaning meaning = ast::meaning_of(call);
    if (meaning == Meaning::EraseVariables && call.operands.empty()) return erase_variables(work);
    if (meaning == Meaning::WaitMilliseconds || meaning == Meaning::WaitSeconds) return wait(work, call);
    if (meaning == Meaning::RestoreInput || meaning == Meaning::RestoreOutput)
        return (void)rewrite_string_call(work, call);
    if (auto command = understood(work, call)) return rewrite_file_command(work, call, std::move(*command));
    rewrite_device_command(work, call);
}

}  // namespace focal::translate
