#include "hwprofiles/host/attached_files.hpp"
#include "hwprofiles/pdp8/paper_tape.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal {
namespace {

using testing::Scratch;

std::string next_section(pdp8::TapeReader& reader) {
    std::string text;
    reader.start();
    while (const auto character = reader.read()) text += *character;
    return text;
}

std::string with_parity(std::string text) {
    for (char& frame : text) frame = static_cast<char>(frame | 0x80);
    return text;
}

std::string type_with_tape(std::string_view keys, std::string_view tape) {
    const Scratch scratch;
    return testing::teletype(keys, {"--dialect", "focal69", "--attach", "reader=" + scratch.write("tape", tape)});
}

TEST_CASE("what is punched reads back a section at a time") {
    const Scratch scratch;
    host::AttachedFiles files({"punch=" + scratch.path("tape"), "reader=" + scratch.path("tape")});
    pdp8::TapePunch punch(files);
    punch.punch_leader(5);
    punch.write("ONE\r");
    punch.write("\n");
    punch.punch_leader(1);
    punch.write("TWO \u2014\r\nEND");
    punch.flush();
    CHECK(scratch.read("tape") == std::string(5, '\x80') + "ONE\n\x80TWO \u2014\nEND");

    pdp8::TapeReader reader(files);
    CHECK(next_section(reader) == "ONE\r");
    CHECK(next_section(reader) == "TWO \u2014\rEND\r");
    CHECK_FALSE(reader.start());
}

TEST_CASE("the punch needs a tape, and its roll has an end") {
    host::AttachedFiles nothing({});
    CHECK_THROWS_WITH(pdp8::TapePunch(nothing).write("A"), "the punch has no tape; give --attach punch=PATH");

    const Scratch scratch;
    host::AttachedFiles files({"punch=" + scratch.write("tape", "OLD")});
    pdp8::TapePunch punch(files);
    CHECK_THROWS_AS(punch.punch_leader(std::size_t{1} << 60), Error);
    punch.flush();
    CHECK(scratch.read("tape") == "OLD");
}

TEST_CASE("* reads a program from a real tape without echo, and then the keyboard again") {
    const std::string blank(20, '\0');
    const std::string tape = blank + with_parity("1.1 T 7\r\n") + blank + with_parity("1.2 T !\r\n") + blank;
    CHECK(type_with_tape("*\nG\n", tape) == "**\n***G\n=    7.0000\n*");
}

TEST_CASE("ASK goes on from the keyboard when the tape ends") {
    CHECK(type_with_tape("*;A X,Y,Z;T %1,X,Y,Z\n3\n", "1,2") == "**;A X,Y,Z;T %1,X,Y,Z\n:::3\n= 1= 2= 3*");
}

TEST_CASE("an error stops the tape, and * starts it again") {
    CHECK(type_with_tape("*\n*\n", "T 1/0\nT 2\n") == "**\n*?28.73 \n**\n*=    2.0000*");
}

TEST_CASE("a missing tape is named") {
    const Scratch scratch;
    const auto outcome =
        testing::run_program("1.1 *;A X\n", {"--dialect", "focal69", "--attach", "reader=" + scratch.path("lost")});
    CHECK(outcome.status == 1);
    CHECK(outcome.err.find("lost: no such file") != std::string::npos);
}

}  // namespace
}  // namespace focal
