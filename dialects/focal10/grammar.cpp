// Every token takes the blanks after it, as the original's scanner does, but for line numbers and formats.

#include "common/source/text.hpp"
#include "common/syntax/blocks.hpp"
#include "dialects/focal10/errors.hpp"
#include "dialects/focal10/language.hpp"
#include "dialects/focal10/types.hpp"
#include "hwprofiles/dec10/file_spec.hpp"

namespace focal::focal10 {
namespace {

using namespace syntax;
using ast::Verb;

/// Builds a rule's definition when it is first needed, so that other dialects do not pay for it.
template <class Make>
auto lazy(Make make) {
    return Block([make](auto scan) {
        static const auto parser = make();
        return scan(parser);
    });
}

// Characters

bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }

const auto skip = *char_if(is_blank);
const auto letter = char_if(is_letter);
const auto letter_or_digit = char_if([](char c) { return is_letter(c) || is_digit(c); });
const auto name = letter >> *letter_or_digit >> -one_of("$");
const auto opening = one_of("([<") >> skip;
const auto comma = skip >> one_of(",") >> skip;
const auto before_number = &one_of("0123456789.");

/// A word, of which only the first letter counts.
auto word_with(char initial) {
    return char_if([initial](char c) { return to_upper(c) == initial; }) >> *letter;
}

auto spelt(std::string_view text) {
    return Block([text](auto scan) {
        return std::all_of(text.begin(), text.end(), [&](const char& c) { return scan(one_of({&c, 1})); });
    });
}

// The node that was finished last

template <class Test>
auto last_is(Test test) {
    return provided([test](Builder& builder) { return test(builder.last()); });
}

auto last_has(Type type) {
    return last_is([type](const ast::Expr& expr) { return type_of(expr) == type; });
}

auto with_last(void (*change)(ast::Expr&)) {
    return provided([change](Builder& builder) {
        change(builder.last());
        return true;
    });
}

/// After one mistake in a command, nothing more is demanded of it.
const auto already_spoilt = last_is(has_mistake);
const auto not_empty = last_is([](const ast::Expr& expr) { return !expr.is<ast::Empty>(); });

/// Any closing bracket closes any opening one.
auto closing() { return trailing(one_of(")]>")) | already_spoilt | spoilt(Fault::BracketsMismatched); }

ast::Call call_of(const Builtin& builtin) { return {&builtin, std::string(builtin.name)}; }

// Expressions

const x3::rule<class Atom> atom = "atom";
const x3::rule<class VariableRule> variable = "variable";
const x3::rule<class Expression> expression = "expression";
const x3::rule<class NumericExpression> numeric_expression = "numeric expression";
const x3::rule<class Comparand> comparand = "comparand";
const x3::rule<class Condition> condition = "condition";

auto literal() {
    const auto mantissa_digits = *char_if([](char c) { return is_digit(c) || (is_letter(c) && to_upper(c) != 'E'); });
    const auto mantissa = mantissa_digits >> -(one_of(".") >> mantissa_digits);
    return leaf(before_number >> mantissa >> *(one_of("Ee") >> -(one_of("+-") >> skip) >> mantissa),
                [](Builder&, const std::string& text) { return ast::Literal{text}; });
}

ast::Variable variable_named(const std::string& spelling) {
    constexpr std::size_t significant_length = 3;
    const bool is_string = spelling.ends_with('$');
    const std::string identity = to_upper(spelling.substr(0, std::min(spelling.find('$'), significant_length)));
    return {is_string ? identity + '$' : identity, spelling, is_string ? ast::Storage::Text : ast::Storage::Number};
}

const auto variable_def = lazy([] {
    const auto named = becomes(name, [](Builder&, const std::string& text) { return variable_named(text); });
    const auto is_subscripted = last_is([](const ast::Expr& expr) { return !expr.operands.empty(); });
    return node(ast::Empty{}, named >> -(skip >> opening >> (nested(numeric_expression) % comma))) >>
           -(is_subscripted >> closing());
});

/// A function acts before its closing bracket is read, and may go without brackets.
auto function_call() {
    const auto named = with_text(name, [](Builder& builder, const std::string& text) {
        const Builtin* function = function_named(text);
        if (function != nullptr) builder.draft().node = ast::Call{function, text};
        return function != nullptr;
    });
    const auto takes_more = provided([](Builder& builder) {
        return builder.operand_count() < std::get<ast::Call>(builder.draft().node).builtin->max_arguments;
    });
    const auto arguments = nested(expression) % (takes_more >> comma);
    return (node(ast::Empty{}, named >> skip >> opening >> arguments) >> closing() >> with_last(check_operands)) |
           node(ast::Empty{}, named >> empty);
}

const auto atom_def =
    lazy([] { return literal() | quoted_text(QuoteTrace::ClosingQuote) | function_call() | variable; });

/// Operands and arithmetic operators, with `bracketed` for what may stand in brackets.
template <class Rule>
auto arithmetic(Rule bracketed) {
    const auto primary = (atom | (node(ast::Bracket{}, opening >> nested(bracketed)) >> closing())) >> trailing(skip);
    const auto operand = (node(ast::Negate{}, one_of("-") >> skip >> primary) >> with_last(check_operands)) |
                         attempt(-(one_of("+") >> skip) >> primary);
    // An operator that does not suit its left operand ends the expression.
    const auto operators =
        (last_has(Type::Number) >> (spells(ast::Operator::Power, spelt("**")) | arithmetic_operator)) |
        (last_has(Type::Text) >> spells(ast::Operator::Add, one_of("+")));
    const auto missing = -(one_of("+-") >> skip) >> mistake(Fault::OperandMissing);
    return by_priority(operand | empty, operators >> skip, operand | missing) >> with_last(settle_operators);
}

const auto expression_def = lazy([] { return arithmetic(expression); });
const auto comparand_def = lazy([] { return arithmetic(condition); });

const auto numeric_expression_def =
    lazy([] { return expression >> (last_has(Type::Number) | already_spoilt | spoilt(Fault::TypeMismatch)); });

const auto comparison = Block([](auto scan) {
    using enum ast::Comparison;
    constexpr auto spellings = std::to_array<std::pair<std::string_view, ast::Comparison>>({
        {"=", Equal},
        {"#", NotEqual},
        {".EQ.", Equal},
        {".NE.", NotEqual},
        {".LT.", Less},
        {".LE.", LessOrEqual},
        {".GT.", Greater},
        {".GE.", GreaterOrEqual},
    });
    return std::any_of(spellings.begin(), spellings.end(), [&](const auto& spelling) {
        scan.builder().draft().node = ast::Relation{spelling.second};
        return scan(spelt(spelling.first));
    });
});

const auto condition_def = lazy([] {
    const auto right_side = attempt(comparand >> not_empty) | mistake(Fault::OperandMissing);
    return comparand >> *(wrap(ast::Empty{}, comparison >> skip >> right_side) >> with_last(check_operands));
});

BOOST_SPIRIT_DEFINE(atom, variable, expression, numeric_expression, comparand, condition)

// Line numbers and formats

const x3::rule<class LineLiteralRule> line_literal = "line number";

LineNumber line_number_in(std::string_view text) {
    constexpr int beyond_any_group = 9999;
    const std::size_t point = std::min(text.find('.'), text.size());
    LineNumber line;
    for (const char c : text.substr(0, point)) line.group = std::min(line.group * 10 + (c - '0'), beyond_any_group);
    for (std::size_t i = point + 1; i < point + 3; ++i)
        line.step = line.step * 10 + (i < text.size() ? text[i] - '0' : 0);
    return line;
}

/// Nothing at all reads as 0.
const auto line_literal_def = lazy([] {
    return leaf(*digit >> -(one_of(".") >> -digit >> -digit),
                [](Builder&, const std::string& text) { return ast::LineLiteral{Target::of(line_number_in(text))}; });
});

BOOST_SPIRIT_DEFINE(line_literal)

LineNumber line_of(const ast::Expr& expr) { return std::get<ast::LineLiteral>(expr.node).target.line; }

auto everything() { return ast::LineLiteral{Target{}}; }

/// What DO, WRITE and ERASE take.
auto lines() { return node(everything(), word_with('A')) | line_literal; }

/// What GOTO, IF and MODIFY take.
auto single_line() {
    return line_literal >> with_last([](ast::Expr& expr) {
               if (line_of(expr) == header_line) expr.node = ast::Mistake{Fault::JumpToMissingLine};
           });
}

void check_format(ast::Expr& expr) {
    constexpr int most_digits = 99;
    const auto [digits, places] = line_of(expr.operands.front());
    const int whole_digits = ast::meaning_of(expr) == Meaning::ExponentFormat ? 1 : 0;
    if (digits > most_digits || places + whole_digits > digits) expr.node = ast::Mistake{faults::illegal_format};
}

// SET, FOR, TYPE and ASK

const x3::rule<class Destination> destination = "destination";
const x3::rule<class Assignment> assignment = "assignment";
const x3::rule<class TypeItem> type_item = "TYPE item";
const x3::rule<class AskItem> ask_item = "ASK item";

const auto destination_def = lazy([] {
    const auto function_name =
        with_text(name, [](Builder&, const std::string& text) { return function_named(text) != nullptr; });
    return node(ast::Mistake{Fault::VariableExpected, "this is the name of a function"},
                function_name >> acts_here >> rest_of_command) |
           (variable >> skip) | mistake(Fault::VariableExpected);
});

const auto assignment_def = lazy([] {
    return destination >>
           (already_spoilt | (wrap(ast::Assign{}, one_of("=") >> skip >> expression) >> with_last(check_operands)) |
            spoilt(faults::unexpected_character, "= is needed"));
});

/// `'text"`, which types a double quote and the text.
const auto apostrophe_text = Block([](auto scan) {
    if (scan.here == scan.end || *scan.here != '\'') return false;
    Builder& builder = scan.builder();
    const std::string_view text = builder.text();
    const Column start = scan.column();
    const Column quote = std::min(text.find('"', start), text.size());
    scan.here = scan.here.at(text.data() + std::min(quote + 1, text.size())).settled();
    builder.push(ast::Text{'"' + std::string(text.substr(start + 1, quote - start - 1))}, {start, scan.column()});
    builder.hide_from_trace({start, quote});
    return true;
});

/// What the two lists share, but for the built-ins that they call.
auto list_item(const Builtin& carriage_return, const Builtin& select_channel) {
    const auto channel = leaf(+digit, [](Builder&, const std::string& text) { return ast::Literal{text}; }) | empty;
    return one_of(",") | node(ast::NewLine{}, one_of("!")) | node(call_of(carriage_return), one_of("#")) |
           node(call_of(select_channel), one_of("/") >> skip >> channel) | apostrophe_text;
}

const auto type_item_def = lazy([] {
    const auto format = node(call_of(builtin::exponential_format), one_of("%") >> one_of("Ee") >> line_literal) |
                        node(call_of(builtin::fixed_format), one_of("%") >> line_literal);
    return list_item(builtin::type_return, builtin::type_channel) | (format >> with_last(check_format)) |
           node(call_of(builtin::octal_dump), spelt("$$")) | node(call_of(builtin::dump), one_of("$")) |
           attempt(expression >> not_empty);
});

const auto ask_item_def = lazy([] {
    return list_item(builtin::ask_return, builtin::ask_channel) | quoted_text(QuoteTrace::ClosingQuote) |
           (&letter >> destination >>
            (already_spoilt | (wrap(ast::Reference{}, x3::eps) >> wrap(call_of(builtin::ask), x3::eps))));
});

BOOST_SPIRIT_DEFINE(destination, assignment, type_item, ask_item)

/// With one argument, FOR is SET.
auto for_command() {
    const auto string_index = attempt(destination >> last_has(Type::Text)) >> spoilt(Fault::TypeMismatch);
    const auto bound = comma >> numeric_expression;
    return statement(Verb::Set, string_index | (assignment >> -(bound >> -bound >> turns_out(Verb::For))));
}

/// A comma after a true comparison starts another IF.
auto if_command() {
    const auto branches = single_line() >> -(comma >> single_line() >> -(comma >> single_line()));
    const auto outcome = already_spoilt | (last_has(Type::Text) >> spoilt(Fault::TypeMismatch)) | branches;
    const auto was_logical =
        provided([](Builder& builder) { return builder.line().statements.back().verb == Verb::When; });
    return statement(Verb::If, condition >> ((last_has(Type::Truth) >> turns_out(Verb::When)) | outcome)) %
           (was_logical >> comma);
}

// Files

const x3::rule<class FileName> file_name = "file name";
const x3::rule<class Library> library = "LIBRA argument";
const x3::rule<class Operate> operate = "OPERATE argument";

template <class Parser>
auto option(Parser parser) {
    return leaf(parser, [](Builder&, const std::string& text) { return ast::Word{',' + text}; });
}

/// The mistake that follows the start of an option.
template <class Parser>
auto unfinished(Parser start, Fault fault) {
    return node(ast::Mistake{fault}, start >> acts_here >> rest_of_command);
}

const auto file_name_def = lazy([] {
    const auto octal = skip >> *one_of("01234567") >> skip;
    const auto project = one_of("[") >> octal;
    const auto programmer = project >> one_of(",") >> octal;
    const auto protection = one_of("<") >> octal;
    const auto device = +letter_or_digit >> one_of(":");
    const auto extension = skip >> one_of(".") >> *letter_or_digit;
    return word(-device >> *letter_or_digit >> -extension) >> skip >>
           *((option(programmer >> one_of("]")) | unfinished(programmer, Fault::BracketsMismatched) |
              unfinished(project, faults::unexpected_character) | option(protection >> one_of(">")) |
              unfinished(protection, Fault::BracketsMismatched)) >>
             skip);
});

auto file_command(char initial, const Builtin& builtin, auto operands) {
    return node(call_of(builtin), word_with(initial) >> skip >> file_name >> operands);
}

const auto library_def = lazy([] {
    const auto all = node(ast::Word{",ALL"}, word_with('A'));
    const auto list = (before_number | &word_with('A')) >> ((all | line_literal) % comma);
    return file_command('C', builtin::library_call, x3::eps) | file_command('S', builtin::library_save_lines, list) |
           file_command('S', builtin::library_save, x3::eps) | file_command('D', builtin::library_delete, x3::eps) |
           mistake(faults::unknown_option);
});

/// To open the terminal is to release the channel.
void recognise_terminal(ast::Expr& command) {
    if (dec10::FileSpec::named(std::get<ast::Word>(command.operands.front().node).value, "").device != "TTY") return;
    command.node =
        call_of(ast::meaning_of(command) == Meaning::OpenInput ? builtin::release_input : builtin::release_output);
    command.operands.erase(command.operands.begin());
}

const auto operate_def = lazy([] {
    const auto channel = -option(one_of("/") >> skip >> *digit);
    return ((file_command('I', builtin::open_input, channel) | file_command('O', builtin::open_output, channel)) >>
            with_last(recognise_terminal)) |
           mistake(faults::unknown_option);
});

BOOST_SPIRIT_DEFINE(file_name, library, operate)

// Commands

const x3::rule<class Command> command = "command";

/// The text after a line's number. It is not being run, so the trace never sees it.
const auto text_to_store = Block([](auto scan) {
    Builder& builder = scan.builder();
    const std::string_view text = builder.text();
    Column begin = scan.column();
    while (text[begin - 1] == trace_mark) --begin;
    builder.hide_from_trace({begin, text.size() + 1});
    while (begin < text.size() && is_blank(text[begin])) ++begin;
    builder.push(ast::Word{std::string(text.substr(begin))}, {begin, text.size()});
    scan.here = scan.end;
    return true;
});

auto numbered_line() {
    const auto is_storable = last_is([](const ast::Expr& expr) {
        const LineNumber line = line_of(expr);
        return line.group >= 1 && line.group <= highest_group && line.step != 0;
    });
    return before_number >>
           statement(Verb::Perform,
                     node(call_of(builtin::store_line), line_literal >> is_storable >> text_to_store) |
                         node(ast::Mistake{Fault::BadLineNumber}, line_literal >> acts_here >> *any_char));
}

auto keyword(char initial) { return command_word(word_with(initial)) >> skip; }

/// A comma repeats a command with another argument, even an empty one.
auto repeated(Verb verb, auto argument) { return statement(verb, argument % comma); }

auto editing_commands() {
    const auto has_lines = before_number | &word_with('A');
    const auto erase =
        node(call_of(builtin::erase_lines), has_lines >> lines()) | node(call_of(builtin::erase_variables), x3::eps);
    const auto write =
        node(call_of(builtin::write_lines), before_number >> line_literal) | node(call_of(builtin::write_all), lines());
    return (keyword('E') >> repeated(Verb::Perform, erase)) | (keyword('W') >> repeated(Verb::Perform, write)) |
           (keyword('M') >> repeated(Verb::Perform, node(call_of(builtin::modify), single_line()))) |
           (keyword('L') >> repeated(Verb::Perform, library)) | (keyword('O') >> repeated(Verb::Perform, operate));
}

auto control_commands() {
    const auto ignored = acts_here >> rest_of_command;
    const auto go_target = -(word_with('T') >> skip) >> (node(everything(), before(";")) | single_line());
    return (keyword('D') >> repeated(Verb::Do, lines())) | (keyword('G') >> statement(Verb::Goto, go_target)) |
           (keyword('F') >> for_command()) | (keyword('I') >> if_command()) |
           (keyword('Q') >> statement(Verb::Quit, ignored)) | (keyword('R') >> statement(Verb::Return, ignored));
}

const auto command_def = lazy([] {
    return (keyword('S') >> repeated(Verb::Set, assignment)) | (keyword('X') >> repeated(Verb::Set, expression)) |
           (keyword('T') >> statement(Verb::Type, *(skip >> type_item))) |
           (keyword('A') >> statement(Verb::Ask, *(skip >> ask_item))) |
           (command_word(word_with('C')) >> statement(Verb::Comment, rest_of_line)) | control_commands() |
           editing_commands() | numbered_line() | (&letter >> statement(Verb::Perform, mistake(Fault::UnknownCommand)));
});

BOOST_SPIRIT_DEFINE(command)

auto whole_line() {
    const auto end_of_command = before(";") | statement(Verb::Perform, mistake(faults::unexpected_character));
    return (skip >> -command >> skip >> end_of_command) % one_of(";");
}

bool starts_with_number(std::string_view text) {
    const auto first = std::find_if_not(text.begin(), text.end(), is_blank);
    return first != text.end() && (is_digit(*first) || *first == '.');
}

}  // namespace

ast::Line parse_text(const Dialect& dialect, std::string_view text, ast::Entry entry, Column from) {
    static const auto grammar = whole_line();
    return parse_line(dialect, text, from, grammar, entry != ast::Entry::Typed || !starts_with_number(text));
}

}  // namespace focal::focal10
