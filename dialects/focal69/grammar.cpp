// The syntax of FOCAL-69. The original checks nothing until it runs into it, so no rule here rejects a line: each
// error is a Mistake node, placed so that whatever the original does before it is still done.

#include "dialects/focal69/grammar.hpp"

#include "common/source/text.hpp"
#include "common/syntax/blocks.hpp"
#include "dialects/focal69/commands.hpp"
#include "dialects/focal69/errors.hpp"
#include "dialects/focal69/functions.hpp"
#include "dialects/focal69/numbers.hpp"

namespace focal::focal69 {
namespace {

using namespace syntax;
using ast::Verb;

const x3::rule<class LineNumberRule> line_number = "line number";
const x3::rule<class VariableRule> variable = "variable";
const x3::rule<class OperandRule> operand = "operand";
const x3::rule<class ExpressionRule> expression = "expression";
const x3::rule<class AssignmentRule> assignment = "assignment";
const x3::rule<class ListOperatorRule> list_operator = "list operator";
const x3::rule<class ControlCommandRule> control_command = "control command";
const x3::rule<class DataCommandRule> data_command = "data command";
const x3::rule<class SystemCommandRule> system_command = "system command";

// Characters

/// What ends a name. `!`, `"`, `#`, `%` and `$` do not, so that `TYPE A!` prints a variable called `A!`.
constexpr std::string_view terminators = " +-/*^([<)]>,;=";

const auto opening_bracket = one_of("([<");
const auto closing_bracket = one_of(")]>");
const auto comma = one_of(",");
const auto point = one_of(".");
const auto name = +none_of(terminators);
const auto digit_run = *char_if([](char c) { return DigitRun().take(c); });
const auto signed_digit_run = -one_of("+-") >> blanks >> digit_run;

// Mistakes

/// Matches if the node just finished holds a mistake. One is enough: any that followed would only be its echo.
const auto already_spoilt = provided([](Builder& builder) {
    return ast::find_node(builder.last(), [](const ast::Expr& expr) { return expr.is<ast::Mistake>(); }) != nullptr;
});

auto fails_with(Fault kind) { return already_spoilt | spoilt(kind); }

/// Finishes the enclosing node and puts a mistake round it: a function runs before its bracket is found to be open.
const auto left_open = Block([](auto scan) {
    Builder& builder = scan.builder();
    if (!std::holds_alternative<ast::Mistake>(builder.draft().node) && !scan(already_spoilt)) {
        builder.close(scan.column());
        builder.open(scan.column(), 1);
        builder.draft().node = ast::Mistake{Fault::BracketsMismatched};
    }
    return scan(acts_here >> rest_of_command);
});

// Line numbers, which also serve as formats

/// The value of a signed digit run, perhaps followed by a point and any more digits and points.
ast::Node read_line_number(Builder& builder, std::string_view text) {
    const std::size_t first_point = std::min(text.find('.'), text.size());
    DigitRun group;
    for (const char character : text.substr(0, first_point)) group.take(character);
    if (group.has_overflowed()) return ast::Mistake{Fault::TooManyDigits};
    if (group.value() > builder.dialect().rules().control.highest_group) return ast::Mistake{fault::group_too_high};

    std::string step(text.substr(std::min(first_point + 1, text.size())));
    if (step.find('.') <= 2) return ast::Mistake{fault::second_point};
    if (step.size() > 2) return ast::Mistake{fault::third_step_digit};
    step.resize(2, '0');
    const LineNumber line{static_cast<int>(group.value()), std::stoi(step)};
    if (line.group == 0 && line.step != 0) return ast::Mistake{fault::group_missing};
    return ast::LineLiteral{Target::of(line)};
}

/// Matches if the node just finished is a line number of this extent.
auto names(Extent extent) {
    return provided([extent](Builder& builder) {
        const auto* written = builder.last().as<ast::LineLiteral>();
        return written != nullptr && written->target.extent == extent;
    });
}

/// The A of ALL is not consumed, so after `DO ALL` the word runs as an ASK.
const auto all = node(ast::LineLiteral{}, &one_of("A"));
const auto group_and_step = leaf(signed_digit_run >> -(point >> *(digit | point)), read_line_number);
const auto line_number_def = blanks >> (all | group_and_step) >> -(already_spoilt >> rest_of_command);

// Expressions

const auto number_text = &(digit | point) >> digit_run >> -(point >> digit_run) >> -(one_of("E") >> signed_digit_run);
const auto number = leaf(number_text, [](Builder&, const std::string& text) { return ast::Literal{text}; });

const auto one_in_brackets = paired(expression, left_open);
const auto bracket = node(ast::Bracket{}, one_in_brackets);

const auto variable_name = becomes(!one_of("F0123456789.") >> name, [](Builder&, const std::string& text) {
    return ast::Variable{text.substr(0, 2), text};
});
const auto variable_def = node(ast::Empty{}, variable_name >> -one_in_brackets) | mistake(Fault::VariableExpected);

/// Makes the enclosing node a mistake instead.
auto turns_into(Fault kind) {
    return becomes(x3::eps, [kind](Builder&, const std::string&) { return ast::Mistake{kind}; });
}

const auto wants_another_argument = provided([](Builder& builder) {
    const auto* call = std::get_if<ast::Call>(&builder.draft().node);
    return call != nullptr && builder.operand_count() < call->builtin->min_arguments;
});
const auto second_argument = (comma >> expression) | already_spoilt | turns_into(fault::coordinate_missing);
const auto arguments = expression >> -(wants_another_argument >> second_argument) >> acts_here;
const auto function_name =
    becomes(&one_of("F") >> name, [](Builder&, const std::string& text) { return function_named(text); });
const auto without_bracket = turns_into(Fault::FunctionWithoutBracket) >> acts_here >> rest_of_command;
const auto function = node(ast::Empty{}, function_name >> (paired(arguments, left_open) | without_bracket));

/// The mistake takes the operand's place, so it is raised before the operations that are waiting for the operand.
const auto missing_operator = (&opening_bracket >> spoilt(fault::operator_missing_before_bracket)) |
                              (&none_of(terminators) >> spoilt(Fault::OperatorMissing));
const auto primary = number | bracket | function | (&name >> variable) | mistake(Fault::OperandMissing);
const auto operand_def = blanks >> primary >> trailing(blanks) >> -missing_operator;

/// Only the first operand may have a sign or be left out, and `-X` is `0-X`.
const auto first_operand = blanks >> ((before("-)]>,;=") >> empty) | (-one_of("+") >> operand));
const auto expression_def = nested(by_priority(first_operand, arithmetic_operator, operand));

// Commands

/// The first letter chooses the command, and the rest of the word may be anything, even a quoted text.
auto command(std::string_view initials) {
    const auto initial = char_if([initials](char c) { return initials.find(to_upper(c)) != std::string_view::npos; });
    return command_word(initial >> *none_of(" ,;"));
}

template <class Parser>
auto call(const Builtin& builtin, Parser operands) {
    return node(ast::Call{&builtin, {}}, std::move(operands));
}

/// The command acts here, and never reads the text that is left.
const auto drops_the_rest = acts_here >> rest_of_command;

/// A branch that is not chosen is skipped unread, up to its comma.
const auto branch = piece(line_number) >> *none_of(",;");
const auto branches = branch >> x3::repeat(0, 2)[comma >> branch] >> rest_of_command;
// Without its bracket, the original tests a stale value or wrecks its stack.
const auto without_condition =
    mistake(Fault::BracketsMismatched, "IF needs a space and then an expression in brackets");
const auto if_operands = blanks >> ((bracket >> (already_spoilt | branches)) | without_condition);

const auto control_command_def =
    (command("G") >> statement(Verb::Goto, line_number >> drops_the_rest)) |
    (command("D") >> statement(Verb::Do, line_number)) | (command("I") >> statement(Verb::If, if_operands)) |
    (command("R") >> statement(Verb::Return, drops_the_rest)) |
    (command("Q") >> statement(Verb::Quit, drops_the_rest)) | (command("C") >> statement(Verb::Comment, rest_of_line));

// SET and FOR are one command: a comma after the value makes it a loop.

const auto assignment_def = blanks >> variable >> blanks >>
                            (wrap(ast::Assign{}, one_of("=") >> expression) | fails_with(fault::equals_missing));
const auto set = statement(Verb::Set, assignment >> !comma >> (before(";") | fails_with(fault::text_after_value)));

const auto body_missing = x3::eoi >> fails_with(Fault::LoopSyntax);
const auto step_and_limit = expression >> ((comma >> expression >> -body_missing) | body_missing | before(";") |
                                           fails_with(fault::text_after_limit));
/// Whatever ended a third value is skipped.
const auto loop = statement(Verb::For, assignment >> comma >> step_and_limit) >> -none_of(";");

const auto list_operator_def =
    one_of(" ,") | quoted_text(QuoteTrace::OpeningQuoteAndBlindSpot) | node(ast::NewLine{}, acts_here >> one_of("!")) |
    call(carriage_return, acts_here >> one_of("#")) | call(dump_variables, acts_here >> one_of("$")) |
    call(set_format, one_of("%") >> line_number);

// The original never gets past these characters, and prints zeros for ever.
const auto stray_terminator = (&closing_bracket >> mistake(Fault::BracketsMismatched)) |
                              (&one_of("=") >> mistake(Fault::OperatorMissing, "TYPE cannot assign"));
const auto typed_item = expression >> -stray_terminator;
const auto asked_item = variable >>
                        (already_spoilt | (wrap(ast::Reference{}, x3::eps) >> wrap(ast::Call{&ask, {}}, x3::eps)));

template <class Parser>
auto list_of(Parser item) {
    return acts_here >> *(!before(";") >> (list_operator | item));
}

const auto data_command_def = (command("SF") >> (set | loop)) |
                              (command("T") >> statement(Verb::Type, list_of(typed_item))) |
                              (command("A") >> statement(Verb::Ask, list_of(asked_item)));

template <class Parser>
auto perform(const Builtin& builtin, Parser operands) {
    return statement(Verb::Perform, call(builtin, std::move(operands) >> drops_the_rest));
}

/// `ERASE 0` only returns to the prompt, and must not be taken for `ERASE ALL`.
const auto erase_nothing =
    statement(Verb::Quit, &(digit | point) >> line_number >> names(Extent::Everything) >> drops_the_rest);
const auto erase = blanks >> (perform(erase_variables, before(terminators)) | erase_nothing |
                              perform(erase_lines, &(digit | one_of(".A")) >> line_number) |
                              statement(Verb::Perform, mistake(fault::bad_erase)));

const auto system_command_def = (command("W") >> perform(write_lines, line_number)) | (command("E") >> erase) |
                                (command("M") >> perform(modify_line, line_number)) |
                                (command("L") >> perform(library, x3::eps)) |
                                (command("*") >> statement(Verb::Perform, call(read_tape, x3::eps)));

BOOST_SPIRIT_DEFINE(line_number, variable, operand, expression, assignment, list_operator, control_command,
                    data_command, system_command)

// Lines

const auto unknown_command = command_word(+none_of(" ,;")) >> statement(Verb::Perform, mistake(Fault::UnknownCommand));
const auto commands = *(one_of(" ,;") | control_command | data_command | system_command | unknown_command);

const auto storable_number = (&point >> mistake(fault::group_missing)) |
                             (line_number >> (names(Extent::Line) | fails_with(fault::step_missing)));
const auto numbered_line = blanks >>
                           statement(Verb::Perform, call(store_line, storable_number >> blanks >> rest_of_line));

bool starts_with_number(std::string_view text) {
    const std::size_t first = text.find_first_not_of(' ');
    return first != std::string_view::npos && (is_digit(text[first]) || text[first] == '.');
}

}  // namespace

ast::Line parse_text(const Dialect& dialect, std::string_view text, ast::Entry entry, Column from) {
    if (entry == ast::Entry::Typed && starts_with_number(text)) {
        return parse_line(dialect, text, from, numbered_line, /*is_traced=*/false);
    }
    return parse_line(dialect, text, from, commands);
}

}  // namespace focal::focal69
