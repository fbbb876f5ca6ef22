#pragma once

// The process's own terminal and its break key.
namespace focal::host {

/// From now on Ctrl-C sets a flag and cuts a waiting read short, and a closed pipe or a file size limit is an error
/// of the write instead of the end of the process.
void catch_signals();

/// Whether Ctrl-C has been pressed since the last call.
bool take_interrupt();

/// Waits until `descriptor` can be read. False if Ctrl-C is pressed meanwhile, or has been and is not yet taken.
[[nodiscard]] bool await_input(int descriptor);

/// While this lives, the terminal on standard input delivers keys one at a time and without echo.
/// It is restored on every way out, fatal signals and suspension included.
class SingleKeyMode {
public:
    /// A teletype gets Ctrl-C and the flow control keys as keys; Ctrl-\ still ends the process.
    explicit SingleKeyMode(bool teletype);
    SingleKeyMode(const SingleKeyMode&) = delete;
    SingleKeyMode& operator=(const SingleKeyMode&) = delete;
    ~SingleKeyMode();

    /// Sets the mode again, after something else has had the terminal.
    static void resume();
};

}  // namespace focal::host
