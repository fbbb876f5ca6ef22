#include "backends/analysis/findings.hpp"

#include <array>

#include "common/source/text.hpp"

namespace focal::analysis {
namespace {

constexpr std::string_view translate_it = "let `focal translate` rewrite it";

constexpr auto rules = std::to_array<RuleInfo>({
    {"syntax-error", "A command that stops the program when it is reached.",
     "FOCAL checks nothing until it runs it, so a mistake can sit unnoticed in a line that is seldom reached.",
     "correct the command"},
    {"missing-target", "A jump or call to a line or group that does not exist.",
     "Most dialects stop with an error there. One that ignores a missing DO silently does nothing.",
     "add the line, or correct the number"},
    {"unreachable-line", "A line that nothing leads to once the program is started with GO.",
     "It may be left over, or a jump to it may have the wrong number. Comments are never reported.",
     "remove it, or silence the rule if it is meant to be called from the keyboard"},
    {"unset-variable", "A variable that is read and never given a value.",
     "It is always 0, which usually means that its name is misspelt.", "set it, or correct its name"},
    {"two-spellings", "Two different names that are one variable.",
     "Only a few characters of a name count, so TOTAL and TOP can be the same variable.",
     "use one spelling, or names that differ where it counts"},
    {"repeated-line", "Two lines of the file with one number.", "The later replaces the earlier, which never runs.",
     "remove or renumber one"},
    {"name-swallows-operator", "A name that runs on through ! \" # $ or %.",
     "These characters do not end a name, so T X! types a variable called X! and no new line.",
     "put a comma after the name"},
    {"command-word-swallows-text", "Text that is thrown away as part of a command word.",
     "The word runs to the next blank, comma or semicolon, so T\"A\" types nothing and X=5 sets nothing.",
     "put a blank after the command word"},
    {"format-places", "A format with more decimal places than it can show.",
     "A format is read like a line number, so %5.3 asks for thirty places.",
     "write two digits after the point, as in %5.03"},
    {"multiply-before-divide", "A/B*C, where the product is taken first.",
     "Multiplication binds tighter than division in most FOCALs, so this is A/(B*C).",
     "add the brackets that say which is meant"},
    {"function-alias", "A function name that is taken for another function.",
     "Names are compared by a short hash, so a function that the dialect lacks may silently run a different one.",
     "use the real name, or write the function that was meant"},
    {"empty-branch-restarts", "An empty branch of IF that starts the program again.",
     "An empty line number is GO in this dialect; it does not go on with the line.", "name the line to go on at"},
    {"erase-stops-program", "An ERASE in the program that erases the whole program.",
     "In other dialects plain ERASE clears the variables. Here it deletes every line and stops.", "use ZERO"},
    {"loop-from-zero", "A FOR from 0 whose index has never been set.",
     "The original makes no variable when 0 is stored, and then runs such a loop only once. focal runs it in full.",
     "set the index to something other than 0 first"},
    {"small-stack", "Recursion on an original with very little stack.",
     "The original overflows its stack at about twenty levels. focal does so only under --limits original.",
     "keep the recursion shallow, or use an array as the stack"},

    {"rejected", "Text that the target dialect stops at with an error.",
     "The target lacks this command, function or form.", translate_it},
    {"line-number-range", "A line number that the target cannot store.",
     "Dialects differ in their highest group, and in whether step 0 and group 0 exist.", translate_it},
    {"line-too-long", "A line that is too long to type into the target.", "focal loads it all the same.", translate_it},
    {"program-too-large", "A program that does not fit the target's real machine.",
     "focal runs it all the same, unless --limits original is given.",
     "shorten comments and texts, or split the program"},
    {"untypable-character", "A character that cannot be typed into the target.",
     "The original drops it, or takes it as an editing key. focal loads it from a file all the same.",
     "use another character"},
    {"operator-priority", "An expression that the target groups differently.",
     "Dialects rank *, /, ^ and a leading minus differently.", "add brackets"},
    {"function-meaning", "A function that does something else in the target.",
     "The same name can be another function there, or treat zero or negative arguments differently.", translate_it},
    {"command-meaning", "A command that the target reads as something else.",
     "The same letters can be another command there, or take their arguments differently.", translate_it},
    {"names-merge", "Two variables that are one in the target.", "Dialects keep different characters of a name.",
     "rename one"},
    {"names-split", "One variable that is two in the target.",
     "Dialects keep different characters of a name, and some make lower-case names local to a group.",
     "use one spelling"},
    {"special-variable", "A variable that only one of the dialects gives a purpose.",
     "PI may be preset, function arguments arrive in fixed variables, and some variables survive when the rest are "
     "erased.",
     translate_it},
    {"subscript-rounding", "A subscript with a fraction, which the target drops differently.",
     "Dialects truncate, floor or round subscripts.", "make the subscript whole"},
    {"subscript-range", "Subscripts that name different elements in one dialect and the same in the other.",
     "A subscript keeps only its low 12, 16 or 18 bits, and two subscripts are combined in different ways.",
     translate_it},
    {"power-rules", "A power that the target computes differently.",
     "Dialects differ on fractional and negative exponents, and on 0 to the power 0.", translate_it},
    {"character-codes", "Character codes that differ in the target.",
     "Codes run from 128 in some dialects and from 0 in others, and RETURN may be one character or two.", translate_it},
    {"random-sequence", "Random numbers, which differ in the target.",
     "Every dialect has its own sequence, and some give only values from .5 to 1.", translate_it},
    {"format-meaning", "A format, or the lack of one, that prints differently in the target.",
     "Dialects count a format's width differently, start with different formats, and may lack exponents.",
     translate_it},
    {"call-restores-format", "A format or device that is chosen in a call and used after it.",
     "Some dialects restore the format and the devices when a call returns, and others keep them.", translate_it},
    {"loop-direction", "A FOR with a negative step.", "Some dialects only count upwards, whatever the step.",
     translate_it},
    {"loop-exit", "A jump or a RETURN in the body of a FOR.",
     "Dialects differ in whether RETURN ends the pass or the loop, and in the line that follows a loop whose body "
     "jumped.",
     translate_it},
    {"loop-passes", "A FOR with a fractional step.",
     "Rounding decides whether the last pass happens, and dialects round differently.",
     "put the limit half a step further on"},
    {"answer-syntax", "Answers to ASK that the target reads differently.",
     "One dialect takes expressions, and there a blank does not end an answer and a word is not a number.",
     translate_it},
    {"error-handling", "An arithmetic error that only one of the dialects stops at.",
     "One dialect warns of division by zero, overflow and negative roots and goes on; the others stop.",
     "test for the case before it arises"},
    {"precision", "The target keeps fewer digits, or rounds differently.",
     "Values agree to the lesser precision. A program that tests for equality, or needs large whole numbers, can take "
     "another path.",
     "compare with a tolerance"},
    {"not-portable", "Something that has no counterpart in the target.", "The translator cannot carry it over either.",
     "rewrite it for the target"},
});
static_assert(rules.size() == static_cast<std::size_t>(Rule::NotPortable) + 1);

}  // namespace

std::span<const RuleInfo> all_rules() { return rules; }

const RuleInfo& info(Rule rule) { return rules.at(static_cast<std::size_t>(rule)); }

std::optional<Rule> rule_named(std::string_view name) {
    for (std::size_t i = 0; i < rules.size(); ++i) {
        if (rules.at(i).name == to_lower(name)) return static_cast<Rule>(i);
    }
    return std::nullopt;
}

Location Location::in(const SourceLine& source, Span span) {
    const std::size_t offset = source.prefix.size();
    while (span.end > span.begin && span.end <= source.text.size() && source.text[span.end - 1] == ' ') --span.end;
    return {source.file_line, source.number, {source.prefix + source.text, {offset + span.begin, offset + span.end}}};
}

Location Location::start_of(const SourceLine& source) {
    return {
        source.file_line, source.number, {source.prefix + source.text, {0, source.prefix.find_last_not_of(' ') + 1}}};
}

std::string_view to_string(Severity severity) {
    constexpr std::array<std::string_view, 3> words{"note", "warning", "error"};
    return words.at(static_cast<std::size_t>(severity));
}

}  // namespace focal::analysis
