#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "common/dialect/builtin.hpp"

namespace focal::vm {

/// The instruction set. Operands are pointers to variables, constants or registers, so `S A=B+C` is one instruction.
/// A key is a subscript that has been converted and cut to its width, and a target is a line-number value; both live
/// in registers. The first group is compiled into the loop for each number model, and `Machine::step` does the rest.
enum class Op : std::uint8_t {
    Move,                ///< result = left
    Add,                 ///< result = left + right
    Subtract,            ///< result = left - right
    Multiply,            ///< result = left * right
    Divide,              ///< result = left / right
    Normalise,           ///< result = left, normalised
    Relate,              ///< result = -1 if bit (1 + sign of left - right) of `variant` is set, else 1
    LoadElement,         ///< result = array(left)
    StoreElement,        ///< array(left) = right
    Key,                 ///< result = the key of left; with an array, that element is looked up
    LoadAtKey,           ///< result = array[left]
    StoreAtKey,          ///< array[left] = right
    Skip,                ///< Go forward `count` instructions.
    SkipBySign,          ///< Go to the first, second or third instruction after this, by the sign of left.
    Branch,              ///< Enter lines[0], [1] or [2] by the sign of left; go on if that is null.
    BranchOnComparison,  ///< The same, by the sign of left - right.
    Goto,                ///< Enter lines[0].
    Do,                  ///< Call lines[0], and go on among the `variant` line indices from `count`.
    For,                 ///< Start a loop: step left, limit right, index result, or array[result] with an array.
    Next,                ///< End a pass of the innermost loop.
    Return,
    EndOfLine,

    Compile,         ///< Stands for lines[0] until that has code.
    RunInto,         ///< Stands for lines[0], whose text is numbered, as the successor of another line.
    SkipFirst,       ///< If a group's call came to this line, and no jump, run it without its first character.
    Power,           ///< result = left ^ right
    Negate,          ///< result = -left
    FoldKey,         ///< result = the key of the site's arguments; the element of `array` is not looked up
    LookUp,          ///< Create array[left].
    ToTarget,        ///< result = the target that left stands for
    SkipByValue,     ///< As SkipBySign among `count` branches, and one more for none; `variant` is a Selector.
    GotoTarget,      ///< Jump to left; `variant` is set if 0 means "go on".
    DoTarget,        ///< Call left; `variant` as above.
    ReturnToTarget,  ///< RETURN left
    Quit,            ///< QUIT left
    Break,
    Until,         ///< Start a loop whose test follows.
    TestUntil,     ///< End that loop if left is negative.
    CallFunction,  ///< Call left, keeping `count` registers; result = the last value.
    PassArgument,  ///< The `count`-th ordinary variable = left
    CallBuiltin,   ///< result = the site's built-in; `count` registers are in use.
    TypeNumber,    ///< Print left.
    TypeText,      ///< Print the site's argument; `variant` is set in an ASK list.
    NewLine,       ///< `variant` as above.
    LoadText,      ///< The site's text result = the string at its Place argument
    StoreText,     ///< The string at the site's first argument = its second
    JoinTexts,     ///< The site's text result = its two arguments
    RelateTexts,   ///< As Relate, on the site's two arguments.
    LoadByte,      ///< result = the byte array[left]
    StoreByte,     ///< The byte array[left] = right
    Raise,         ///< Raise `error`.

    // Probes: bookkeeping that is compiled in only while it can be observed.
    Create,         ///< Enter `cell` in the symbol table.
    CreateIfSet,    ///< The same, unless its value is zero.
    CreateBytes,    ///< Enter the byte string `array` in the symbol table.
    NoteMagnitude,  ///< The last value = |left|
    Show,           ///< Trace the text from `count` up to `column`; with `variant`, its unseen parts too.
    SuspendTrace,   ///< Suspend the trace if `variant` is set, and else resume it.
    TypeIfTraced,   ///< Under trace, print left and read the rest of the line as a TYPE list.
    Poll,           ///< Give interrupts their turn.
};

/// How SkipByValue chooses.
enum class Selector : std::uint8_t {
    Index,          ///< 1 is the first branch.
    SignThenIndex,  ///< Negative, zero, below 2, and then one branch for each whole number.
};

struct LineSlot;

/// The operands of a built-in or of an operation on strings.
struct CallSite {
    const Builtin* builtin = nullptr;
    std::vector<Argument> arguments;
    std::string* text_result = nullptr;
};

struct Instruction {
    Op op = Op::EndOfLine;
    std::uint8_t variant = 0;
    /// For an error's caret.
    std::uint16_t column = 0;
    std::int32_t count = 0;
    Number* result = nullptr;
    const Number* left = nullptr;
    const Number* right = nullptr;
    union {
        std::array<LineSlot*, 3> lines = {};
        Array* array;
        Cell* cell;
        const CallSite* site;
        const Error* error;
    };
};

/// The lasting address of a line number, so that a jump needs no search and survives recompilation.
struct LineSlot {
    static constexpr int no_line = -1;

    /// The line's code, or `stub`.
    const Instruction* entry = nullptr;
    /// The line after it; a slot with `no_line` after the last.
    LineSlot* next = nullptr;
    /// LineNumber::index
    int index = no_line;
    Instruction stub;

    [[nodiscard]] LineNumber number() const {
        return {index / LineNumber::steps_per_group, index % LineNumber::steps_per_group};
    }
};

}  // namespace focal::vm
