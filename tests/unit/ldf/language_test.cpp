// The topics of the help file that the conformance cases leave out.

#include "tests/unit/ldf/machine.hpp"

namespace focal::testing {
namespace {

TEST_CASE_METHOD(Ldf, "surplus digits only place the point") {
    CHECK(run("1.1 A X;T %-.05,X,\" \",.000123456789012345\n", "123456789012345\n") ==
          "123456789012345\n1.2346E+14 1.2346E-04");
}

TEST_CASE_METHOD(Ldf, "ASK can preset the value that = keeps") {
    CHECK(run("1.1 A X=0NO,Y=-1;T %-3,X,Y\n", "=4\n") == "=4\n1554");
}

TEST_CASE_METHOD(Ldf, "any operator ends a command word") {
    CHECK(run("1.1 s+K=2;y+K-L;if(K,eq,3)2\n1.2 q\n2.1 t(L)\n") == " -1.000000000");
}

TEST_CASE_METHOD(Ldf, "an exponent format follows the sign of the format") {
    CHECK(run("1.1 T %.03,1500,%-.03,1500,%,2,%2,123\n") == "  1.50E+031.50E+03  2.000000000E+00  1.2E+02");
}

TEST_CASE_METHOD(Ldf, "a name that starts with a mark is local") {
    CHECK(run("1.1 S &=1,angle=2;D 2;T %1,&,angle,angle(2);Q\n2.1 S &=5,angle=6\n") == "  1  2  6");
}

TEST_CASE_METHOD(Ldf, "an escape sequence may hold a question mark, and # alone is a form feed") {
    CHECK(run("1.1 T $<$[?2l\"#,$\"#\n") == "\x1b<\x1b[?2l\f\x1b\f");
}

TEST_CASE_METHOD(Ldf, "X shows its text under trace") { CHECK(run("1.1 X?\"A\"?;T \"B\"\n") == "\"A\"B"); }

TEST_CASE_METHOD(Ldf, "ZERO with a number sizes the table") {
    CHECK(run("1.1 S K=1;Z 0;T %1,K;S K=1;Z (1+1);T K\n") == "  0  0");
    CHECK(fails_with("1.1 Z 6\n", "?06.41"));
    flags.insert(flags.end(), {"--limits", "original"});
    CHECK(run("1.1 Z 1;Q-2.1;F a=1,999;S V(a)=1\n2.1 T %-3,a\n") == "678");
}

TEST_CASE_METHOD(Ldf, "NEXT in a subroutine keeps the subroutine's format") {
    CHECK(run("1.1 T %1;F I=1,1;D 2\n2.1 T %-3;N;T 5\n") == "5");
}

TEST_CASE_METHOD(Ldf, "the prompt has its own editing keys") {
    CHECK(type("T 9\x15T \"_\"!\n") == "*T 9\n*T \"_\"!\n_\n*");
    CHECK(type("T 9\x1aT \"\x13"
               "A\x11\"!\n") == "*T 9?\n*T \"A\"!\nA\n*");
    CHECK(type("1.1 T 1;T 2\nM 1.1\n;\x15\fW\n").ends_with("C LAB-FOCAL:          NO/DA/TE\n\n01.10 T 2\n*"));
}

TEST_CASE_METHOD(Ldf, "MODIFY takes its keys from a buffer") {
    CHECK(type("1.1 T 15\nO B/2;T \"1\"#10\"I T\"!;O T;I B/2;M 1.1,2.2\nW 2\n").ends_with("02.20 T 15\n*"));
}

TEST_CASE_METHOD(Ldf, "angles have the same units with doubles") {
    flags.insert(flags.end(), {"--numbers", "ieee"});
    CHECK(run("1.1 S FRDG(100);T %4.02,FSIN(100),FCOS(200),FATN(1);S FRDG(PI/2);T FATN(1)\n") ==
          "   1.00  -1.00  50.00   0.79");
    CHECK(fails_with("1.1 S FRDG(0)\n", "?27.90"));
}

TEST_CASE_METHOD(Ldf, "FAND lines its arguments up") {
    CHECK(run("1.1 T %-7.02,FAND(-1,6),\" \",FAND(1.75,.5),\" \",FAND(8388607,1),\" \",FAND(0,9)\n") ==
          "6.00 0.50 1.00 0.00");
}

TEST_CASE_METHOD(Ldf, "FDAY prints, reads and sets the date") {
    CHECK(run("1.1 T :FDAY(),%-4,\" \",FDAY(-1),\" \";S FDAY(FDAY(FDAY(-1)+8))\n") == "01/01/80 266 01/02/80");
}

TEST_CASE_METHOD(Ldf, "an argument changes the sequence of FRAN") {
    CHECK(run("1.1 T FRAN(),FRAN()\n") != run("1.1 T FRAN(1),FRAN()\n"));
    CHECK(run("1.1 F I=1,1000;S R=FRAN(),S=S+R,K=K+(R,GT,0)+(R,LT,1)\n1.2 T %-4,K,%-1.0,S/100\n") == "-20005");
}

TEST_CASE_METHOD(Ldf, "FTIM counts the seconds that HESITATE waits") {
    CHECK(run("1.1 T %5.01,FTIM(-1);H 2.54;T FTIM();S FTIM(60);H 999;T FTIM()\n") == "     0.0     2.5   264.7");
}

TEST_CASE_METHOD(Ldf, "a task runs when the next line is about to start") {
    CHECK(run("1.1 S FQ(1,2),FQ(1);T \"A\"\n1.2 T \"C\";Q\n2.1 T \"B\";R 1.1\n") == "ABC");
    CHECK(run("1.1 S FQ(1,2),FQ(1);F I=1,2;T \"A\";C\n1.2 Q\n2.1 T \"B\"\n") == "ABA");
}

TEST_CASE_METHOD(Ldf, "only a higher task interrupts a task") {
    CHECK(run("1.1 S FQ(1,2),FQ(2,3),FQ(3,4),FQ(2)\n1.2 Q\n"
              "2.1 T \"1\"\n3.1 S FQ(3),FQ(1);T \"<\"\n3.2 T \">\"\n4.1 T \"3\"\n") == "<1>3");
}

TEST_CASE_METHOD(Ldf, "tasks can be suspended, masked and cleared") {
    const std::string task = "1.9 Q\n2.1 T \"T\"\n";
    CHECK(run("1.1 S FQ(1,2),FQ(1),FQ()\n1.2 T \"A\";S FQ(13)\n" + task) == "AT");
    CHECK(run("1.1 S FQ(1,2),FQ(1),FQ(-1)\n" + task).empty());
    CHECK(run("1.1 S FQ(,-8),FQ(10,2),FQ(10),FQ(12)\n1.2 T %1,FLGS(),FLGS(4),FLGS(-1),FLGS()\n" + task) ==
          "  5  4  1  0");
}

TEST_CASE_METHOD(Ldf, "a timer repeats unless its time is negative") {
    CHECK(run("1.1 S FQ(1,2.1,0,1),FQ(2,2.2,1,-1.5);H 3.5;Q\n2.1 T \"R\"\n2.2 T \"O\"\n") == "RORR");
    CHECK(run("1.1 S FQ(1,.3,3,.2)\n1.2 J .2\n1.3 T \"STOP\";Q\n") == "STOP");
}

TEST_CASE_METHOD(Ldf, "a task that QUIT abandoned can run again") {
    CHECK(run("1.1 S FQ(1,2)\n1.2 Y N;I (N,GT,2).4;S FQ(1)\n1.3 T \"NO\"\n1.4 Q\n2.1 T \"T\";Q 1.2\n") == "TT");
}

TEST_CASE_METHOD(Ldf, "the prompt and a new program turn tasks off") {
    CHECK(type("1.1 C\n1.2 Q\n2.1 T \"T\"\nS FQ(1,2),FQ(1)\nG\n").ends_with("*G\n*"));
    write("NEXT.FP", "1.1 H 2;Q\n2.1 T \"T\"\n");
    CHECK(run("1.1 S FQ(1,2,0,1);L G NEXT\n").empty());
}

TEST_CASE_METHOD(Ldf, "keypad keys call their lines, and other keys are left to be read") {
    const std::string program =
        "1.1 K 1=2.1,,=2.2,enter=2.3,^=2.4\n1.2 H 1;K Z;T %-3,FIN();Q\n"
        "2.1 T \"1\"\n2.2 T \",\"\n2.3 T \"E\"\n2.4 T \"^\"\n";
    CHECK(run(program, "\x1b?q\x1b?l\x1b?r\x1bOMx\x1b[A") == "\x1b=1,E^\x1b>x120");
    CHECK(fails_with("1.1 K Q=1\n", "no key of the keypad"));
}

TEST_CASE_METHOD(Ldf, "a keypad call is interrupted only after another KEY") {
    const auto with = [&](const std::string& command) {
        return run("1.1 K 1=2,2=3\n1.2 Q\n2.1 T \"<\";" + command + "\n2.2 T \">\"\n3.1 T \"2\"\n", "\x1b?q\x1b?r");
    };
    CHECK(with("X") == "\x1b=<>2\x1b>");
    CHECK(with("K") == "\x1b=<2>\x1b>");
}

}  // namespace
}  // namespace focal::testing
