// For each rule, a program that must set it off and a near miss that must not.

#include <set>

#include "backends/analysis/findings.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

struct Example {
    std::string rule;
    std::string dialect;
    /// Empty for a mistake in the program itself.
    std::string target;
    std::string fires;
    std::string silent;
};

std::string long_program() {
    std::string text;
    for (int line = 101; line < 200; ++line)
        text += "1." + std::to_string(line).substr(1) + " T \"A LONG LINE OF TEXT\"\n";
    return text;
}

std::vector<Example> examples() {
    return {
        {"syntax-error", "uwf", "", "1.1 Q\n2.1 T (1+", "1.1 Q\n2.1 T (1+2)"},
        {"missing-target", "uwf", "", "1.1 D 2", "1.1 D 2;Q\n2.1 R"},
        {"unreachable-line", "uwf", "", "1.1 Q\n1.2 T 1", "1.1 Q\n1.2 C A COMMENT"},
        {"unset-variable", "uwf", "", "1.1 T A", "1.1 A A;T A,PI"},
        {"two-spellings", "uwf", "", "1.1 S TOTAL=1;T TOP", "1.1 S TOTAL=1,TIP=2;T TOTAL,TIP"},
        {"repeated-line", "uwf", "", "1.1 T 1\n1.10 T 2", "1.1 T 1\n1.01 T 2"},
        {"name-swallows-operator", "uwf", "", "1.1 S X=1;T X!", "1.1 S X=1;T X,!"},
        {"command-word-swallows-text", "uwf", "", "1.1 T\"A\"", "1.1 TYPE \"A\""},
        {"format-places", "uwf", "", "1.1 T %5.3,1", "1.1 T %5.03,1"},
        {"multiply-before-divide", "uwf", "", "1.1 T 8/2*2", "1.1 T (8/2)*2"},
        {"function-alias", "focal65", "", "1.1 T FEXP(1)", "1.1 T FINT(1)"},
        {"empty-branch-restarts", "focal69", "", "1.1 I (1) ,1.2,1.2\n1.2 Q", "1.1 I (1) 1.2\n1.2 Q"},
        {"erase-stops-program", "uwf", "", "1.1 E\n1.2 T 1", "1.1 Z\n1.2 T 1"},
        {"loop-from-zero", "focal10", "", "1.1 F I=0,3;T I", "1.1 F I=1,3;T I"},
        {"small-stack", "focal10", "", "1.1 A N;D 2;Q\n2.1 S N=N-1;I (N) 2.2;D 2\n2.2 R", "1.1 D 2;Q\n2.1 R"},
        {"rejected", "uwf", "focal69", "1.1 Y A", "1.1 S A=A+1"},
        {"line-number-range", "focal10", "uwf", "45.1 T 1", "31.1 T 1"},
        {"line-too-long", "uwf", "focal65", "1.1 T \"" + std::string(300, 'A') + '"', "1.1 T \"A\""},
        {"program-too-large", "uwf", "focal69", long_program(), "1.1 T 1"},
        {"untypable-character", "focal10", "uwf", "1.1 T \"A_B\"", "1.1 T \"A-B\""},
        {"operator-priority", "uwf", "focal10", "1.1 A X;T -X^2", "1.1 A X;T -(X^2)"},
        {"function-meaning", "uwf", "focal10", "1.1 T FSGN(0)", "1.1 T FSGN(2)"},
        {"command-meaning", "focal69", "uwf", "1.1 S A=1;E\n1.2 T A", "1.1 S A=1\n1.2 T A"},
        {"names-merge", "focal10", "uwf", "1.1 S ABC=1;S ABD=2;T ABC,ABD", "1.1 S ABC=1;S ACD=2;T ABC,ACD"},
        {"names-split", "uwf", "ldf", "1.1 S ABC=1;T ABD", "1.1 S ABC=1;T ABC"},
        {"special-variable", "uwf", "focal69", "1.1 T PI", "1.1 S P=3;T P"},
        {"subscript-rounding", "uwf", "focal10", "1.1 S A(1.7)=1;T A(1)", "1.1 F I=1,3;S A(I)=1;T A(1)"},
        {"subscript-range", "focal10", "uwf", "1.1 S A(1)=1;S A(4097)=2;T A(1)", "1.1 S A(1)=1;S A(97)=2;T A(1)"},
        {"power-rules", "focal10", "uwf", "1.1 T 4^.5", "1.1 T 4^2"},
        {"character-codes", "uwf", "ldf", "1.1 T FIN()", "1.1 T 1"},
        {"random-sequence", "uwf", "focal10", "1.1 T FRAN()", "1.1 T 1"},
        {"format-meaning", "uwf", "focal69", "1.1 T 1/3", "1.1 T %5.02,1/3"},
        {"call-restores-format", "uwf", "ldf", "1.1 D 2;T 1;Q\n2.1 T %3", "1.1 T %3;D 2;Q\n2.1 T 1"},
        {"loop-direction", "uwf", "focal69", "1.1 F I=3,-1,1;T I", "1.1 F I=1,3;T I"},
        {"loop-exit", "uwf", "focal65", "1.1 D 2;Q\n2.1 F I=1,3;T I;R", "1.1 D 2;Q\n2.1 F I=1,3;T I"},
        {"loop-passes", "uwf", "focal10", "1.1 A L;F X=1,.1,L;T X", "1.1 F X=1,2,9;T X"},
        {"answer-syntax", "uwf", "focal65", "1.1 A X;T X", "1.1 T 1"},
        {"error-handling", "focal10", "uwf", "1.1 A X;T 1/X", "1.1 A X;T X/2"},
        {"precision", "focal10", "focal69", "1.1 T %9.08,1/3", "1.1 T \"A\""},
        {"not-portable", "uwf", "focal69", "1.1 T 1;W", "1.1 T 1"},
    };
}

std::string report(const Example& example, const std::string& program) {
    std::vector<std::string> arguments{"lint", "-d", example.dialect, "-"};
    if (!example.target.empty()) arguments.insert(arguments.end(), {"--target", example.target});
    const Outcome outcome = focal_command(arguments, program + '\n');
    REQUIRE(outcome.err.empty());
    return outcome.out;
}

TEST_CASE("each rule fires on its example and not on the near miss") {
    for (const Example& example : examples()) {
        CHECK_THAT(report(example, example.fires), contains('[' + example.rule + ']'));
        CHECK_THAT(report(example, example.silent), !contains('[' + example.rule + ']'));
    }
}

TEST_CASE("every rule has an example, an explanation and a row in the manual") {
    std::set<std::string> covered;
    for (const Example& example : examples()) covered.insert(example.rule);
    const std::string manual = project_file("docs/lint.md");
    for (const analysis::RuleInfo& rule : analysis::all_rules()) {
        const std::string name(rule.name);
        CAPTURE(name);
        CHECK(covered.contains(name));
        CHECK_THAT(focal_command({"explain", name}).out, contains("Repair: "));
        CHECK(manual.find("| `" + name + "` |") != std::string::npos);
    }
}

}  // namespace
}  // namespace focal::testing
