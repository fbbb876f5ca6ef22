#pragma once

// Spirit X3 building blocks for the dialects' grammars. Include this from grammar sources only: X3 is slow to compile.
//
// A grammar never fails as a whole: where the original reports an error, a rule leaves a `mistake` in the tree.
// X3 does not undo side effects when it backtracks, but `node`, `statement` and `attempt` do. So an alternative that
// can fail after building something belongs inside one of them.

#include <boost/spirit/home/x3.hpp>

#include <algorithm>
#include <bitset>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "common/dialect/dialect.hpp"
#include "common/syntax/builder.hpp"
#include "common/syntax/limits.hpp"

namespace focal::syntax {

namespace x3 = boost::spirit::x3;

struct BuilderTag;

/// What a building block sees of the parse in progress.
template <class Context>
struct Scan {
    Cursor& here;
    const Cursor& end;
    const Context& context;

    [[nodiscard]] Builder& builder() const { return x3::get<BuilderTag>(context); }
    [[nodiscard]] Column column() const { return builder().column_of(here); }
    template <class Parser>
    [[nodiscard]] bool operator()(const Parser& parser) const {
        return parser.parse(here, end, context, x3::unused, x3::unused);
    }
};

/// An X3 parser without attribute, made from a function of a `Scan`. On failure the input and the tree are restored.
template <class Function>
struct Block : x3::parser<Block<Function>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    explicit constexpr Block(Function body) : function(std::move(body)) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(Cursor& first, const Cursor& last, const Context& context, RuleContext& /*rule*/,
               Attribute& /*attribute*/) const {
        const Scan<Context> scan{first, last, context};
        const Cursor start = first;
        const auto checkpoint = scan.builder().checkpoint();
        if (function(scan)) return true;
        first = start;
        scan.builder().restore(checkpoint);
        return false;
    }

    Function function;
};

// Characters. X3's own character parsers assert on bytes above 127, which strings and comments may hold.

/// One character that satisfies a test. It builds nothing, so unlike a Block it has nothing to undo.
template <class Test>
struct CharacterIf : x3::parser<CharacterIf<Test>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    explicit constexpr CharacterIf(Test accepts) : test(std::move(accepts)) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(Cursor& first, const Cursor& last, const Context& /*context*/, RuleContext& /*rule*/,
               Attribute& /*attribute*/) const {
        if (first == last || !test(*first)) return false;
        ++first;
        return true;
    }

    Test test;
};

template <class Test>
auto char_if(Test test) {
    return CharacterIf<Test>(std::move(test));
}

class CharacterSet {
public:
    explicit CharacterSet(std::string_view members) {
        for (const char c : members) members_.set(static_cast<unsigned char>(c));
    }

    [[nodiscard]] CharacterSet complement() const {
        CharacterSet others = *this;
        others.members_.flip();
        return others;
    }

    bool operator()(char c) const { return members_[static_cast<unsigned char>(c)]; }

private:
    std::bitset<256> members_;
};

inline auto one_of(std::string_view set) { return char_if(CharacterSet(set)); }
inline auto none_of(std::string_view set) { return char_if(CharacterSet(set).complement()); }

inline const auto any_char = none_of("");
inline const auto digit = one_of("0123456789");
inline const auto blanks = *one_of(" ");

/// Consumes nothing, and matches before one of `set` or at the end of the line.
inline auto before(std::string_view set) { return !none_of(set); }

// Nodes

/// `parser`, undone completely if it fails.
template <class Parser>
auto attempt(Parser parser) {
    return Block([parser](auto scan) { return scan(parser); });
}

/// Makes a node whose operands are the last `adopted` finished nodes, then whatever `parser` builds.
template <class Parser>
auto node(ast::Node kind, Parser parser, std::size_t adopted = 0) {
    return Block([kind = std::move(kind), parser, adopted](auto scan) {
        scan.builder().open(scan.column(), adopted, &kind);
        if (!scan(parser)) return false;
        scan.builder().close(scan.column());
        return true;
    });
}

/// As `node`, with the node just finished as the first operand.
template <class Parser>
auto wrap(ast::Node kind, Parser parser) {
    return node(std::move(kind), std::move(parser), 1);
}

/// Calls `action(builder, text)` with the text that `parser` matched, less trace marks. An action that returns
/// false makes the match fail.
template <class Parser, class Action>
auto with_text(Parser parser, Action action) {
    return Block([parser, action](auto scan) {
        const Cursor start = scan.here;
        if (!scan(parser)) return false;
        std::string text;
        for (Cursor c = start; c.raw() < scan.here.raw(); ++c) text += *c;
        if constexpr (std::is_void_v<decltype(action(scan.builder(), text))>) {
            action(scan.builder(), text);
            return true;
        } else {
            return action(scan.builder(), text);
        }
    });
}

/// Decides what the enclosing `node` is, as `make(builder, text)` of the text that `parser` matched.
template <class Parser, class Make>
auto becomes(Parser parser, Make make) {
    return with_text(std::move(parser),
                     [make](Builder& builder, const std::string& text) { builder.draft().node = make(builder, text); });
}

/// A node without operands, as `make(builder, text)`.
template <class Parser, class Make>
auto leaf(Parser parser, Make make) {
    return node(ast::Empty{}, becomes(std::move(parser), std::move(make)));
}

/// Consumes nothing, and matches if `test(builder)` holds. The test may also change the tree.
template <class Test>
auto provided(Test test) {
    return Block([test](auto scan) { return test(scan.builder()); });
}

inline const auto empty = node(ast::Empty{}, x3::eps);

/// The enclosing node or statement acts here, although its text goes on.
inline const auto acts_here = Block([](auto scan) {
    scan.builder().draft().column = scan.column();
    return true;
});

/// Adds the text that `parser` matches to the span of the node just finished, as for a closing bracket.
template <class Parser>
auto trailing(Parser parser) {
    return Block([parser](auto scan) {
        if (!scan(parser)) return false;
        scan.builder().last().span.end = scan.column();
        return true;
    });
}

/// A Word of the text that `parser` matched.
template <class Parser>
auto word(Parser parser) {
    return leaf(std::move(parser), [](Builder&, const std::string& text) { return ast::Word{text}; });
}

/// A Word of the rest of the line, trace marks included. It acts where it starts.
inline const auto rest_of_line = Block([](auto scan) {
    Builder& builder = scan.builder();
    Column begin = scan.column();
    while (begin > 0 && builder.text()[begin - 1] == trace_mark) --begin;
    builder.push(ast::Word{std::string(builder.text().substr(begin))}, {begin, builder.text().size()});
    builder.last().column = scan.column();
    scan.here = scan.end;
    return true;
});

// Mistakes. Each skips to the next semicolon, so that lint can go on to the next command.

inline const auto rest_of_command = *none_of(";");

/// An error at this column.
inline auto mistake(Fault fault, std::string detail = {}) {
    return node(ast::Mistake{fault, std::move(detail)}, acts_here >> rest_of_command);
}

/// An error at this column, raised once the node just finished has been evaluated, and standing in for it.
inline auto spoilt(Fault fault, std::string detail = {}) {
    return wrap(ast::Mistake{fault, std::move(detail)}, acts_here >> rest_of_command);
}

/// `parser` one level deeper. Every cycle of rules must pass through this.
template <class Parser>
auto nested(Parser parser) {
    return Block([parser, too_deep = node(ast::Mistake{Fault::NestedTooDeeply}, acts_here >> *any_char)](auto scan) {
        int& nesting = scan.builder().nesting();
        if (nesting >= limits::expression_nesting) return scan(too_deep);
        ++nesting;
        const bool matched = scan(parser);
        --nesting;
        return matched;
    });
}

// Expressions

/// Matches `spelling`, and makes the enclosing node this operation. For the alternatives given to `by_priority`.
template <class Parser>
auto spells(ast::Operator op, Parser spelling) {
    return spelling >> provided([op](Builder& builder) {
               builder.draft().node = ast::Binary{op};
               return true;
           });
}

inline const auto arithmetic_operator =
    spells(ast::Operator::Add, one_of("+")) | spells(ast::Operator::Subtract, one_of("-")) |
    spells(ast::Operator::Multiply, one_of("*")) | spells(ast::Operator::Divide, one_of("/")) |
    spells(ast::Operator::Power, one_of("^"));

/// Takes operators of priority `lowest` and above after the operand just finished.
template <class Context, class Operators, class Operand>
void climb(Scan<Context> scan, const Operators& operators, const Operand& operand, int lowest) {
    Builder& builder = scan.builder();
    for (;;) {
        const Cursor start = scan.here;
        const auto checkpoint = builder.checkpoint();
        builder.open(scan.column(), 1);
        const auto* binary = scan(operators) ? std::get_if<ast::Binary>(&builder.draft().node) : nullptr;
        const int priority = binary != nullptr ? builder.dialect().rules().expressions.priority_of(binary->op) : 0;
        if (priority < lowest || !scan(operand)) {
            scan.here = start;
            builder.restore(checkpoint);
            return;
        }
        climb(scan, operators, operand, priority + 1);
        builder.close(scan.column());
    }
}

/// `first (operator operand)*`, grouped by the dialect's table of priorities, and from the left within one.
template <class First, class Operators, class Operand>
auto by_priority(First first, Operators operators, Operand operand) {
    return Block([first, operators, operand](auto scan) {
        if (!scan(first)) return false;
        climb(scan, operators, operand, 1);
        return true;
    });
}

/// Any opening bracket of the dialect, `inside`, and then the partner, or else `unclosed`.
/// The node must be made by `inside`, which starts at the opening bracket's successor.
template <class Inside, class Unclosed>
auto paired(Inside inside, Unclosed unclosed) {
    return Block([inside, unclosed](auto scan) {
        const std::string_view pairs = scan.builder().dialect().rules().expressions.brackets;
        const std::size_t index = scan.here == scan.end ? std::string_view::npos : pairs.find(*scan.here);
        if (index == std::string_view::npos || index % 2 != 0) return false;
        ++scan.here;
        return scan(inside) && (scan(one_of(pairs.substr(index + 1, 1))) || scan(unclosed));
    });
}

/// How much of a quoted text the trace shows.
enum class QuoteTrace : std::uint8_t {
    OpeningQuote,              ///< The opening quote, before the text is typed.
    OpeningQuoteAndBlindSpot,  ///< The same; the character after the closing quote is hidden, and may be a plain `?`.
    ClosingQuote,              ///< The closing quote, before the text is typed.
};

/// A Text between double quotes, or from one to the end of the line.
inline auto quoted_text(QuoteTrace trace) {
    return Block([trace](auto scan) {
        if (scan.here == scan.end || *scan.here != '"') return false;
        Builder& builder = scan.builder();
        const std::string_view text = builder.text();
        const Column opening = scan.column();
        const Column closing = std::min(text.find('"', opening + 1), text.size());
        scan.here = scan.here.at(text.data() + std::min(closing + 1, text.size()));
        if (trace != QuoteTrace::OpeningQuoteAndBlindSpot) scan.here = scan.here.settled();
        builder.push(ast::Text{std::string(text.substr(opening + 1, closing - opening - 1))}, {opening, scan.column()});
        if (trace == QuoteTrace::ClosingQuote) {
            builder.hide_from_trace({opening, closing});
        } else {
            builder.last().column = opening;
            builder.hide_from_trace({opening + 1, closing + (trace == QuoteTrace::OpeningQuote ? 1 : 2)});
        }
        return true;
    });
}

/// `'` and the character after it, which may be a `?`. The end of the line counts as RETURN.
inline auto character_value(bool hidden_from_trace) {
    return Block([hidden_from_trace](auto scan) {
        if (scan.here == scan.end || *scan.here != '\'') return false;
        Builder& builder = scan.builder();
        const std::string_view text = builder.text();
        const Column quote = scan.column();
        if (hidden_from_trace) builder.hide_from_trace({quote + 1, quote + 2});
        scan.here = scan.here.at(text.data() + std::min(quote + 2, text.size())).settled();
        builder.push(ast::Character{quote + 1 < text.size() ? text[quote + 1] : '\r'}, {quote, scan.column()});
        return true;
    });
}

// Statements

/// Makes a statement whose operands are whatever `parser` builds.
template <class Parser>
auto statement(ast::Verb verb, Parser parser) {
    return Block([verb, parser](auto scan) {
        scan.builder().open(scan.column());
        if (!scan(parser)) return false;
        scan.builder().close_statement(verb, scan.column());
        return true;
    });
}

/// Consumes nothing, and makes the enclosing statement one of another kind.
inline auto turns_out(ast::Verb verb) {
    return provided([verb](Builder& builder) {
        builder.draft().verb = verb;
        return true;
    });
}

/// Matches a command word, which the next statement keeps as its spelling and its start.
template <class Parser>
auto command_word(Parser parser) {
    return Block([parser](auto scan) {
        const Column begin = scan.column();
        return scan(with_text(
            parser, [begin](Builder& builder, const std::string& text) { builder.set_command_word(text, begin); }));
    });
}

/// Builds with `parser` but consumes nothing: for text that is parsed if chosen and skipped unread if not.
template <class Parser>
auto piece(Parser parser) {
    return Block([parser](auto scan) {
        const Cursor start = scan.here;
        const bool matched = scan(parser);
        scan.here = start;
        return matched;
    });
}

/// Runs a grammar over `text` from column `from`. In text that is never traced, such as a line being stored or an
/// answer, `?` is an ordinary character.
template <class Parser>
ast::Line parse_line(const Dialect& dialect, std::string_view text, Column from, const Parser& grammar,
                     bool is_traced = true) {
    Builder builder(dialect, text);
    if (!is_traced) builder.hide_from_trace({0, text.size() + 1});
    const char* const end = text.data() + text.size();
    const Cursor last(end, end, is_traced);
    Cursor first = last.at(text.data() + std::min(from, text.size())).settled();
    const auto context = x3::make_context<BuilderTag>(builder);
    const Scan<decltype(context)> scan{first, last, context};
    if (text.size() > limits::line_length) {
        (void)scan(statement(ast::Verb::Perform, mistake(Fault::LineTooLong)));
    } else {
        (void)scan(grammar);
    }
    return std::move(builder.line());
}

}  // namespace focal::syntax
