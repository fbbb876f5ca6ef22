#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/runtime/devices.hpp"

namespace focal::pdp8 {

/// Up to six and two capitals or digits.
struct FileName {
    std::string name;
    std::string extension;

    /// As on the host: `NAME.EX`.
    [[nodiscard]] std::string text() const { return extension.empty() ? name : name + '.' + extension; }
    friend bool operator==(const FileName&, const FileName&) = default;
};

/// A run of blocks.
struct Area {
    int start = 0;
    int blocks = 0;
};

/// A file, or without a name an empty area.
struct DirectoryEntry {
    FileName file;
    Area area;
};

/// A host folder as an OS/8 disk, on which each file is one run of blocks. The folder says which files there are;
/// where they lie is known only to this session. Host files with other names are not in the directory.
class Os8Disk {
public:
    /// The length of a file that this session did not write.
    using Measure = std::function<int(const FileName&, std::string_view host_bytes)>;

    Os8Disk(Disk& folder, int blocks, Measure measure)
        : folder_(folder), blocks_(blocks), measure_(std::move(measure)) {}

    /// The bytes on the host. Failing an exact match, a longer host name counts by its first six and two characters.
    [[nodiscard]] std::optional<std::string> read(const FileName& file);
    /// In the order of the disk, empty areas included.
    [[nodiscard]] std::vector<DirectoryEntry> directory();
    [[nodiscard]] std::optional<Area> area_of(const FileName& file);

    /// The smallest empty area that has `blocks`, or for 0 the largest of all.
    [[nodiscard]] std::optional<Area> find_room(int blocks);
    void write(const FileName& file, std::string_view host_bytes, Area area);
    /// Changes a file where it lies.
    void rewrite(const FileName& file, std::string_view host_bytes);
    bool remove(const FileName& file);
    /// Removes every file in the directory. Raises HostFailure unless the user named the folder.
    void zero();

private:
    struct Placed {
        DirectoryEntry entry;
        std::uintmax_t host_size = 0;
    };

    void follow_folder();
    void place(Placed file);
    [[nodiscard]] std::vector<DirectoryEntry> layout() const;
    [[nodiscard]] std::optional<Area> room_for(int blocks) const;

    Disk& folder_;
    int blocks_;
    Measure measure_;
    std::vector<Placed> files_;
};

}  // namespace focal::pdp8
