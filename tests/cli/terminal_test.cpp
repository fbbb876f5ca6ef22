#include <csignal>
#include <cstdlib>

#include "tests/cli/pseudo_terminal.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

struct Prompt : PseudoTerminal {
    Prompt() : PseudoTerminal({}) {
        greeting = await("\n");
        await("*");
    }

    /// Types a line, and returns what is printed between its echo and the next prompt.
    std::string answer_to(std::string_view keys) {
        type(keys);
        await("\n");
        return await("*");
    }

    std::string greeting;
};

TEST_CASE_METHOD(Prompt, "the prompt starts with a line of help, and Ctrl-D leaves") {
    CHECK_THAT(greeting, contains("Ctrl-D"));
    type("\x04");
    CHECK(status() == 0);
    CHECK(is_restored());
}

TEST_CASE_METHOD(Prompt, "Backspace and history") {
    CHECK_THAT(answer_to("t %3,100+99\x7f\x7f"
                         "23,!\r"),
               contains("123"));
    CHECK_THAT(answer_to("\x1b[A\x7f\x7f+1,!\r"), contains("124"));
}

TEST_CASE_METHOD(Prompt, "text in other scripts is typed and rubbed out a character at a time") {
    CHECK_THAT(answer_to("T \"день€\x7f!\"!\r"), contains("день!"));
}

TEST_CASE_METHOD(Prompt, "a pasted program is stored whole, and shown once") {
    std::string program;
    for (int step = 10; step < 70; ++step) program += "1." + std::to_string(step) + " S A=A+1\r";
    type(program + "2.1 T %3,A+100,!\rGO\r");
    const std::string screen = await("160");
    CHECK(screen.find("1.69") == screen.rfind("1.69"));
}

TEST_CASE_METHOD(Prompt, "MODIFY offers the line for editing") {
    answer_to("1.1 T %3,100+11\r");
    type("M 1.1\r");
    await("100+11");
    answer_to(
        "\x7f\x7f"
        "77,!\r");
    CHECK_THAT(answer_to("GO\r"), contains("177"));
}

TEST_CASE_METHOD(Prompt, "FIN and JUMP take single keys") {
    answer_to("1.1 T \"READY\";S K=FIN();T %3,K,!\r");
    answer_to("1.2 J 1.2\r");
    answer_to("1.3 T FIN(),!\r");
    type("GO\r");
    await("READY");
    type("A");
    CHECK_THAT(await("\n"), contains("193"));
    type("B");
    CHECK_THAT(await("\n"), contains("194"));
}

TEST_CASE_METHOD(Prompt, "Ctrl-C stops the program and keeps it") {
    answer_to("1.1 T \"STARTED\"!\r");
    answer_to("1.2 G 1.2\r");
    type("GO\r");
    await("STARTED");
    type("\x03");
    await("*");
    CHECK_THAT(answer_to("W\r"), contains("01.20 G 1.2"));
}

TEST_CASE_METHOD(Prompt, "an error is followed by its cause") {
    CHECK_THAT(answer_to("T 1/0\r"), contains("?27.90") && contains("division by zero"));
}

TEST_CASE("a game prompts before it reads, and restores the terminal however it ends") {
    const Scratch scratch;
    PseudoTerminal game(
        {"run", "-d", "uwf", scratch.write("game.fc", "1.1 A \"YOUR MOVE? \",X;T %3,X+100,!,1/X;G 1.1")});
    game.await("YOUR MOVE? ");
    game.type(
        "49\x7f"
        "2\r");
    game.await("142");
    game.await("YOUR MOVE? ");
    const auto [keys, signal, status] = GENERATE(table<const char*, int, int>(
        {{"\x03", 0, 130}, {"\x04", 0, 1}, {"0\r", 0, 1}, {"", SIGTERM, 128 + SIGTERM}, {"", SIGHUP, 128 + SIGHUP}}));
    CAPTURE(keys, signal);
    signal != 0 ? game.send(signal) : game.type(keys);
    CHECK(game.status() == status);
    CHECK(game.is_restored());
}

TEST_CASE("Ctrl-C is not lost when it comes as the program starts to wait") {
    const Scratch scratch;
    const char* program = GENERATE("1.1 A \"READY\",X", "1.1 T \"READY\";S X=FIN()");
    const std::string file = scratch.write("wait.fc", program);
    for (int attempt = 0; attempt < 20; ++attempt) {
        PseudoTerminal game({"run", "-d", "uwf", file});
        game.await("READY");
        game.send(SIGINT);
        REQUIRE(game.status() == 130);
    }
}

TEST_CASE("a program that asks nothing does not care what the terminal is") {
    const Scratch scratch;
    PseudoTerminal screen({"run", "-d", "uwf", scratch.write("hi.fc", "1.1 T \"HI\"!")}, "nonesuch");
    CHECK(screen.await("HI").empty());
    CHECK(screen.status() == 0);
}

TEST_CASE("a closed pipe ends the program quietly") {
    const Scratch scratch;
    const std::string command = std::string("'" FOCAL_PROGRAM "' run -d uwf ") +
                                scratch.write("yes.fc", "1.1 T \"Y\"!;G 1.1") + " </dev/null 2>" + scratch.path("err") +
                                " | head -1 >" + scratch.path("out");
    CHECK(std::system(command.c_str()) == 0);
    CHECK(scratch.read("out") == "Y\n");
    CHECK(scratch.read("err").empty());
}

}  // namespace
}  // namespace focal::testing
