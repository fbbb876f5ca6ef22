// Files as people find them: each must give what the clean file gives.

#include <regex>

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

const std::string clean = "01.10 S A=2^3\n01.20 T \"Sum \",%3,A+1,!\n02.10 T \"END\",!\n";

std::string replaced(const std::string& pattern, const std::string& by, const std::string& text = clean) {
    return std::regex_replace(text, std::regex(pattern), by);
}

std::string with_parity(std::string text) {
    for (char& c : text) c = static_cast<char>(c | '\x80');
    return text;
}

std::string utf16(const std::string& text, bool big_endian) {
    std::string bytes;
    for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

std::vector<std::pair<std::string, std::string>> variants() {
    const std::string crlf = replaced("\n", "\r\n");
    const std::string blank_tape(40, '\0');
    return {
        {"CR", replaced("\n", "\r")},
        {"CRLF", crlf},
        {"no final newline", clean.substr(0, clean.size() - 1)},
        {"BOM", "\xef\xbb\xbf" + clean},
        {"UTF-16LE", "\xff\xfe" + utf16(crlf, false)},
        {"UTF-16BE", "\xfe\xff" + utf16(clean, true)},
        {"UTF-16 without a mark", utf16(clean, false)},
        {"parity", with_parity(crlf)},
        {"leader and trailer", std::string(40, '\x80') + with_parity(crlf) + blank_tape},
        {"fill", blank_tape + replaced("\n", std::string("\r\n\0\0\x7f\x7f", 6))},
        {"Ctrl-Z", clean + "\x1a"
                           "03.10 T \"STALE\"\n"},
        {"prompts", replaced("(0\\d\\.)", "*$1") + "*"},
        {"shebang", "#!/usr/bin/env -S focal run\n" + clean},
        {"blank lines and comments", "C ABOUT IT\n\n" + replaced("\n", "\n  \n")},
        {"final GO", clean + "GO\n"},
        {"tabs", replaced("0 ", "0\t")},
        {"short numbers", replaced("0(\\d\\.\\d)0", "$1")},
        {"unordered and repeated", "2.1 T \"OLD\"\n" + clean},
        {"up arrow", replaced("\\^", "↑")},
        {"curly quotes", replaced("\"([^\"]*)\"", "“$1”")},
        {"no-break spaces", replaced("(\\d|S|T) ", "$1\u00a0")},
        {"soft hyphen", replaced("A\\+", "A\u00ad+")},
    };
}

TEST_CASE("every variant of a file runs and lists as the clean one does") {
    const std::string dialect = GENERATE("uwf", "ldf", "focal10", "focal65", "focal69");
    const Outcome expected = run_program(clean, {"-d", dialect});
    REQUIRE_THAT(expected.out, contains("9\nEND\n"));
    for (const auto& [name, bytes] : variants()) {
        CAPTURE(dialect, name);
        const Outcome outcome = run_program(bytes, {"-d", dialect});
        CHECK(outcome.out == expected.out);
        CHECK(outcome.status == 0);
        CHECK_THAT(focal_command({"list", "-d", dialect, "-"}, bytes).out, contains(replaced("\n02", "\n\n02")));
    }
}

TEST_CASE("direct commands in a file run in order") {
    CHECK(run_program("1.1 T \"B\"\nT \"A\"\nDO 1\nT \"C\"\n", {"-d", "uwf"}).out.starts_with("ABC"));
}

TEST_CASE("an unclosed string ends with its line, and a line may be longer than the original's") {
    const std::string text(600, 'X');
    CHECK(run_program("1.1 T \"" + text + "\n1.2 T \"!\"\n", {"-d", "focal10"}).out.find("X!") != std::string::npos);
    CHECK(run_program("1.1 T \"" + text + "\n", {"-d", "uwf"}).out.starts_with(text));
}

TEST_CASE("lower-case code runs as upper case, unless that is turned off") {
    const std::string program = "1.1 t \"Sine\",%3.02,fsin(pi/2),%3,'a\n";
    CHECK(run_program(program, {"-d", "uwf"}).out == "Sine 1.00 225");
    CHECK_THAT(run_program("1.1 T %3.02,fsin(pi/2)\n", {"-d", "uwf", "--keep-case"}).out, contains("0.00"));
}

TEST_CASE("other scripts pass through strings") {
    const std::string dialect = GENERATE("uwf", "ldf", "focal10", "focal65", "focal69");
    CHECK(run_program("1.1 T \"Привет 日本 ✓\",!\n", {"-d", dialect}).out == "Привет 日本 ✓\n");
    CHECK(run_program("1.1 T \"caf\xe9\",!\n", {"-d", dialect}).out == "café\n");
}

TEST_CASE("piped answers and data files get the same care") {
    const std::string bytes = GENERATE(std::string("\xef\xbb\xbf"
                                                   "12\r\n30\r\n"),
                                       "\xff\xfe" + utf16("12\n30\n", false), std::string("12\r30"));
    CHECK_THAT(run_program("1.1 A X,Y;T %3,X+Y\n", {"-d", "uwf", "--no-echo"}, bytes).out, contains("42"));
    const Scratch disk;
    disk.write("data.da", bytes);
    CHECK_THAT(run_program("1.1 O I DATA;A X,Y;T %3,X+Y\n", {"-d", "uwf", "--disk", disk.folder()}).out,
               contains("42"));
}

TEST_CASE("blanks at the end of a line are no empty answer") {
    const std::string answers = "12 \n20\t \r\n7 3  \n";
    const std::string sum = "A W,X,Y,Z;T %3,W+X+Y+Z\n";
    for (const std::string dialect : {"uwf", "ldf", "focal10", "focal69"}) {
        CAPTURE(dialect);
        CHECK_THAT(run_program("1.1 " + sum, {"-d", dialect, "--no-echo"}, answers).out, contains("42"));
    }
    const Scratch disk;
    disk.write("data.da", answers);
    const auto [dialect, profile, opening] = GENERATE(table<std::string, std::string, std::string>({
        {"uwf", "pdp8-os8", "O I DATA"},
        {"uwf", "pdp8-tape", "O R"},
        {"ldf", "pdp8-os8", "O I DATA;I F"},
        {"focal10", "dec10-kl", "O I DATA.DA/2"},
        {"focal69", "pdp8-tape", "*"},
    }));
    std::vector<std::string> options{"-d", dialect, "--profile", profile, "--disk", disk.folder()};
    if (profile == "pdp8-tape") options.insert(options.end(), {"--attach", "reader=" + disk.path("data.da")});
    CAPTURE(dialect, profile);
    CHECK_THAT(run_program("1.1 " + opening + "\n1.2 " + sum, options).out, contains("42"));
}

TEST_CASE("a file that is read by characters keeps its trailing blanks") {
    const Scratch disk;
    disk.write("data.da", "1 \n");
    CHECK(run_program("1.1 O I DATA;T %3,FIN(),FIN()\n", {"-d", "uwf", "--disk", disk.folder()}).out == " 177 160");
}

TEST_CASE("what is not FOCAL is refused with the cause") {
    const auto [bytes, cause] = GENERATE(table<std::string, std::string>({
        {"%PDF-1.4\n\x01\x02\x03\x04", "PDF"},
        {"<!DOCTYPE html>\n<html><pre>1.1 T 1</pre>", "HTML"},
        {"10 PRINT \"HI\"\n20 GOTO 10\n", "BASIC"},
    }));
    const Outcome outcome = run_program(bytes, {});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, contains(cause));
}

TEST_CASE("the dialect comes from a directive, a header, or what accepts the program") {
    const auto [program, said] = GENERATE(table<std::string, std::string>({
        {"1.01 C DIALECT FOCAL69\n1.1 T 1\n", "as focal69, since a comment"},
        {"#!/usr/bin/env -S focal run -d focal65\n1.1 T 1\n", "as focal65, since a comment"},
        {"C-FOCAL,1969\n1.1 T 1\n", "as focal69, since it has that dialect's header"},
        {"1.1 S A$=\"X\";I (A$ .EQ. \"X\");T 2**3\n45.1 Q\n", "as focal10, since no other dialect accepts it"},
        {"1.1 T %3,FSGN(0)\n", "different results in focal10"},
    }));
    const Outcome outcome = run_program(program, {});
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, contains(said));
    CHECK(run_program("1.1 T 1\n", {"-d", "uwf"}).err.empty());
}

TEST_CASE("an error names the dialect or profile that would accept the line") {
    CHECK_THAT(run_program("1.1 T FINT(2.5)\n", {"-d", "uwf"}).err, contains("focal65"));
    CHECK_THAT(run_program("1.1 T FADC(1)\n", {"-d", "uwf"}).err, contains("pdp8-lab"));
}

}  // namespace
}  // namespace focal::testing
