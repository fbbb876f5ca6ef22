#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "common/dialect/dialect.hpp"
#include "common/source/listing.hpp"
#include "common/syntax/diagnostic.hpp"

namespace focal::analysis {

/// In the order of `all_rules`.
enum class Rule : std::uint8_t {
    // Mistakes in any dialect
    SyntaxError,
    MissingTarget,
    UnreachableLine,
    UnsetVariable,
    TwoSpellings,
    RepeatedLine,
    NameSwallowsOperator,
    CommandWordSwallowsText,
    FormatPlaces,
    MultiplyBeforeDivide,
    FunctionAlias,
    EmptyBranchRestarts,
    EraseStopsProgram,
    LoopFromZero,
    SmallStack,

    // What unchanged text would do differently in a target
    Rejected,
    LineNumberRange,
    LineTooLong,
    ProgramTooLarge,
    UntypableCharacter,
    OperatorPriority,
    FunctionMeaning,
    CommandMeaning,
    NamesMerge,
    NamesSplit,
    SpecialVariable,
    SubscriptRounding,
    SubscriptRange,
    PowerRules,
    CharacterCodes,
    RandomSequence,
    FormatMeaning,
    CallRestoresFormat,
    LoopDirection,
    LoopExit,
    LoopPasses,
    AnswerSyntax,
    ErrorHandling,
    Precision,
    NotPortable,
};

struct RuleInfo {
    std::string_view name;
    std::string_view summary;
    std::string_view explanation;
    /// The repair, where a finding has no better one.
    std::string_view repair;
};

std::span<const RuleInfo> all_rules();
const RuleInfo& info(Rule rule);
std::optional<Rule> rule_named(std::string_view name);

/// A stretch of one line of the user's file.
struct Location {
    std::size_t file_line = 1;
    std::optional<LineNumber> line;
    Excerpt excerpt;

    static Location in(const SourceLine& source, Span span);
    /// The line's number, or its start if it has none.
    static Location start_of(const SourceLine& source);
};

struct Finding {
    Rule rule;
    Severity severity;
    Location location;
    std::string message;
    /// For a portability finding: the other dialect, and what each does.
    std::string target = {};
    std::string source_does = {};
    std::string target_does = {};
    std::string repair = {};
};

std::string_view to_string(Severity severity);

}  // namespace focal::analysis
