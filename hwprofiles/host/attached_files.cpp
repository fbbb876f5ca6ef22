#include "hwprofiles/host/attached_files.hpp"

#include <fcntl.h>

#include "common/source/text.hpp"
#include "common/syntax/fault.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::host {

AttachedFiles::AttachedFiles(const std::vector<std::string>& items) {
    for (const std::string& item : items) {
        const std::size_t equals = item.find('=');
        if (equals == std::string::npos || equals == 0 || equals + 1 == item.size()) {
            throw UsageError("--attach needs DEVICE=PATH, not " + item);
        }
        std::string device = to_lower(item.substr(0, equals));
        if (device.ends_with(':')) device.pop_back();
        if (!paths_.emplace(device, item.substr(equals + 1)).second)
            throw UsageError("--attach names " + device + " twice");
    }
}

std::vector<std::string> AttachedFiles::devices() const {
    std::vector<std::string> names;
    names.reserve(paths_.size());
    for (const auto& [device, file] : paths_) names.push_back(device);
    return names;
}

std::optional<std::string> AttachedFiles::path(std::string_view device) const {
    const auto found = paths_.find(device);
    return found != paths_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::string> AttachedFiles::read(std::string_view device) {
    if (const auto open = sinks_.find(device); open != sinks_.end()) open->second->flush();
    const auto file = path(device);
    return file ? read_file(*file) : std::nullopt;
}

void AttachedFiles::write(std::string_view device, std::string_view bytes) {
    const auto file = path(device);
    if (!file) throw Error(Fault::HostFailure, "nothing is attached; give --attach " + std::string(device) + "=PATH");
    if (const auto open = sinks_.find(device); open != sinks_.end()) open->second->flush();
    write_atomically(*file, bytes);
}

Sink* AttachedFiles::sink(std::string_view device) {
    if (const auto open = sinks_.find(device); open != sinks_.end()) return open->second.get();
    const auto file = path(device);
    if (!file) return nullptr;
    const int descriptor = open(file->c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) throw failure(*file);
    return sinks_.emplace(device, std::make_unique<DescriptorSink>(descriptor, *file, true)).first->second.get();
}

void AttachedFiles::flush() {
    for (const auto& [device, open] : sinks_) open->flush();
}

}  // namespace focal::host
