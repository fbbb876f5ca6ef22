#include "hwprofiles/host/input.hpp"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

#include "common/syntax/fault.hpp"
#include "common/syntax/limits.hpp"
#include "hwprofiles/host/terminal.hpp"

namespace focal::host {

std::string Input::read_rest() {
    std::string bytes;
    while (const auto some = read_some()) {
        if (take_interrupt()) throw Error(Fault::Interrupted);
        bytes += *some;
        if (bytes.size() > limits::file_bytes) {
            throw Error(Fault::HostFailure,
                        "standard input is larger than " + std::to_string(limits::file_bytes) + " bytes");
        }
    }
    return bytes;
}

std::optional<std::string> StandardInput::read_some() {
    if (!await_input(STDIN_FILENO)) return std::string();
    // Keys that are typed ahead must stay in the terminal's queue, where the line editor will find them.
    std::string bytes(is_terminal() ? 1 : 4096, '\0');
    const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) return std::string();
    if (count <= 0) return std::nullopt;
    bytes.resize(static_cast<std::size_t>(count));
    return bytes;
}

bool StandardInput::is_ready() {
    pollfd request{STDIN_FILENO, POLLIN, 0};
    return poll(&request, 1, 0) > 0;
}

bool StandardInput::is_terminal() const { return isatty(STDIN_FILENO) != 0; }

}  // namespace focal::host
