// What no recording covers: the tree, the host's options, and the places where the original misbehaves.

#include <random>

#include "dialects/focal69/plugin.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::focal69 {
namespace {

using Flags = std::vector<std::string>;

Flags with_dialect(Flags flags) {
    flags.insert(flags.end(), {"--dialect", "focal69"});
    return flags;
}

testing::Outcome run(std::string_view program, Flags flags = {}, std::string_view answers = {}) {
    return testing::run_program(program, with_dialect(std::move(flags)), answers);
}

std::string type(std::string_view keys, Flags flags = {}) {
    return testing::teletype(keys, with_dialect(std::move(flags)));
}

bool contains(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

ast::Line parse(std::string_view text) { return Plugin::builds().front()->parse(text, ast::Entry::Typed, 0); }

int count_mistakes(std::string_view text) {
    int count = 0;
    for (const ast::Statement& statement : parse(text).statements) {
        ast::walk(statement, [&](const ast::Expr& expr) { count += expr.is<ast::Mistake>() ? 1 : 0; });
    }
    return count;
}

TEST_CASE("a correct line has no mistake, and a slip has exactly one") {
    for (const char* line : {"GO ALL", "DO ALL", "E ALL", "E 0", "W ALL", "I (X) ,2.1,;T \"A", "F I=1,2,9;A V[I];*",
                             "T %,FDIS(1,2),FRAN(),-A<1>,!#$", "RETURN NOW", "1.1 ((("}) {
        CAPTURE(line);
        CHECK(count_mistakes(line) == 0);
    }
    for (const char* line : {"S A((1]=2", "T FSQT((2*)", "T FOO(1", "F I=1,(2", "F I=(1 2),3;T I", "A 1", "D 32 X",
                             "I (1", "IF(X)1.1,1.2", "T FDIS(1)", "S ", "1 T", "E X;T 1"}) {
        CAPTURE(line);
        CHECK(count_mistakes(line) == 1);
    }
}

TEST_CASE("the tree keeps spellings and spans") {
    const ast::Statement statement = parse("TOAST FSRR(ALPHA)").statements.at(0);
    CHECK(statement.verb == ast::Verb::Type);
    CHECK(statement.word == "TOAST");
    const ast::Expr& call = statement.operands.at(0);
    CHECK(ast::meaning_of(call) == Meaning::SquareRoot);
    CHECK(call.span == Span{6, 17});
    CHECK(call.operands.at(0).as<ast::Variable>()->name == "AL");
    CHECK(call.operands.at(0).as<ast::Variable>()->spelling == "ALPHA");
}

TEST_CASE("any text parses to its end") {
    constexpr std::string_view initials = "ADEFGIMSTW*";
    constexpr std::string_view alphabet = "AEFT*019. ,;=+-^()[]<>\"!#$%?a\xff";
    std::mt19937 random(69);
    for (int i = 0; i < 5'000; ++i) {
        std::string text{initials[random() % initials.size()], ' '};
        while (text.size() < 14) text += alphabet[random() % alphabet.size()];
        const ast::Line line = parse(text + "\";Q");
        const bool is_finished = !line.statements.empty() && line.statements.back().span.end == text.size() + 3;
        if (!is_finished) FAIL(text);
    }
    CHECK(count_mistakes("T " + std::string(3'000, '(')) == 1);
}

TEST_CASE("a game takes its answers from a pipe") {
    const auto outcome = run(R"(1.1 S H=10;S V=0
1.2 A "THRUST"K;S V=V+4-K;S H=H-V;T %3,H,!;I (-H) 1.2
1.3 A "AGAIN"R;I (R-0YES) 1.4,1.1
1.4 T "BYE"!
)",
                             {}, "0\n1\nyes\n-6\nno\n");
    CHECK(outcome.out == "THRUST:0\n=   6\nTHRUST:1\n=-  1\nAGAIN:YES\nTHRUST:-6\n=   0\nAGAIN:NO\nBYE\n");
    CHECK(outcome.status == 0);
}

TEST_CASE("an unfinished answer leaves the digits before its E in the variable") {
    CHECK(type("A X;T X\n1.5E2}") == "*A X;T X\n:1.5E2}=   15.0000*");
}

TEST_CASE("lower case takes twice the room in a typed line") {
    CHECK_FALSE(contains(type("C " + std::string(33, 'a') + "A\n"), "?10.:5"));
    CHECK(contains(type("C " + std::string(34, 'a') + "\n"), "?10.:5"));
}

TEST_CASE("a traced dump doubles names and brackets") {
    CHECK(type("S A=1;T ?$\n") == "*S A=1;T ?$\n$AA@@((00))=    1.0000\n*");
}

TEST_CASE("where the original runs wild, there is an error") {
    CHECK(type("T 1)\n") == "*T 1)\n=    1.0000?08.47 \n*");
    CHECK(type("T 1=\n") == "*T 1=\n=    1.0000?07.22 \n*");
    CHECK(type("I 1\n") == "*I 1\n?08.47 \n*");
    CHECK(type("F I=1,1,2\n") == "*F I=1,1,2\n?31.<7 \n*");
}

TEST_CASE("FADC says that the converter is missing") {
    const auto outcome = run("1.1 T FADC(0)\n");
    CHECK(outcome.status == 1);
    CHECK(outcome.out.empty());
    CHECK(contains(outcome.err, "analogue-to-digital converter"));
}

TEST_CASE("LIBRARY prints the memory map and leaves") {
    CHECK(type("1.1 Q\nS A=1;L\nT 1\n") == "*1.1 Q\n*S A=1;L\n3206\n3222\n3227\n4617\n");
}

TEST_CASE("the original's limits hold only when asked for") {
    const Flags original{"--limits", "original"};
    const std::string variables = "F I=1,500;S A(I)=1\nT I\n";
    CHECK(contains(type(variables, original), "?06.54 \n*T I\n=  150.0000"));
    CHECK(contains(type(variables), "=  501.0000"));

    CHECK(contains(type("1.1 S N=N+1;D 1\nG\nT N\n", original), "?02.79 @ 01.10 \n*T N\n=   93.0000"));

    std::string program;
    for (int group = 1; group <= 25; ++group) program += std::to_string(group) + ".1 C" + std::string(60, 'X') + '\n';
    CHECK(contains(run(program, original).err, "?10.:5"));
    CHECK(run(program).status == 0);
}

TEST_CASE("doubles lift the limits of the original's numbers, and keep its rules") {
    const Flags ieee{"--numbers", "ieee"};
    CHECK(run("1.1 A X;T %12.11,X,FCOS(0),0^0,FSGN(0)\n", ieee, "3.14159265358979\n").out ==
          ":3.14159265358979\n= 3.14159265359= 1.00000000000= 0.00000000000= 1.00000000000");
    CHECK(contains(run("1.1 T 2^(-1)\n", ieee).err, "?26.99"));
    CHECK(run("1.1 T FRAN(),FRAN()\n", ieee).out == "=    0.6073=    0.7376");
}

TEST_CASE("a seed chooses the random sequence") {
    const auto sequence = [](const char* seed) { return run("1.1 T FRAN(),FRAN()\n", {"--seed", seed}).out; };
    CHECK(sequence("1") == sequence("1"));
    CHECK(sequence("1") != sequence("2"));
}

}  // namespace
}  // namespace focal::focal69
