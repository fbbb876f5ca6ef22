#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

namespace focal::testing {

/// The real `focal`, running on a terminal of its own.
class PseudoTerminal {
public:
    explicit PseudoTerminal(std::vector<std::string> arguments, const char* kind = "vt100");
    PseudoTerminal(const PseudoTerminal&) = delete;
    PseudoTerminal& operator=(const PseudoTerminal&) = delete;
    ~PseudoTerminal();

    void type(std::string_view keys) const;
    /// Reads until `text` appears, and returns what came before it. Throws, showing the screen, if it never does.
    std::string await(std::string_view text);
    void send(int signal) const;
    /// Waits for the end, and returns the status as a shell would give it.
    int status();
    /// Whether the terminal echoes and reads whole lines, as it did at the start.
    [[nodiscard]] bool is_restored() const;

private:
    bool read_more(int milliseconds);

    int keyboard_ = -1;
    int device_ = -1;
    pid_t child_ = 0;
    std::string unread_;
};

}  // namespace focal::testing
