#include "tests/support/cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <iterator>
#include <sstream>

#include "tests/support/play.hpp"

namespace focal::testing {
namespace {

std::string keys_of(std::string_view line) {
    std::string keys;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (line[i] != '\\') {
            keys += line[i];
        } else if (line[++i] == 'c') {
            return keys;
        } else if (line[i] == 'x') {
            keys += static_cast<char>(std::stoi(std::string(line.substr(i + 1, 2)), nullptr, 16));
            i += 2;
        } else {
            keys += '\\';
        }
    }
    return keys + '\r';
}

std::string escaped(std::string_view line) {
    std::string text;
    for (const char c : line)
        text += c == '\\' ? "\\\\" : c < ' ' ? fmt::format("\\x{:02x}", static_cast<int>(c)) : std::string(1, c);
    if (text.ends_with(' ')) text.replace(text.size() - 1, 1, "\\x20");
    return text;
}

std::vector<std::string> paper_lines(std::string_view output) {
    std::vector<std::string> lines(1);
    for (const char byte : output) {
        const char c = static_cast<char>(byte & 0x7f);
        std::string& line = lines.back();
        if (c == '\n') {
            while (line.ends_with('\r')) line.pop_back();
            lines.emplace_back();
        } else if (c != '\0' && c != '\x7f' && (c != '\r' || !line.empty() || lines.size() == 1)) {
            line += c;
        }
    }
    std::transform(lines.begin(), lines.end(), lines.begin(), escaped);
    return lines;
}

}  // namespace

std::vector<std::filesystem::path> case_files(const std::string& dialect) {
    const std::filesystem::directory_iterator folder(source_folder() / "tests" / "conformance" / dialect);
    std::vector<std::filesystem::path> files(begin(folder), end(folder));
    std::erase_if(files, [](const auto& file) { return file.extension() != ".cases"; });
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<RecordedCase> read_cases(const std::filesystem::path& file) {
    std::vector<RecordedCase> cases;
    std::vector<std::string> file_flags;
    std::ifstream stream(file);
    for (std::string line; std::getline(stream, line);) {
        const std::string rest = line.size() > 2 ? line.substr(2) : "";
        if (line.starts_with("case ")) {
            cases.push_back({file.parent_path().filename().string(), line.substr(5), file_flags, {}, {}});
        } else if (line.starts_with("flags ")) {
            std::istringstream words(line.substr(6));
            auto& flags = cases.empty() ? file_flags : cases.back().flags;
            flags.insert(flags.end(), std::istream_iterator<std::string>(words), {});
        } else if (line.starts_with('>')) {
            cases.back().keys += keys_of(rest);
        } else if (line.starts_with('|')) {
            cases.back().paper.push_back(rest);
        }
    }
    return cases;
}

std::vector<std::string> replay(const RecordedCase& recorded, const std::vector<std::string>& more_flags) {
    const Scratch disk;
    std::vector<std::string> arguments{"repl",           "--teletype", "--dialect",
                                       recorded.dialect, "--disk",     disk.folder().string()};
    arguments.insert(arguments.end(), recorded.flags.begin(), recorded.flags.end());
    arguments.insert(arguments.end(), more_flags.begin(), more_flags.end());
    return paper_lines(focal_command(arguments, recorded.keys).out);
}

}  // namespace focal::testing
