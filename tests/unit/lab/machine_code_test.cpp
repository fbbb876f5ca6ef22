#include "tests/unit/lab/machine.hpp"

namespace focal::testing {
namespace {

TEST_CASE_METHOD(Laboratory, "a routine gets 24 bits, and has three ways to return") {
    for (const char* name : {"uwf", "ldf"}) {
        use(name, "pdp8-lab");
        CHECK(values("T FPAL(4095),FPAL(-1,5554),FPAL(100000,7200,1045),FPAL(-100000,2046,5555)") ==
              "-1 4095 24 -99999");
    }
    more = {"--numbers", "ieee"};
    CHECK(values("T FPAL(100000,2046,5555)") == "100001");
}

TEST_CASE_METHOD(Laboratory, "the memory reference instructions") {
    CHECK(values("T FPAL(13,0203,5553,0006),FPAL(13,1203,5553,7777)") == "4 12");
    // Adds 5 in a loop that counts from -3 to 0.
    CHECK(values("T FPAL(,1205,2206,5201,5553,0005,7775)") == "15");
    // Calls a subroutine twice.
    CHECK(values("T FPAL(,4204,4204,5553,0,7001,5604)") == "2");
    // Words 10 to 17 count up before they point, and memory lasts from call to call.
    CHECK(values("S FPAL(99,3101),FPAL(64,3010);T FPAL(,1410),FPAL(,1010)") == "99 65");
}

TEST_CASE_METHOD(Laboratory, "the operate instructions") {
    CHECK(values("T FPAL(5,7041),FPAL(5,7004),FPAL(5,7006),FPAL(5,7010),FPAL(5,7012),FPAL(5,7002)") ==
          "-5 10 20 2 -2047 320");
    CHECK(values("T FPAL(-1,7001,7004),FPAL(9,7325),FPAL(,7120,7100,7004)") == "1 3 0");
    // Each skips an increment, or does not.
    CHECK(values("T FPAL(-5,7500,7001),FPAL(-5,7510,7001),FPAL(,7440,7001),FPAL(,7450,7001)") == "-5 -4 0 1");
    CHECK(values("T FPAL(,7020,7420,7001),FPAL(,7020,7430,7001),FPAL(3,7610,7001)") == "0 1 0");
    attach("log");
    script("at 0s switches 12\n");
    CHECK(values("T FPAL(1,7404),FMQ(6),FPAL(1,7501),FPAL(9,7521)") == "13 6 7 6");
    CHECK(read("log").ends_with(" mq 0o0011\n"));
}

TEST_CASE_METHOD(Laboratory, "IOTs read the converter as FADC does") {
    script("at 0s adc 1 -200\nat 0s adc 2 511\n");
    CHECK(values("F Channel_#=0,2;T FPAL(C#,6531,6532,6534,5203,6533)") == "0 -200 511");
}

TEST_CASE_METHOD(Laboratory, "IOTs reach the digital lines, the clock, the scope and the terminal") {
    attach("log");
    attach("scope");
    script("at 0.5s pulse 12\nat 1s trigger 1\n");
    CHECK(values("T FPAL(,6502,5201,6504,6503),FDIN(),FPAL(,6131,5201,6135),FPAL(,6137),FPAL(,6770)") ==
          "1 0 4 100 720");
    CHECK(logged("S FPAL(7,6506),FPAL(2,6505)") == "output 0o0007;output 0o0005;");
    CHECK(contains(drawn("scope", "S FPAL(10,6053,6054,6052,5203,6055)"), "\"M522 -522h0\""));
    CHECK(values("T FPAL(,6031,5201,6036,6046,6041,5205)", "A") == "A 193");
}

TEST_CASE_METHOD(Laboratory, "a routine finds the size of the symbol table, and switches the cursor keys") {
    use("ldf", "pdp8-os8");
    CHECK(values("T FPAL(,1030,7040,2204);Z 1;T FPAL(,1030,7040,2204)") == "3405 677");
    const std::string rest = "\n1.2 H .1;T \".\";Q\n2.1 T \"UP\"";
    CHECK(contains(run("K ^=2;S FPAL(0,3167),FPAL(4,3167)" + rest,
                       "\x1b"
                       "A"),
                   "UP."));
    CHECK(!contains(run("K ^=2;S FPAL(0,3167)" + rest,
                        "\x1b"
                        "A"),
                    "UP"));
}

TEST_CASE_METHOD(Laboratory, "a routine cannot run away, halt, or leave its field") {
    CHECK(fails_with("T FPAL(,5201)", "2,000,000 instructions"));
    CHECK(fails_with("T FPAL(,7402)", "7402 halts"));
    CHECK(fails_with("T FPAL(,6221)", "6221 leaves field 1"));
    CHECK(fails_with("T FPAL(,7405)", "extended arithmetic"));
    CHECK(fails_with("T FPAL(,7008)", "?08.10"));
    std::string increments;
    for (int i = 0; i < 31; ++i) increments += ",7001";
    CHECK(values("T FPAL(" + increments + ")") == "31");
    CHECK(fails_with("T FPAL(" + increments + ",7001)", "?08.10"));
    use("ldf", "pdp8-os8");
    CHECK(fails_with("T FPAL(,6532,6534,5202)", "2,000,000 instructions"));
}

}  // namespace
}  // namespace focal::testing
