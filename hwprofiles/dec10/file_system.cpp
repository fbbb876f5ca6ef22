#include "hwprofiles/dec10/file_system.hpp"

#include <filesystem>

#include "common/source/text.hpp"
#include "common/syntax/limits.hpp"
#include "hwprofiles/dec10/faults.hpp"
#include "hwprofiles/host/folder_disk.hpp"

namespace focal::dec10 {
namespace {

/// The highest digit of protection that still lets a file's owner do each thing. An owner can always read.
constexpr int allows_renaming = 1;
constexpr int allows_writing = 2;

/// Runs `access`, with a failure of the host raised as the monitor's error `fault`.
template <class Access>
auto failing_as(Fault fault, Access access) {
    try {
        return access();
    } catch (const Error& error) {
        throw Error(fault, error.detail());
    }
}

std::string from_host(std::string_view bytes) { return with_crlf(decode_text(bytes)); }

}  // namespace

FileSystem::FileSystem(Disk& disk, Attachments& attachments, std::string_view not_a_device)
    : disk_(disk), attachments_(attachments) {
    for (const std::string& device : attachments.devices()) {
        if (device == not_a_device) continue;
        const std::filesystem::path path = attachments.path(device).value_or("");
        std::error_code ignored;
        const bool is_folder = std::filesystem::is_directory(path, ignored);
        if (!is_folder && device.starts_with('[')) {
            throw UsageError("--attach: the area " + device + " needs a folder, and " + path.string() + " is not one");
        }
        attached_[device] = is_folder ? std::make_unique<host::FolderDisk>(path) : nullptr;
    }
}

Disk* FileSystem::directory_of(const FileSpec& spec) {
    if (is_null(spec)) return nullptr;
    const bool is_disk = spec.device == "DSK";
    const std::string name = is_disk ? spec.area : to_lower(spec.device);
    if (const auto found = attached_.find(name); found != attached_.end()) return found->second.get();
    if (is_disk) return &disk_;
    throw Error(faults::no_such_device, spec.device + "; give --attach " + name + "=PATH");
}

std::optional<std::string> FileSystem::read(const FileSpec& spec) {
    if (is_null(spec)) return std::string();
    Disk* const directory = directory_of(spec);
    const auto bytes = failing_as(faults::input_failed, [&] {
        return directory != nullptr ? directory->read(spec.file_name()) : attachments_.read(to_lower(spec.device));
    });
    if (!bytes) return std::nullopt;
    if (const auto known = attributes_.find({directory, spec.file_name()}); known != attributes_.end()) {
        const auto& exact = known->second.exact_bytes;
        if (exact && with_newlines(*exact) == *bytes) return exact;
    }
    return from_host(*bytes);
}

void FileSystem::check_writable(const FileSpec& spec) {
    if (owner_protection({directory_of(spec), spec.file_name()}) > allows_writing) {
        throw Error(faults::write_protected, spec.spelt());
    }
}

void FileSystem::write(const FileSpec& spec, std::string_view bytes) {
    check_writable(spec);
    if (is_null(spec)) return;
    Disk* const directory = directory_of(spec);
    failing_as(faults::output_failed, [&] {
        if (directory != nullptr) return directory->write(spec.file_name(), with_newlines(bytes));
        Sink* const stream = attachments_.sink(to_lower(spec.device));
        stream->write(with_newlines(bytes));
        stream->flush();
    });
    if (directory != nullptr) remember({directory, spec.file_name()}, spec.protection, bytes);
}

bool FileSystem::remove(const FileSpec& spec) {
    Disk* const directory = directory_of(spec);
    if (directory == nullptr) return true;
    const FileKey key{directory, spec.file_name()};
    if (owner_protection(key) > allows_renaming) throw Error(faults::rename_protected, spec.spelt());
    const bool removed = failing_as(faults::rename_protected, [&] { return directory->remove(key.second); });
    forget(key);
    return removed;
}

void FileSystem::back_up(const FileSpec& spec) {
    Disk* const directory = directory_of(spec);
    if (directory == nullptr || spec.extension == "BAK") return;
    const auto bytes = failing_as(faults::input_failed, [&] { return directory->read(spec.file_name()); });
    if (!bytes) return;
    const FileSpec backup = spec.with_extension("BAK");
    if (owner_protection({directory, spec.file_name()}) > allows_renaming ||
        owner_protection({directory, backup.file_name()}) > allows_renaming) {
        throw Error(faults::rename_protected, spec.spelt());
    }
    // A copy, so that the old file keeps its name if the new one cannot be written.
    failing_as(faults::output_failed, [&] { directory->write(backup.file_name(), *bytes); });
    forget({directory, backup.file_name()});
}

int FileSystem::owner_protection(const FileKey& key) const {
    const auto known = attributes_.find(key);
    return known != attributes_.end() ? known->second.protection.value_or(0) >> 6 : 0;
}

void FileSystem::remember(const FileKey& key, std::optional<int> protection, std::string_view bytes) {
    forget(key);
    const bool keeps_bytes =
        remembered_bytes_ + bytes.size() <= limits::file_bytes && from_host(with_newlines(bytes)) != bytes;
    if (!protection && !keeps_bytes) return;
    attributes_[key] = {protection, keeps_bytes ? std::optional<std::string>(bytes) : std::nullopt};
    remembered_bytes_ += keeps_bytes ? bytes.size() : 0;
}

void FileSystem::forget(const FileKey& key) {
    const auto entry = attributes_.extract(key);
    if (!entry) return;
    if (const auto& bytes = entry.mapped().exact_bytes) remembered_bytes_ -= bytes->size();
}

}  // namespace focal::dec10
