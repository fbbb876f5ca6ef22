// The DECsystem-10 as a program sees it: files, devices, the monitor and FNEW.

#include <filesystem>

#include "tests/unit/focal10/conversation.hpp"

namespace focal::focal10::testing {

using focal::testing::focal_command;
using focal::testing::run_program;
using focal::testing::Scratch;

namespace {

bool exists(const Scratch& disk, std::string_view name) { return std::filesystem::exists(disk.path(name)); }
Flags on(const Scratch& disk) { return {"--disk", disk.folder().string()}; }
Flags attaching(const std::string& device, const std::string& path) { return {"--attach", device + '=' + path}; }
bool mentions(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("files are ordinary text on the host, and are completed when FOCAL ends") {
    const Scratch disk;
    disk.write("in.dat", "3\ncaf\xc3\xa9\n");
    run_program("1.1 O I IN.DAT;A N,S$;O O;T %1,N!S$!\n", with_dialect(on(disk)));
    CHECK(disk.read("FOCAL.LST") == "= 3\ncaf\xc3\xa9\n");
}

TEST_CASE("a saved program has a dated header, and runs from the command line") {
    const Scratch disk;
    run_program("1.1 I (A=0);S A=5;L S P;Q\n1.2 T %1,A\n",
                with_dialect({"--disk", disk.folder().string(), "--clock", "virtual"}));
    CHECK(disk.read("P.FCL").starts_with("C-FOCAL\tv5J(345)-1\t1200\t1-Jan-80\n\n01.10\t"));
    CHECK(focal_command(with_dialect({"run", disk.path("P.FCL")})).out == "= 5");
}

TEST_CASE("the KA10 build keeps no backup") {
    const std::string profile = GENERATE("dec10-kl", "dec10-ka", "dec10-single");
    const Scratch disk;
    paper("L S P;L S P\n", {"--disk", disk.folder().string(), "--profile", profile});
    CHECK(exists(disk, "P.BAK") == (profile != "dec10-ka"));
}

TEST_CASE("fourteen channels take files") {
    const Scratch disk;
    std::string keys;
    for (int channel = 2; channel < 16; ++channel) {
        keys += "O O F" + std::to_string(channel) + '/' + std::to_string(channel) + '\n';
    }
    paper(keys + "T /2,\"A\",/15,\"B\"\n", on(disk));
    CHECK(disk.read("F2.LST") + disk.read("F15.LST") == "AB");
    CHECK(complaint("O O F/1") == "?Illegal number");
    CHECK(complaint("O I NUL:/4;A /0;T /4") == "%Channel not correctly INITted");
}

TEST_CASE("opening a channel the other way clears its selection") {
    CHECK(answer("O O F/4;O I NUL:/4;T %1,FOCAL(102),FOCAL(103);A /0") == "= 0= 4");
}

TEST_CASE("the end of a command file leaves FOCAL") {
    CHECK(paper("O I NUL:;Q\nT 1\n") == "*O I NUL:;Q\n");
    CHECK(paper("O O C.FCL;T \"T 1\";O O TTY:;O I C\nT 2\n").ends_with("O I C\n=    1.0000"));
}

TEST_CASE("RETURN ends one line of a called file, and QUIT or an error all of it") {
    const Scratch disk;
    disk.write("R.FCL", "T \"A\";R;T \"B\"\nT \"C\"\nQ\nT \"D\"\n");
    disk.write("E.FCL", "H\nT \"D\"\n");
    disk.write("SELF.FCL", "L C SELF\n");
    CHECK(answer("L C R;T \"E\"", on(disk)) == "AC");
    CHECK(answer("L C E", on(disk)) == "?\n?Illegal command\nH\n^\n");
    CHECK(complaint("L C SELF", {"--disk", disk.folder().string(), "--limits", "original"}) == "?pdl ov");
}

TEST_CASE("a device attached to a file ignores names") {
    const Scratch host;
    paper("O O LPT:;T \"ONE\"!;O O LPT:X;T \"TWO\"!\n", attaching("lpt", host.path("printer")));
    CHECK(host.read("printer") == "ONE\nTWO\n");
    CHECK(answer("L C PTR:;G", attaching("ptr", host.write("tape", "1.1 T \"READ\"\r\n"))) == "READ");
    CHECK(mentions(run_program("1.1 O O LPT:\n", with_dialect({})).err, "--attach lpt=PATH"));
}

TEST_CASE("a device or an area attached to a folder has its own directory") {
    const auto [device, name] = GENERATE(table<std::string, std::string>({{"dta1", "DTA1:P"}, {"[10,7]", "P[010,7]"}}));
    const Scratch folder;
    CHECK(complaint("L S " + name + ";L C P", attaching(device, folder.folder().string())) == "%LOOKUP error  0");
    CHECK(exists(folder, "P.FCL"));
    CHECK(complaint("L S P[1,2];L C P").empty());
}

TEST_CASE("the owner's digit of a protection guards a file") {
    CHECK(complaint("L S P<555>;L C P;L S P") == "?ENTER error  2");
    CHECK(complaint("L S P<255>;L D P") == "%RENAME error  2");
    CHECK(complaint("L S P<255>;O O P.FCL;O O TTY:").empty());
    CHECK(complaint("L S P<177>;L S P;L D P").empty());
    CHECK(complaint("L S P<15") == "?Mismatched parentheses");
}

TEST_CASE("a failure of the host is a device error") {
    const Scratch disk;
    std::filesystem::create_directory(disk.path("D.FCL"));
    CHECK(complaint("O I D", on(disk)) == "?Input device error  200000");
    CHECK(complaint("O O D.FCL;O O TTY:", on(disk)) == "?Output device error  200000");
    CHECK(run_program("1.1 O O D.FCL\n", with_dialect(on(disk))).status != 0);
    CHECK(complaint("S A$=\"X\";F I=1,19;S A$=A$+A$\nO O BIG;F I=1,99;T A$") == "?Output device error  40000");
}

TEST_CASE("GETTAB and FHIBER follow the clock") {
    const auto typed = [](const std::string& commands) {
        return run_program("1.1 X FOCAL(2,1);T %7;" + commands + '\n', with_dialect({"--clock", "virtual"})).out;
    };
    CHECK(typed("T GETTAB(9,9),GETTAB(9,46)") == "    5952    1980");
    CHECK(typed("X FHIBER(5000);T GETTAB(9,8),GETTAB(4,-1)") == " 2592300       0");
    CHECK(typed("F I=1,1001;\n1.2 T GETTAB(4,-1),GETTAB(5,-1)") == "      60      60");
    CHECK(typed("T GETTAB(99,2),FOCAL(34)") == "  524387       1");
}

TEST_CASE("FHIBER wakes for a key, and leaves it to be read") {
    const auto outcome = run_program("1.1 T %2,FHIBER(2^21),FCHR(-1)\n", with_dialect({"--no-echo"}), "A");
    CHECK(outcome.out == "=  1= 65");
}

TEST_CASE("peeks follow the job's state") {
    CHECK(answer("T %11,FOCAL(95)") == "=  8676442341");
    CHECK(answer("S A=FOCAL(101)\n1.1 C 123456789\nT %1,FOCAL(101)-A") == "= 4");
    CHECK(answer("F I=1,300;S A(I)=1\nT %4,FOCAL(36)") == "= 2047");
    CHECK(answer("1.1 F I=1,1;D 2\n2.1 T %3,FOCAL(168)+2^18,FOCAL(172)\nD 1") == "= 138= 266");
    CHECK(answer("O O F;T /0,%1,FSGN(FOCAL(154)),FOCAL(155)") == "=-1= 0");
}

TEST_CASE("the FNEW example runs") {
    const auto outcome =
        focal_command(with_dialect({"run", FNEW_EXAMPLE, "--attach", "fnew=" FNEW_WORDS}), "rotator\n");
    CHECK(outcome.out == "PHRASE:rotator\nrotator\n  3 VOWELS\nA PALINDROME\n");
}

TEST_CASE("numbers cross to an FNEW library and back whole") {
    const Flags probe = attaching("fnew", FNEW_PROBE);
    CHECK(answer("T %1,FNEW,FNEW(2,3),%,FNEW(1/3)-1/3", probe) == "= 1= 6= 0.0000E+0");
    CHECK(complaint("T FNEW(1E30,1E30)", probe) == "%Floating-point overflow");
    CHECK(complaint("T FNEW(1E-30,1E-30)", probe) == "%Floating-point underflow");
}

TEST_CASE("FNEW says what went wrong") {
    const auto failure = [](const std::string& call, const Flags& flags) {
        return run_program("1.1 X " + call + '\n', with_dialect(flags)).err;
    };
    CHECK(mentions(failure("FNEW(1,2)", {}), "--attach fnew=PATH"));
    CHECK(mentions(failure("FNEW(1)", attaching("fnew", FNEW_WORDS)), "the requests are"));
    CHECK(mentions(failure("FNEW(1,2,3)", attaching("fnew", FNEW_PROBE)), "it returned 7"));
    CHECK(mentions(failure("1", attaching("fnew", FNEW_MISNAMED)), "does not define focal_fnew"));
    CHECK(mentions(failure("1", attaching("fnew", "no-such-library.so")), "no-such-library.so"));
}

}  // namespace focal::focal10::testing
