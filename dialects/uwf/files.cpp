#include "dialects/uwf/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/source/text.hpp"
#include "dialects/uwf/displays.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/image.hpp"
#include "dialects/uwf/storage.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::uwf {
namespace {

using pdp8::block_bytes;

/// What a DECtape has free beside the system.
constexpr int original_blocks = 681;
constexpr int roomy_blocks = 4'000'000;

/// A negative value is a character, and any other its digits.
std::string name_part(const Invocation& call, std::size_t i) {
    const double value = call.calculator().to_double(call.number(i));
    if (value < 0) return {static_cast<char>(-call.integer(i) & 0x7f)};
    return fmt::format("{:.0f}", std::floor(value));
}

std::string cut(std::string text, std::size_t length) {
    std::erase_if(text, [](char c) { return !is_upper(c) && !is_digit(c) && c != '*'; });
    return text.substr(0, length);
}

void refuse_wildcards(const pdp8::FileName& name, Fault fault) {
    if (name.text().find('*') != std::string::npos) throw Error(fault, name.text() + " is not the name of one file");
}

}  // namespace

// Requests

FileRequest::FileRequest(const Invocation& call, std::string_view default_extension)
    : has_plotter_(is_laboratory(console_of(call).build.equipment)) {
    const auto number_after = [&](std::size_t& i) {
        return static_cast<int>(std::clamp<std::int64_t>(call.integer(++i), -roomy_blocks, roomy_blocks));
    };
    std::string text;
    for (std::size_t i = 0; i < call.count(); ++i) {
        const std::string_view word = call.text(i);
        if (call.kind(i) == Argument::Kind::Line) {
            line = call.target(i);
        } else if (call.kind(i) != Argument::Kind::Word) {
            text += name_part(call, i);
        } else if (word == "/") {
            buffer = number_after(i) & 3;
        } else if (word == "[") {
            size = std::abs(number_after(i));
        } else if (word == "<") {
            block = number_after(i);
        } else if (word.starts_with(',')) {
            options += to_upper(trimmed(word.substr(1)).substr(0, 1));
        } else {
            text += word;
        }
    }
    text = to_upper(text);
    if (const std::size_t colon = text.find(':'); colon != std::string::npos) {
        device = cut(text.substr(0, colon), 4);
        text.erase(0, colon + 1);
    }
    const std::size_t point = text.find('.');
    file.name = cut(text.substr(0, point), 6);
    file.extension = point != std::string::npos ? cut(text.substr(point + 1), 2) : std::string(default_extension);
}

FileRequest::Unit FileRequest::unit() const {
    if (device.empty() || device == "DSK" || device == "SYS") return Unit::Disk;
    if (device == "TTY") return Unit::Terminal;
    if (device == "LPT") return Unit::Printer;
    if (device == "PLTR" && has_plotter_) return Unit::Plotter;
    throw Error(faults::no_such_device, fmt::format("{}: (the devices are DSK:, SYS:, TTY:{} and LPT:)", device,
                                                    has_plotter_ ? ", PLTR:" : ""));
}

void FileRequest::require_disk() const {
    if (unit() != Unit::Disk) throw Error(faults::no_directory, device + ':');
}

Flow FileRequest::or_error_return(const std::function<void()>& attempt) const {
    try {
        attempt();
    } catch (const Error& error) {
        const bool is_of_os8 = error.fault() >= Fault::FirstOwn || error.fault() == Fault::HostFailure;
        if (line.is_everything() || !is_of_os8) throw;
        return Flow::jump(line);
    }
    return Flow::go_on();
}

// Input

std::optional<char> InputFile::next() {
    if (position_ >= text_.size()) return std::nullopt;
    return text_[position_++];
}

void InputFile::skip_trailing_blanks() { focal::skip_trailing_blanks(text_, position_); }

std::string& InputFile::image() {
    if (!std::exchange(is_image_, true)) bytes_ = pdp8::image_of(bytes_);
    return bytes_;
}

pdp8::Area InputFile::area() {
    const auto entered = disk_->area_of(name_);
    return entered ? *entered : pdp8::Area{0, pdp8::blocks_for(image().size())};
}

Flow InputFile::access(Invocation& call) {
    Flow flow = part_of<RandomAccess>(call).access(call, image(), pdp8::blocks_for(image().size()));
    is_changed_ = is_changed_ || call.count() > 1;
    return flow;
}

void InputFile::flush() {
    if (!std::exchange(is_changed_, false)) return;
    disk_->rewrite(name_, bytes_);
    text_ = pdp8::text_in(bytes_);
}

// The line printer

Device LinePrinter::device() {
    if (!paper_) {
        Sink* file = console_.session.host.attachments.sink("lpt");
        if (file == nullptr) throw Error(faults::no_such_device, "LPT: needs --attach lpt=PATH");
        paper_.emplace(*file);
    }
    return device_;
}

void LinePrinter::write(std::string_view bytes) {
    if (paper_) paper_->write(bytes);
    if (copy_to != no_device && copy_to != device_) console_.send_to(copy_to, bytes);
}

void LinePrinter::finish() {
    if (paper_) paper_->flush();
}

// The disk

FileSystem::FileSystem(Console& console)
    : console_(console),
      disk_(console.session.host.disk, console.has_original_limits() ? original_blocks : roomy_blocks,
            [prefix = console.build.rules.source.header_prefix](const pdp8::FileName& name, std::string_view bytes) {
                const auto program = name.extension != data_extension ? lines_in_listing(bytes, prefix) : std::nullopt;
                return program ? blocks_in(*program) : pdp8::blocks_for(pdp8::image_of(bytes).size());
            }),
      output_device_(console.add_output(*this)) {}

pdp8::Os8Disk& FileSystem::disk() {
    for (auto& input : inputs_) {
        if (input) input->flush();
    }
    return disk_;
}

InputFile FileSystem::open_input(const FileRequest& request, Fault if_missing) {
    if (request.unit() != FileRequest::Unit::Disk) throw Error(if_missing, request.device + ": has no files");
    if (!request.block) return open_input(request.file, if_missing);
    for (const auto& [file, area] : disk().directory()) {
        if (area.start == request.block && !file.name.empty()) return open_input(file, if_missing);
    }
    throw Error(if_missing, fmt::format("none starts at block {}", *request.block));
}

InputFile FileSystem::open_input(const pdp8::FileName& name, Fault if_missing) {
    auto bytes = disk().read(name);
    if (!bytes) throw Error(if_missing, name.text());
    const auto known = verbatim_.find(name.text());
    const bool is_known = known != verbatim_.end() && known->second.host_bytes == *bytes;
    std::string text = is_known ? known->second.text : pdp8::text_in(*bytes);
    return {disk_, name, std::move(*bytes), std::move(text)};
}

void FileSystem::open_output(const FileRequest& request) {
    const FileRequest::Unit unit = request.unit();
    if (request.block) throw Error(faults::output_by_block_number);
    if (output) throw Error(faults::cannot_open_output, "another is still open");
    if (unit != FileRequest::Unit::Disk) {
        Device device = terminal;
        if (unit == FileRequest::Unit::Printer) device = console_.part<LinePrinter>().device();
        if (unit == FileRequest::Unit::Plotter) device = console_.part<Displays>().plotter_device();
        output = OutputFile{{}, {}, {}, device};
        return;
    }
    if (request.file.name.empty()) throw Error(faults::cannot_open_output, "it has no name");
    refuse_wildcards(request.file, faults::cannot_open_output);
    const auto room = disk().find_room(request.size.value_or(0));
    if (!room) throw Error(faults::cannot_open_output, "the disk has no room for it");
    output = OutputFile{request.file, *room};
}

void FileSystem::write(std::string_view bytes) {
    // A subroutine may close the file that its caller had selected.
    if (!output) return console_.send_to(console_.echo_device, bytes);
    if (output->device != no_device) return console_.send_to(output->device, bytes);
    output->bytes += bytes;
    if (blocks_left() >= 0) return;
    abandoned_ = std::exchange(output, std::nullopt);
    throw Error(faults::output_overflow, abandoned_->name.text());
}

int FileSystem::blocks_left() const {
    return output ? output->room.blocks - static_cast<int>(output->bytes.size() / block_bytes) : 0;
}

void FileSystem::dump_output() {
    if (!output) return;
    if (output->device != no_device) return console_.part<LinePrinter>().finish();
    write(std::string((block_bytes - output->bytes.size() % block_bytes) % block_bytes, '\0'));
}

void FileSystem::check_length(std::int64_t blocks) const {
    if (blocks < 0 || blocks > output->room.blocks) throw Error(faults::length_too_great);
}

void FileSystem::enter_output(std::string_view host_bytes, int blocks) {
    disk().write(output->name, host_bytes, {output->room.start, blocks});
    const pdp8::FileName name = output->name;
    output.reset();
    abandoned_.reset();
    if (on_closed) on_closed(name);
}

void FileSystem::close_output(std::int64_t blocks) {
    console_.select_output(console_.echo_device);
    if (!output || output->device != no_device) return output.reset();
    check_length(blocks);
    const int needed = pdp8::blocks_for(output->bytes.size() + 1);
    if (needed > output->room.blocks) write(std::string(block_bytes, '\0'));

    std::string text = output->bytes.substr(0, output->bytes.find(keys::end_of_file));
    std::erase(text, '\0');
    std::string host_bytes = with_newlines(text);
    if (blocks > needed) (host_bytes += keys::end_of_file).resize(static_cast<std::size_t>(blocks) * block_bytes);
    verbatim_.erase(output->name.text());
    if (pdp8::text_in(host_bytes) != text) verbatim_[output->name.text()] = {host_bytes, std::move(text)};
    enter_output(host_bytes, std::max(needed, static_cast<int>(blocks)));
}

void FileSystem::abort_output(std::int64_t blocks) {
    console_.select_output(console_.echo_device);
    if (!output || output->device != no_device || blocks == 0) return output.reset();
    check_length(blocks);
    const bool reclaims = output->bytes.empty() && abandoned_ && abandoned_->room.start == output->room.start;
    std::string image = reclaims ? abandoned_->bytes : output->bytes;
    image.resize(static_cast<std::size_t>(blocks) * block_bytes);
    enter_output(image, static_cast<int>(blocks));
}

void FileSystem::remove(const pdp8::FileName& name) {
    const auto area = name.name.empty() ? std::nullopt : disk().area_of(name);
    const auto bytes = area ? disk_.read(name) : std::nullopt;
    if (!disk_.remove(name)) throw Error(faults::nothing_to_delete, name.text());
    if (bytes) abandoned_ = OutputFile{name, *area, pdp8::image_of(*bytes)};
    verbatim_.erase(name.text());
}

namespace {

Flow close_output(Invocation& call) {
    part_of<FileSystem>(call).close_output(call.integer(0));
    return Flow::go_on();
}

Flow abort_output(Invocation& call) {
    part_of<FileSystem>(call).abort_output(call.integer(0));
    return Flow::go_on();
}

}  // namespace

constexpr Builtin abort_command = action(
    "OUTPUT ABORT", Meaning::AbortOutput,
    "OUTPUT ABORT [blocks]\nDiscards the output file, or keeps it at that length without an end mark.", abort_output);
constexpr Builtin close_command =
    action("OUTPUT CLOSE", Meaning::CloseOutput,
           "OUTPUT CLOSE [blocks]\nEnds the output file, which only now appears on the disk.", close_output);

Flow dump_output(Invocation& call) {
    part_of<FileSystem>(call).dump_output();
    return Flow::go_on();
}

}  // namespace focal::uwf
