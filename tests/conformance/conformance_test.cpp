#include "dialects/registry.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"

using namespace focal::testing;

TEST_CASE("every case prints the paper that it records", "[conformance]") {
    for (const auto& builds : focal::dialects::all()) {
        const std::string dialect(builds.front()->name());
        const auto files = case_files(dialect);
        REQUIRE_FALSE(files.empty());
        for (const auto& file : files) {
            for (const RecordedCase& recorded : read_cases(file)) {
                INFO(dialect << '/' << file.stem().string() << ": " << recorded.name);
                CHECK(replay(recorded) == recorded.paper);
            }
        }
    }
}
