#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "tests/unit/ldf/machine.hpp"

namespace focal::testing {
namespace {

TEST_CASE_METHOD(Ldf, "a buffer goes on where it left off, ends lines with CR, and has an end") {
    CHECK(run("1.1 O B/1;T \"A\"!;O T;O B;T \"B\";O T;I B/1;T %3,FIN();I T;I B;T FIN(),FIN(),FIN(),FIN()\n") ==
          "   65   13   66   26   26");
    CHECK(run("1.1 O B/1;T \"Hi\";O T;I C/1;S FRA(-1,1);T %3,FRA(1)\n") == "  105");
    CHECK(fails_with("1.1 O B/0;T :256\n", "?23.37"));
}

TEST_CASE_METHOD(Ldf, "the output file becomes file 0") {
    CHECK(run("1.1 O O D;O F;T \"9,\";O O,R;T \"4,\";O C;O I/0,R;I F;A X;T %1,X,FLEN(1)\n") == "  4  1");
    CHECK(fails_with("1.1 O O D;I F/0\n", "?24.52"));
}

TEST_CASE_METHOD(Ldf, "a closed input file is gone") {
    write("D.DA", "1\n");
    CHECK(run("1.1 O I/3 D;I C;I F=.2;T \"NO\"\n1.2 O F=.3;T \"NO\"\n1.3 T \"OK\"\n") == "OK");
    CHECK(fails_with("1.1 O I D;I C;O I,R\n", "?24.47"));
}

TEST_CASE_METHOD(Ldf, "FRA works on each of the files, and on the open output") {
    CHECK(run("1.1 O O A;O A 1;O O B;O I/0;S FRA(70,2.5);O A 2;O I/2 A;S FRA(0,1.5)\n").empty());
    CHECK(run("1.1 O I/1 A;O I/2 B;T %2.01,FRA(70),FLEN(1);S K=FBLK();O I/1;T FRA(0),(K,EQ,FBLK())\n") ==
          "  2.5  2.0  1.5  1.0");
    CHECK(fails_with("1.1 O I A;T FRA(64)\n", "?17.33"));
}

TEST_CASE_METHOD(Ldf, "a file is shortened by erasing it and claiming its first blocks") {
    CHECK(run("1.1 O O A.DP;O A 9;O I A.DP;S FRA(3,7);L E A.DP;O O A.DP;O A 2;O I A.DP;T %1,FRA(3),FLEN(1)\n") ==
          "  7  2");
}

TEST_CASE_METHOD(Ldf, "a listing that is read as commands ends with a question mark") {
    write("OLD.TM", "C U/W-FOCAL:\n\n01.10 T \"IN\"!\n");
    CHECK(type("O I old.tm; I F\nG\n") == "*O I old.tm; I F\n?\n*G\nIN\n*");
}

TEST_CASE_METHOD(Ldf, "file names ignore blanks and case, and can be computed whole") {
    CHECK(run("1.1 L S My File;O O (-'D,-'S,-'K,-':,-'@,7,-'.)(1984-1900);O C;L C 12(PI,2+2);W\n")
              .starts_with("C LAB-FOCAL:  1234    01/01/80\n"));
    CHECK(read("MYFILE.FP").starts_with("C LAB-FOCAL:  MYFILE  01/01/80\n"));
    CHECK(read("7.84").empty());
}

TEST_CASE_METHOD(Ldf, "listings take wildcards and columns") {
    CHECK(run("1.1 L S A;L S B;O O A;O C;L S C.VZ\n1.2 L P B;L O A.*=2;L O *.VZ;L F;L O X\n") ==
          "B     .FP   1\nA     .FP   1   A     .DA   1\nC     .VZ   1\nA     .DA   1\n");
}

TEST_CASE_METHOD(Ldf, "the library erases, loads and quits") {
    CHECK(run("1.1 L S A;L E A;L E A=.2;T \"NO\"\n1.2 L A;T \"OK\";L Q;T \"NO\"\n") == "OK");
    CHECK(type("1.1 C KEPT\nL S A\nE\nL L A\nW 1\n").ends_with("01.10 C KEPT\n*"));
}

TEST_CASE_METHOD(Ldf, "LIBRARY COMMENT is no change that a call must save") {
    write("SUB.FP", "1.1 T \"SUB\"!\n");
    CHECK(run("1.1 L S MAIN;L C OTHER;L D SUB;L O *.TM\n") == "SUB\n");
}

TEST_CASE_METHOD(Ldf, "output can go to three places") {
    attach("lpt");
    CHECK(run("1.1 O O D;O L,T;O F,L;T \"ALL\"!;O C;O L;T \"ONE\"!;O S;T \"TWO\"\n") == "ALL\nTWO");
    CHECK(read("D.DA") == "ALL\n");
    CHECK(read("lpt.txt") == "ALL\nONE\n");
}

TEST_CASE_METHOD(Ldf, "errors go to the echo device, and OUTPUT DUMP fills a block") {
    attach("lpt");
    CHECK(type("O E,L;T 1/0\nO E,T\n") == "*O E,L;T 1/0\n*");
    CHECK(read("lpt.txt") == "?27.90 \n*O E,T\n");
    CHECK(run("1.1 O O D;S K=FLEN();O F;T \"A\";O D;O T;T %1,K-FLEN()\n") == "  1");
}

TEST_CASE_METHOD(Ldf, "an ordinary file stands for a host") {
    CHECK(fails_with("1.1 U H\n", "--attach host=PATH"));
    attach("host");
    write("host.txt", "12\nREADY\n");
    CHECK(run("1.1 I H;A X;I T;O H,T;T %2,X,!;U H;T \"BACK\"\n", "ls\n\x05") == "  12\n\nREADY\nBACK");
    CHECK(read("host.txt") == "12\nREADY\n  12\nls\n");
}

TEST_CASE_METHOD(Ldf, "a terminal device is a live line") {
    const int far_end = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    REQUIRE((far_end >= 0 && grantpt(far_end) == 0 && unlockpt(far_end) == 0));
    flags.insert(flags.end(), {"--attach", std::string("host=") + ptsname(far_end)});
    REQUIRE(::write(far_end, "21\n", 3) == 3);
    CHECK(run("1.1 I H;A X;O H;T \"=\"%-2,2*X\n").empty());
    std::string sent;
    for (char c = 0; ::read(far_end, &c, 1) == 1;) sent += c;
    close(far_end);
    CHECK(sent.ends_with("=42"));
}

}  // namespace
}  // namespace focal::testing
