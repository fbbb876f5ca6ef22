#include <regex>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

TEST_CASE("an error has its place, cause and original code, and status 1") {
    const Outcome outcome = focal_command({"run", "-d", "uwf", "-"}, "1.1 T \"A\"\n1.2 T 1/0\n");
    CHECK(outcome.status == 1);
    CHECK(outcome.out.starts_with("A"));
    CHECK(std::regex_search(outcome.err, std::regex(R"(:2:\d+: error: division by zero \[\?27\.90.*\]\n.*1/0\n +\^)")));
}

TEST_CASE("bad usage has status 2 and names the cause") {
    const auto [arguments, cause] = GENERATE(table<std::vector<std::string>, std::string>({
        {{"run", "no-such-file.fc"}, "no-such-file.fc"},
        {{"run", "-d", "basic", "-"}, "basic"},
        {{"run", "-d", "uwf", "--profile", "dec10-ka", "-"}, "dec10-ka"},
        {{"run", "-d", "uwf", "--attach", "toaster=x", "-"}, "toaster"},
        {{"run", "--seed", "-1", "-"}, "--seed"},
        {{"translate", "-"}, "--to"},
        {{"game.fc"}, "focal run FILE"},
    }));
    const Outcome outcome = focal_command(arguments, "1.1 T 1\n");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, contains(cause));
}

TEST_CASE("piped answers are echoed unless that is turned off, and their end is an error") {
    const std::string program = "1.1 A \"N? \",N;T %2,N+1,!\n";
    CHECK(run_program(program, {"-d", "uwf"}, "41\n").out == "N? 41\n 42\n");
    CHECK(run_program(program, {"-d", "uwf", "--no-echo"}, "41\n").out == "N?  42\n");
    CHECK(run_program(program, {"-d", "uwf"}).status == 1);
}

TEST_CASE("the man page has every option") {
    const std::string page = std::regex_replace(project_file("frontends/shell/focal.1"), std::regex(R"(\\-)"), "-");
    for (const std::string command : {"run", "repl", "translate", "lint", "list", "explain"}) {
        const std::string help = focal_command({command, "--help"}).out;
        const std::regex option("--[a-z-]+");
        REQUIRE(std::regex_search(help, option));
        for (std::sregex_iterator found(help.begin(), help.end(), option), end; found != end; ++found) {
            CAPTURE(found->str());
            CHECK((found->str() == "--help" || page.find(found->str()) != std::string::npos));
        }
    }
}

TEST_CASE("one round of each benchmark gives its checksum in both number modes") {
    const std::string dialect = GENERATE("uwf", "ldf", "focal10", "focal69");
    const std::string numbers = GENERATE("exact", "ieee");
    std::istringstream table(project_file("tests/bench/expected.tsv"));
    std::string name;
    std::getline(table, name);
    int count = 0;
    for (std::string rounds, all, one; table >> name >> rounds >> all >> one; ++count) {
        const std::string program =
            std::regex_replace(project_file("tests/bench/" + name + ".fc"), std::regex("NR=" + rounds), "NR=1");
        const std::string out = run_program(program, {"-d", dialect, "--numbers", numbers}).out;
        CAPTURE(name, dialect, numbers);
        CHECK_THAT(out.substr(out.rfind("CHECKSUM")), contains(' ' + one + '\n'));
    }
    CHECK(count == 5);
}

TEST_CASE("the examples lint clean") {
    for (const auto& entry : std::filesystem::directory_iterator(source_folder() / "docs" / "examples")) {
        if (entry.path().extension() != ".fc") continue;
        const Outcome outcome = focal_command({"lint", entry.path()});
        CAPTURE(outcome.out);
        CHECK(outcome.status == 0);
    }
}

TEST_CASE("the game can be won, and wins against a careless player") {
    const std::string game = project_file("docs/examples/nim.fc");
    CHECK_THAT(run_program(game, {}, "1 2 3 1 3 1 3 1 3 1 3 1\n").out, contains("YOU WIN"));
    CHECK_THAT(run_program(game, {}, "1 9 1 2 2 4\n").out, contains("YOU CANNOT") && contains("I WIN"));
}

}  // namespace
}  // namespace focal::testing
