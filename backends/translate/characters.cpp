// Character codes, and reading and typing single characters.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using ast::Operator;
using ast::Verb;

constexpr int line_feed = 10;
constexpr int carriage_return = 13;
constexpr int last_printable = 126;

int offset_of(const Side& side) { return side.rules.expressions.character_code_offset; }

/// An adjustment of a code is marked by a span that no source text has, so that it can be found and cancelled.
constexpr Span adjustment_mark{1, 0};

Expr adjusted(Expr code, double amount) {
    if (amount == 0) return code;
    Expr sum = operation(amount > 0 ? Operator::Add : Operator::Subtract, std::move(code), number(std::fabs(amount)));
    sum.span = adjustment_mark;
    return sum;
}

/// Takes the adjustment off, and returns it.
double peel(Expr& code) {
    if (code.span != adjustment_mark) return 0;
    const double amount = *literal_value(code.operands.back()) * (code.as<ast::Binary>()->op == Operator::Add ? 1 : -1);
    code = Expr(std::move(code.operands.front()));
    return amount;
}

Expr shifted(Expr code, double amount) {
    amount += peel(code);
    return std::move(code) + number(amount);
}

const Builtin* writer_of(const Side& side) {
    for (const Meaning meaning :
         {Meaning::WriteCharacter, Meaning::WriteCharacterEchoed, Meaning::ReadOrWriteCharacter}) {
        if (const Builtin* builtin = side.builtin(meaning)) return builtin;
    }
    return nullptr;
}

/// The target's own way to read a character, in its own codes.
std::optional<Expr> reader_of(const Side& side) {
    if (const Builtin* reader = side.builtin(Meaning::ReadCharacter)) return call(*reader);
    if (const Builtin* reader = side.builtin(Meaning::ReadOrWriteCharacter)) return call(*reader, {number(-1)});
    return std::nullopt;
}

/// The statement that types an ASCII character and nothing more; nothing if the target has none.
std::optional<ast::Statement> raw_output(const Work& work, Expr code) {
    const Builtin* raw = work.target.builtin(Meaning::RawCharacter);
    if (raw != nullptr && !work.script.uses(Meaning::Tab))
        return work.statement(Verb::Type, {call(*raw, {std::move(code)})});
    const Builtin* writer = writer_of(work.target);
    return writer != nullptr ? std::optional(work.statement(Verb::Set, {call(*writer, {std::move(code)})}))
                             : std::nullopt;
}

std::string table_of_characters(const Work& work) {
    const Range codes = work.texts.typed_codes.value_or(Range::exactly(' '));
    std::string text = "C TYPES A CHARACTER\n";
    const bool feeds_lines = !work.source.style.terminal.new_line_code;
    if (feeds_lines) text += "I (-FABS({x}-10)) @first;T !;R\nfirst: ";
    for (int code = ' '; code <= last_printable; ++code) {
        const char c = static_cast<char>(code);
        const bool is_lost = c == '"' || work.target.style.capacity.untypable.find(c) != std::string_view::npos;
        if (is_lost || code < codes.low || code > codes.high) continue;
        text += fmt::format("I (-FABS({{x}}-{0})) @n{0};T \"{1}\";R\nn{0}: ", code, c);
    }
    return text + "I ({x}-32) @done;T \"?\"\ndone: R";
}

std::string put_routine(const Work& work) {
    const Rounding rounding = work.source.rules.variables.rounding;
    const auto new_line = work.source.style.terminal.new_line_code;
    return std::string("C TYPES THE CHARACTER WITH THIS CODE\n") +
           (rounding == Rounding::Truncate ? "{=truncate}" : "S {x}={x}+.5;{=floor}") +
           (new_line ? fmt::format(";I (-FABS({{x}}-{})) @plain;T !;R\nplain: ", *new_line) : "\n") +
           "S {a}={x};S {x}={x}/128;{=floor};S {x}={a}-128*{x}\n{RAW}";
}

std::string get_routine(const Work& work) {
    std::string text = "C READS A CHARACTER\n";
    if (work.texts.reads_strings) {
        if (work.texts.reads_keyboard) text += "I ({inputend}) @key,@key\n";
        text += "S {x}=13;I ({inputend}-{input}) @done,@done\nS {x}={bytes}({input})+32;S {input}={input}+1;R\n";
    }
    if (work.texts.reads_keyboard) {
        const std::string key = work.printer.print(*reader_of(work.target) - number(offset_of(work.target)));
        text += "key: S {x}=" + key;
        if (work.target.style.terminal.return_reads_as_two) text += ";I (-FABS({x}-13)) @done;S {c}=" + key;
    }
    return text + "\ndone: R";
}

void report_codes(Work& work, Span span) {
    const auto uses = [](const Side& side) {
        return fmt::format("numbers characters from {}{}", offset_of(side),
                           side.style.terminal.return_reads_as_two ? ", and reads RETURN as two" : "");
    };
    if (uses(work.source) != uses(work.target))
        work.differs(Rule::CharacterCodes, Severity::Warning, span, uses(work.source), uses(work.target));
}

Expr read_character(Work& work, Span span) {
    need_input(work, span);
    report_codes(work, span);
    const bool own_pair = work.source.style.terminal.return_reads_as_two;
    if (!own_pair && !work.target.style.terminal.return_reads_as_two && work.texts.input.empty()) {
        return adjusted(*reader_of(work.target), offset_of(work.source) - offset_of(work.target));
    }
    work.routines.call(own_pair ? "pair" : "get");
    return adjusted(work.routines.result(), offset_of(work.source));
}

void write_constant(Work& work, double value, bool is_raw) {
    const auto whole = static_cast<int>(
        analysis::rounded(Range::exactly(std::fmod(value, 4096)), work.source.rules.variables.rounding).high);
    const int code = whole & 0x7f;
    if (!is_raw && whole == work.source.style.terminal.new_line_code) return type_new_line(work);
    if (types_into_string(work) || (code >= ' ' && code <= last_printable))
        return type_text(work, std::string(1, static_cast<char>(code)));
    type_code(work, number(is_raw && whole == 0 ? '\f' : code), Range::exactly(code));
}

/// Types a character whose code, in the source's numbering, is `code`.
void write_character(Work& work, Expr code, const Range& range, bool is_raw) {
    if (const auto known = has_effects(code) ? std::nullopt : range.only()) return write_constant(work, *known, is_raw);
    if (types_into_string(work))
        return work.routines.call("store", {whole_part(work, std::move(code), range, Rounding::Nearest)});
    const int offset = offset_of(work.source);
    const bool has_new_line = !is_raw && work.source.style.terminal.new_line_code;
    const int new_line = work.source.style.terminal.new_line_code.value_or(0);
    const bool is_ascii = offset == 0 && (writer_of(work.target) != nullptr || range.is_within(0, 127)) &&
                          (!has_new_line || !range.may_be_negative());
    if (range.is_whole() && (is_ascii || range.is_within(offset, offset + 127)) &&
        !(has_new_line && range.may_be(new_line))) {
        type_code(work, shifted(std::move(code), -offset),
                  analysis::apply(Operator::Subtract, range, Range::exactly(offset)));
    } else {
        need_codes(work, range.is_within(offset, offset + 127)
                             ? analysis::apply(Operator::Subtract, range, Range::exactly(offset))
                             : Range{});
        work.routines.call("put", {shifted(std::move(code), 0)});
    }
    count_columns(work, is_raw ? 0 : 1);
}

Expr rewrite_output(Work& work, const Expr& expr, bool value_is_wanted) {
    const Meaning meaning = ast::meaning_of(expr);
    const Range range = expr.operands.empty() ? Range::exactly(0) : work.values.of(expr.operands.front());
    Expr code = expr.operands.empty() ? number(0) : rewrite(work, expr.operands.front());
    const auto own_new_line = work.source.style.terminal.new_line_code;
    const auto other_new_line = work.target.style.terminal.new_line_code;
    const bool matters =
        (own_new_line && range.may_be(*own_new_line)) || (other_new_line && range.may_be(*other_new_line));
    if (own_new_line != other_new_line && matters) {
        const auto does = [](std::optional<int> code) {
            return code ? fmt::format("starts a new line for code {}", *code) : "only returns the carriage for code 13";
        };
        work.differs(Rule::CharacterCodes, range.only() ? Severity::Warning : Severity::Note, expr.span,
                     does(own_new_line), does(other_new_line));
    }
    if (meaning == Meaning::WriteCharacter && work.target.builtin(meaning) != nullptr) {
        // Only the new line and the counting of columns heed more than seven bits.
        const bool is_seven_bits = range.is_within(0, 127) && offset_of(work.source) > 0;
        if (is_seven_bits && range.only() == carriage_return)
            return write_constant(work, carriage_return, true), number(0);
        return call(*work.target.builtin(meaning),
                    {shifted(std::move(code), is_seven_bits ? 0 : offset_of(work.target) - offset_of(work.source))});
    }

    const bool gives_code = value_is_wanted && meaning != Meaning::WriteCharacter;
    if (meaning == Meaning::ReadOrWriteCharacter && range.may_be_negative() && reader_of(work.target)) {
        Expr result = work.temporary();
        const Label reading = work.new_label();
        const Label done = work.new_label();
        work.set(result, std::move(code));
        branch(work, result, {line_at(reading)});
        write_character(work, result, {0, range.high, range.fraction}, false);
        work.go_to(done);
        work.place(reading);
        work.set(result, read_character(work, expr.span));
        work.place(done);
        return result;
    }
    if (gives_code) code = work.reusable(std::move(code));
    write_character(work, code, range, meaning == Meaning::RawCharacter);
    return gives_code ? whole_part(work, std::move(code), range, Rounding::Nearest) : number(0);
}

}  // namespace

void plan_characters(Work& work) {
    Routines& routines = work.routines;
    routines.define("character", [&work] { return table_of_characters(work); });
    routines.define("put", [&work] { return put_routine(work); });
    routines.define("get", [&work] { return get_routine(work); });
    routines.define_macro("GET", [&work] {
        const bool is_plain = !work.texts.reads_strings && !work.target.style.terminal.return_reads_as_two;
        return is_plain ? "S {x}=" + work.printer.print(*reader_of(work.target) - number(offset_of(work.target)))
                        : "{>get}";
    });
    routines.define_macro("RAW", [&work] {
        const auto statement = raw_output(work, work.routines.result());
        return statement ? work.printer.print(std::span(&*statement, 1)) : "{>character}";
    });
    routines.define_macro("COMMA_IS_PLUS", [&work] {
        return std::string(work.source.style.terminal.skips_leading_comma ? "I (FABS({x}-44)) @plus,@plus\n" : "");
    });
}

Expr rewrite_character(Work& work, const Expr& character) {
    const char value = character.as<ast::Character>()->value;
    if (work.target.rules.source.has_character_values && offset_of(work.source) != offset_of(work.target)) {
        work.differs(Rule::CharacterCodes, Severity::Warning, character.span,
                     fmt::format("gives this the code {}", (value & 0x7f) + offset_of(work.source)),
                     fmt::format("gives it {}", (value & 0x7f) + offset_of(work.target)));
    }
    const bool can_be_typed = value > ' ' && value <= last_printable &&
                              work.target.style.capacity.untypable.find(value) == std::string_view::npos;
    // A branch that is skipped is skipped by its commas and semicolons.
    if (!work.target.rules.source.has_character_values || !can_be_typed || value == ',' || value == ';')
        return adjusted(number(value & 0x7f), offset_of(work.source));
    return adjusted({ast::Character{value}}, offset_of(work.source) - offset_of(work.target));
}

Expr sum_of_codes(Operator op, Expr left, Expr right) {
    const double amount = peel(left) + peel(right) * (op == Operator::Add ? 1 : -1);
    const bool has_constant = literal_value(right).has_value();
    Expr sum = operation(op, std::move(left), std::move(right));
    if (amount == 0) return sum;
    return has_constant && op == Operator::Subtract ? std::move(sum) + number(amount)
                                                    : adjusted(std::move(sum), amount);
}

Expr rewrite_character_call(Work& work, const Expr& expr, bool value_is_wanted) {
    const Meaning meaning = ast::meaning_of(expr);
    const int delta = offset_of(work.source) - offset_of(work.target);
    const Builtin* same = work.target.builtin(meaning);
    if (meaning == Meaning::ReadCharacter ||
        (meaning == Meaning::ReadOrWriteCharacter && work.values.of(expr.operands.front()).high < 0)) {
        for (const Expr& argument : expr.operands) rewrite_effects(work, argument);
        return read_character(work, expr.span);
    }
    if (meaning == Meaning::LastTerminator) {
        report_codes(work, expr.span);
        if (!notes_terminators_itself(work)) return adjusted(call(*same), delta);
        return adjusted(work.names.own("terminator"), offset_of(work.source));
    }
    if (meaning != Meaning::FindCharacter) return rewrite_output(work, expr, value_is_wanted);

    report_codes(work, expr.span);
    const bool is_whole_action =
        work.action().verb == Verb::Set && &expr == &work.action().operands.front() && !keeps_result(work);
    const Range range = expr.operands.empty() ? Range::exactly(0) : work.values.of(expr.operands.front());
    const bool finds_end = range.only() == 0;
    if (same == nullptr || !is_whole_action || (!finds_end && range.may_be(0))) {
        throw Refusal{expr.span, same == nullptr
                                     ? "the target cannot search its input without showing the character that it finds"
                                     : "the search gives 0 or a code, and codes differ in the target"};
    }
    return finds_end ? call(*same) : call(*same, {shifted(rewrite(work, expr.operands.front()), -delta)});
}

void need_input(Work& work, Span span) {
    const std::uint64_t devices = work.texts.input.empty() ? 1 : work.texts.input[work.action_id()];
    work.texts.reads_strings = work.texts.reads_strings || (devices & 2) != 0;
    if (devices == 2) return;
    if (!reader_of(work.target))
        throw Refusal{span, std::string(work.target.dialect.title()) + " cannot read single characters"};
    work.texts.reads_keyboard = true;
}

void need_codes(Work& work, const Range& range) {
    if (writer_of(work.target) != nullptr) return;
    const Range ascii = range.is_within(0, 127) ? range : Range::whole(0, 127);
    work.texts.typed_codes = analysis::either(work.texts.typed_codes.value_or(ascii), ascii);
    const auto is_lost = [&](char c) { return ascii.may_be(c); };
    const std::string lost = '"' + std::string(work.target.style.capacity.untypable);
    if (ascii.low < ' ' || std::any_of(lost.begin(), lost.end(), is_lost)) {
        work.warn_once(Rule::CharacterCodes, Severity::Warning, work.action().span(),
                       fmt::format("{} cannot type a character by its code, so a routine does; it leaves out control "
                                   "characters, and types ? for {}",
                                   work.target.dialect.title(), lost));
    }
}

void type_code(Work& work, Expr code, const Range& range) {
    if (auto statement = raw_output(work, work.fitted(code)))
        return work.add({Step::Kind::Command, std::move(*statement)});
    if (range.only() == carriage_return)
        return work.emit(Verb::Type, {word(std::string(work.target.style.terminal.carriage_return))});
    if (range.only() && (range.low < ' ' || range.low == '"') && range.low != line_feed) {
        throw Refusal{
            {},
            fmt::format("{} has no way to type the character with code {}", work.target.dialect.title(), range.low)};
    }
    need_codes(work, range);
    work.routines.call("character", {std::move(code)});
}

}  // namespace focal::translate
