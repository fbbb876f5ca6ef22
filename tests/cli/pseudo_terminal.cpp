#include "tests/cli/pseudo_terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <stdexcept>

namespace focal::testing {
namespace {

/// Only a failing test ever waits this long.
constexpr int patience_milliseconds = 30'000;

}  // namespace

PseudoTerminal::PseudoTerminal(std::vector<std::string> arguments, const char* kind)
    : keyboard_(posix_openpt(O_RDWR | O_NOCTTY)) {
    if (keyboard_ < 0 || grantpt(keyboard_) != 0 || unlockpt(keyboard_) != 0)
        throw std::runtime_error("there is no pseudo-terminal");
    device_ = open(ptsname(keyboard_), O_RDWR | O_NOCTTY);
    const winsize size{24, 80, 0, 0};
    ioctl(device_, TIOCSWINSZ, &size);

    arguments.insert(arguments.begin(), FOCAL_PROGRAM);
    std::vector<char*> words(arguments.size() + 1);
    for (std::size_t i = 0; i < arguments.size(); ++i) words[i] = arguments[i].data();
    child_ = fork();
    if (child_ != 0) return;
    setsid();
    ioctl(device_, TIOCSCTTY, 0);
    for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(device_, standard);
    close(keyboard_);
    // A test run in the background inherits SIGINT ignored.
    std::signal(SIGINT, SIG_DFL);
    setenv("TERM", kind, 1);
    execv(words.front(), words.data());
    _exit(EXIT_FAILURE);
}

PseudoTerminal::~PseudoTerminal() {
    if (child_ > 0) {
        send(SIGKILL);
        waitpid(child_, nullptr, 0);
    }
    close(device_);
    close(keyboard_);
}

void PseudoTerminal::type(std::string_view keys) const {
    if (write(keyboard_, keys.data(), keys.size()) < 0) throw std::runtime_error("the terminal takes no keys");
}

bool PseudoTerminal::read_more(int milliseconds) {
    pollfd ready{keyboard_, POLLIN, 0};
    std::array<char, 4096> bytes{};
    const ssize_t count = poll(&ready, 1, milliseconds) > 0 ? read(keyboard_, bytes.data(), bytes.size()) : 0;
    if (count > 0) unread_.append(bytes.data(), static_cast<std::size_t>(count));
    return count > 0;
}

std::string PseudoTerminal::await(std::string_view text) {
    while (unread_.find(text) == std::string::npos) {
        if (!read_more(patience_milliseconds))
            throw std::runtime_error("waited for " + std::string(text) + " and saw " + unread_);
    }
    std::string before = unread_.substr(0, unread_.find(text));
    unread_.erase(0, before.size() + text.size());
    return before;
}

void PseudoTerminal::send(int signal) const { kill(child_, signal); }

int PseudoTerminal::status() {
    constexpr int pause = 10;
    int status = 0;
    for (int waited = 0; waitpid(child_, &status, WNOHANG) == 0; waited += pause) {
        if (waited > patience_milliseconds) throw std::runtime_error("focal does not end, and shows " + unread_);
        read_more(pause);
    }
    child_ = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

bool PseudoTerminal::is_restored() const {
    termios modes{};
    return tcgetattr(device_, &modes) == 0 && (modes.c_lflag & (ECHO | ICANON)) == (ECHO | ICANON);
}

}  // namespace focal::testing
