#include "dialects/uwf/grammar.hpp"

#include <array>

#include "common/source/text.hpp"
#include "dialects/ldf/build.hpp"

namespace focal::ldf {

using namespace syntax;
using ast::Verb;
using uwf::expression;
using uwf::rule;

namespace {

const auto comma = one_of(",");

/// A name is its first and last characters. It belongs to its group unless it starts with a capital or is protected.
ast::Variable by_first_and_last_characters(const std::string& spelling) {
    const char first = spelling.front();
    if (spelling.size() > 1) {
        return {{first, spelling.back()}, spelling, is_upper(first) ? ast::Storage::Number : ast::Storage::Local};
    }
    // A terminal without lower case writes a to e as the marks from ! to %.
    const char only = first >= '!' && first <= '%' ? static_cast<char>(first - '!' + 'a') : first;
    const bool is_global = is_upper(only) || only == '@' || (only >= 'a' && only <= 'e');
    return {{only}, spelling, is_global ? ast::Storage::Number : ast::Storage::Local};
}

/// The rest of `(x,LT,y)` after x.
bool relation(const Scanner& scan) {
    static const auto comparison = with_text(+rule(uwf::name_character), [](Builder& builder, const std::string& text) {
        constexpr std::array<std::string_view, 6> names{"LT", "LE", "EQ", "NE", "GE", "GT"};
        const auto index = std::find(names.begin(), names.end(), to_upper(text)) - names.begin();
        if (index == std::ssize(names)) return false;
        builder.draft().node = ast::Relation{static_cast<ast::Comparison>(index)};
        return true;
    });
    static const auto parser = wrap(ast::Empty{}, comma >> blanks >> comparison >> blanks >> comma >> rule(expression));
    return scan(parser);
}

/// The value that a variable gets before it is asked for.
bool preset(const Scanner& scan) { return scan(blanks >> one_of("=") >> rule(expression)); }

/// Up to a blank or the closing quote. As in other text, `?` is an ordinary character.
bool escape_text(const Scanner& scan) {
    Builder& builder = scan.builder();
    const Column begin = scan.column();
    const Column end = std::min(builder.text().find_first_of(" \"", begin), builder.text().size());
    if (begin == end) return false;
    builder.push(ast::Text{std::string(builder.text().substr(begin, end - begin))}, {begin, end});
    builder.hide_from_trace({begin, end});
    scan.here = scan.here.at(builder.text().data() + end);
    return true;
}

bool list_operator(const Scanner& scan) {
    static const auto escape = node(ast::Call{&escape_sequence, "$"},
                                    +(rule(escape_text) | (one_of(" ") >> rule(expression))) >> -one_of("\""));
    static const auto parser = (&one_of("#") >> uwf::call(Meaning::RawCharacter, any_char >> rule(expression))) |
                               (&one_of("$") >> escape) | rule(uwf::list_operator);
    return scan(parser);
}

bool until_statement(const Scanner& scan) {
    static const auto parser =
        statement(Verb::Until, blanks >> (rule(uwf::bracket) | mistake(Fault::BracketsMismatched)) >> rest_of_command);
    return scan(parser);
}

bool skipped_statement(const Scanner& scan) { return scan(statement(Verb::Nothing, rest_of_command)); }

}  // namespace

bool file_operands(const Scanner& scan) {
    static const auto parser = *(blanks >> ((word(one_of("/")) >> rule(expression)) | rule(uwf::option) |
                                            (one_of("=") >> rule(uwf::line_value)) | rule(uwf::file_name_part)));
    return scan(parser);
}

bool field_count(const Scanner& scan) { return scan(blanks >> &one_of("0123456789.([<{") >> rule(expression)); }

/// A label may start with any character, even a comma.
bool key_assignments(const Scanner& scan) {
    static const auto tail = *rule(uwf::name_character);
    static const auto item =
        blanks >> (attempt(word(none_of(";") >> tail) >> blanks >> one_of("=") >> rule(uwf::line_value)) |
                   -word(none_of(",;") >> tail));
    static const auto parser = item >> *(blanks >> comma >> item);
    return scan(parser);
}

void change_grammar(Build& build) {
    uwf::Syntax& syntax = build.syntax;
    syntax.terminators = " '()*+,-/;<=>[]^{}";
    syntax.word_ends = syntax.terminators;
    syntax.ignores_case = true;
    syntax.increment_separators = " ,+";
    syntax.variable_named = by_first_and_last_characters;
    syntax.list_operator = list_operator;
    syntax.after_enclosed = relation;
    syntax.after_asked = preset;
    build.add_commands({{"U", until_statement}, {"X", skipped_statement}});
}

}  // namespace focal::ldf
