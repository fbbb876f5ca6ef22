// The grammar follows the original's scanner closely enough to stop on the same character, because the trace and the
// arrow of an error report show where that is.

#include "dialects/focal65/grammar.hpp"

#include "common/source/text.hpp"
#include "common/syntax/blocks.hpp"
#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/errors.hpp"
#include "dialects/focal65/names.hpp"

namespace focal::focal65 {
namespace {

using namespace syntax;
using ast::Verb;

/// An answer to ASK holds the RETURN that ended it; a line's end counts as one.
constexpr std::string_view terminators = "+-*/^(),;=\r_";
constexpr std::string_view after_operand = "+-*/^),;=\r_";
constexpr std::string_view instead_of_first_operand = "+-),;=\r_";

/// The parser that `make` returns, built when it is first used, so that other dialects do not pay for it.
template <class Make>
constexpr auto lazily(Make make) {
    return Block([make](auto scan) {
        static const auto parser = make();
        return scan(parser);
    });
}

const x3::rule<class Expression> expression = "expression";
const x3::rule<class Operand> operand = "operand";
const x3::rule<class LiteralRule> literal = "number";
const x3::rule<class VariableRule> variable = "variable";
const x3::rule<class Function> function = "function";
const x3::rule<class Arguments> arguments = "arguments";
const x3::rule<class Closing> closing = "closing parenthesis";
const x3::rule<class StringPlace> string_place = "string";
const x3::rule<class ShortLine> short_line = "line number in digits";
const x3::rule<class LineArgument> line_argument = "line number";
const x3::rule<class ListOperator> list_operator = "item of TYPE or ASK";
const x3::rule<class Choice> choice = "test and branches";
const x3::rule<class Loop> loop = "loop";
const x3::rule<class Command> command = "command";

// Small pieces

auto comma() { return one_of(","); }
auto call(const Builtin& builtin) { return ast::Call{&builtin, std::string(builtin.name)}; }

bool has_mistake(Builder& builder) {
    return ast::find_node(builder.last(), [](const ast::Expr& e) { return e.is<ast::Mistake>(); }) != nullptr;
}

/// Spoils the node just finished, unless it is wrong already: one mistake must not draw others after it.
auto lacking(Fault fault) { return provided(has_mistake) | spoilt(fault); }

bool is_string(Builder& builder) {
    const auto* found = builder.last().as<ast::Variable>();
    return found != nullptr && found->storage == ast::Storage::Byte;
}

/// Only an answer is hidden from the trace from its very start.
bool is_answer(Builder& builder) { return !builder.line().unseen.empty() && builder.line().unseen.front().begin == 0; }

// Expressions

/// What the line number scanner takes. It skips blanks, even between the digits.
auto two_digits() { return digit >> blanks >> -(digit >> blanks); }
auto decimal() { return *digit >> -(one_of(".") >> *digit); }

ast::Literal literal_of(Builder& /*builder*/, std::string text) {
    std::erase(text, ' ');
    return {std::move(text)};
}

/// A number is converted while it is scanned, so one that is too large fails at the digit that makes it so.
bool acts_at_overflow(Builder& builder) {
    ast::Expr& number = builder.last();
    const auto offset = overflowing_digit(builder.dialect().arithmetic(), number.as<ast::Literal>()->text);
    if (offset) number.column = number.span.begin + *offset;
    return offset.has_value();
}

constexpr auto literal_def = lazily([] {
    const auto is_short = !provided(is_answer) >> &(digit >> -digit >> !one_of("0123456789."));
    return (is_short >> leaf(two_digits(), literal_of) >> -(&digit >> spoilt(Fault::BadLineNumber))) |
           (&one_of("0123456789.") >> leaf(decimal(), literal_of) >> -provided(acts_at_overflow));
});

constexpr auto variable_def = lazily([] {
    const auto name = char_if([](char c) { return is_upper(c) || c == '&'; }) >> -one_of("01234567") >> -one_of("$");
    const auto named = [](Builder&, const std::string& text) { return variable_named(text); };
    const auto subscript = one_of("(") >> expression >> (one_of(")") | lacking(Fault::BracketsMismatched));
    return (&one_of("F") >> mistake(fault::function_as_variable)) |
           node(ast::Empty{}, becomes(name, named) >> blanks >> -subscript) | mistake(Fault::VariableExpected);
});

/// Whatever ends a subexpression or a function is stepped over before it is looked at.
constexpr auto closing_def = lazily([] {
    return trailing(one_of(")")) | provided(has_mistake) | (any_char >> spoilt(Fault::BracketsMismatched)) |
           spoilt(Fault::BracketsMismatched, std::string(line_ends_too_soon));
});

constexpr auto operand_def = lazily([] {
    const auto character =
        leaf(one_of("'") >> any_char, [](Builder&, const std::string& text) { return ast::Character{text.back()}; });
    const auto value = (node(ast::Bracket{}, one_of("(") >> expression) >> closing) | character | literal | function |
                       (variable >> -wrap(ast::Assign{}, one_of("=") >> expression));
    const auto nothing = before(after_operand) | (one_of("'") >> x3::eoi);
    return blanks >> ((nothing >> mistake(Fault::OperandMissing)) |
                      (value >> trailing(blanks) >> (before(after_operand) | spoilt(Fault::OperatorMissing))));
});

constexpr auto expression_def = lazily([] {
    const auto first = blanks >> ((before(instead_of_first_operand) >> empty) | operand);
    return nested(by_priority(first, arithmetic_operator, operand));
});

// Line numbers and formats

constexpr auto short_line_def = lazily([] {
    const auto point = one_of(".") >> blanks;
    const auto well_formed = two_digits() >> ((point >> two_digits() >> !digit) | before(terminators));
    return leaf(well_formed, [](Builder&, const std::string& text) { return line_spelt(text); }) |
           node(ast::Mistake{Fault::BadLineNumber},
                two_digits() >> -(point >> -two_digits()) >> acts_here >> rest_of_command);
});

auto no_line() { return before(",;") >> node(ast::LineLiteral{}, x3::eps); }

constexpr auto line_argument_def =
    lazily([] { return blanks >> (no_line() | short_line | node(ast::LineValue{}, expression)); });

// Functions

/// Matches if the function whose arguments come next is this one.
auto is(const Builtin& builtin) {
    return provided([&builtin](Builder& builder) {
        const auto* called = std::get_if<ast::Call>(&builder.draft().node);
        return called != nullptr && called->builtin == &builtin;
    });
}

auto is_refused(Fault fault) {
    return provided([fault](Builder& builder) {
        const auto* refusal = std::get_if<ast::Mistake>(&builder.draft().node);
        return refusal != nullptr && refusal->fault == fault;
    });
}

bool is_subroutine(Builder& builder) { return std::holds_alternative<ast::UserCall>(builder.draft().node); }

bool stands_for_string(Builder& builder) { return make_string_operand(builder.last()); }

/// An expression. If it stands for a string, the enclosing node becomes a call of `builtin`.
auto value_or_string(const Builtin& builtin) {
    return expression >> -provided([&builtin](Builder& builder) {
               if (!stands_for_string(builder)) return false;
               const auto* written = std::get_if<ast::Call>(&builder.draft().node);
               builder.draft().node = ast::Call{&builtin, written != nullptr ? written->spelling : ""};
               return true;
           });
}

/// Whether the event just read is plainly not 0, so that a line number follows and not a mask.
bool is_event_number(Builder& builder) {
    const auto* written = builder.last().as<ast::Literal>();
    return written != nullptr && written->text.size() == 1 && written->text != "0" && written->text != ".";
}

constexpr auto string_place_def = lazily([] {
    const auto place = (provided(is_string) >> wrap(ast::Reference{}, x3::eps)) | lacking(fault::string_required);
    return (comma() >> blanks >> variable >> place) | lacking(fault::string_argument_missing);
});

constexpr auto arguments_def = lazily([] {
    const auto another = comma() >> expression;
    const auto second = another | lacking(fault::argument_missing);
    const auto two_values = expression >> second;
    const auto length = node(call(string_length), expression) >> string_place;
    const auto handler = expression >> ((provided(is_event_number) >> comma() >> line_argument) | second);
    const auto pattern = expression >> (provided(stands_for_string) | lacking(fault::string_argument_missing));
    const auto never_called = acts_here >> rest_of_command;

    // clang-format off
    return ((is(fchr) | is(fran)) >> blanks >> &one_of(")"))
         | (is(fidv) >> value_or_string(fidv_string))
         | (is(fodv) >> value_or_string(fodv_string))
         | (is(fisl) >> length % comma())
         | ((is(fsti) | is(fsto)) >> expression >> string_place >> -another)
         | (is(fslk) >> pattern >> string_place >> string_place >> string_place)
         | (is(fmem) >> two_values >> *(another >> -(comma() >> two_values)))
         | (is(fpic) >> handler % comma())
         | (is(fcur) >> two_values)
         | (provided(is_subroutine) >> node(ast::LineValue{}, expression) >> second)
         | (is_refused(fault::no_cursor_routine) >> two_values >> never_called)
         | (is_refused(Fault::UnknownFunction) >> expression >> never_called)
         | expression;
    // clang-format on
});

constexpr auto function_def = lazily([] {
    const auto name = one_of("F") >> *none_of(terminators);
    const auto named = [](Builder& builder, const std::string& text) {
        return function_named(builder.dialect(), text);
    };
    return (node(ast::Empty{}, becomes(name, named) >> one_of("(") >> arguments) >> closing) |
           node(ast::Mistake{Fault::FunctionWithoutBracket}, name >> acts_here >> rest_of_command);
});

// TYPE and ASK

constexpr auto list_operator_def = lazily([] {
    const auto sign = [](ast::Node meaning, std::string_view spelling) {
        return node(std::move(meaning), acts_here >> one_of(spelling));
    };
    return one_of(" ,") | quoted_text(QuoteTrace::OpeningQuoteAndBlindSpot) | sign(ast::NewLine{}, "!") |
           sign(call(carriage_return), "#") | sign(call(dump_variables), "$") |
           node(call(set_format), one_of("%") >> line_argument);
});

template <class Item>
auto list_of(Item item) {
    return *(!before(";") >> (list_operator | item));
}

auto typed_value() {
    // The original would print zeros for ever, since nothing steps over such a terminator.
    return (&one_of("_\r") >> mistake(Fault::OperandMissing)) | (expression >> -one_of(")="));
}

auto asked_variable() {
    return variable >> (provided(has_mistake) | (provided(is_string) >> spoilt(fault::string_not_allowed)) |
                        (wrap(ast::Reference{}, x3::eps) >> wrap(call(ask), x3::eps)));
}

// Commands

/// The branches are found by counting commas in the plain text, and only the chosen one is read.
constexpr auto choice_def = lazily([] {
    const auto test =
        node(ast::Bracket{}, one_of("(") >> expression >> (one_of(")") | lacking(Fault::BracketsMismatched)));
    const auto branch = piece(blanks >> ((before(",;") >> empty) | line_argument)) >> *none_of(",;");
    const auto branches = branch >> -(comma() >> branch >> -(comma() >> branch)) >> rest_of_command;
    return (any_char >> blanks >> ((test >> branches) | mistake(fault::test_without_bracket))) |
           mistake(fault::test_without_bracket, std::string(line_ends_too_soon));
});

constexpr auto loop_def = lazily([] {
    const auto bodiless = x3::eoi >> lacking(fault::loop_without_body);
    const auto after_third = bodiless | (acts_here >> (&one_of(";") | any_char));
    const auto after_second =
        bodiless | &one_of(";") | (comma() >> expression >> after_third) | lacking(Fault::LoopSyntax);
    const auto after_start = (comma() >> expression >> after_second) | lacking(Fault::LoopSyntax);
    return blanks >> variable >>
           (provided(has_mistake) | (provided(is_string) >> spoilt(fault::string_not_allowed)) |
            (wrap(ast::Assign{}, one_of("=") >> expression) >> after_start) | spoilt(fault::loop_without_equals));
});

/// Only the first character of a command's name counts, and the name runs to the next separator.
auto name_of(std::string_view letter) { return command_word(one_of(letter) >> *none_of(" ,;")); }

template <class Parser>
auto verb(std::string_view letter, Verb meaning, Parser operands) {
    return name_of(letter) >> statement(meaning, std::move(operands));
}

constexpr auto command_def = lazily([] {
    const auto never_read = acts_here >> rest_of_command;
    const auto values = (any_char >> expression % comma()) | mistake(Fault::OperandMissing);
    const auto callee = blanks >> (no_line() | short_line | node(ast::LineValue{}, value_or_string(do_string)));
    const auto restored = blanks >> (node(call(restore_input), acts_here >> one_of("I")) |
                                     node(call(restore_output), acts_here >> one_of("O")));
    const auto zeros = one_of("0") >> blanks >> -(one_of("0") >> blanks);
    const auto zero = -(zeros >> -(one_of(".") >> blanks >> zeros)) >> before(",;");
    const auto all = acts_here >> node(ast::LineLiteral{}, one_of("A") >> rest_of_command);
    const auto erased = blanks >> (node(call(erase_variables), zero) | node(call(erase_all), all) |
                                   node(call(erase_lines), line_argument));

    // clang-format off
    return verb("S", Verb::Set, values)
         | verb("T", Verb::Type, list_of(typed_value()))
         | verb("A", Verb::Ask, list_of(asked_variable()))
         | verb("I", Verb::If, choice)
         | verb("O", Verb::On, choice)
         | verb("F", Verb::For, loop)
         | verb("D", Verb::Do, callee)
         | verb("G", Verb::Goto, line_argument >> never_read)
         | verb("R", Verb::Perform, restored)
         | verb("R", Verb::Return, blanks >> never_read)
         | verb("Q", Verb::Quit, never_read)
         | verb("C", Verb::Comment, rest_of_line)
         | verb("W", Verb::Perform, node(call(write_lines), line_argument))
         | verb("E", Verb::Perform, erased)
         | verb("M", Verb::Perform, node(call(modify_line), line_argument) >> never_read)
         | (command_word(+none_of(" ,;")) >> statement(Verb::Perform, mistake(Fault::UnknownCommand)));
    // clang-format on
});

BOOST_SPIRIT_DEFINE(expression, operand, literal, variable, function, arguments, closing, string_place, short_line,
                    line_argument, list_operator, choice, loop, command)

// Entries

constexpr auto commands = lazily([] { return *(one_of(" ,;") | command); });

constexpr auto line_to_store = lazily([] {
    const auto number = node(ast::LineValue{}, leaf(decimal(), literal_of));
    return blanks >> statement(Verb::Perform, (&one_of(".") >> mistake(fault::line_without_group)) |
                                                  node(call(store_line), number >> acts_here >> rest_of_line));
});

/// A back arrow ends an answer like any terminator, and then another one is read.
constexpr auto answer = lazily([] { return statement(Verb::Set, expression % one_of("_")); });

bool starts_with_number(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    return first != std::string_view::npos && (is_digit(text[first]) || text[first] == '.');
}

}  // namespace

ast::Line parse(const Dialect& dialect, std::string_view text, ast::Entry entry, Column from) {
    if (entry == ast::Entry::Answer) return parse_line(dialect, text, from, answer, false);
    if (entry == ast::Entry::Typed && starts_with_number(text))
        return parse_line(dialect, text, from, line_to_store, false);
    return parse_line(dialect, text, from, commands);
}

}  // namespace focal::focal65
