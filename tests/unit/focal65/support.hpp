#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {

using Flags = std::vector<std::string>;

inline Flags focal65(Flags flags = {}) {
    flags.insert(flags.end(), {"--dialect", "focal65"});
    return flags;
}

inline Flags on_kim1(Flags flags = {}) {
    flags.insert(flags.end(), {"--profile", "6502-kim1"});
    return flags;
}

/// What a program prints; it must end without an error.
inline std::string output_of(std::string_view program, Flags flags = {}, std::string_view input = {}) {
    const Outcome outcome = run_program(program, focal65(std::move(flags)), input);
    CAPTURE(outcome.err);
    CHECK(outcome.err.empty());
    return outcome.out;
}

/// The message of the error that ends a program.
inline std::string error_of(std::string_view program, Flags flags = {}, std::string_view input = {}) {
    const Outcome outcome = run_program(program, focal65(std::move(flags)), input);
    CHECK(outcome.status != 0);
    return outcome.err;
}

inline std::string paper_of(std::string_view keys, Flags flags = {}) {
    return teletype(keys, focal65(std::move(flags)));
}

/// A matcher that both versions of Catch2 have, under different names.
inline auto mentions(const std::string& text) {
    return Catch::Matchers::Predicate<std::string>(
        [text](const std::string& whole) { return whole.find(text) != std::string::npos; }, "mentions " + text);
}

}  // namespace focal::testing
