#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/runtime/keyboard.hpp"

// What the host lends to a session. A failure of the host is raised as Fault::HostFailure, with the reason.
namespace focal {

/// Somewhere to send bytes. On the terminal a new line is CR LF, as in the originals.
class Sink {
public:
    virtual ~Sink() = default;
    virtual void write(std::string_view bytes) = 0;
    virtual void flush() {}
};

struct CalendarTime {
    int year = 0;
    int month = 0;
    int day = 0;
    std::chrono::milliseconds since_midnight{};
};

class Clock {
public:
    using Duration = std::chrono::microseconds;

    virtual ~Clock() = default;
    /// The time since the session began.
    [[nodiscard]] virtual Duration elapsed() = 0;
    /// Waits. Raises Interrupted if the user presses the break key meanwhile.
    virtual void sleep(Duration duration) = 0;
    /// Told of the steps that the machine has run, so that a virtual clock advances in a busy loop.
    virtual void count_steps(std::uint64_t /*steps*/) {}
    [[nodiscard]] virtual CalendarTime now() = 0;
};

struct FileEntry {
    std::string name;
    std::uintmax_t bytes = 0;
};

/// A flat folder of files. Names match without regard to case, and no name leads outside it.
class Disk {
public:
    virtual ~Disk() = default;
    [[nodiscard]] virtual std::optional<std::string> read(std::string_view name) = 0;
    /// Replaces the file atomically: after any failure the old one is whole.
    virtual void write(std::string_view name, std::string_view bytes) = 0;
    /// False if there was no such file.
    virtual bool remove(std::string_view name) = 0;
    /// Oldest first.
    [[nodiscard]] virtual std::vector<FileEntry> list() = 0;
    /// Whether the user named the folder, and so may have it emptied.
    [[nodiscard]] virtual bool was_named() const = 0;
};

/// The host files that `--attach DEVICE=PATH` has put in place of devices. Device names are in lower case.
class Attachments {
public:
    virtual ~Attachments() = default;
    [[nodiscard]] virtual std::vector<std::string> devices() const = 0;
    [[nodiscard]] virtual std::optional<std::string> path(std::string_view device) const = 0;
    /// The whole file; nothing if the device is not attached or the file does not exist.
    [[nodiscard]] virtual std::optional<std::string> read(std::string_view device) = 0;
    /// Replaces the file atomically.
    virtual void write(std::string_view device, std::string_view bytes) = 0;
    /// A stream into the file, which is emptied when this is first called; null if the device is not attached.
    [[nodiscard]] virtual Sink* sink(std::string_view device) = 0;
};

/// The script of `--events`, not yet parsed.
struct EventSource {
    std::string path;
    std::string text;
};

struct Host {
    Sink& paper;
    Keyboard& keyboard;
    Clock& clock;
    Disk& disk;
    Attachments& attachments;
    std::optional<EventSource> events;
};

}  // namespace focal
