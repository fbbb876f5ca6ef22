#include "hwprofiles/pdp8/host_line.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <utility>

#include "common/source/text.hpp"
#include "common/syntax/limits.hpp"
#include "hwprofiles/host/files.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::pdp8 {
namespace {

constexpr std::chrono::milliseconds longest_stall{10'000};

bool becomes_ready(int descriptor, short event, std::chrono::milliseconds patience) {
    pollfd request{descriptor, event, 0};
    return poll(&request, 1, static_cast<int>(patience.count())) > 0;
}

}  // namespace

HostLine::HostLine(std::string path) : path_(std::move(path)) {
    std::error_code ignored;
    is_file_ = !std::filesystem::is_other(path_, ignored);
    if (is_file_) {
        const std::string bytes = host::read_file(path_).value_or("");
        file_size_ = bytes.size();
        received_ = text_in(bytes);
        is_closed_ = true;
        return;
    }
    descriptor_ = open(path_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor_ < 0) throw host::failure(path_);
    if (termios modes{}; tcgetattr(descriptor_, &modes) == 0) {
        old_modes_ = modes;
        cfmakeraw(&modes);
        modes.c_iflag |= IXON | IXOFF;
        tcsetattr(descriptor_, TCSANOW, &modes);
    }
}

HostLine::~HostLine() {
    if (old_modes_) tcsetattr(descriptor_, TCSANOW, &*old_modes_);
    if (descriptor_ >= 0) close(descriptor_);
}

void HostLine::write(std::string_view bytes) {
    if (!is_file_) return send(bytes);
    // Only now, so that a file that is just listened to need not be writable.
    if (descriptor_ < 0) descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor_ < 0) throw host::failure(path_);
    std::string text = with_newlines(bytes);
    std::replace(text.begin(), text.end(), '\r', '\n');
    if (file_size_ + text.size() > limits::file_bytes) throw Error(Fault::HostFailure, path_ + " is full");
    file_size_ += text.size();
    send(text);
}

void HostLine::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (errno != EAGAIN) {
            throw host::failure(path_);
        } else if (!becomes_ready(descriptor_, POLLOUT, longest_stall)) {
            throw Error(Fault::HostFailure, path_ + " has stopped taking characters");
        }
    }
}

void HostLine::fill(std::chrono::milliseconds patience) {
    if (next_ < received_.size() || is_closed_ || !becomes_ready(descriptor_, POLLIN, patience)) return;
    std::string bytes(4096, '\0');
    const ssize_t count = read(descriptor_, bytes.data(), bytes.size());
    is_closed_ = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
    bytes.resize(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    received_.clear();
    next_ = 0;
    for (const char c : bytes) {
        if (c == '\0') continue;
        // FOCAL ignores a line feed, which is all that a modern host may end a line with.
        if (c == '\n' && !after_return_) received_ += '\r';
        received_ += c;
        after_return_ = c == '\r';
    }
}

std::optional<char> HostLine::receive(std::chrono::milliseconds patience) {
    fill(patience);
    if (next_ == received_.size()) return std::nullopt;
    return received_[next_++];
}

std::string HostLine::receive_all(std::chrono::milliseconds patience) {
    fill(patience);
    return received_.substr(std::exchange(next_, received_.size()));
}

}  // namespace focal::pdp8
