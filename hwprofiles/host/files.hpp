#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "common/runtime/devices.hpp"
#include "common/syntax/fault.hpp"

// Host files. Every failure is an Error of kind HostFailure that names the file and the reason.
namespace focal::host {

/// Nothing if there is no such file.
std::optional<std::string> read_file(const std::filesystem::path& path);
/// Reads to the end of a descriptor.
std::string read_all(int descriptor, std::string_view name);

/// Writes a new file beside `path` and renames it, so that a full disk or a kill leaves the old file whole.
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

/// The reader at the other end of a pipe has gone. It is no error: the program just ends.
struct OutputClosed : std::exception {};

/// Buffered output to a descriptor.
class DescriptorSink final : public Sink {
public:
    /// A terminal is written to at once.
    DescriptorSink(int descriptor, std::string name, bool owned = false);
    DescriptorSink(const DescriptorSink&) = delete;
    DescriptorSink& operator=(const DescriptorSink&) = delete;
    ~DescriptorSink() override;

    void write(std::string_view bytes) override;
    void flush() override;

private:
    int descriptor_;
    std::string name_;
    bool owned_;
    std::size_t capacity_;
    std::string buffer_;
};

/// Keeps what is written.
class StringSink final : public Sink {
public:
    void write(std::string_view bytes) override { text += bytes; }
    std::string text;
};

/// A new empty folder that is removed, with all that is in it, when this goes.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// The error for the system call that has just failed.
Error failure(std::string_view name);

}  // namespace focal::host
