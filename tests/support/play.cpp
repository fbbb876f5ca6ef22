#include "tests/support/play.hpp"

#include <algorithm>
#include <fstream>

#include "common/source/text.hpp"
#include "frontends/cli/commands.hpp"

namespace focal::testing {
namespace {

void add_scratch_disk(std::vector<std::string>& flags, const Scratch& scratch) {
    if (std::find(flags.begin(), flags.end(), "--disk") == flags.end())
        flags.insert(flags.end(), {"--disk", scratch.folder().string()});
}

}  // namespace

std::string Scratch::path(std::string_view name) const { return (folder() / name).string(); }

std::string Scratch::write(std::string_view name, std::string_view bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
}

std::string Scratch::read(std::string_view name) const { return host::read_file(path(name)).value(); }

std::filesystem::path source_folder() { return FOCAL_SOURCE_DIR; }

std::string project_file(const std::filesystem::path& path) { return host::read_file(source_folder() / path).value(); }

Outcome focal_command(const std::vector<std::string>& arguments, std::string_view input) {
    host::StringInput in{std::string(input)};
    host::StringSink out;
    host::StringSink err;
    const auto status = cli::execute(arguments, {in, out, err});
    return {static_cast<int>(status), out.text, err.text};
}

Outcome run_program(std::string_view program, std::vector<std::string> flags, std::string_view input) {
    const Scratch source;
    const Scratch disk;
    add_scratch_disk(flags, disk);
    flags.insert(flags.begin(), {"run", source.write("program.fc", program)});
    return focal_command(flags, input);
}

std::string teletype(std::string_view keys, std::vector<std::string> flags) {
    const Scratch disk;
    add_scratch_disk(flags, disk);
    flags.insert(flags.begin(), {"repl", "--teletype"});
    std::string struck(keys);
    std::replace(struck.begin(), struck.end(), '\n', '\r');
    const Outcome outcome = focal_command(flags, struck);
    std::string paper = outcome.out;
    std::erase_if(paper, [](char c) { return c == '\0' || c == '\x7f'; });
    return with_newlines(paper) + outcome.err;
}

}  // namespace focal::testing
