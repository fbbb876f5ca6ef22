#include <unistd.h>

#include "frontends/cli/commands.hpp"
#include "hwprofiles/host/files.hpp"
#include "hwprofiles/host/terminal.hpp"

int main(int argc, char** argv) {
    using namespace focal;
    host::catch_signals();
    host::StandardInput in;
    host::DescriptorSink out(STDOUT_FILENO, "standard output");
    host::DescriptorSink err(STDERR_FILENO, "standard error");
    return static_cast<int>(cli::execute({argv + 1, argv + argc}, {in, out, err, isatty(STDOUT_FILENO) != 0}));
}
