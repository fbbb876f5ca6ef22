// The items of TYPE and ASK.

#include <fmt/core.h>

#include <algorithm>

#include "backends/analysis/typed_text.hpp"
#include "backends/translate/rewrites.hpp"
#include "common/source/text.hpp"
#include "common/source/unicode.hpp"

namespace focal::translate {
namespace {

using ast::Verb;

bool is_item(const Action& action) { return action.verb == Verb::Type || action.verb == Verb::Ask; }

bool starts_line(const Action& action) {
    return is_item(action) &&
           (action.operands.front().is<ast::NewLine>() || action.meaning() == Meaning::CarriageReturn);
}

bool follows_column(const Work& work) {
    return !work.texts.column.after.empty() && work.texts.column.after[work.action_id()];
}

/// Text stays in an ASK, where it reads as the question.
Verb verb_for_text(const Work& work) {
    const bool asks_itself =
        !work.target.style.terminal.answers_are_expressions && !work.script.uses(Meaning::LastTerminator);
    return work.action().verb == Verb::Ask && asks_itself && !work.script.uses(Meaning::OpenInput) &&
                   !work.script.uses(Meaning::OpenOutput)
               ? Verb::Ask
               : Verb::Type;
}

void reset_column(Work& work) {
    work.texts.columns_to_add = 0;
    if (follows_column(work)) work.set(work.names.own("column"), number(0));
}

void tab(Work& work, const Expr& item) {
    const Expr& column = item.operands.front();
    if (const Builtin* own = work.target.builtin(Meaning::Tab))
        return work.emit(work.action().verb, {call(*own, {rewrite(work, column)})});
    const Range range = work.values.of(column);
    if (range.is_within(0, 0)) return rewrite_effects(work, column);
    if (range.high > 0) return work.routines.call("tab", {rewrite(work, column)});

    need_input(work, item.span);
    const Expr count = work.temporary();
    const Label again = work.new_label();
    const Label done = work.new_label();
    work.set(count, rewrite(work, column));
    work.place(again);
    branch(work, -(count + number(1)), {line_at(done)});
    work.routines.call("get");
    work.set(count, count + number(1));
    work.go_to(again);
    work.place(done);
}

void ask(Work& work, const Expr& item) {
    const Expr* variable = &item.operands.front().operands.front();
    const TerminalStyle& own = work.source.style.terminal;
    const TerminalStyle& other = work.target.style.terminal;
    const auto takes = [](const TerminalStyle& style) {
        return style.answers_are_expressions
                   ? "reads an expression, in which blanks do not end an answer and letters are variables"
                   : "reads a number or a word";
    };
    if (own.answers_are_expressions != other.answers_are_expressions)
        work.differs(Rule::AnswerSyntax, Severity::Warning, item.span, takes(own), takes(other));
    if (own.answers_are_expressions)
        work.warn_once(Rule::AnswerSyntax, Severity::Warning, item.span,
                       "the translation takes numbers as answers, but not expressions");

    // A second operand is the value that the variable keeps if the user asks for no change.
    Expr place = item.operands.size() > 1 ? rewrite_assignment(work, assign(*variable, item.operands[1]), false)
                                          : rewrite_place(work, *variable);
    const bool is_string = ast::is_text(*variable);
    const bool from_string = !work.texts.input.empty() && (work.texts.input[work.action_id()] & 2) != 0;
    const bool by_routine = is_string || from_string || other.answers_are_expressions || notes_terminators_itself(work);
    const auto asked = [&](Expr into) { return call(*work.target.builtin(Meaning::Ask), {std::move(into)}); };
    if (!by_routine && is_letter(place.as<ast::Variable>()->spelling.front())) {
        for (Expr& subscript : place.operands) subscript = work.fitted(std::move(subscript));
        work.emit(Verb::Ask, {asked(place)});
    } else {
        for (Expr& subscript : place.operands)
            subscript = work.is_fleeting(subscript) || has_effects(subscript) ? work.reusable(std::move(subscript))
                                                                              : std::move(subscript);
        Expr answer = by_routine ? work.routines.result() : work.temporary();
        if (by_routine) need_input(work, item.span);
        work.texts.has_single_characters = work.texts.has_single_characters || is_string;
        by_routine ? work.routines.call(is_string ? "line" : "answer") : work.emit(Verb::Ask, {asked(answer)});
        work.set(place, std::move(answer));
    }
    // An answer usually ends with RETURN.
    reset_column(work);
}

void type_value(Work& work, const Expr& item) {
    const Expr& value = analysis::without_brackets(item);
    if (const auto* quoted = value.as<ast::Text>()) return type_text(work, quoted->value);
    if (types_into_string(work))
        throw Refusal{item.span,
                      "a number cannot be typed into a string in " + std::string(work.target.dialect.title())};
    if (!ast::is_text(value)) {
        work.formats.type(noted(work, rewrite(work, item)), work.values.of(item));
        return count_columns(work, work.formats.width());
    }
    if (value.is<ast::Binary>()) {
        for (const Expr& part : value.operands) type_value(work, part);
    } else if (ast::meaning_of(value) == Meaning::CharacterString) {
        (void)rewrite_character_call(work, value, false);
    } else {
        work.routines.call("string", {rewrite_string(work, value)});
    }
}

}  // namespace

bool notes_terminators_itself(const Work& work) {
    const bool loses_answer =
        work.target.style.terminal.equals_keeps_value && !work.source.style.terminal.equals_keeps_value;
    return work.script.uses(Meaning::LastTerminator) &&
           (work.target.builtin(Meaning::LastTerminator) == nullptr || loses_answer);
}

void plan_typing(Work& work) {
    if (!work.script.uses(Meaning::Tab) || work.target.builtin(Meaning::Tab) != nullptr) return;
    const auto& actions = work.script.actions();
    const auto moves_to_column = [&](ActionId id) {
        return actions[id].meaning() == Meaning::Tab &&
               work.values.of(actions[id].operands.front().operands.front()).high > 0;
    };
    const auto resets = [&](ActionId id) { return starts_line(actions[id]) || actions[id].meaning() == Meaning::Ask; };
    work.texts.column = work.flow.liveness(resets, moves_to_column, analysis::Calls::KeepChanges);
}

void count_columns(Work& work, int columns) {
    if (!follows_column(work)) return;
    int& pending = work.texts.columns_to_add;
    pending += columns;
    // The items of one TYPE are counted together.
    const ActionId next = work.action_id() + 1;
    if (next < work.script.actions().size() && is_item(work.action())) {
        const Action& following = work.script.actions()[next];
        const bool is_counted_too = following.operands.size() == 1 && following.operands.front().is<ast::Text>();
        if (following.statement == work.action().statement && is_counted_too) return;
    }
    if (pending != 0) work.set(work.names.own("column"), work.names.own("column") + number(std::exchange(pending, 0)));
}

void type_text(Work& work, std::string_view value) {
    if (types_into_string(work)) {
        for (const char c : value) work.routines.call("store", {number(static_cast<unsigned char>(c))});
        return;
    }
    const CapacityStyle& capacity = work.target.style.capacity;
    const auto columns = static_cast<int>(unicode::length(value));
    const bool can_type_codes = work.target.builtin(Meaning::WriteCharacter) != nullptr ||
                                work.target.builtin(Meaning::WriteCharacterEchoed) != nullptr;
    constexpr std::size_t reserve = 19;
    for (std::string part; !value.empty();) {
        const char c = value.front();
        value.remove_prefix(1);
        const bool is_untypable = capacity.untypable.find(c) != std::string_view::npos;
        const bool by_code = c == '"' || (is_untypable && can_type_codes);
        if (is_untypable && !by_code) {
            work.warn_once(Rule::UntypableCharacter, Severity::Note, work.action().span(),
                           fmt::format("{} cannot be typed into the original {}", c, work.target.dialect.title()));
        }
        if (!by_code) part += c;
        const bool is_inside_character = !value.empty() && (value.front() & 0xc0) == 0x80;
        const bool is_full =
            analysis::typed_length(part, capacity) + reserve + 2 > capacity.line_length && !is_inside_character;
        if (!part.empty() && (by_code || is_full || value.empty()))
            work.emit(verb_for_text(work), {text(std::exchange(part, {}))});
        if (by_code) type_code(work, number(c), Range::exactly(c));
    }
    count_columns(work, columns);
}

void type_new_line(Work& work) {
    if (types_into_string(work)) return type_text(work, "\r\n");
    work.emit(verb_for_text(work), {{ast::NewLine{}}});
    reset_column(work);
}

void rewrite_list_item(Work& work) {
    const Expr& item = work.action().operands.front();
    const bool is_question = work.action().verb == Verb::Ask && (item.is<ast::NewLine>() || item.is<ast::Text>());
    if (is_question && work.source.style.terminal.questions_bypass_files && !work.chooses_device.empty()) {
        throw Refusal{item.span, "whether this is typed, and where, depends on the files in use; put it in a TYPE"};
    }
    if (item.is<ast::NewLine>()) return type_new_line(work);
    if (ast::has_value(item)) return type_value(work, item);
    switch (ast::meaning_of(item)) {
        case Meaning::Ask: return ask(work, item);
        case Meaning::Format: return work.formats.set(item);
        case Meaning::ExponentFormat: return;
        case Meaning::Tab: return tab(work, item);
        case Meaning::RawCharacter: return (void)rewrite_character_call(work, item, false);
        case Meaning::CarriageReturn:
            if (types_into_string(work)) return type_text(work, "\r");
            work.emit(Verb::Type, {word(std::string(work.target.style.terminal.carriage_return))});
            return reset_column(work);
        case Meaning::DumpVariables:
            throw Refusal{
                item.span,
                "a dump of the variables shows the dialect's own table, which would differ; type them by name"};
        default: return rewrite_command(work, item);
    }
}

}  // namespace focal::translate
