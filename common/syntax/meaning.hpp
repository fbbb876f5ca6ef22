#pragma once

#include <cstdint>

namespace focal {

/// What a built-in function, command or list operator does, in terms that every dialect shares.
/// The translator and the linter know a built-in by this alone. Two built-ins with one meaning must take the
/// operands that are given here.
enum class Meaning : std::uint8_t {
    Unique,  ///< Nothing in another dialect corresponds to it, unless it has the same name.

    // Functions of numbers
    Absolute,
    Sign,          ///< -1, 0 or 1.
    SignOrOne,     ///< -1 or 1; 1 for zero.
    Truncate,      ///< Towards zero.
    Floor,         ///< Towards minus infinity.
    RoundOutward,  ///< floor(x + .5), or floor(x - .5) for a negative x.
    Fraction,
    Minimum,
    Maximum,
    SquareRoot,
    Exponential,
    Logarithm,
    Logarithm10,
    Sine,
    Cosine,
    SineOfDegrees,
    CosineOfDegrees,
    Arctangent,
    Random,           ///< From 0 to 1.
    RandomUpperHalf,  ///< From .5 to 1.

    // Characters
    ReadCharacter,         ///< () gives the code.
    WriteCharacter,        ///< (code) gives 0.
    WriteCharacterEchoed,  ///< (code) gives the code.
    ReadOrWriteCharacter,  ///< (code) reads if the code is negative, else writes; gives the code.
    CharacterString,       ///< (code) gives a string of one character.
    LastTerminator,
    FindCharacter,

    // Byte strings, each of which is given as a Reference to one of its bytes
    ReadString,     ///< (count, string, terminator) gives the count read.
    WriteString,    ///< The same for output.
    FindString,     ///< (pattern, its last byte, text, its last byte) gives a subscript or -1.
    SizeStrings,    ///< (length, string, ...)
    SelectInput,    ///< (string or device number)
    SelectOutput,   ///< (string or device number)
    RestoreInput,   ///< Back to the device before.
    RestoreOutput,  ///< Back to the device before.

    /// (n, value) sets a switch, of which 1 and 2 only take away ASK's colon and the `=` before numbers.
    LayoutSwitch,
    /// It has parts of the program called when something happens outside, or runs text that no line shows.
    HiddenCalls,

    // Items of TYPE and ASK
    Ask,             ///< Reference.
    CarriageReturn,  ///< Without a line feed.
    Format,          ///< LineValue or LineLiteral.
    ExponentFormat,  ///< LineLiteral: the format for numbers that do not fit the fixed one.
    Tab,             ///< Column, or minus the number of characters to skip.
    DumpVariables,
    RawCharacter,  ///< Code.

    // Commands on the program and its variables
    StoreLine,       ///< Line, Word with the text.
    ListLines,       ///< Line.
    EraseLines,      ///< Line.
    ModifyLine,      ///< Line, and optionally the line to store it as.
    EraseVariables,  ///< No operand.
    WaitMilliseconds,
    WaitSeconds,
    JumpUnlessKey,  ///< Line.
    Exit,

    // Commands on files. A file name is a run of Words and the expressions between them, an option is a Word that
    // starts with a comma, and a line to go to comes last.
    OpenInput,
    OpenSecondInput,
    OpenOutput,
    ResumeInput,
    ResumeSecondInput,
    ResumeOutput,
    RestartInput,
    TerminalInput,
    TerminalOutput,
    CloseOutput,
    AbortOutput,
    FlushOutput,
    EchoDevice,
    TypeDate,
    SaveProgram,
    LoadProgram,
    RunProgram,
    CallProgram,
    NameProgram,
    DeleteFile,
    ListAllFiles,
    ListOneFile,
    ListPrograms,
    ListDataFiles,
};

}  // namespace focal
