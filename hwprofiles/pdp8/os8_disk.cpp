#include "hwprofiles/pdp8/os8_disk.hpp"

#include <algorithm>
#include <map>

#include "common/source/text.hpp"
#include "common/syntax/fault.hpp"
#include "common/syntax/limits.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::pdp8 {
namespace {

/// The monitor and the directory come first.
constexpr int first_block = 56;
constexpr int longest_file = limits::file_bytes / block_bytes;

FileName shortened(std::string_view host_name) {
    const std::string upper = to_upper(host_name);
    const std::size_t point = std::min(upper.find('.'), upper.size());
    return {upper.substr(0, std::min<std::size_t>(point, 6)), upper.substr(std::min(point + 1, upper.size()), 2)};
}

bool is_os8_name(std::string_view host_name) {
    const FileName file = shortened(host_name);
    const std::string both = file.name + file.extension;
    return file.text() == to_upper(host_name) &&
           std::all_of(both.begin(), both.end(), [](char c) { return is_upper(c) || is_digit(c); });
}

}  // namespace

std::optional<std::string> Os8Disk::read(const FileName& file) {
    if (file.name.empty()) return std::nullopt;
    if (auto bytes = folder_.read(file.text())) return bytes;
    for (const FileEntry& host : folder_.list()) {
        if (shortened(host.name) == file) return folder_.read(host.name);
    }
    return std::nullopt;
}

std::vector<DirectoryEntry> Os8Disk::directory() {
    follow_folder();
    return layout();
}

std::optional<Area> Os8Disk::area_of(const FileName& file) {
    for (const DirectoryEntry& entry : directory()) {
        if (entry.file == file) return entry.area;
    }
    return std::nullopt;
}

std::optional<Area> Os8Disk::find_room(int blocks) {
    follow_folder();
    if (blocks > longest_file) return std::nullopt;
    auto room = room_for(blocks);
    if (room) room->blocks = std::min(room->blocks, longest_file);
    return room;
}

void Os8Disk::write(const FileName& file, std::string_view host_bytes, Area area) {
    folder_.write(file.text(), host_bytes);
    place({{file, area}, host_bytes.size()});
}

void Os8Disk::rewrite(const FileName& file, std::string_view host_bytes) {
    folder_.write(file.text(), host_bytes);
    for (Placed& placed : files_) {
        if (placed.entry.file == file) placed.host_size = host_bytes.size();
    }
}

bool Os8Disk::remove(const FileName& file) {
    follow_folder();
    return !file.name.empty() && folder_.remove(file.text());
}

void Os8Disk::zero() {
    if (!folder_.was_named()) {
        throw Error(Fault::HostFailure, "the current folder is never emptied; name the disk with --disk DIR");
    }
    for (const FileEntry& host : folder_.list()) {
        if (is_os8_name(host.name)) folder_.remove(host.name);
    }
}

/// Forgets the files that have gone or changed, and finds a place for each new one.
void Os8Disk::follow_folder() {
    std::vector<FileEntry> present = folder_.list();
    std::erase_if(present,
                  [](const FileEntry& host) { return !is_os8_name(host.name) || host.bytes > limits::file_bytes; });
    std::map<std::string, std::uintmax_t> unplaced;
    for (const FileEntry& host : present) unplaced[to_upper(host.name)] = host.bytes;
    std::erase_if(files_, [&](const Placed& placed) {
        const auto host = unplaced.find(placed.entry.file.text());
        if (host == unplaced.end() || host->second != placed.host_size) return true;
        unplaced.erase(host);
        return false;
    });
    for (const FileEntry& host : present) {
        if (!unplaced.contains(to_upper(host.name))) continue;
        const FileName file = shortened(host.name);
        int blocks = blocks_for(host.bytes);
        try {
            blocks = measure_(file, folder_.read(host.name).value_or(""));
        } catch (const Error&) {
            // A file that cannot be read still takes its room, and must not put the rest of the disk out of reach.
        }
        const int end = files_.empty() ? first_block : files_.back().entry.area.start + files_.back().entry.area.blocks;
        place({{file, {end, blocks}}, host.bytes});
    }
}

void Os8Disk::place(Placed file) {
    std::erase_if(files_, [&](const Placed& other) { return other.entry.file == file.entry.file; });
    const auto later = std::find_if(files_.begin(), files_.end(), [&](const Placed& other) {
        return other.entry.area.start > file.entry.area.start;
    });
    files_.insert(later, std::move(file));
}

std::vector<DirectoryEntry> Os8Disk::layout() const {
    std::vector<DirectoryEntry> entries;
    int next = first_block;
    const auto leave_empty_until = [&](int end) {
        if (end > next) entries.push_back({{}, {next, end - next}});
    };
    for (const auto& [entry, host_size] : files_) {
        leave_empty_until(entry.area.start);
        entries.push_back(entry);
        next = std::max(next, entry.area.start + entry.area.blocks);
    }
    leave_empty_until(first_block + blocks_);
    return entries;
}

std::optional<Area> Os8Disk::room_for(int blocks) const {
    std::optional<Area> best;
    for (const auto& [file, area] : layout()) {
        if (!file.name.empty() || area.blocks < blocks) continue;
        if (!best || (blocks == 0 ? area.blocks > best->blocks : area.blocks < best->blocks)) best = area;
    }
    return best;
}

}  // namespace focal::pdp8
