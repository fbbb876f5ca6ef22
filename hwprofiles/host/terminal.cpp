#include "hwprofiles/host/terminal.hpp"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace focal::host {
namespace {

// Signal handlers can reach nothing but globals.
volatile std::sig_atomic_t interrupted = 0;
termios original_mode;
termios single_key_mode;

constexpr std::array leaving_signals{SIGHUP, SIGQUIT, SIGTERM, SIGABRT, SIGSEGV, SIGBUS, SIGTSTP};

void handle(int signal, void (*handler)(int), int flags = 0) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = flags;
    sigaction(signal, &action, nullptr);
}

void restore_and_pass_on(int signal) {
    termios mode_in_use{};
    tcgetattr(STDIN_FILENO, &mode_in_use);
    tcsetattr(STDIN_FILENO, TCSANOW, &original_mode);
    handle(signal, SIG_DFL);
    raise(signal);
    // Only a suspension comes back.
    handle(signal, restore_and_pass_on, SA_NODEFER | SA_RESTART);
    tcsetattr(STDIN_FILENO, TCSANOW, &mode_in_use);
}

}  // namespace

void catch_signals() {
    handle(SIGINT, [](int) { interrupted = 1; });
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
}

bool take_interrupt() {
    if (interrupted == 0) return false;
    interrupted = 0;
    return true;
}

bool await_input(int descriptor) {
    // Ctrl-C is held back until the wait has begun. Between the test and the wait it would wake nobody.
    sigset_t held{};
    sigset_t usual{};
    sigemptyset(&held);
    sigaddset(&held, SIGINT);
    sigprocmask(SIG_BLOCK, &held, &usual);
    pollfd request{descriptor, POLLIN, 0};
    while (interrupted == 0 && ppoll(&request, 1, nullptr, &usual) < 0 && errno == EINTR) continue;
    sigprocmask(SIG_SETMASK, &usual, nullptr);
    return interrupted == 0;
}

SingleKeyMode::SingleKeyMode(bool teletype) {
    tcgetattr(STDIN_FILENO, &original_mode);
    single_key_mode = original_mode;
    single_key_mode.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | IEXTEN);
    single_key_mode.c_cc[VMIN] = 1;
    single_key_mode.c_cc[VTIME] = 0;
    if (teletype) {
        single_key_mode.c_iflag &= ~static_cast<tcflag_t>(ICRNL | IXON);
        single_key_mode.c_cc[VSUSP] = _POSIX_VDISABLE;
    }
    for (const int signal : leaving_signals) handle(signal, restore_and_pass_on, SA_NODEFER | SA_RESTART);
    resume();
}

SingleKeyMode::~SingleKeyMode() {
    tcsetattr(STDIN_FILENO, TCSADRAIN, &original_mode);
    for (const int signal : leaving_signals) handle(signal, SIG_DFL);
}

void SingleKeyMode::resume() { tcsetattr(STDIN_FILENO, TCSADRAIN, &single_key_mode); }

}  // namespace focal::host
