// What the manual and the program's known rules say, where no recording shows it.

#include <random>

#include "dialects/focal10/plugin.hpp"
#include "tests/unit/focal10/conversation.hpp"

namespace focal::focal10::testing {
namespace {

ast::Line parsed(std::string_view text) { return Plugin::builds().front()->parse(text, ast::Entry::Stored, 0); }

int mistakes_in(std::string_view text) {
    int count = 0;
    for (const ast::Statement& statement : parsed(text).statements) {
        ast::walk(statement, [&](const ast::Expr& node) { count += node.is<ast::Mistake>() ? 1 : 0; });
    }
    return count;
}

}  // namespace

TEST_CASE("the original's bugs are not copied") {
    CHECK(answer("F I=0,3;T %1,I") == "= 0= 1= 2= 3");
    CHECK(answer("1.1 C\nGO?") == "C\n\n");
    CHECK(answer("1.1 S N=N+1;I (N .LT. 500);D 1\nD 1;T N") == "=  500.0000");
}

TEST_CASE("GO TO may be two words, and needs a line") {
    CHECK(answer("1.1 T 1\n1.2 T 2\ngo to 1.2") == "=    2.0000");
    CHECK(complaint("1.1 T 1\nG 0") == "?Nonexistent line");
}

TEST_CASE("a jump to the line before a called line falls back into it") {
    CHECK(answer("1.1 T \"X\"\n1.2 S N=N+1;I (N-3) 1.1\nD 1.2") == "XX");
}

TEST_CASE("storing or modifying a running line ends it, even if its text is the same") {
    CHECK(answer("2.2 D 4.4;T \"NO\"\n2.3 T \"NEXT\"\n4.4 2.2 D 4.4;T \"NO\"\nD 2") == "NEXT");
    CHECK(paper("2.2 M 2.2;T 1\nG\nZ").ends_with("*G\n\aM 2.2;T 1\n*"));
}

TEST_CASE("a loop outlives its line, but not its variables") {
    CHECK(answer("1.1 F I=1,5;T \"A\";E 1.1\nD 1;T %1,I") == "A= 6");
    CHECK(answer("F I=1,5;T \"A\";E") == "A");
}

TEST_CASE("a comma repeats IF and LIBRA") {
    CHECK(answer("I (1=1),(2#3);T \"YES\"") == "YES");
    CHECK(answer("I (1=1),(2=3);T \"YES\"").empty());
    CHECK(answer("S A=4;L S X;E;L C X,D X;T %1,A") == "= 4");
}

TEST_CASE("a question mark in stored or dropped quotes does not start the trace") {
    CHECK(answer("I (1=2);T \"WHY?\"\nT 1") == "=    1.0000");
    CHECK(answer("C;\nT \"\";1.1 ? T 1\nW 1") == "\n01.10\t? T 1\n");
}

TEST_CASE("the trace ends each pass of a loop, and then its line") {
    CHECK(answer("?F I=1,2;X I") == "F I=1,2;X I\n;X I\n\n");
}

TEST_CASE("errors and warnings are counted, even unseen ones") {
    CHECK(answer("H\nX FOCAL(3,1),1/0;T %1,FOCAL(34)") == "= 2");
}

TEST_CASE("an error in an answer has no caret") {
    CHECK(paper("A X\n1E50\n") == "*A X\n:1E50\n%\n%Floating-point overflow\nA X\n*");
}

TEST_CASE("control-Z leaves FOCAL, and control-P goes back to the prompt") {
    CHECK(paper("\x1aT 1\n") == "*^Z\n");
    CHECK(paper("A X\n\x1aT 1\n") == "*A X\n:^Z\n");
    CHECK(paper("T 1\x10T 2\n") == "*T 1^P*T 2\n=    2.0000*");
}

TEST_CASE("MODIFY deletes a line that it empties") {
    CHECK(paper("1.1 T 1\nM 1.1\nT\x15\nW 0\n").ends_with("*W 0\n*"));
}

TEST_CASE("the original limits are its push-down list and its core") {
    const Flags original{"--limits", "original"};
    CHECK(answer("1.1 S N=N+1;D 1\nD 1\nT %2,N", original) == "= 22");
    CHECK(complaint("F I=1,40000;S A(I)=1", original) == "?Insufficient core");
    CHECK(complaint("F I=1,30000;S A(I)=1", original).empty());
    CHECK(complaint("C " + std::string(1100, 'X'), original).empty());
    CHECK(complaint("C " + std::string(1300, 'X'), original) == "?pdl ov");
}

TEST_CASE("run keeps the case of quoted text and of string answers") {
    const auto outcome =
        focal::testing::run_program("1.1 a n$;t 'caf\xc3\xa9\",n$!\n", with_dialect({"--no-echo"}), "Zo\xc3\xab\n");
    CHECK(outcome.out == ":\"caf\xc3\xa9Zo\xc3\xab\n");
}

TEST_CASE("commands become the verbs that they mean") {
    using ast::Verb;
    const auto [text, verb] = GENERATE(table<std::string, Verb>({{"GO", Verb::Goto},
                                                                 {"I (A) 1.1", Verb::If},
                                                                 {"I (A=1)", Verb::When},
                                                                 {"F I=7", Verb::Set},
                                                                 {"F I=1,2", Verb::For},
                                                                 {"X FCHR(7)", Verb::Set}}));
    CHECK(parsed(text).statements.at(0).verb == verb);
}

TEST_CASE("each bad command has one mistake, and a good line none") {
    CHECK(mistakes_in("S A$(1,2)=\"X\"+B$;I A$ .LT. \"Y\";T %E5.02,/0,FSIN,$$!;L S P[1,2]<57> 1,A;O O TTY:/4;G") == 0);
    CHECK(mistakes_in("T FABS((1+;S A$=1;F FSIN=1,2;I (A;Z") == 5);
}

TEST_CASE("any text parses, with every node inside it") {
    constexpr std::string_view alphabet = "ADEFGILMOSTWX  0159..,,;;()[]<>+-*/^=#\"'?$%!:\t\xff";
    std::mt19937 random(12);
    for (int i = 0; i < 5'000; ++i) {
        std::string text(random() % 24, ' ');
        for (char& c : text) c = alphabet[random() % alphabet.size()];
        bool is_inside = true;
        for (const ast::Statement& statement : parsed(text).statements) {
            ast::walk(statement, [&](const ast::Expr& node) {
                is_inside = is_inside && node.span.begin <= node.span.end && node.span.end <= text.size() &&
                            node.column <= text.size();
            });
        }
        INFO(text);
        REQUIRE(is_inside);
    }
    CHECK(complaint("T " + std::string(1000, '(')) == "?pdl ov");
}

}  // namespace focal::focal10::testing
