// What translations look like. That they run alike is the business of corpus_test.cpp.

#include <regex>

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

using Table = std::vector<std::pair<std::string, std::string>>;

Outcome translate(const std::string& from, const std::string& to, const std::string& program,
                  std::vector<std::string> flags = {}, std::string_view input = {}) {
    const Scratch scratch;
    flags.insert(flags.begin(), {"translate", "--from", from, "--to", to, scratch.write("program.fc", program)});
    return focal_command(flags, input);
}

/// Each row is the text of line 1.1, and what it becomes. Further lines follow after a `|`.
void check_rows(const std::string& from, const std::string& to, const Table& rows,
                const std::vector<std::string>& flags = {}) {
    for (const auto& [source, expected] : rows) {
        const std::string out =
            translate(from, to, "1.1 " + std::regex_replace(source, std::regex("\\|"), "\n"), flags).out;
        CHECK(std::regex_replace(out, std::regex("\n+"), "|") == "01.10 " + expected + '|');
    }
}

TEST_CASE("only what must change is rewritten") {
    check_rows("focal69", "focal10", {{"T %5,-2^2,8/2*2,0YES", "T %5,-(2^2),8/(2*2),0YES"}, {"C A NOTE", "C A NOTE"}});
    check_rows("focal69", "uwf", {{"S A=1;E|1.2 T %2,A", "S A=1;Z|01.20 T %2,A"}});
    check_rows("focal10", "focal69",
               {{"A X;I (X .GT. 1);T \"BIG\"|45.1 Q", "A X;I (X-1) 31.1,31.1;T \"BIG\"|31.10 Q"}});
    check_rows("uwf", "focal69", {{"F I=3,-1,1;T %2,I", "S I=3|01.20 T %2,I;S I=I-1;I (1-I) 1.2,1.2"}});
}

TEST_CASE("the steps from U/W FOCAL to LDF") {
    check_rows("uwf", "ldf",
               {
                   {"T %5;S !=3,A(1,2)=5;T A(4)", "T %5;S @=3,A(1,2)=5;T A(4)"},
                   {"T %5,F(2,3,4);Q|2.1 S #+$", "T %5,F(2,3,4);Q|02.10 S a+b"},
                   {"S ABC=1,AXC=2;T %5,ABC,AXC", "S ABC=1,AX=2;T %5,ABC,AX"},
                   {"S &A=1;D 2;Q|2.1 T %5,&A", "S Z1=1;D 2;Q|02.10 T %5,Z1"},
                   {"I (FIN()-141) ,1.1;S FOUT(193)", "I (FIN()-13) ,1.1;S FOUT(65)"},
                   {"A N;J (N) 2,3;Q|2.1 R|3.1 R", "A N;O (FITR(N)) ,,2,3,0;Q|02.10 R|03.10 R"},
                   {"J 1.1", "J 1.1"},
                   {"X FOUT(193)", "S FOUT(65)"},
                   {"T \"A\"#\"B\"", "T \"A\",#0M,\"B\""},
                   {"H 500", "H .5"},
                   {"O D", "S FDAY()"},
                   {"O O X;T \"A\";O B;O O;O R O;O C", "O O X;O F;TYPE \"A\";O D;O T;O F;O C"},
                   {"O I X;A A;O I;O R I;O I ,E", "O I/1 X;I F;ASK A;I T,N;I F/1;I T"},
                   {"O L", "L F"},
                   {"O O LPT:", "O L"},
                   {"L S A;L D A;L L;L E", "L S A;L E A;L P;L Q"},
               });
    check_rows("uwf", "ldf",
               {
                   {"S FBUF(1,2)", "S FVB(1,2)"},
                   {"S FJOY();T %5,XJ,YJ", "S FCUR();T %5,X.,Y."},
                   {"S $S=2,$F=1;P 1,2,0;O O PLTR:;T \"A\";O O", "S S.=2,M.=1;P 1,2,0;O P;T \"A\";O T"},
               },
               {"--profile", "pdp12", "--to-profile", "pdp12"});
}

TEST_CASE("a function returns the last value evaluated, even a line number, a format or an empty branch") {
    const std::string ending = GENERATE("G .9", "T %7", "I (1) 2.9,,.9", "I (1) ,,", "T :3", "N", "F I=1,2;B");
    const Outcome outcome =
        translate("uwf", "focal10", "1.1 S X=F(2);T !%5.02,X,!;Q\n2.1 S 5;" + ending + "\n2.9 C\n", {"--verify"});
    CAPTURE(ending, outcome.out);
    CHECK_THAT(outcome.err, contains("verified"));
}

TEST_CASE("a translation is not taken for its source's dialect") {
    check_rows("ldf", "focal69", {{"C DIALECT LDF, PROFILE PDP8-OS8", "C DIALECT FOCAL69, PROFILE PDP8-TAPE"}});
    check_rows("focal69", "uwf",
               {
                   {"C profile pdp8-tape, dialect: focal-69.", "C profile pdp8-os8, dialect: uwf."},
                   {"C-FOCAL,1969", "C WAS C-FOCAL,1969"},
                   {"C A DIALECT POEM", "C A DIALECT POEM"},
               });
    check_rows("uwf", "uwf", {{"C DIALECT UWF PROFILE PDP8-OS8", "C DIALECT UWF PROFILE PDP12"}},
               {"--to-profile", "pdp12"});
}

TEST_CASE("unnumbered comments keep their places, and can be typed into the target") {
    const std::string program = "#!/usr/bin/focal run\nC-FOCAL,1969\nC TOP\n1.1 T \"A\"\n# NEXT\n2.1 Q\n// END\n";
    CHECK(translate("focal69", "uwf", program).out == "C TOP\n01.10 T \"A\"\n\nC NEXT\n02.10 Q\nC END\n");
    const std::string wrapped = translate("uwf", "focal65", "C " + std::string(300, 'X') + "\n1.1 Q\n").out;
    CHECK(std::count(wrapped.begin(), wrapped.end(), 'X') == 300);
    CHECK_THAT(wrapped, contains("X\nC X"));
}

TEST_CASE("a refusal has its place and reason, and writes nothing") {
    const Scratch scratch;
    const std::string old = scratch.write("out.fc", "OLD");
    const Outcome outcome = translate("uwf", "focal69", "1.1 T \"A\";W\n", {"-o", old});
    CHECK(outcome.status == 1);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, contains(":1:11: error: this works on the program's own text"));
    CHECK(scratch.read("out.fc") == "OLD");
    CHECK_THAT(translate("uwf", "focal69", "1.1 T \"A\";W\n", {"--best-effort"}).out,
               contains("T \"A\"") && contains("C NOT TRANSLATED: W"));
}

TEST_CASE("verifying runs both programs on the same answers, and shows a difference") {
    const std::string program = "1.1 A X;T %5,X*2,!\n";
    CHECK(translate("focal65", "uwf", program, {"--verify"}, "21\n").status == 0);
    const Outcome outcome = translate("focal65", "uwf", program, {"--verify"}, "20+1\n");
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, contains("42"));
}

}  // namespace
}  // namespace focal::testing
