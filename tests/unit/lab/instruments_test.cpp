#include "tests/support/cases.hpp"
#include "tests/unit/lab/machine.hpp"

namespace focal::testing {
namespace {

TEST_CASE_METHOD(Laboratory, "every build has switches that a script sets, and checks its script") {
    using Pair = std::pair<const char*, const char*>;
    for (const auto& [name, machine] : {Pair{"uwf", "pdp8-os8"},
                                        {"uwf", "pdp8-tape"},
                                        {"uwf", "pdp8-lab"},
                                        {"uwf", "pdp12"},
                                        {"ldf", "pdp8-os8"},
                                        {"ldf", "pdp8-lab"},
                                        {"ldf", "pdp12"}}) {
        CAPTURE(name, machine);
        use(name, machine);
        script("at 0s switches 5\nat 1s switches 0o4000\n");
        CHECK(values("T FSR();H 2000;T FSR(),FMQ(7.9)") == "5 -2048 7");
        script("at 0s switches 1\nat 1s switches 4096\n");
        CHECK(fails_with("T 1", "world.events:2: VALUE must be"));
    }
    use("focal69", "pdp8-tape");
    CHECK(fails_with("T 1", "world.events:1: there is no event 'switches'"));
}

TEST_CASE_METHOD(Laboratory, "a machine has only its own events and functions") {
    CHECK(fails_with("T FSS(0)", "--profile pdp12"));
    script("at 0s sense 1 1\n");
    CHECK(fails_with("T 1", "no event 'sense'"));
    script("at 0s adc 8 1\n");
    CHECK(fails_with("T 1", "from 0 to 7"));
}

TEST_CASE_METHOD(Laboratory, "KONTROL sets bits in turn, together, and by value") {
    attach("log");
    for (const char* machine : {"pdp8-tape", "pdp8-lab"}) {
        use("uwf", machine);
        CHECK(logged("K 1,(2,3,12),-1;K") == "output 0o4000;output 0o7001;output 0o3001;output 0o0000;");
        CHECK(logged("K 1,9;K =5;K,=3") == "output 0o4000;output 0o4010;output 0o4005;output 0o0000;output 0o0003;");
        CHECK(logged("K (1,-1),(1+1)*2") == "output 0o4000;output 0o4400;");
        CHECK(fails_with("K 13", "from -12 to 12, not 13"));
    }
    use("ldf", "pdp8-lab");
    CHECK(logged("@ 2;@-2;@(1,-1);@=5") == "output 0o2000;output 0o0000;output 0o4000;output 0o4005;");
}

TEST_CASE_METHOD(Laboratory, "the log has the time of each output") {
    attach("log");
    CHECK(drawn("log", "H 1.5;@ 1,-1;S FMQ(-1),FDAC(7,-300)") ==
          "1.502000 output 0o4000\n1.512000 output 0o0000\n1.512000 mq 0o7777\n1.512000 dac 7 -300\n");
    CHECK(drawn("log", "T 1").empty());
}

TEST_CASE_METHOD(Laboratory, "KONTROL loads the relays of a PDP-12") {
    attach("log");
    use("uwf", "pdp12");
    CHECK(logged("K 5;K -1;K") == "relays 0o05;relays 0o77;relays 0o00;");
    use("ldf", "pdp12");
    CHECK(logged("@ 9,0") == "relays 0o11;relays 0o00;");
}

TEST_CASE_METHOD(Laboratory, "FDIN masks, and resets only the pulses that it reads") {
    script("at 0s input 0o0003\nat 0s pulse 1\nat 0s pulse 2\nat 0s pulse 3\n");
    CHECK(values("T FDIN(1),FDIN(1),FDIN(-2,-12),FDIN(2,12),FDIN()") == "2048 0 514 1025 3");
    use("uwf", "pdp8-tape");
    CHECK(values("T FDIN(0),FDIN()") == "3587 3");
}

TEST_CASE_METHOD(Laboratory, "FADC follows levels and waves, and averages") {
    script("at 0s adc 0 -17\nat 0s adc 2 100\nat 0s wave 2 600 0.25\nat 0s adc 3 10.5\nat 0s wave 3 40 50\n");
    CHECK(values("T FADC(),FADC(1);H 1;T FADC(2);H 2;T FADC(2),FITR(10*FADC(3,1000)+.5)") == "-17 0 511 -500 105");
    CHECK(fails_with("T FADC(8)", "from 0 to 7"));
    use("uwf", "pdp12");
    script("at 0s adc 15 3\nat 0s adc 1 -4\n");
    CHECK(values("T FADC(15),FSAM(16),FBUF(1),FBUF(15)") == "3 0 -4 3");
}

TEST_CASE_METHOD(Laboratory, "the D/A converter, the counter and the voltmeter") {
    script("at 0s frequency 1234.5\nat 0s voltage 3 1.23456\n");
    for (const char* name : {"uwf", "ldf"}) {
        use(name, "pdp8-lab");
        CHECK(values("T FDAC(1,77),FDAC(1),FDAC(0)") == "77 77 0");
        CHECK(values("T FCTR(0),FCTR(4),FTIM(),FTIM(-1)") == "1 12345 10 0");
        CHECK(values("F R=0,5;T 1E5*FDVM(3,R)") == "123460 19999 123460 123500 123000 120000");
        CHECK(fails_with("T FDAC(8,1)", "from 0 to 7"));
        CHECK(fails_with("T FCTR(5)", "from 0 to 4"));
        CHECK(fails_with("T FDVM(0,6)", "from 0 to 5"));
    }
}

TEST_CASE_METHOD(Laboratory, "the switches and sense lines of a PDP-12") {
    script("at 0s left -1\nat 0s switches -1\nat 0s sense 5 1\nat 0s level 11 1\n");
    for (const char* name : {"uwf", "ldf"}) {
        use(name, "pdp12");
        CHECK(values("T FLS(),FRS(),FSS(),FSS(5),FXL(10),FXL(11)") == "4095 -1 -1 1 -1 1");
        CHECK(fails_with("T FSS(6)", "?14.50"));
        CHECK(fails_with("T FXL(-1)", "?14.56"));
    }
}

TEST_CASE_METHOD(Laboratory, "a Schmitt trigger is read once, starts a task, or sets a masked flag") {
    script("every 1s trigger 1\nat 1.5s trigger 3\n");
    CHECK(values("S FQ(5,2,1);H 3.5;Q\n2.1 T FTIM()") == "1 2 3");
    CHECK(values("S FQ(0,-8);F I=1,3;S FQ(9+I,0,I)\n1.2 H 1.7;T FLGS(),FLGS(4),FLGS(-1),FLGS()") == "5 4 1 0");
    use("uwf", "pdp12");
    CHECK(values("T FTRG(1);H 1100;T FTRG(1),FTRG(1),FTRG(3)") == "0 1 0 0");
    CHECK(fails_with("T FTRG(4)", "from 1 to 3"));
}

TEST_CASE_METHOD(Laboratory, "the example experiment stops at its end point") {
    const auto examples = source_folder() / "docs/examples";
    const Outcome ended = focal_command({"run", "--clock", "virtual", "--events", examples / "titration.events",
                                         "--attach", "log=" + path("log"), examples / "titration.fc"});
    CHECK(ended.out.ends_with("End point after 13 drops\n"));
    CHECK(contains(read("log"), " output 0o4000\n5.3"));
    CHECK(read("log").ends_with(" output 0o0000\n"));
}

}  // namespace
}  // namespace focal::testing
