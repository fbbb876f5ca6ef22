// The stand-alone build, by its manual.

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

struct TapeMachine : Scratch {
    [[nodiscard]] std::vector<std::string> flags() const {
        return {"-d",        "uwf",
                "--profile", "pdp8-tape",
                "--attach",  "reader=" + path("in"),
                "--attach",  "punch=" + path("out")};
    }
    [[nodiscard]] Outcome run(std::string_view program) const { return run_program(program, flags()); }
    [[nodiscard]] std::string type(std::string_view keys) const { return teletype(keys, flags()); }
};

TEST_CASE_METHOD(TapeMachine, "a number has a blank before its sign") {
    CHECK(run("1.1 T %2,PI,%5.04,-123.456\n").out == "   3 -123.46");
}

TEST_CASE_METHOD(TapeMachine, "three more variables are protected, and take arguments") {
    CHECK(run("1.1 S F(2,1,2,3,4,5,6);Z;T %1,+&,+:,+\\;Q\n2.1 C\n").out == "  4  5  6");
}

TEST_CASE_METHOD(TapeMachine, "each area has its own program") {
    CHECK(type("1.1 C ZERO\nL 1;T 5\n1.1 C ONE\nL\nW 1\n").ends_with("*W 1\n01.10 C ZERO\n*"));
    CHECK(type("L 6\n") == "*L 6\n?31.<7 \n*");
}

TEST_CASE_METHOD(TapeMachine, "LINK calls another area and comes back") {
    const std::string areas = "L 2\n3.1 T \"A\";Y N\n3.2 T \"B\";R X\n4.1 T \"C\"\nL 0\n";
    CHECK(type(areas + "3.1 L 2,.1;L 2,-3.2;L 2,4;T %1,N\nG\n").ends_with("ABC  1*"));
    CHECK(type(areas + "S X=4.1;L 2,;T \"NO\"\nW 4\n").ends_with("ABC*W 4\n04.10 T \"C\"\n*"));
}

TEST_CASE_METHOD(TapeMachine, "a listing on tape is read as if typed") {
    write("in",
          "\x80\x80\x80\x80"
          "1.1 T \"HI\"!\r\n\x80\x80\x80\x80");
    CHECK(type("O R\nG\n") == "*O R\n_G\nHI\n*");
}

TEST_CASE_METHOD(TapeMachine, "data is read with or without echo") {
    write("in", "1,2\n3\n");
    CHECK(run("1.1 O R;A X;O R,E;A Y,Z;O I,E;T %1,X+Y+Z\n").out == "2\n3\n  6");
}

TEST_CASE_METHOD(TapeMachine, "FIND copies a tape to its end") {
    write("in", "ONE\nTWO\n");
    CHECK(run("1.1 O P;O R,E;S FIND();T \"DONE\"\n").out == "_DONE");
    CHECK(read("out") == "ONE\nTWO\n");
}

TEST_CASE_METHOD(TapeMachine, "the length of the leader is remembered") {
    CHECK(run("1.1 O P,T 3,T;T \"X\"!;O T,O;T \"Y\"\n").out == "Y");
    CHECK(read("out") == std::string(6, '\x80') + "X\n" + std::string(3, '\x80'));
}

TEST_CASE_METHOD(TapeMachine, "a punched tape has the program, and every bit of the variables") {
    const std::string line = "1.1 T %1,FSGN(A(-3)-1/3),FSGN(B1+1E-300),FSGN(C-1E300),+#,\"a_@?é\"!\n";
    CHECK(run(line + "S A(-3)=1/3,B1=-1E-300,C=1E300,#=7;P\n" + "G 1.1\n1.2 Q\n").status == 0);
    const std::vector<std::string> load{"run", "-d", "uwf", "--profile", "pdp8-tape", path("out")};
    CHECK(focal_command(load).out == "  0  0  0  7a_@?é\n");

    std::string frames = read("out");
    frames[600] ^= 1;
    write("out", frames);
    CHECK(focal_command(load).status == 2);
}

TEST_CASE_METHOD(TapeMachine, "FBUF and FCOM fill one field from its two ends") {
    CHECK(run("1.1 S FCOM(-1,4097);T %4,FBUF(4095),FBUF(4094),FBUF(0,4095)\n").out == "     1     1    -1");
    CHECK(teletype("T FCOM(1023),FCOM(1024)\n", {"-d", "uwf", "--profile", "pdp8-tape", "--limits", "original"})
              .ends_with("E+00?18.32 \n*"));
}

TEST_CASE_METHOD(TapeMachine, "the disk's commands and functions are absent") {
    CHECK(type("O C\nT FLEN()\n") == "*O C\n?03.30 \n*T FLEN()\n?07.76 \n*");
    CHECK(run_program("1.1 O R\n", {"-d", "uwf", "--profile", "pdp8-tape"}).err.find("--attach reader=PATH") !=
          std::string::npos);
}

}  // namespace
}  // namespace focal::testing
