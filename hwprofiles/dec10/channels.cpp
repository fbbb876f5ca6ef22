#include "hwprofiles/dec10/channels.hpp"

#include <utility>

#include "common/source/text.hpp"
#include "common/syntax/limits.hpp"
#include "hwprofiles/dec10/faults.hpp"

namespace focal::dec10 {

bool Channels::select(std::size_t channel, Direction wanted) {
    if (channel != terminal && (channel >= count || direction(channel) != wanted)) return false;
    (wanted == Direction::Input ? input_ : output_) = channel;
    return true;
}

void Channels::open_input(std::size_t channel, std::string bytes) {
    // A NUL only pads a word of a text file.
    std::erase(bytes, '\0');
    channels_.at(channel) = {Direction::Input, {}, std::move(bytes)};
    input_ = channel;
}

void Channels::open_output(std::size_t channel, FileSpec spec) {
    files_.check_writable(spec);
    channels_.at(channel) = {Direction::Output, std::move(spec)};
    output_ = channel;
}

void Channels::release(std::size_t channel) {
    if (input_ == channel) input_ = terminal;
    if (output_ == channel) output_ = terminal;
    const Channel released = std::exchange(channels_.at(channel), {});
    if (released.direction == Direction::Output) files_.write(released.spec, released.bytes);
}

void Channels::release_all() {
    std::optional<Error> failure;
    for (std::size_t channel = 0; channel < count; ++channel) {
        try {
            release(channel);
        } catch (const Error& error) {
            if (!failure) failure = error;
        }
    }
    if (failure) throw std::move(*failure);
}

std::optional<char> Channels::read() {
    Channel& channel = channels_.at(input_);
    if (channel.position == channel.bytes.size()) return std::nullopt;
    return channel.bytes[channel.position++];
}

void Channels::skip_trailing_blanks() {
    Channel& channel = channels_.at(input_);
    focal::skip_trailing_blanks(channel.bytes, channel.position);
}

void Channels::write(std::string_view text) {
    Channel& channel = channels_.at(output_);
    if (FileSystem::is_null(channel.spec)) return;
    if (channel.bytes.size() + text.size() > limits::file_bytes) {
        throw Error(faults::file_too_large, channel.spec.spelt());
    }
    channel.bytes += text;
}

}  // namespace focal::dec10
