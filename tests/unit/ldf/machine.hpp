#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {

/// LDF with an empty disk and a virtual clock.
struct Ldf : Scratch {
    /// What the program prints, and then any error message.
    [[nodiscard]] std::string run(std::string_view program, std::string_view input = {}) const {
        const Outcome outcome = run_program(program, flags, input);
        return outcome.out + outcome.err;
    }
    [[nodiscard]] std::string type(std::string_view keys) const { return teletype(keys, flags); }
    [[nodiscard]] bool fails_with(std::string_view program, std::string_view message) const {
        return run_program(program, flags).err.find(message) != std::string::npos;
    }
    void attach(const std::string& device) {
        flags.insert(flags.end(), {"--attach", device + '=' + path(device + ".txt")});
    }

    std::vector<std::string> flags{"-d",          "ldf",     "--clock", "virtual",
                                   "--max-steps", "3000000", "--disk",  folder().string()};
};

}  // namespace focal::testing
