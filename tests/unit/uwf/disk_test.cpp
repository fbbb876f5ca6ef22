// What the recordings cannot show: the files as the host sees them, and the options of the command line.

#include <filesystem>

#include "hwprofiles/pdp8/os8_files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

struct Machine : Scratch {
    [[nodiscard]] Outcome run(std::string_view program, std::vector<std::string> flags = {},
                              std::string_view input = {}) const {
        flags.insert(flags.end(), {"-d", "uwf", "--clock", "virtual", "--disk", folder().string()});
        return run_program(program, flags, input);
    }
    [[nodiscard]] bool has(std::string_view name) const { return std::filesystem::exists(path(name)); }
};

bool mentions(const Outcome& outcome, std::string_view text) { return outcome.err.find(text) != std::string::npos; }

/// The header `C`, and the lines `01.10 T "a?"!` and `01.20 T 2`, of which the second was entered first.
std::string small_image() {
    std::string image;
    const auto put = [&](std::size_t address, std::initializer_list<pdp8::Word> words) {
        for (const pdp8::Word word : words) pdp8::set_word(image, address++ - 128, word);
    };
    put(128, {162, 05051, 155, 0, 00300, 07715});
    put(150, {0, 128 + 20, 02440, 06277, 01500});
    put(155, {150, 128 + 10, 02440, 04277, 04137, 04241, 07715});
    return image;
}

TEST_CASE_METHOD(Machine, "a program is saved as its listing, with the date") {
    CHECK(run("1.1 L S DEMO\n2.1 C END\n").status == 0);
    CHECK(read("DEMO.FC") == "C U/W-FOCAL:  DEMO    01.01.80\n\n01.10 L S DEMO\n\n02.10 C END\n");
}

TEST_CASE_METHOD(Machine, "a saved program comes back to the character") {
    const std::string paper = teletype("1.999 s x=1\n1.2;T 1\nL S P\nE\nL C P\nW 1\n", {"-d", "uwf"});
    CHECK(paper.ends_with("01.20 ;T 1\n01.:0 s x=1\n*"));
}

TEST_CASE_METHOD(Machine, "text from elsewhere loads in any case and under a long name") {
    write("greeting.fc", "1.1 type \"Hello\"!;set n=n+1\r\n");
    CHECK(run("1.1 L G GREETING;T %1,N,!\n").out == "Hello\n 1\n");
}

TEST_CASE_METHOD(Machine, "a binary image loads by every way in") {
    write("OLD.FC", small_image());
    const std::string printed = "a?\n 2.000000000E+00";
    CHECK(focal_command({"run", "-d", "uwf", path("OLD.FC")}).out == printed);
    CHECK(run("1.1 L R OLD\n").out == printed);
    CHECK(run("1.1 L G OLD 1.1;T \"BACK\"\n").out == "a?\nBACK");
}

TEST_CASE_METHOD(Machine, "a damaged image is refused") {
    std::string image = small_image();
    pdp8::set_word(image, 150 - 128, GENERATE(as<pdp8::Word>(), 155, 4000, 5));
    write("BAD.FC", image);
    CHECK(focal_command({"run", "-d", "uwf", path("BAD.FC")}).status == 2);
    CHECK(mentions(run("1.1 L R BAD\n"), "?26.39"));
}

TEST_CASE_METHOD(Machine, "a data file is ordinary text") {
    CHECK(run("1.1 O O D;T \"Größe\"!%2,5!;O C\n").status == 0);
    CHECK(read("D.DA") == "Größe\n  5\n");
    write("in.da", "3\r\n4\r\n");
    CHECK(run("1.1 O I IN;A X,Y;T %1,X+Y\n").out == " 7");
}

TEST_CASE_METHOD(Machine, "a return without a line feed survives in a file") {
    CHECK(run("1.1 O O D;T \"A\"#\"B\";O C;O I D;T %3,FIN(),FIN(),FIN()\n").out == " 193 141 194");
}

TEST_CASE_METHOD(Machine, "a file that is never closed leaves its namesake alone") {
    write("D.DA", "OLD\n");
    CHECK(run("1.1 O O D;T \"NEW\"!1/0\n").status == 1);
    CHECK(read("D.DA") == "OLD\n");
}

TEST_CASE_METHOD(Machine, "what FRA stores is there for the next run, in either number mode") {
    CHECK(run("1.1 O O R;O A 2;O I R;S FRA(-1,4),FRA(100,-2.5)\n").status == 0);
    CHECK(run("1.1 O I R;S FRA(-1,4);T %3.02,FRA(100),FLEN(1)\n", {"--numbers", "ieee"}).out == "-2.50 2.00");
}

TEST_CASE_METHOD(Machine, "output that overflowed can be claimed again") {
    const Outcome outcome =
        run("1.1 O O BIG;O A 679;Q -2.1;O O D;F I=1,100;T I\n"
            "2.1 O O D;O A FLEN();O I D;A X,Y;T %1,X,Y,FLEN(1)\n",
            {"--limits", "original"});
    CHECK(outcome.out == " 1 2 2");
}

TEST_CASE_METHOD(Machine, "no name leads out of the folder") {
    CHECK(mentions(run("1.1 L S (-46,-46,-47)X\n"), "?26.66"));
    CHECK(run("1.1 L S (-47)A(-47)B\n").status == 0);
    CHECK(has("AB.FC"));
}

TEST_CASE_METHOD(Machine, "LIBRARY ZERO takes only the files that OS/8 can name") {
    write("A.DA", "1");
    write("notes.txt", "2");
    CHECK(mentions(run("1.1 L Z DSK:\n"), "?27.75"));
    CHECK(run("1.1 L Z DSK:[100]\n").status == 0);
    CHECK_FALSE(has("A.DA"));
    CHECK(has("notes.txt"));
}

TEST_CASE_METHOD(Machine, "the line printer is a file") {
    const std::vector<std::string> printer{"--attach", "lpt=" + path("paper")};
    CHECK(run("1.1 O O LPT:,E;T \"BOTH\"!;O C;T \"ONE\"\n", printer).out == "BOTH\nONE");
    CHECK(read("paper") == "BOTH\n");
    CHECK(run("1.1 O E LPT:;O O D,E;T \"COPY\"!;O C\n", printer).out.empty());
    CHECK(read("paper") == "COPY\n");
    CHECK(mentions(run("1.1 O O LPT:\n"), "--attach lpt=PATH"));
}

TEST_CASE_METHOD(Machine, "a seed chooses the random numbers") {
    const auto drawn = [&](const char* seed) { return run("1.1 T FRAN(),FRAN()\n", {"--seed", seed}).out; };
    CHECK(drawn("1") == drawn("1"));
    CHECK(drawn("1") != drawn("2"));
}

TEST_CASE_METHOD(Machine, "FCOM is roomy, bounded, and keeps a double whole") {
    CHECK(run("1.1 S FCOM(50000,1/3);T %1,FCOM(50000)-1/3,FSGN(FCOM(50000)-1/3)\n", {"--numbers", "ieee"}).out ==
          " 0 0");
    CHECK(mentions(run("1.1 T FCOM(1E9)\n"), "?18.42"));
}

TEST_CASE_METHOD(Machine, "LIBRARY NAME changes the header, and saves nothing") {
    CHECK(run("1.1 L N OTHER;W\n").out.starts_with("C U/W-FOCAL:  OTHER   01.01.80\n"));
    CHECK(!has("OTHER.FC"));
}

TEST_CASE_METHOD(Machine, "LIST ONLY shows one program") {
    CHECK(run("1.1 L S A;L S B;L S C;L O B;L O D\n").out == "B     .FC   1\n");
}

TEST_CASE_METHOD(Machine, "LOGICAL EXIT leaves FOCAL") {
    CHECK(run("1.1 T \"A\";L E;T \"B\"\n").out == "A");
    CHECK(teletype("L E\nT 7\n", {"-d", "uwf"}).find('7') == std::string::npos);
}

TEST_CASE_METHOD(Machine, "a stray closing bracket is an error, where the original never ends") {
    CHECK(mentions(run("1.1 S A=1)\n"), "?08.10"));
}

}  // namespace
}  // namespace focal::testing
