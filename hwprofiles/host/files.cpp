#include "hwprofiles/host/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "common/syntax/fault.hpp"
#include "common/syntax/limits.hpp"

namespace focal::host {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_bytes = 1 << 15;

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }
    [[nodiscard]] int get() const { return number_; }

private:
    int number_;
};

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

mode_t mode_for_new_file() {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

}  // namespace

Error failure(std::string_view name) {
    return Error(Fault::HostFailure, fmt::format("{}: {}", name, std::strerror(errno)));
}

std::string read_all(int descriptor, std::string_view name) {
    std::string bytes;
    std::array<char, buffer_bytes> buffer;
    for (;;) {
        const ssize_t count = read(descriptor, buffer.data(), buffer.size());
        if (count == 0) return bytes;
        if (count < 0) throw failure(name);
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
        if (bytes.size() > limits::file_bytes) {
            throw Error(Fault::HostFailure,
                        fmt::format("{}: the file is larger than {} bytes", name, limits::file_bytes));
        }
    }
}

std::optional<std::string> read_file(const fs::path& path) {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file.get() < 0 && errno == ENOENT) return std::nullopt;
    if (file.get() < 0) throw failure(path.string());
    return read_all(file.get(), path.string());
}

void write_atomically(const fs::path& path, std::string_view bytes) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        // A pipe or a device cannot be replaced, and has no old contents to keep.
        const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
        if (device.get() < 0 || !write_all(device.get(), bytes)) throw failure(path.string());
        return;
    }
    if (exists && access(path.c_str(), W_OK) != 0) throw failure(path.string());

    std::error_code ignored;
    const fs::path real = exists ? fs::canonical(path, ignored) : path;
    std::string draft = (real.parent_path() / ".focal-XXXXXX").string();
    const Descriptor file(mkstemp(draft.data()));
    if (file.get() < 0) throw failure(path.string());
    if (fchmod(file.get(), exists ? old.st_mode & 0777 : mode_for_new_file()) != 0 || !write_all(file.get(), bytes) ||
        fsync(file.get()) != 0 || rename(draft.c_str(), real.c_str()) != 0) {
        const int reason = errno;
        unlink(draft.c_str());
        errno = reason;
        throw failure(path.string());
    }
}

DescriptorSink::DescriptorSink(int descriptor, std::string name, bool owned)
    : descriptor_(descriptor),
      name_(std::move(name)),
      owned_(owned),
      capacity_(isatty(descriptor) != 0 ? 0 : buffer_bytes) {}

DescriptorSink::~DescriptorSink() {
    write_all(descriptor_, buffer_);
    if (owned_) close(descriptor_);
}

void DescriptorSink::write(std::string_view bytes) {
    buffer_ += bytes;
    if (buffer_.size() > capacity_) flush();
}

void DescriptorSink::flush() {
    const bool written = write_all(descriptor_, buffer_);
    buffer_.clear();
    if (!written && errno == EPIPE) throw OutputClosed();
    if (!written) throw failure(name_);
}

TemporaryFolder::TemporaryFolder() {
    std::string name = (fs::temp_directory_path() / "focal-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw failure(name);
    path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

}  // namespace focal::host
