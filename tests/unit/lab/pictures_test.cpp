#include <set>

#include "hwprofiles/pdp8/lab/plotter.hpp"
#include "tests/support/cases.hpp"
#include "tests/unit/lab/machine.hpp"

namespace focal::testing {
namespace {

TEST_CASE_METHOD(Laboratory, "the example still draws the picture that is published") {
    const auto examples = source_folder() / "docs/examples";
    CHECK(focal_command({"run", "--attach", "plotter=" + path("new.svg"), examples / "ringdown.fc"}).status == 0);
    CHECK(host::read_file(examples / "ringdown.svg") == read("new.svg"));
}

TEST_CASE_METHOD(Laboratory, "drawing on nothing names the flag") {
    CHECK(fails_with("P 1,1,1", "--attach plotter=PATH"));
    CHECK(fails_with("P 1,1,0,4", "--attach plotter=PATH"));
    CHECK(fails_with("O P", "--attach plotter=PATH"));
    CHECK(fails_with("V 1,1", "--attach scope=PATH or --attach tektronix=PATH"));
    CHECK(fails_with("T FCUR()", "--attach tektronix=PATH"));
    CHECK(run("O S;T \"HERE\"") == "HERE");
    use("uwf", "pdp8-lab");
    CHECK(fails_with("O O PLTR:", "--attach plotter=PATH"));
    use("uwf", "pdp8-os8");
    CHECK(fails_with("O O PLTR:", "?25.60"));
}

TEST_CASE_METHOD(Laboratory, "the pen is scaled, turned, stopped at its reach, and given a new origin") {
    attach("plotter");
    CHECK(contains(drawn("plotter", "P 1,0;P 1,2,1;P .5,2,1"), "\"M100 0L100 -200L50 -200\""));
    CHECK(contains(drawn("plotter", "P 1,1,-1;S M.=-2;Z;P 1,0,1"), "\"M100 -100L-100 -100\""));
    CHECK(contains(drawn("plotter", "S R.=0;P 1,0,1;S R.=3;P 1,0,1;S R.=-2;P 1E9,0,1"),
                   "\"M0 0L0 -100L100 100L-2047 0\""));
}

TEST_CASE_METHOD(Laboratory, "there are sixteen marks, which turn with the lettering") {
    attach("plotter");
    std::set<std::string> pictures;
    for (int mark = 0; mark <= 16; ++mark) pictures.insert(drawn("plotter", "P 0,0,0," + std::to_string(mark)));
    CHECK(pictures.size() == 17);
    CHECK(contains(drawn("plotter", "S D.=0;P 1,0,0,3"), "matrix(0 -1 1 0 100 0)"));
    CHECK(fails_with("P 0,0,0,17", "from 0 to 16"));
}

TEST_CASE_METHOD(Laboratory, "lettering takes its style at PLOT, and knows new lines and backspace") {
    attach("plotter");
    const std::string picture = drawn("plotter", "S S.=1.5;P 1,1;S S.=4;O P;T \"A B\"!\"+\"#8\"_\";O T");
    CHECK(contains(picture, "translate(100 -100)\" font-size=\"15\" textLength=\"27\" xml:space=\"preserve\">A B<"));
    CHECK(contains(picture, "translate(100 -85)\" font-size=\"15\" textLength=\"9\" xml:space=\"preserve\">+<"));
    CHECK(contains(picture, "translate(100 -85)\" font-size=\"15\" textLength=\"9\" xml:space=\"preserve\">_<"));
}

TEST_CASE_METHOD(Laboratory, "U/W FOCAL has its own names for the plotter") {
    use("uwf", "pdp12");
    attach("plotter");
    CHECK(run("S $F=2,$R=4,$D=0,$S=2;P 1,0,1;O O PLTR:;T \"A\";O O PLTR:;T \"B\";O O;T \"C\"") == "C");
    CHECK(contains(read("plotter"), "\"M0 0L0 200\""));
    CHECK(
        contains(read("plotter"), "translate(0 200)\" font-size=\"20\" textLength=\"24\" xml:space=\"preserve\">AB<"));
}

TEST_CASE_METHOD(Laboratory, "text stays text on every display") {
    for (const char* device : {"plotter", "tektronix", "scope"}) attach(device);
    CHECK(outcome("O P;D 2;O S;D 2;O T;D 2;Q\n2.1 T \"</a>&\"#1\"é\"#127\"z\"").err.empty());
    for (const char* device : {"plotter", "tektronix", "scope"}) CHECK(contains(read(device), ">&lt;/a&gt;&amp;éz<"));
}

TEST_CASE("bytes that are no character of XML are dropped") {
    pdp8::lab::Plotter plotter;
    // A stray byte, an overlong NUL, a surrogate, U+FFFE, a C1 control and a sequence cut short; then é in halves.
    plotter.write("a\xff\xc0\x80\xed\xa0\x80\xef\xbf\xbe\xc2\x85\xe2z\xc3");
    plotter.write("\xa9");
    CHECK(contains(plotter.svg(), ">azé<"));
}

TEST_CASE_METHOD(Laboratory, "a picture is written after an error, and cannot grow without end") {
    attach("plotter");
    CHECK(fails_with("P 1,1,1;T 1/0", "?27.90"));
    CHECK(contains(read("plotter"), "L100 -100"));
    CHECK(fails_with("U();P 1,1,0,14", "?14.15"));
    CHECK(read("plotter").size() < 9'000'000);
    CHECK(read("plotter").ends_with("</svg>\n"));
}

TEST_CASE_METHOD(Laboratory, "the Tektronix draws, erases, letters and clears") {
    attach("tektronix");
    const std::string picture =
        drawn("tektronix", "T \"OLD\"$\"#;T \"TOP\";V 1,2;V 3,4,1;V 5,6,-1;V 7,8,2;V 9,10,3;V 11,12,4;T \"AT\"");
    CHECK(!contains(picture, "OLD"));
    for (const char* part :
         {"translate(0 -767)", "\"M1 -2L3 -4\"", "\"M5 -6h0\"", "#06140b\" stroke-width=\"3\" d=\"M5 -6L7 -8\"",
          "#7dffa0\" d=\"M7 -8H9V-10H7z\"", "#06140b\" d=\"M9 -10H11V-12H9z\"", "translate(11 -12)"}) {
        CAPTURE(part);
        CHECK(contains(picture, part));
    }
    CHECK(fails_with("V 1,1,5", "from -1 to 4"));
}

TEST_CASE_METHOD(Laboratory, "the cursor comes from the script, and its key from the script or the keyboard") {
    attach("tektronix");
    script("at 2s cursor 300 400 \"L\"\nat 3s cursor 5 6\n");
    CHECK(values("T FCUR(),X.,Y.,FTIM()") == "76 300 400 2");
    CHECK(values("V 100,200;S A=FCUR(1);T \"AB\";S B=FCUR(1);T A,B,X.,Y.") == "AB 57 53 128 200");
    CHECK(values("V 1000,10;T \"AB\";S A=FCUR(1);T A,X.,Y.") == "AB 55 512 767");
    use("uwf", "pdp8-lab");
    script("at 0s cursor 5 6\nevery 1s trigger 1\n");
    CHECK(values("T FJOY(),XJ,YJ", "P") == "208 5 6");
    CHECK(outcome("T FJOY()").status != 0);
}

TEST_CASE_METHOD(Laboratory, "the scope shows its buffer as it is at the end") {
    attach("scope");
    attach("log");
    CHECK(contains(drawn("scope", "V 1,0;V 2,-512;V 3,511"), "\"M1 -512h0M2 0h0M3 -1023h0\""));
    CHECK(!contains(drawn("scope", "V 1,0;V-1"), "h0"));
    CHECK(contains(drawn("scope", "V 1,0;V 2,0;V 3,0;V-1;V 9,0;V-3;S FVB(3,10)"), "\"M9 -512h0M2 -522h0\""));
    CHECK(values("V 7,-8;T FVB(),FVB(1)") == "7 -8");
    CHECK(logged("V;V 1") == "refresh 0;refresh 1;");
    CHECK(fails_with("T FVB(-1)", "from 0 to"));
    more.insert(more.end(), {"--limits", "original"});
    CHECK(run("F I=1,1400;V I,0").empty());
    CHECK(fails_with("F I=1,1401;V I,0", "?14.15"));
}

TEST_CASE_METHOD(Laboratory, "the scope's text wraps, scrolls and clears") {
    attach("scope");
    CHECK(contains(drawn("scope", "O S;T \"A\":63\"BC\""), ">C<"));
    CHECK(!contains(drawn("scope", "O S;T \"FIRST\";F I=1,16;T !"), "FIRST"));
    CHECK(contains(drawn("scope", "O E,S;T \"OLD\"#,\"NEW\""), ">NEW<"));
    use("uwf", "pdp12");
    CHECK(contains(drawn("scope", "O S;T \"FIRST\";F I=1,31;T !"), "FIRST"));
    CHECK(contains(drawn("scope", "O S;T \"OLD\"#\"NEWT\";S FOUT(92)"), ">NEW<"));
}

TEST_CASE_METHOD(Laboratory, "with both displays, a third operand chooses the Tektronix") {
    attach("scope");
    attach("tektronix");
    CHECK(contains(drawn("tektronix", "V 1,2,-1;V 3,4"), "\"M1 -2h0\""));
    CHECK(contains(read("scope"), "\"M3 -516h0\""));
}

TEST_CASE_METHOD(Laboratory, "PLOT without a plotter steers the terminal") {
    CHECK(run("P 10,0,'*;T %-2,FTAB()") == "\x1b[24;11H*11");
    CHECK(run("P,23;P 80,1,8;P 2,-1,127") == "\x1b[1;1H\x1b[23d±\x1b[3G");
    CHECK(run("T #,$H$J\";P;T #") == "\f\x1b[H\x1b[J\x1b[H\x1b[2J\x1b[24;1H\x1b[H\x1b[2J");
    CHECK(contains(teletype("P 1,23,2\n", flags()),
                   "\x1bY !\x1b"
                   "Fa\x1bG"));
}

TEST_CASE_METHOD(Laboratory, "FOCAL-69's FDIS draws on a scope") {
    use("focal69", "pdp8-tape");
    attach("scope");
    CHECK(contains(drawn("scope", "S Z=FDIS(10,20)+FDIS(10,20)+FDIS(1025,3)"), "\"M1 -3h0M10 -20h0\""));
}

}  // namespace
}  // namespace focal::testing
