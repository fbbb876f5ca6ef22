#include "tests/translate/corpus.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <map>

#include "dialects/registry.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

using namespace focal;
using namespace focal::testing;

namespace {

std::vector<std::string> dialect_names() {
    std::vector<std::string> names;
    for (const Builds& builds : dialects::all()) names.emplace_back(builds.front()->name());
    return names;
}

struct Tally {
    int tried = 0;
    int right = 0;
};

/// Checks every program in every direction, and returns the counts by source and target.
std::map<std::pair<std::string, std::string>, Tally> try_all(const std::vector<Sample>& samples) {
    std::map<std::pair<std::string, std::string>, Tally> tallies;
    Tally total;
    for (const Sample& sample : samples) {
        for (const std::string& target : dialect_names()) {
            if (target == sample.dialect) continue;
            INFO(sample.name << ", from " << sample.dialect << " to " << target);
            const Trial trial = try_direction(sample, target);
            INFO(trial.account);
            CHECK_FALSE(trial.is_silently_wrong);
            CHECK_FALSE(trial.is_missed_by_lint);
            CHECK(trial.fits_the_target);
            if (!trial.is_right && std::getenv("FOCAL_SHOW_REFUSALS") != nullptr) FAIL_CHECK("not translated");
            for (Tally* tally : {&total, &tallies[{sample.dialect, target}]}) {
                ++tally->tried;
                tally->right += trial.is_right ? 1 : 0;
            }
        }
    }
    CHECK(total.right * 100 >= total.tried * 90);
    return tallies;
}

}  // namespace

TEST_CASE("real programs are translated rightly or refused, and lint sees every difference") {
    auto tallies = try_all(corpus());
    std::string table;
    for (const std::string& source : dialect_names()) {
        table += "| " + source;
        for (const std::string& target : dialect_names()) {
            const Tally tally = tallies[{source, target}];
            table += source == target ? " | –" : fmt::format(" | {}/{}", tally.right, tally.tried);
        }
        table += " |\n";
    }
    INFO("the manual's table should be\n" << table);
    CHECK(project_file("docs/translate.md").find(table) != std::string::npos);
}

TEST_CASE("generated programs are translated rightly or refused, and lint sees every difference") {
    const char* wanted = std::getenv("FOCAL_SEEDS");
    const auto seeds = static_cast<std::uint32_t>(wanted != nullptr ? std::strtoul(wanted, nullptr, 10) : 40);
    std::vector<Sample> samples;
    for (const std::string& dialect : dialect_names()) {
        for (std::uint32_t seed = 1; seed <= seeds; ++seed) samples.push_back(generated_program(dialect, seed));
    }
    try_all(samples);
}
