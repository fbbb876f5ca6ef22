// The commands for the line to a remote computer.

#include "dialects/ldf/build.hpp"
#include "dialects/ldf/files.hpp"
#include "dialects/uwf/productions.hpp"
#include "hwprofiles/pdp8/host_line.hpp"

namespace focal::ldf {
namespace {

using namespace std::chrono_literals;
using uwf::Console;

constexpr char leave_host = '\x05';
/// How long the break key may go unnoticed.
constexpr auto nap = 10ms;

std::string attached_path(const Console& console) {
    const auto path = console.session.host.attachments.path("host");
    if (!path) throw Error(faults::no_such_device, "the host line needs --attach host=PATH");
    return *path;
}

class Remote final : public uwf::Part, private uwf::Source {
public:
    explicit Remote(Console& console)
        : line(attached_path(console)),
          input(console.add_input(*this)),
          output(console.add_output(line)),
          console_(console) {}

    /// Shows what the host sends until a key is struck, or the host can send no more.
    void listen() {
        // An answer mostly comes at once, so the first looks do not wait.
        constexpr int eager_looks = 200'000;
        for (int looks = 0; !line.has_ended(); looks = std::min(looks + 1, eager_looks)) {
            const std::string received = line.receive_all(looks < eager_looks ? 0ms : nap);
            console_.type_text(received);
            heed_user();
            if (console_.session.host.keyboard.has_key()) return;
        }
    }

    pdp8::HostLine line;
    const uwf::Device input;
    const uwf::Device output;

private:
    void heed_user() const {
        console_.session.host.paper.flush();
        if (console_.session.host.keyboard.typist().take_interrupt()) throw Error(Fault::Interrupted);
    }

    std::optional<char> next() override {
        while (!line.has_ended()) {
            if (const auto c = line.receive(nap)) return c;
            heed_user();
        }
        return uwf::keys::end_of_file;
    }

    Console& console_;
};

Flow input_host(Invocation& call) {
    const uwf::FileRequest request(call, {});
    return request.or_error_return(
        [&] { uwf::console_of(call).select_input(uwf::part_of<Remote>(call).input, request.has_option('E')); });
}

Flow output_host(Invocation& call) {
    const uwf::FileRequest request(call, {});
    return request.or_error_return(
        [&] { select_with_copy(uwf::console_of(call), uwf::part_of<Remote>(call).output, request); });
}

/// The keys go round the console, so that the host gets Ctrl-C and the keypad.
Task<Flow> use_host(Invocation& call) {
    Console& console = uwf::console_of(call);
    auto& remote = console.part<Remote>();
    console.select_output(console.echo_device);
    for (;;) {
        remote.listen();
        const char key = co_await call.session().host.keyboard.next(Want::Key);
        if (key == leave_host) co_return Flow::go_on();
        if (key == uwf::keys::interrupt) throw Error(Fault::Interrupted);
        remote.line.write({&key, 1});
    }
}

constexpr Builtin input_command = action(
    "INPUT HOST", Meaning::Unique, "INPUT HOST [,E]\nTakes input from the line of --attach host=PATH.", input_host);
constexpr Builtin output_command =
    action("OUTPUT HOST", Meaning::Unique,
           "OUTPUT HOST [,T|L|E]\nSends output to the line of --attach host=PATH, and a copy to the terminal, the line "
           "printer or the echo device.",
           output_host);
constexpr Builtin use_command =
    action("USE HOST", Meaning::Unique,
           "USE HOST\nJoins the terminal to the line of --attach host=PATH, until Ctrl-E is typed.", use_host);

}  // namespace

void add_host_line(Build& build) {
    build.devices.emplace_back("host");
    build.add_commands({
        {"IH", file_operands, &input_command},
        {"OH", file_operands, &output_command},
        {"UH", uwf::nothing, &use_command},
    });
}

}  // namespace focal::ldf
