#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/runtime/devices.hpp"
#include "hwprofiles/dec10/file_spec.hpp"

namespace focal::dec10 {

/// The devices of a TOPS-10 job, but for its terminal.
///
/// DSK: is the host's disk folder, in every area that has not been given a folder of its own. NUL: is empty and takes
/// anything. A device that is attached to a folder has a directory, as a DECtape does; one that is attached to a file
/// ignores file names, as a printer or a tape reader does. Lines end in CR LF here, and in `\n` on the host.
class FileSystem {
public:
    /// The attachment called `not_a_device` serves another purpose. Raises UsageError for an area that is no folder.
    FileSystem(Disk& disk, Attachments& attachments, std::string_view not_a_device);

    /// Nothing if there is no such file.
    [[nodiscard]] std::optional<std::string> read(const FileSpec& spec);
    /// Raises the error that `write` would, short of a failure of the host.
    void check_writable(const FileSpec& spec);
    void write(const FileSpec& spec, std::string_view bytes);
    /// False if there is no such file.
    bool remove(const FileSpec& spec);
    /// Makes the file, if there is one, the one with the extension BAK.
    void back_up(const FileSpec& spec);

    [[nodiscard]] static bool is_null(const FileSpec& spec) { return spec.device == "NUL"; }

private:
    /// What a host file cannot say about itself, for as long as the session lasts.
    struct Attributes {
        std::optional<int> protection;
        /// What was written, if host text cannot hold it: a lone line feed, say.
        std::optional<std::string> exact_bytes;
    };
    using FileKey = std::pair<const Disk*, std::string>;

    /// Null for a device without one. Raises no_such_device.
    [[nodiscard]] Disk* directory_of(const FileSpec& spec);
    [[nodiscard]] int owner_protection(const FileKey& key) const;
    void remember(const FileKey& key, std::optional<int> protection, std::string_view bytes);
    void forget(const FileKey& key);

    Disk& disk_;
    Attachments& attachments_;
    /// By the name of the attachment; null for one that is a file.
    std::map<std::string, std::unique_ptr<Disk>> attached_;
    std::map<FileKey, Attributes> attributes_;
    std::size_t remembered_bytes_ = 0;
};

}  // namespace focal::dec10
