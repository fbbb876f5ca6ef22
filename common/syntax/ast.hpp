#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "common/syntax/fault.hpp"
#include "common/syntax/line_number.hpp"
#include "common/syntax/meaning.hpp"
#include "common/syntax/span.hpp"

namespace focal {
struct Builtin;
}

/// The tree that every dialect parses to. It carries meaning, not spelling: priorities are already its shape, and a
/// name is already the variable's identity. Operands are always evaluated first, from left to right.
namespace focal::ast {

/// An operand that was left out. It is worth 0, so a leading minus may be `Empty - x`.
struct Empty {};

/// A number as written, which the number model reads.
struct Literal {
    std::string text;
};

/// `'A`. The code depends on `Rules::character_code_offset`.
struct Character {
    char value;
};

/// Quoted text.
struct Text {
    std::string value;
};

/// Unquoted text that a built-in command receives as it stands, such as part of a file name.
struct Word {
    std::string value;
};

/// A line number or format that is written in digits and is no expression.
struct LineLiteral {
    Target target;
};

/// The value of the one operand, taken as a line number or format.
struct LineValue {};

enum class Storage : std::uint8_t {
    Number,
    Local,  ///< A number whose hidden subscript is the group of the line that mentions it.
    Text,   ///< A whole string.
    Byte,   ///< One byte of a string, chosen by the subscript, as a number.
};

/// Operands: the subscripts.
struct Variable {
    std::string name;      ///< The identity: what is left of the name once the dialect has shortened it.
    std::string spelling;  ///< The name as written.
    Storage storage = Storage::Number;
};

/// Passes the one operand, a Variable, to a built-in as a place instead of a value.
struct Reference {};

/// Operands: a Variable and its new value. The variable is looked up first.
struct Assign {};

/// A sign that binds tighter than any operator.
struct Negate {};

enum class Operator : std::uint8_t { Add, Subtract, Multiply, Divide, Power };

/// Add also joins two strings.
struct Binary {
    Operator op;
};

enum class Comparison : std::uint8_t { Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater };

/// Compares two numbers or two strings: -1 if true and 1 if false.
struct Relation {
    Comparison comparison;
};

/// Brackets that were written. Some number formats normalise here.
struct Bracket {};

/// A built-in function, command or list operator. Operands: its arguments.
struct Call {
    const Builtin* builtin;
    std::string spelling;
};

/// Part of the program, called as a function. Operands: the line, then the arguments.
struct UserCall {};

/// `!` in a TYPE or ASK list.
struct NewLine {};

/// An error that is raised when it is reached. Operands: whatever is evaluated before it.
struct Mistake {
    Fault fault;
    std::string detail = {};
};

using Node = std::variant<Empty, Literal, Character, Text, Word, LineLiteral, LineValue, Variable, Reference, Assign,
                          Negate, Binary, Relation, Bracket, Call, UserCall, NewLine, Mistake>;

struct Expr {
    Node node;
    std::vector<Expr> operands = {};
    Span span = {};
    /// Where the original's scanner stands when this node acts: the first character that it has not consumed.
    /// The trace is printed up to here, and an error's caret points here.
    Column column = 0;

    template <class Kind>
    [[nodiscard]] bool is() const {
        return std::holds_alternative<Kind>(node);
    }
    template <class Kind>
    [[nodiscard]] const Kind* as() const {
        return std::get_if<Kind>(&node);
    }
    template <class Kind>
    [[nodiscard]] Kind* as() {
        return std::get_if<Kind>(&node);
    }
};

/// What a statement does with its operands. A "line" is a LineLiteral or a LineValue, and a Mistake may stand
/// in for any operand. A statement whose last operand is a Mistake evaluates the others and does nothing else.
enum class Verb : std::uint8_t {
    Set,        ///< Evaluates each operand.
    Type,       ///< Prints each operand that has a value; the others (NewLine, list operators) act for themselves.
    Ask,        ///< As Type. Each variable is a Call with Meaning::Ask.
    Perform,    ///< Runs each operand, a Call of a built-in command; or raises its Mistake.
    Increment,  ///< Adds 1 to each Variable, and subtracts 1 from each one inside a Negate.
    Zero,       ///< Sets each Variable to 0, and runs each Call.
    For,        ///< Start (usually an Assign), optional step, limit. The rest of the line is the body.
    Until,      ///< Repeats the rest of the line until the operand is negative.
    Next,       ///< Ends a pass. Optional line.
    Break,      ///< Ends a loop. Optional line.
    Goto,       ///< Line.
    Do,         ///< Calls each line in turn. An operand that is a Call is run instead.
    If,         ///< A value, then lines to go to if it is negative, zero, positive. Empty or absent: go on.
    On,         ///< As If, but calls the line.
    Select,     ///< A value n, then lines, of which the n-th is called.
    When,       ///< Drops the rest of the line unless the operand, a Relation, is true.
    Return,     ///< Optional line.
    Quit,       ///< Optional line to restart at; a negative one arms the error trap.
    Comment,    ///< Ends the line. Optional Word with the text after the command word.
    Nothing,    ///< A command that was read and has no effect.
};

struct Statement {
    Verb verb;
    std::vector<Expr> operands = {};
    Span span = {};
    Column column = 0;      ///< As in Expr.
    std::string word = {};  ///< The command word as written.
};

struct Line {
    std::vector<Statement> statements;
    /// Text that the trace never shows, and in which `?` is an ordinary character.
    std::vector<Span> unseen;
};

/// Where in the grammar a piece of text starts.
enum class Entry : std::uint8_t {
    Stored,    ///< The text of a program line.
    Typed,     ///< A line from the prompt, which may start with a line number and then parses to Meaning::StoreLine.
    TypeList,  ///< The middle of a TYPE list, and the commands after it: where a traced SET goes on.
    Answer,    ///< An expression given to ASK, as a Set of one operand.
};

/// Calls `visit` on every node, operands first: the order of evaluation.
template <class Tree, class Visit>
void walk(Tree& tree, const Visit& visit) {
    for (auto& operand : tree.operands) walk(operand, visit);
    if constexpr (requires { tree.node; }) visit(tree);
}

/// The first node in order of evaluation that satisfies `test`, or null.
template <class Tree, class Test>
const Expr* find_node(const Tree& tree, const Test& test) {
    for (const Expr& operand : tree.operands) {
        if (const Expr* found = find_node(operand, test)) return found;
    }
    if constexpr (requires { tree.node; }) {
        if (test(tree)) return &tree;
    }
    return nullptr;
}

/// Whether the expression gives a string.
bool is_text(const Expr& expr);

/// Whether a TYPE list prints something for this operand's value.
bool has_value(const Expr& expr);

/// The meaning of a Call; Unique for any other node.
Meaning meaning_of(const Expr& expr);

/// The variable that a FOR steps: the target of the outermost assignment in `start`, or else its last variable.
const Expr* loop_variable(const Expr& start);

}  // namespace focal::ast
