#include "dialects/uwf/grammar.hpp"

#include "common/source/text.hpp"
#include "dialects/uwf/editor.hpp"

namespace focal::uwf {

using namespace syntax;
using ast::Verb;

namespace {

// Characters

char folded(const Scanner& scan, char c) { return scan.build().syntax.ignores_case ? to_upper(c) : c; }

bool letter(const Scanner& scan, char wanted) {
    if (scan.here == scan.end || folded(scan, *scan.here) != wanted) return false;
    ++scan.here;
    return true;
}

template <char Wanted>
bool letter(const Scanner& scan) {
    return letter(scan, Wanted);
}

/// Every letter but E is a digit too.
bool numeral(const Scanner& scan) {
    return scan(char_if([&](char c) { return is_digit(c) || (is_upper(folded(scan, c)) && to_upper(c) != 'E'); }));
}

bool any_bracket(const Scanner& scan, std::size_t side) {
    const std::string_view pairs = scan.build().rules.expressions.brackets;
    const std::size_t index = scan.here == scan.end ? std::string_view::npos : pairs.find(*scan.here);
    return index != std::string_view::npos && index % 2 == side;
}

bool before_opening(const Scanner& scan) { return any_bracket(scan, 0); }
bool before_closing(const Scanner& scan) { return any_bracket(scan, 1); }

const auto comma = one_of(",");
const auto number_start = one_of("0123456789.");
const auto name = +rule(name_character);

// Mistakes. One skips the rest of its command, which must not set off a second.

bool has_mistake(const ast::Expr& expr) {
    return ast::find_node(expr, [](const ast::Expr& any) { return any.is<ast::Mistake>(); }) != nullptr;
}

const auto sound_so_far = provided([](Builder& builder) { return !has_mistake(builder.last()); });

/// Makes the enclosing node a mistake.
bool bracket_is_missing(const Scanner& scan) {
    if (!scan(sound_so_far)) return true;
    scan.builder().draft().node = ast::Mistake{Fault::BracketsMismatched};
    return scan(acts_here >> rest_of_command);
}

// Operands

bool literal(const Scanner& scan) {
    static const auto digits = *rule(numeral);
    static const auto exponent = rule(letter<'E'>) >> -(one_of("+-,") >> blanks) >> digits;
    static const auto parser = leaf(&number_start >> digits >> -(one_of(".") >> digits) >> -exponent,
                                    [](Builder&, const std::string& text) { return ast::Literal{to_upper(text)}; });
    return scan(parser);
}

/// A name is its first two characters, each cut to six bits.
ast::Variable by_first_two_characters(const std::string& spelling) {
    std::string identity;
    for (const char c : spelling.substr(0, 2)) {
        const int code = c & 077;
        if (code != 0 || identity.empty()) identity += static_cast<char>(code < ' ' ? code + '@' : code);
    }
    return {identity, spelling};
}

/// The original knows a function only by this, so FSPX is as good as FSQT.
int hash_of(std::string_view function_name) {
    int hash = 0;
    for (const char c : function_name.substr(1)) hash = (4 * hash + (hash >> 11) + (c & 0x7f)) % 4096;
    return hash;
}

ast::Node function_named(Builder& builder, const std::string& spelling) {
    if (spelling.size() == 1) return ast::UserCall{};
    const Build& build = build_of(builder);
    const std::string wanted = build.syntax.ignores_case ? to_upper(spelling) : spelling;
    const Builtin* found = nullptr;
    for (const Builtin* builtin : build.builtins) {
        if (builtin->yields != Yields::Number || hash_of(builtin->name) != hash_of(wanted)) continue;
        if (found == nullptr || builtin->name == wanted) found = builtin;
    }
    if (found == nullptr) return ast::Mistake{Fault::UnknownFunction, spelling};
    return ast::Call{found, spelling};
}

bool arguments_of(const Scanner& scan, const Builtin& builtin) {
    for (const auto& [special, production] : scan.build().syntax.own_arguments) {
        if (special == &builtin) return production(scan);
    }
    if (builtin.min_arguments == 0 && scan(blanks >> rule(before_closing))) return true;
    do {
        expression(scan);
    } while (scan.builder().operand_count() < builtin.max_arguments && scan(comma));
    return scan.builder().operand_count() >= builtin.min_arguments || bracket_is_missing(scan);
}

bool arguments(const Scanner& scan) {
    static const auto of_user_function = rule(line_value) >> *(comma >> rule(expression)) >> acts_here;
    // The first argument is evaluated before the name is looked up.
    static const auto of_unknown_function = rule(expression) >> acts_here >> rest_of_command;
    const ast::Node& callee = scan.builder().draft().node;
    if (const auto* known = std::get_if<ast::Call>(&callee)) {
        return arguments_of(scan, *known->builtin) && (scan.builder().draft().column || scan(acts_here));
    }
    return std::holds_alternative<ast::UserCall>(callee) ? scan(of_user_function) : scan(of_unknown_function);
}

/// A function acts before its closing bracket is looked for.
bool function_call(const Scanner& scan) {
    static const auto is_unclosed =
        provided([](Builder& builder) { return builder.last().column == builder.last().span.end; });
    static const auto bracketed =
        node(ast::Empty{}, becomes(name, function_named) >> paired(rule(arguments), x3::eps)) >>
        -(is_unclosed >> sound_so_far >> spoilt(Fault::BracketsMismatched));
    static const auto parser = &rule(letter<'F'>) >> (bracketed | mistake(Fault::FunctionWithoutBracket));
    return scan(parser);
}

/// `=` binds to the variable on its left, and takes all that is on its right.
bool operand(const Scanner& scan) {
    static const auto assignment = wrap(ast::Assign{}, one_of("=") >> rule(expression));
    static const auto value = rule(literal) | rule(function_call) | rule(bracket) | character_value(true);
    static const auto parser = ((rule(variable) >> trailing(blanks) >> -assignment) | (value >> trailing(blanks))) >>
                               -((rule(before_opening) | &one_of("=")) >> spoilt(Fault::OperatorMissing));
    return scan(parser);
}

// Lists

template <class Item>
auto list_of(Item item) {
    const auto separators = *one_of(" ,");
    return separators >> *(!before(";") >> item >> separators);
}

/// The original makes no headway at a stray closing bracket, and so never ends.
bool listed_value(const Scanner& scan) {
    static const auto parser = (rule(before_closing) >> mistake(Fault::BracketsMismatched)) | rule(expression);
    return scan(parser);
}

bool listed_variable(const Scanner& scan) { return variable(scan) || scan(mistake(Fault::VariableExpected)); }

bool own_list_operator(const Scanner& scan) { return scan.build().syntax.list_operator(scan); }

/// A plain format is written like a line number. Any other stays a number, as it may exceed 31.
bool format(const Scanner& scan) {
    static const auto is_plain = provided([](Builder& builder) {
        const auto* written = builder.last().as<ast::Literal>();
        if (written == nullptr) return builder.last().is<ast::Empty>();
        Fault ignored = Fault::None;
        return builder.dialect().arithmetic().read(written->text, ignored).exponent <= 5;
    });
    static const auto parser = rule(expression) >> -(is_plain >> wrap(ast::LineValue{}, x3::eps));
    return scan(parser);
}

// Statements

/// Text between the operands and the next semicolon is skipped.
template <class Operands>
auto whole_command(Verb verb, Operands operands) {
    return statement(verb, operands >> acts_here >> rest_of_command);
}

bool set_statement(const Scanner& scan) { return scan(statement(Verb::Set, list_of(rule(listed_value)))); }

bool type_statement(const Scanner& scan) {
    return scan(statement(Verb::Type, list_of(rule(own_list_operator) | rule(listed_value))));
}

bool ask_statement(const Scanner& scan) {
    const auto answer =
        call(Meaning::Ask, node(ast::Reference{}, rule(variable)) >> -rule(scan.build().syntax.after_asked));
    return scan(statement(Verb::Ask, list_of(rule(own_list_operator) | answer | mistake(Fault::VariableExpected))));
}

bool increment_statement(const Scanner& scan) {
    const auto separators = *one_of(scan.build().syntax.increment_separators);
    const auto item = node(ast::Negate{}, one_of("-") >> blanks >> rule(listed_variable)) | rule(listed_variable);
    return scan(statement(Verb::Increment, separators >> *(!before(";") >> item >> separators)));
}

/// The original steps over an F here, where it means to refuse it.
bool zero_statement(const Scanner& scan) {
    static const auto everything = before(",;") >> call(Meaning::EraseVariables, x3::eps);
    static const auto parser =
        statement(Verb::Zero, blanks >> -everything >> list_of(*one_of("F") >> rule(listed_variable)));
    return scan(parser);
}

/// FOR is SET until it meets a comma. After a third expression it skips one character, whatever that is.
bool for_statement(const Scanner& scan) {
    static const auto value = rule(expression);
    static const auto loop =
        statement(Verb::For, value >> comma >> value >> (&one_of(";") | (comma >> value >> acts_here >> -any_char) |
                                                         -(sound_so_far >> spoilt(Fault::LoopSyntax))));
    while (!scan(command_ends) && !scan(loop)) (void)scan(statement(Verb::Set, rule(listed_value)));
    return true;
}

/// Branches are found by counting commas, even those in brackets, and only the chosen one is read.
bool test_and_branches(const Scanner& scan) {
    static const auto branch = blanks >> piece((before(",;") >> empty) | rule(line_value)) >> *none_of(",;");
    static const auto parser = blanks >> (rule(bracket) | mistake(Fault::BracketsMismatched)) >>
                               (command_ends | (branch >> *(comma >> branch)));
    return scan(parser);
}

bool if_statement(const Scanner& scan) { return scan(statement(Verb::If, rule(test_and_branches))); }

/// ON and JUMP share their letters with other commands, from which the bracket tells them.
template <Verb Choice>
bool call_by_value(const Scanner& scan) {
    return scan(blanks >> !rule(name_character) >> statement(Choice, rule(test_and_branches)));
}

template <Verb Action, Production Operands>
bool simple_statement(const Scanner& scan) {
    return scan(whole_command(Action, rule(Operands)));
}

bool line_values(const Scanner& scan) { return scan(rule(line_value) >> *(comma >> rule(line_value))); }

bool comment_statement(const Scanner& scan) { return scan(statement(Verb::Comment, rest_of_line)); }

bool write_statement(const Scanner& scan) {
    static const auto parser =
        whole_command(Verb::Perform, call(Meaning::ListLines, rule(line_value)) >>
                                         *(comma >> node(ast::Call{&write_after_gap, "WRITE"}, rule(line_value))));
    return scan(parser);
}

bool command_words(const Scanner& scan, std::string_view initials) {
    ++scan.here;
    word_tail(scan);
    return std::all_of(initials.begin() + 1, initials.end(),
                       [&](char initial) { return scan(blanks) && letter(scan, initial) && word_tail(scan); });
}

bool command_of(const Scanner& scan, const Command& row) {
    if (!scan(command_word(Block([&](auto) { return command_words(scan, row.initials); })))) return false;
    if (row.syntax == nullptr) return scan(statement(Verb::Perform, blanks >> mistake(row.refusal)));
    if (row.builtin == nullptr) return row.syntax(scan);
    const ast::Call callee{row.builtin, std::string(row.builtin->name)};
    return scan(whole_command(Verb::Perform, node(callee, rule(row.syntax))));
}

bool command(const Scanner& scan) {
    const char initial = to_upper(*scan.here);
    for (const Command& row : scan.build().commands) {
        if (row.initials.front() == initial && scan(Block([&](auto) { return command_of(scan, row); }))) return true;
    }
    return scan(command_word(piece(any_char >> rule(word_tail))) >>
                statement(Verb::Perform, mistake(Fault::UnknownCommand)));
}

bool commands(const Scanner& scan) { return scan(*(*one_of(" ,;") >> &any_char >> rule(command))); }

bool rest_of_type(const Scanner& scan) { return type_statement(scan) && commands(scan); }

bool line_to_store(const Scanner& scan) {
    return scan(statement(Verb::Perform, blanks >> call(Meaning::StoreLine, rule(line_value) >> rest_of_line)));
}

bool answer(const Scanner& scan) { return scan(statement(Verb::Set, rule(expression))); }

}  // namespace

bool name_character(const Scanner& scan) { return scan(none_of(scan.build().syntax.terminators)); }

bool word_tail(const Scanner& scan) { return scan(*none_of(scan.build().syntax.word_ends)); }

bool variable(const Scanner& scan) {
    static const auto identity = becomes(name, [](Builder& builder, const std::string& spelling) {
        return build_of(builder).syntax.variable_named(spelling);
    });
    static const auto made_global = provided([](Builder& builder) {
        std::get<ast::Variable>(builder.draft().node).storage = ast::Storage::Number;
        return true;
    });
    static const auto subscripts =
        paired(made_global >> rule(expression) >> -(comma >> rule(expression)), rule(bracket_is_missing));
    static const auto parser = !number_start >> !rule(letter<'F'>) >> node(ast::Empty{}, identity >> -subscripts);
    return scan(parser);
}

bool bracket(const Scanner& scan) {
    const auto inside = rule(expression) >> -rule(scan.build().syntax.after_enclosed);
    return before_opening(scan) && scan(node(ast::Bracket{}, paired(inside, rule(bracket_is_missing))));
}

/// A sign may stand only at the start, where a minus subtracts from nothing.
bool expression(const Scanner& scan) {
    static const auto missing = mistake(Fault::OperandMissing);
    static const auto first = rule(operand) | (&one_of("*/^") >> missing) | empty;
    static const auto parser =
        nested(*one_of(" +=") >> by_priority(first, arithmetic_operator >> blanks, rule(operand) | missing));
    return scan(parser);
}

bool line_value(const Scanner& scan) { return scan(blanks >> node(ast::LineValue{}, rule(expression))); }

bool nothing(const Scanner& /*scan*/) { return true; }

bool no_operands(const Scanner& scan) { return scan(command_ends); }

bool optional_expression(const Scanner& scan) { return scan(blanks >> before(",;")) || expression(scan); }

bool optional_line(const Scanner& scan) { return scan(command_ends) || line_value(scan); }

bool expressions(const Scanner& scan) { return scan(rule(expression) >> *(comma >> rule(expression))); }

bool file_name_part(const Scanner& scan) {
    static const auto unclosed = -(sound_so_far >> spoilt(Fault::BracketsMismatched));
    static const auto parser = (&one_of("(") >> paired(rule(expressions), unclosed)) |
                               (piece(word(one_of("[<"))) >> paired(rule(expression), unclosed)) |
                               word(+none_of(" ,;=/([<"));
    return scan(parser);
}

bool option(const Scanner& scan) { return scan(blanks >> word(comma >> blanks >> *rule(name_character))); }

bool counted_options(const Scanner& scan) {
    return scan(rule(optional_expression) >> *(rule(option) >> rule(optional_expression)));
}

bool options_and_line(const Scanner& scan) { return scan(-rule(option) >> rule(optional_line)); }

bool file_operands(const Scanner& scan) { return scan(blanks >> *rule(file_name_part) >> rule(options_and_line)); }

bool output_bits(const Scanner& scan) {
    static const auto together =
        attempt(word(one_of("(")) >> rule(expression) >> comma >> rule(expressions) >> word(one_of(")")) >> blanks);
    static const auto item = blanks >> (together | (-word(one_of("=")) >> rule(expression)));
    return scan(item >> *(comma >> item));
}

bool value_and_octal_words(const Scanner& scan) {
    constexpr std::size_t most_words = 31;
    static const auto next_word = comma >> blanks >> word(*one_of("01234567")) >> blanks;
    expression(scan);
    while (scan.builder().operand_count() <= most_words && scan(next_word)) {
    }
    return true;
}

bool list_operator(const Scanner& scan) {
    static const auto parser = node(ast::NewLine{}, acts_here >> one_of("!")) | quoted_text(QuoteTrace::OpeningQuote) |
                               (&one_of("#") >> call(Meaning::CarriageReturn, acts_here >> any_char)) |
                               (&one_of("$") >> call(Meaning::DumpVariables, any_char >> rule(optional_expression))) |
                               (&one_of("%") >> call(Meaning::Format, any_char >> rule(format))) |
                               (&one_of(":") >> call(Meaning::Tab, any_char >> rule(expression)));
    return scan(parser);
}

bool value_and_line(const Scanner& scan) { return scan(rule(expression) >> comma >> rule(line_value)); }

bool lines_to_modify(const Scanner& scan) { return scan(rule(line_value) >> -(comma >> rule(line_value))); }

void add_grammar(Build& build) {
    build.syntax.variable_named = by_first_two_characters;
    build.syntax.list_operator = list_operator;
    build.add_commands({
        {"A", ask_statement},
        {"B", simple_statement<Verb::Break, optional_line>},
        {"C", comment_statement},
        {"D", simple_statement<Verb::Do, line_values>},
        {"F", for_statement},
        {"G", simple_statement<Verb::Goto, line_value>},
        {"I", if_statement},
        {"J", call_by_value<Verb::Select>},
        {"N", simple_statement<Verb::Next, optional_line>},
        {"O", call_by_value<Verb::On>},
        {"Q", simple_statement<Verb::Quit, optional_line>},
        {"R", simple_statement<Verb::Return, optional_line>},
        {"S", set_statement},
        {"T", type_statement},
        {"W", write_statement},
        {"X", set_statement},
        {"Y", increment_statement},
        {"Z", zero_statement},
    });
}

ast::Line BuiltDialect::parse(std::string_view text, ast::Entry entry, Column from) const {
    const std::size_t first = std::min(text.find_first_not_of(' ', from), text.size());
    const bool is_numbered = first < text.size() && (is_digit(text[first]) || text[first] == '.');
    Production start = entry == ast::Entry::TypeList ? rest_of_type : uwf::commands;
    if (entry == ast::Entry::Answer) start = answer;
    if (entry == ast::Entry::Typed && is_numbered) start = line_to_store;
    return parse_line(*this, text, from, rule(start), start != answer && start != line_to_store);
}

}  // namespace focal::uwf
