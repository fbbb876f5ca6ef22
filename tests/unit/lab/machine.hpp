#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::testing {

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// A PDP-8 with an empty disk and a virtual clock; at first LDF on the LAB-8/E.
struct Laboratory : Scratch {
    void use(std::string_view new_dialect, std::string_view new_profile) {
        dialect = new_dialect;
        profile = new_profile;
    }
    void attach(const std::string& device) { more.insert(more.end(), {"--attach", device + '=' + path(device)}); }
    void script(std::string_view text) { events = write("world.events", text); }

    [[nodiscard]] std::vector<std::string> flags() const {
        std::vector<std::string> all{"-d",      dialect,   "--profile",   profile,
                                     "--clock", "virtual", "--max-steps", "3000000"};
        if (!events.empty()) all.insert(all.end(), {"--events", events});
        all.insert(all.end(), more.begin(), more.end());
        return all;
    }
    [[nodiscard]] Outcome outcome(std::string_view line, std::string_view input = {}) const {
        return run_program("1.1 " + std::string(line) + '\n', flags(), input);
    }
    /// What line 1.1, and any lines after it, print; then any error message.
    [[nodiscard]] std::string run(std::string_view line, std::string_view input = {}) const {
        const Outcome ended = outcome(line, input);
        return ended.out + ended.err;
    }
    /// The same with single blanks between words, for numbers in the format %8.
    [[nodiscard]] std::string values(std::string_view line, std::string_view input = {}) const {
        std::string squeezed;
        for (const char c : run("T %8;" + std::string(line), input)) {
            if (c != ' ' || (!squeezed.empty() && squeezed.back() != ' ')) squeezed += c;
        }
        return squeezed;
    }
    [[nodiscard]] bool fails_with(std::string_view line, std::string_view message) const {
        const Outcome ended = outcome(line);
        UNSCOPED_INFO(ended.err);
        return ended.status != 0 && contains(ended.err, message);
    }
    /// The picture that the line leaves on a device.
    [[nodiscard]] std::string drawn(std::string_view device, std::string_view line) const {
        CHECK(outcome(line).err.empty());
        return read(device);
    }
    /// The entries that the line leaves in the log, without their times.
    [[nodiscard]] std::string logged(std::string_view line) const {
        const std::string log = drawn("log", line);
        std::string entries;
        for (std::size_t at = 0; at < log.size(); at = log.find('\n', at) + 1) {
            const std::size_t start = log.find(' ', at) + 1;
            entries += log.substr(start, log.find('\n', at) - start) + ';';
        }
        return entries;
    }

    std::string dialect = "ldf";
    std::string profile = "pdp8-lab";
    std::string events;
    std::vector<std::string> more;
};

}  // namespace focal::testing
