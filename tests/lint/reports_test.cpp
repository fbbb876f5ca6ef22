#include <nlohmann/json.hpp>

#include "common/dialect/style.hpp"
#include "dialects/registry.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

Outcome lint(std::string_view program, std::vector<std::string> flags = {}) {
    flags.insert(flags.begin(), {"lint", "-d", "uwf", "-"});
    return focal_command(flags, program);
}

TEST_CASE("a finding has its place, a caret and the repair") {
    const Outcome outcome = lint("1.1 T %5.3,1\n");
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.out, contains(":1:7: warning: this asks for 30 decimal places [format-places]\n"
                                     "    1.1 T %5.3,1\n"
                                     "          ^~~~\n"
                                     "    repair: write %5.03\n"));
}

TEST_CASE("notes alone leave the status at 0") {
    const Outcome outcome = lint("1.1 T %5.02,1/3\n", {"--target", "focal69"});
    CHECK_THAT(outcome.out, contains("note: "));
    CHECK(outcome.status == 0);
}

TEST_CASE("a program that sets PI before it reads it does not need it preset") {
    CHECK(lint("1.1 S PI=3;T %3,PI\n", {"--target", "focal69"}).status == 0);
    CHECK(lint("1.1 S PI=PI*2;T %3,PI\n", {"--target", "focal69"}).status == 1);
}

TEST_CASE("all targets end with a verdict each") {
    const std::string out = lint("1.1 T %3,FSGN(0)\n", {"--target", "all"}).out;
    CHECK_THAT(out, contains("ldf: runs unchanged"));
    CHECK_THAT(out, contains("focal10: accepted, but behaves differently"));
    CHECK_THAT(out, contains("focal65: rejected"));
}

TEST_CASE("a comment silences its line, a comment line the program, and a flag the run") {
    const Outcome one_line = lint("1.1 T A;C FOCAL: IGNORE UNSET-VARIABLE\n1.2 T B\n");
    CHECK_THAT(one_line.out, contains("B is read") && !contains("A is read"));
    CHECK(lint("1.01 C FOCAL: IGNORE UNSET-VARIABLE\n1.1 T A\n1.2 T B\n").status == 0);
    CHECK(lint("1.1 T A\n", {"--disable", "unset-variable"}).status == 0);
    CHECK(lint("1.1 T A\n", {"--disable", "no-such-rule"}).status == 2);
}

TEST_CASE("a program's text stays text in JSON and SARIF") {
    const std::string line = "1.1 T \"\\ </x> é\t{\",A";
    const auto finding = nlohmann::json::parse(lint(line, {"--format", "json"}).out).at("findings").at(0);
    CHECK(finding.at("rule") == "unset-variable");
    CHECK(finding.at("text") == line);
    CHECK(finding.at("focal_line") == "01.10");

    const auto sarif = nlohmann::json::parse(lint(line, {"--format", "sarif"}).out);
    CHECK(sarif.at("version") == "2.1.0");
    const auto& result = sarif.at("runs").at(0).at("results").at(0);
    CHECK(result.at("ruleId") == "unset-variable");
    CHECK(result.at("locations").at(0).at("physicalLocation").at("region").at("startLine") == 1);
}

TEST_CASE("explain knows every function and command word of every build") {
    for (const auto& builds : dialects::all()) {
        for (const Dialect* dialect : builds) {
            const auto explain = [&](std::string_view topic) {
                CAPTURE(dialect->name(), dialect->profile().name, topic);
                CHECK(focal_command({"explain", "-d", std::string(dialect->name()), "--profile",
                                     std::string(dialect->profile().name), std::string(topic)})
                          .status == 0);
            };
            for (const auto& [verb, word] : dialect->style().syntax.words) explain(word);
            for (const Builtin* builtin : dialect->builtins()) {
                if (builtin->name.starts_with('F')) explain(builtin->name);
            }
        }
    }
    CHECK_THAT(focal_command({"explain", "-d", "uwf", "?27.90"}).out, contains("division by zero"));
}

TEST_CASE("the benchmarks lint clean for FOCAL-10") {
    for (const std::string name : {"mandel", "output", "recurse", "sieve", "sort"})
        CHECK(lint(project_file("tests/bench/" + name + ".fc"), {"--target", "focal10"}).status == 0);
}

}  // namespace
}  // namespace focal::testing
