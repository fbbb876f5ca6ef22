// The 6502 model, and the places where the original ran into stray memory: what no recording covers.

#include "tests/unit/focal65/support.hpp"

namespace focal::testing {
namespace {

Flags attach(std::string_view device, const std::string& path) {
    return {"--attach", std::string(device) + '=' + path};
}

TEST_CASE("a program is saved on tape and read back as commands") {
    const Scratch folder;
    const Flags tape = attach("1", folder.path("tape.txt"));
    paper_of("1.1 T \"HI\"\nS FINO(1),FODV(1);W;S FCLO(1);R O\n", tape);
    CHECK(folder.read("tape.txt") == "\n C FOCAL-65 (V3D) 18-JUL-77\n\n 1.10 T \"HI\"\n\n");
    CHECK(paper_of("S FINI(1),FIDV(1)\nG\n", tape).ends_with("* 1.10 T \"HI\"\n*\n*G\nHI*"));
    CHECK(focal_command(focal65({"run", folder.path("tape.txt")})).out == "HI");
}

TEST_CASE("data goes to a tape and comes back, echoed unless FECH says not") {
    const Scratch folder;
    const std::string program =
        "1.1 S FINO(2),FODV(2);T %1,12,!,34,!;S FCLO(2);R O\n"
        "1.2 S FINI(2),FIDV(2);A X;S FECH(1);A Y;S FCLI(2);A Z;R I;T X+Y+Z";
    CHECK(output_of(program, on_kim1(attach("2", folder.path("data")))) == "12\n58");
    CHECK(folder.read("data") == "12\n34\n");
}

TEST_CASE("a tape is replaced only by writing, and is saved even if it is never closed") {
    const Scratch folder;
    const Flags tape = attach("4", folder.write("tape", "OLD"));
    CHECK(output_of("1.1 S FINO(4),FINI(4),FIDV(4),FSTI(3,A$),FCLO(4)", tape) == "OLD");
    CHECK(output_of("1.1 S FODV(4);T \"FIRST\";S FINO(4);T \"é\"", tape).empty());
    CHECK(folder.read("tape") == "é");
}

TEST_CASE("a device that fails says why") {
    const Scratch folder;
    CHECK_THAT(error_of("1.1 S FINO(1),FODV(1);T 1"), mentions("give --attach 1=PATH [?-34]"));
    CHECK_THAT(error_of("1.1 S FINI(2),FIDV(2);A X"), mentions("give --attach 2=PATH [?-23]"));
    CHECK_THAT(error_of("1.1 S FCON(1)"), mentions("--attach 1=PATH [?-34]"));
    CHECK_THAT(error_of("1.1 S FIDV(1);A X,Y", attach("1", folder.write("one", "1\n"))), mentions("has ended [?-23]"));
    CHECK_THAT(error_of("1.1 S FINI(1)", attach("1", folder.path("none"))), mentions("no such file [?-23]"));
    CHECK_THAT(error_of("1.1 S FODV(1),FOUT(65),FCLO(1)", attach("1", folder.path("no/folder"))), mentions("[?-34]"));
    CHECK_THAT(error_of("1.1 S FODV(1),FOUT(65)", attach("1", folder.path("no/folder"))), mentions("no/folder"));
    CHECK_THAT(error_of("1.1 S FODV(5)"), mentions("5 is not from 0 to 4 [?-16]"));
    CHECK_THAT(error_of("1.1 Q", on_kim1(attach("4", "x"))), mentions("--profile 6502-denver"));
    CHECK_THAT(error_of("1.1 Q", attach("3", "x")), mentions("has no device 3"));
}

TEST_CASE("device 0 is a second terminal, and the console can move") {
    CHECK(output_of("1.1 S FODV(0),FIDV(0);A X;R O;R I;T %2,X,FCON(0),FCON(-1),FMEM(0,106)", {}, "7\n") ==
          "7\n 7 0 0 0");
    const Scratch folder;
    const Flags tape = attach("1", folder.write("tape", "T 1;X\n"));
    CHECK(paper_of("S FCON(1)\nT FCON(-1)\n", tape) == "*S FCON(1)\n*T FCON(-1)\n    3.000*");
    CHECK(folder.read("tape") == "*T 1;X\n    1.000\n?-3\n\nT 1;X\n     ^\n\n");
}

TEST_CASE("a console that is not there gives way to the terminal") {
    CHECK(paper_of("S FMEM(0,106,99);X\nT FCON(-1)\n").ends_with("^\n\n*T FCON(-1)\n    3.000*"));
}

TEST_CASE("commands from a string end, or count against the step limit") {
    CHECK(paper_of("S FISL(3,A$),FODV(A$);T \"T 1\";R O;S FIDV(A$)\nT 2\n").ends_with("*    1.000*T 2\n    2.000*"));
    CHECK_THAT(paper_of("S FODV(A$);T \"S FIDV(A$)\"#;R O;S FIDV(A$)\n", {"--max-steps", "50"}),
               mentions("--max-steps"));
}

TEST_CASE("the settings in page zero are live") {
    CHECK(output_of("1.1 S FMEM(0,100,3),A$='X,FISL(1,B$),C$='Y;T $") == "\nA0$=\"X  \"\nB0$=\" \"\nC0$=\"Y  \"\n");
    CHECK(output_of("1.1 T %2.01,FMEM(0,143),FMEM(0,144,2)") == " 2.0 1.00");
    CHECK(output_of("1.1 S FMEM(0,107,1);A X;T %1,X", {}, "5\n") == "5");
    CHECK(output_of("1.1 S FMEM(0,119,85,0,120,85,0,121,85);T FRAN(),FRAN(1)") == "    0.878    0.878");
    CHECK(output_of("1.1 S FPIC(2,2,0,0),FMEM(0,110,2);T \"A\";S FMEM(0,109,2);Q\n2.1 T \"B\"") == "AB");
    CHECK(paper_of("S FMEM(0,108,1)\nAB_\n").ends_with("*AB\b \b\b \b\n*"));
    CHECK(output_of("1.1 T %3,FMEM(255,255,92),FMEM(255,255,16),FMEM(255,255),FMEM(254,255)") == "  0 92 16  0");
}

TEST_CASE("a seed chooses the sequence") {
    const auto first = [](const char* seed) { return output_of("1.1 T FRAN()", {"--seed", seed}); };
    CHECK(first("1") == first("1"));
    CHECK(first("1") != first("2"));
}

TEST_CASE("FCUR steers an ANSI terminal") {
    CHECK(output_of("1.1 S FODV(A$),FCUR(0,9);R O;T \"X\"") == "\x1b[1;10HX");
    CHECK_THAT(error_of("1.1 S FCUR(0,9)", on_kim1()), mentions("--profile 6502-denver"));
}

TEST_CASE("outside events interrupt in order of priority") {
    const Scratch folder;
    const auto with = [&](const char* script) {
        return Flags{"--clock", "virtual", "--max-steps", "100000", "--events", folder.write("script", script)};
    };
    const char* const program = "1.1 S FPIC(1,11,2,12,7,17)\n1.2 G 1.2\n11.1 T \"A\"\n12.1 T \"B\"\n17.1 T \"C\";Q";
    CHECK(output_of(program, with("at 1s event 1\nat 2s event 2\nat 3s event 7")) == "ABC");
    CHECK(output_of(program, with("at 1s event 1\nat 1s event 2\nat 1s event 3\nafter 1s event 7")) == "BAC");
    CHECK(output_of(program, with("every 1s event 1\nat 3.5s event 7")) == "AAAC");
    CHECK(output_of("1.1 S N=N+1;I (FMEM(23,0)),1.1;T %3,N,FMEM(23,0)", with("at 50ms memory 23 0 9")) == " 49  9");
    CHECK_THAT(error_of("1.1 G 1.1", with("at 1s interrupt")), mentions("interrupt button [?-19]"));
    CHECK_THAT(error_of("1.1 Q", with("\nat 1s event 9")),
               mentions("script:2: NUMBER must be a whole number from 1 to 8"));
}

TEST_CASE("an event waits until ASK has stored its answer") {
    CHECK(output_of("1.1 S FPIC(1,2);A X(FMEM(0,110,1));Q\n2.1 T %1,X", {"--no-echo"}, "7\n") == "7");
}

TEST_CASE("an event arrives on the real clock") {
    const Scratch folder;
    CHECK(output_of("1.1 S FPIC(8,2)\n1.2 G 1.2\n2.1 T \"RING\";Q",
                    {"--events", folder.write("script", "at 5ms event 8")}) == "RING");
}

TEST_CASE("a missing line is reported in the line that wanted it") {
    CHECK(paper_of("1.1 G 1.2\n1.3 T 1\nG\n").ends_with("\n?-21 @  1.10\n\n G 1.2\n      ^\n\n*"));
}

TEST_CASE("what sent the original into stray memory is an error") {
    const std::pair<const char*, const char*> rows[] = {
        {"1.1 S", "[?-7]"},
        {"1.1 I", "[?-25]"},
        {"1.1 T '", "[?-7]"},
        {"1.1 T _", "[?-7]"},
        {"1.1 F I=1,1,3", "[?-15]"},
        {"1.1 S FPIC(9,1)", "[?-16]"},
        {"1.1 S FODV(-1)", "[?-16]"},
        {"1.1 S A$(72)=1", "[?-37]"},
        {"1.1 S FSTO(,A$)", "[?-37]"},
        {"1.1 S FIDV(B$),FSTI(73,A$)", "[?-37]"},
        {"1.1 S FSLK(A$,A$(72),A$,A$)", "[?-37]"},
        {"1.1 D A$", "must end with a RETURN"},
        {"1.1 D 1.1", "nested too deeply"},
    };
    for (const auto& [program, message] : rows) CHECK_THAT(error_of(program), mentions(message));
}

TEST_CASE("the last variable of an argument can make it a string") {
    CHECK(output_of("1.1 S FODV(FISL(4,A$(1)));T \"X\";S FODV(0*A$(2));T \"Y\";S FODV(A$(3)='Z);S FODV(3);T $") ==
          "\nA0$=\" XYZ\"\n");
    CHECK(output_of("1.1 S A$=3;S FODV(A$+N);T \"SEEN\"") == "SEEN");
}

TEST_CASE("only a group's own call skips the first character of a line") {
    CHECK(paper_of("1.1XT \"A\";G 1.3\n1.3T \"B\"\nD 1;D 1.3\n").ends_with("\nABB*"));
}

TEST_CASE("the trace hides the branches after an empty one") {
    CHECK(paper_of("?I (0)1.1,,1.2;S A\n").ends_with("\nI (0)1.1,,S A\n*"));
}

TEST_CASE("away from a teletype the editing keys are text, and a bad answer takes its whole line") {
    CHECK(focal_command(focal65({"repl", "--no-echo"}), "T \"A_B\"\n").out.find("A_B") != std::string::npos);
    const std::string paper = focal_command(focal65({"repl"}), "A X\nYES\nT 5\n").out;
    CHECK_THAT(paper, mentions("?-5"));
    CHECK(paper.find('*', 1) == paper.find("*T 5\n    5.000"));
}

TEST_CASE("the original's limits") {
    const Flags original{"--limits", "original"};
    const std::string long_line = "1.1 C " + std::string(120, 'X');
    CHECK(output_of(long_line).empty());
    CHECK(output_of(long_line.substr(0, 125), original).empty());
    CHECK_THAT(error_of(long_line, original), mentions("[?-1]"));
    CHECK(output_of("1.1 F I=1,8000;S A(I)=I").empty());
    CHECK_THAT(error_of("1.1 F I=1,8000;S A(I)=I", original), mentions("no room for another variable"));
}

}  // namespace
}  // namespace focal::testing
