// The libFuzzer targets. A program's file name says which one it is. Each goes through the command line, so that a
// finding is one that a user could meet; the exception is the image reader, whose input has no common beginning.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <fstream>

#include "dialects/uwf/image.hpp"
#include "frontends/cli/commands.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::fuzz {
namespace {

constexpr std::array dialects{"uwf", "ldf", "focal10", "focal65", "focal69"};

std::string chosen_target;

class Wastepaper final : public Sink {
public:
    void write(std::string_view /*bytes*/) override {}
};

/// Counts as a finding what would be reported to the user as a fault of focal's own.
class Complaints final : public Sink {
public:
    void write(std::string_view bytes) override {
        if (bytes.starts_with("focal: internal error")) std::abort();
    }
};

void command(const std::vector<std::string>& arguments, std::string_view input) {
    host::StringInput in{std::string(input)};
    Wastepaper out;
    Complaints err;
    (void)cli::execute(arguments, {in, out, err});
}

std::string written(const host::TemporaryFolder& folder, const char* name, std::string_view bytes) {
    std::string path = folder.path() / name;
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

void read_image(std::string_view bytes) try { (void)uwf::listing_in_image(bytes); } catch (const UsageError&) {
    return;  // A damaged image is refused in this way.
}

void read_events(std::string_view script) {
    const host::TemporaryFolder folder;
    const std::string path = written(folder, "events", script);
    const auto play = [&](const char* dialect, const char* profile, std::string_view program) {
        command({"run", "-d", dialect, "--profile", profile, "--clock", "virtual", "--max-steps", "500", "--disk",
                 folder.path(), "--events", path, "-"},
                program);
    };
    play("uwf", "pdp8-lab", "1.1 F I=1,9;H 500;S A=FADC(I)\n");
    play("focal65", "6502-denver", "1.1 F I=1,99;S A=FMEM(0,I)\n");
}

void translate(std::string_view bytes) {
    const char* from = dialects.at(bytes.size() % dialects.size());
    const char* to = dialects.at(bytes.size() / dialects.size() % dialects.size());
    command({"translate", "--from", from, "--to", to, "--best-effort", "-"}, bytes);
    command({"lint", "-d", from, "--target", to, "--format", "sarif", "-"}, bytes);
}

/// The bytes are typed at the prompt, so they are program, commands, editing keys and answers all at once.
void type_at(const std::string& dialect, std::string_view bytes) {
    const host::TemporaryFolder disk;
    std::vector<std::string> arguments{"repl", "-d", dialect, "--clock", "virtual", "--max-steps", "300"};
    arguments.insert(arguments.end(), {"--disk", disk.path(), "--seed", "1"});
    const std::size_t choice = bytes.size();
    if ((choice & 1U) != 0) arguments.emplace_back("--teletype");
    if ((choice & 2U) != 0) arguments.insert(arguments.end(), {"--numbers", "ieee"});
    if ((choice & 4U) != 0) arguments.insert(arguments.end(), {"--limits", "original"});
    if ((choice & 8U) != 0 && (dialect == "uwf" || dialect == "ldf")) {
        arguments.insert(arguments.end(), {"--profile", "pdp12"});
        for (const std::string device : {"plotter", "scope"})
            arguments.insert(arguments.end(), {"--attach", device + '=' + (disk.path() / device).string()});
    }
    std::string keys = std::string(bytes) + "\nGO\n1\n2\n";
    if ((choice & 1U) != 0) std::replace(keys.begin(), keys.end(), '\n', '\r');
    command(arguments, keys);
}

void try_input(std::string_view bytes) {
    if (chosen_target == "loader") return command({"list", "-"}, bytes);
    if (chosen_target == "image") return read_image(bytes);
    if (chosen_target == "events") return read_events(bytes);
    if (chosen_target == "translate") return translate(bytes);
    type_at(chosen_target, bytes);
}

}  // namespace
}  // namespace focal::fuzz

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
    focal::fuzz::chosen_target = std::filesystem::path(**argv).filename();
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    focal::fuzz::try_input({reinterpret_cast<const char*>(data), size});
    return 0;
}
