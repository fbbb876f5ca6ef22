#pragma once

#include <filesystem>

#include "common/runtime/devices.hpp"

namespace focal::host {

/// A host folder as a disk. Only the regular files directly in it are visible: no link is followed, and no name can
/// hold a path, so a program cannot reach anything else.
class FolderDisk final : public Disk {
public:
    /// The current folder if none is given. Raises UsageError if it is not a folder.
    explicit FolderDisk(const std::optional<std::filesystem::path>& folder);

    [[nodiscard]] std::optional<std::string> read(std::string_view name) override;
    void write(std::string_view name, std::string_view bytes) override;
    bool remove(std::string_view name) override;
    [[nodiscard]] std::vector<FileEntry> list() override;
    [[nodiscard]] bool was_named() const override { return was_named_; }

private:
    [[nodiscard]] std::filesystem::path locate(std::string_view name);

    std::filesystem::path folder_;
    bool was_named_;
    /// The files written in this session, in order: the host's clock is too coarse to tell.
    std::vector<std::string> written_;
};

}  // namespace focal::host
