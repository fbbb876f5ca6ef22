// No copy of the guide's build survives, so 6502-denver is checked against the results that the guide prints.

#include "tests/unit/focal65/support.hpp"

namespace focal::testing {
namespace {

TEST_CASE("the guide's build has its own heading, format and console") {
    CHECK(output_of("1.1 T 2/3,FCON(-1),!;W") ==
          "    0.667    3.000\n\n C FOCAL-65 (V3D) 18-JUL-77\n\n 1.10 T 2/3,FCON(-1),!;W\n\n");
    CHECK(output_of("1.1 T 2/3,FCON(-1)", on_kim1()) == "    0.66667    0.00000");
}

TEST_CASE("the guide's radians show a 24-bit mantissa") {
    const char* const table = "1.1 T %2.05;F N=0,8;T N*45*3.1415926/180";
    CHECK(output_of(table) == " 0.00000 0.78540 1.57079 2.35619 3.14159 3.92699 4.71238 5.49778 6.28318");
    CHECK(output_of(table, on_kim1()) == " 0.00000 0.78540 1.57080 2.35619 3.14159 3.92699 4.71239 5.49779 6.28319");
    CHECK(output_of("1.1 T %2.03;F N=1,8;T N*45*3.1415926/180") == " 0.785 1.571 2.356 3.142 3.927 4.712 5.498 6.283");
}

TEST_CASE("the guide's square roots") {
    CHECK(output_of("1.1 T %2.05,FSBR(5,49);F N=1,10;T FSBR(5,N)\n"
                    "1.2 Q\n"
                    "5.1 S R=&;F K=1,12;S R=(R+&/R)/2\n"
                    "5.2 S &=R") ==
          " 7.00000 1.00000 1.41421 1.73205 2.00000 2.23607 2.44949 2.64575 2.82843 3.00000 3.16228");
}

TEST_CASE("the guide's factorials and binary numbers come from recursion") {
    CHECK(output_of("1.1 F N=3,7;T FSBR(4,N)\n1.2 Q\n4.1 O (&-1),,4.2;R\n4.2 S &=FSBR(4,&-1)*&") ==
          "    6.000   24.000  120.000  720.000 5040.000");
    CHECK(output_of("1.1 T %1;F K=1,3;A N;S FSBR(2,N);T !\n1.2 Q\n"
                    "2.1 O (&-2),2.3,2.3;T &-FINT(&/2)*2;R\n2.3 S FSBR(2,FINT(&/2))",
                    {"--no-echo"}, "5\n100\n1023\n") == "101\n1100100\n1111111111\n");
}

TEST_CASE("the guide's fixed random sequence") {
    CHECK(output_of("1.1 T %2.03;S FRAN(1);F N=1,20;T FRAN()") ==
          " 0.996 0.408 0.497 0.647 0.240 0.658 0.284 0.503 0.695 0.244"
          " 0.533 0.944 0.861 0.667 0.743 0.473 0.239 0.426 0.414 0.588");
}

TEST_CASE("the guide's timed random sequence, in which a fraction rounds up to 1") {
    const char* const program = "1.1 T %2.03;S FRAN(-1);F N=1,10;T FRAN()\n1.2 T !%1;F N=1,20;T FINT(10*FRAN())";
    CHECK(output_of(program, {"--seed", "61"}) ==
          " 0.057 0.531 0.495 0.331 0.423 0.153 0.904 0.058 1.000 0.111\n73296770870018438454");
    CHECK(output_of("1.1 T %5.03,.9997", on_kim1()) == "   01.000");
}

TEST_CASE("the guide's priorities and rounding functions") {
    CHECK(output_of("1.1 T %3.03,24/3*4,(24/3)*4,2^(-3),-2-3/4") == "  2.000 32.000  0.125 -2.750");
    CHECK(output_of("1.1 T %3,FINT(3.99),FINT(-3.14),FINR(3.75),FINR(-3.14),FINR(-3.5),FINR(5/2)") ==
          "  3 -4  4 -4 -4  3");
}

TEST_CASE("the guide's formats") {
    CHECK(output_of("1.1 S V=2.3456;T V,%5.04,V,%5.02,V,%5.01,V,%5,V,2.78") ==
          "    2.346    2.3456    2.35    2.3    2    3");
    CHECK(output_of("1.1 T %2.03;F V=99,101;T V,!") == "99.000\n100.000\n101.000\n");
    CHECK(output_of("1.1 T %5.3,4") == "    4." + std::string(30, '0'));
    CHECK(output_of("1.1 T 2.2^2,3.2^2,4.5^2,27.312") == "    4.840   10.240   20.250   27.312");
    CHECK(output_of("1.1 S K(-4000)=2222;T $") == "\nK0(-4000)= 2222.000\n");
}

TEST_CASE("doubles print in the same layouts") {
    const Flags ieee{"--numbers", "ieee"};
    CHECK(output_of("1.1 T 0,-.25,.9997,-.0001,.0005,123456789.125,!", ieee) ==
          "    0.000   -0.250    1.000   -0.000    0.001123456789.125\n");
    CHECK(output_of("1.1 T %3,2.5,.5,.04,99.5,%1.20,1/3,!10^20", ieee)
              .starts_with("  3  1  01000.33333333333333300000\n100000000000000000000.0"));
    CHECK(output_of("1.1 S A$=65.5;T %4,A$,FINR(-3),FINT(-2.5),2^2.9,FRAN(1)*1000", ieee) == "  66  -4  -3   4 878");
}

}  // namespace
}  // namespace focal::testing
