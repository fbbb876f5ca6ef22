#include <fmt/core.h>

#include <array>
#include <random>
#include <regex>

#include "dialects/registry.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

/// Bytes of any value, among enough of the language's own to get past the first character.
std::string any_line(std::mt19937& random) {
    constexpr std::string_view language = "STAFIDGOLWEZXY  ,,;;(()[]<>=+-*/^.0123\"'!#$%?:&";
    std::string text(random() % 40, ' ');
    for (char& c : text) c = random() % 8 == 0 ? static_cast<char>(random()) : language[random() % language.size()];
    return text;
}

std::string any_expression(std::mt19937& random, int depth) {
    constexpr std::array leaves{"A", "B", "C(2)", "3", "1.5", "7"};
    if (depth == 0) return leaves.at(random() % leaves.size());
    const std::string left = any_expression(random, depth - 1);
    switch (random() % 7) {
        case 0: return "FABS(" + left + ')';
        case 1: return "(-" + left + ')';
        case 2: return '(' + left + ")^2";
        case 3: return left + "/7";
        default: {
            const char operation = "+-*"[random() % 3];
            return left + operation + any_expression(random, depth - 1);
        }
    }
}

TEST_CASE("any bytes parse, and every span lies in the line") {
    std::mt19937 random(1969);
    for (const auto& builds : dialects::all()) {
        for (const Dialect* dialect : builds) {
            for (int i = 0; i < 400; ++i) {
                const std::string text = any_line(random);
                bool is_inside = true;
                for (const ast::Statement& statement : dialect->parse(text, ast::Entry::Stored, 1).statements) {
                    for (const ast::Expr& operand : statement.operands) {
                        ast::walk(operand, [&](const ast::Expr& node) { is_inside &= node.span.end <= text.size(); });
                    }
                }
                CAPTURE(dialect->name(), text);
                REQUIRE(is_inside);
            }
        }
    }
}

TEST_CASE("the traced and untraced forms of a line compute the same") {
    const std::string dialect = GENERATE("uwf", "ldf", "focal10", "focal65", "focal69");
    std::mt19937 random(1978);
    for (int i = 0; i < 40; ++i) {
        const std::string expression = any_expression(random, 3);
        const auto result = [&](const std::string& mark) {
            const Outcome outcome =
                run_program(fmt::format("1.1 S A=2;S B=-3;S C(2)=.25\n1.2 {0}F I=1,2;S X=X+{1};I (X) 1.3;S X=X+1\n"
                                        "1.3 C\n1.4 {0}T \"RESULT\",%12.04,X,!\n",
                                        mark, expression),
                            {"-d", dialect});
            REQUIRE(outcome.status == 0);
            return outcome.out;
        };
        CAPTURE(dialect, expression);
        const std::string plain = result("");
        const std::string traced = result("?");
        CHECK_THAT(traced, contains("X=X+") && contains(plain));
    }
}

TEST_CASE("each folder includes only the layers below it, and the base names no dialect") {
    const auto [folder, forbidden] = GENERATE(table<std::string, std::string>({
        {"common", "(hwprofiles|dialects|backends|frontends)/"},
        {"backends", "(hwprofiles|dialects|frontends)/"},
        {"hwprofiles", "(dialects|backends|frontends)/"},
        {"dialects", "(backends|frontends)/"},
    }));
    const std::regex include("#include \"" + forbidden);
    const bool is_base = folder == "common" || folder == "backends";
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_folder() / folder)) {
        if (!entry.is_regular_file()) continue;
        const std::string text = project_file(entry.path());
        CAPTURE(entry.path());
        CHECK_FALSE(std::regex_search(text.substr(0, text.find("namespace")), include));
        for (const auto& builds : dialects::all()) {
            const Dialect& dialect = *builds.front();
            if (is_base) CHECK(std::min(text.find(dialect.name()), text.find(dialect.title())) == std::string::npos);
        }
    }
}

}  // namespace
}  // namespace focal::testing
