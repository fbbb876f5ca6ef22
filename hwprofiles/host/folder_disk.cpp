#include "hwprofiles/host/folder_disk.hpp"

#include <algorithm>
#include <tuple>

#include "common/source/text.hpp"
#include "common/syntax/diagnostic.hpp"
#include "common/syntax/fault.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::host {
namespace {

namespace fs = std::filesystem;

bool is_plain_name(std::string_view name) {
    const auto is_forbidden = [](char c) { return c == '/' || c == '\\' || static_cast<unsigned char>(c) < ' '; };
    return !name.empty() && name.front() != '.' && std::none_of(name.begin(), name.end(), is_forbidden);
}

}  // namespace

FolderDisk::FolderDisk(const std::optional<fs::path>& folder) : folder_(folder.value_or(".")), was_named_(folder) {
    std::error_code ignored;
    if (!fs::is_directory(folder_, ignored)) throw UsageError("--disk: " + folder_.string() + " is not a folder");
}

/// The path of the file with this name in any case, or where it would be.
fs::path FolderDisk::locate(std::string_view name) {
    if (!is_plain_name(name))
        throw Error(Fault::HostFailure, '"' + printable(name) + "\" cannot be the name of a file on the disk");
    std::error_code ignored;
    fs::path path = folder_ / name;
    if (!fs::exists(fs::symlink_status(path, ignored))) {
        const std::string wanted = to_upper(name);
        for (const auto& entry : fs::directory_iterator(folder_, ignored)) {
            if (to_upper(entry.path().filename().string()) == wanted) path = entry.path();
        }
    }
    const auto status = fs::symlink_status(path, ignored);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        throw Error(Fault::HostFailure,
                    path.string() + " is a link, a folder or a device, which a program may not use");
    }
    return path;
}

std::optional<std::string> FolderDisk::read(std::string_view name) { return read_file(locate(name)); }

void FolderDisk::write(std::string_view name, std::string_view bytes) {
    const fs::path path = locate(name);
    write_atomically(path, bytes);
    std::erase(written_, path.filename().string());
    written_.push_back(path.filename().string());
}

bool FolderDisk::remove(std::string_view name) {
    std::error_code error;
    const bool removed = fs::remove(locate(name), error);
    if (error) throw Error(Fault::HostFailure, std::string(name) + ": " + error.message());
    return removed;
}

std::vector<FileEntry> FolderDisk::list() {
    std::vector<std::tuple<std::ptrdiff_t, fs::file_time_type, std::string, std::uintmax_t>> found;
    std::error_code ignored;
    for (const auto& entry : fs::directory_iterator(folder_, ignored)) {
        std::string name = entry.path().filename().string();
        if (!is_plain_name(name) || !fs::is_regular_file(entry.symlink_status(ignored))) continue;
        const auto own = std::find(written_.begin(), written_.end(), name);
        const std::ptrdiff_t rank = own != written_.end() ? own - written_.begin() : -1;
        found.emplace_back(rank, entry.last_write_time(ignored), std::move(name), entry.file_size(ignored));
    }
    std::sort(found.begin(), found.end());
    std::vector<FileEntry> files;
    files.reserve(found.size());
    for (auto& [rank, time, name, bytes] : found) files.push_back({std::move(name), bytes});
    return files;
}

}  // namespace focal::host
