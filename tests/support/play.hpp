#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "hwprofiles/host/files.hpp"

namespace focal::testing {

/// A new empty folder, removed with everything in it at the end of the test.
class Scratch {
public:
    [[nodiscard]] const std::filesystem::path& folder() const { return folder_.path(); }
    /// The full path of a file in the folder.
    [[nodiscard]] std::string path(std::string_view name) const;
    /// Writes a file, and returns its full path.
    std::string write(std::string_view name, std::string_view bytes) const;
    [[nodiscard]] std::string read(std::string_view name) const;

private:
    host::TemporaryFolder folder_;
};

std::filesystem::path source_folder();
/// The bytes of a file, by its path from the top of the project.
std::string project_file(const std::filesystem::path& path);

struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// Runs `focal ARGUMENTS` in this process, with `input` as a piped standard input.
Outcome focal_command(const std::vector<std::string>& arguments, std::string_view input = {});

/// Runs `focal run FLAGS` on the text of a program. The disk is a scratch folder unless the flags name one.
Outcome run_program(std::string_view program, std::vector<std::string> flags, std::string_view input = {});

/// Types `keys`, with `\n` for RETURN, at `focal repl --teletype FLAGS`, and returns the paper with `\n` for CR LF.
/// The disk is a scratch folder unless the flags name one.
std::string teletype(std::string_view keys, std::vector<std::string> flags);

}  // namespace focal::testing
