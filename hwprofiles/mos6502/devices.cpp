#include "hwprofiles/mos6502/devices.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/source/text.hpp"
#include "common/syntax/limits.hpp"

namespace focal::mos6502 {
namespace {

/// To a program, a failure of the host is a failure of the device's driver.
template <class Action>
auto as_driver(Fault fault, const Action& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(fault, error.detail());
    }
}

}  // namespace

Cassette::Cassette(Attachments& attachments, int number)
    : attachments_(attachments), name_(std::to_string(number)), is_attached_(attachments.path(name_).has_value()) {}

void Cassette::require_file(Fault fault) const {
    if (!is_attached_) throw Error(fault, fmt::format("device {0} has no tape; give --attach {0}=PATH", name_));
}

void Cassette::rewind() {
    if (!is_attached_) return;
    save();
    const auto bytes = as_driver(fault::input_failed, [&] { return attachments_.read(name_); });
    if (!bytes) throw Error(fault::input_failed, attachments_.path(name_).value_or(name_) + ": no such file");
    playing_ = decode_text(*bytes);
    position_ = 0;
}

bool Cassette::is_at_end() {
    require_file(fault::input_failed);
    if (!playing_) rewind();
    return !playing_ || position_ == playing_->size();
}

char Cassette::read() {
    if (is_at_end() || !playing_) throw Error(fault::input_failed, "the tape of device " + name_ + " has ended");
    const char byte = (*playing_)[position_++];
    return byte == '\n' ? '\r' : byte;
}

void Cassette::start_recording() {
    save();
    recording_.clear();
}

void Cassette::write(std::string_view bytes) {
    require_file(fault::output_failed);
    if (recording_.size() + bytes.size() > limits::file_bytes) {
        throw Error(fault::output_failed,
                    fmt::format("the tape of device {} is full at {} bytes", name_, limits::file_bytes));
    }
    recording_ += bytes;
    is_saved_ = is_saved_ && bytes.empty();
}

void Cassette::save() {
    // A failure is reported once, and not again when the session ends.
    if (std::exchange(is_saved_, true)) return;
    as_driver(fault::output_failed, [&] { attachments_.write(name_, with_newlines(recording_)); });
}

Devices::Devices(const Installation& installation, Host& host) : paper_(host.paper), terminal_(installation.terminal) {
    for (int number = 0; number < installation.devices; ++number) cassettes_.emplace_back(host.attachments, number);
}

void Devices::check(int device) const {
    if (std::cmp_less(device, cassettes_.size())) return;
    throw Error(fault::no_such_device, fmt::format("{} is not from 0 to {}", device, cassettes_.size() - 1));
}

bool Devices::is_connected(int device) const {
    return is_terminal(device) ||
           (std::cmp_less(device, cassettes_.size()) && cassettes_[static_cast<std::size_t>(device)].is_attached());
}

Cassette* Devices::cassette(int device) {
    if (is_terminal(device)) return nullptr;
    check(device);
    return &cassettes_[static_cast<std::size_t>(device)];
}

void Devices::write(int device, std::string_view bytes) {
    Cassette* const tape = cassette(device);
    return tape != nullptr ? tape->write(bytes) : paper_.write(bytes);
}

void Devices::move_cursor(int device, int row, int column) {
    write(device, fmt::format("\x1b[{};{}H", row + 1, column + 1));
}

void Devices::finish() {
    std::optional<Error> failure;
    for (Cassette& tape : cassettes_) {
        try {
            tape.save();
        } catch (const Error& error) {
            failure.emplace(Fault::HostFailure, error.detail());
        }
    }
    if (failure) throw Error(*failure);
}

}  // namespace focal::mos6502
