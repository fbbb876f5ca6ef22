#include "dialects/focal65/channels.hpp"

#include <utility>

#include "dialects/focal65/errors.hpp"

namespace focal::focal65 {

namespace cell = mos6502::cell;

void Channel::select(int device) { saved_ = std::exchange(device_, device); }

void Channel::select(Place start) {
    string_ = start.array;
    position_ = index_of(start);
    select(string_device);
}

void Channel::resume_string() {
    if (string_ == nullptr) throw Error(fault::no_string_to_resume);
    select(string_device);
}

bool Channel::is_at_end(Variables& variables) const { return position_ >= variables.bytes(*string_).size(); }

char* Channel::next_byte(Variables& variables) {
    return is_at_end(variables) ? nullptr : &variables.bytes(*string_)[position_++];
}

Channels::Channels(Session& session, mos6502::Memory& memory, mos6502::Devices& devices)
    : input(devices.terminal()), output(devices.terminal()), session_(session), memory_(memory), devices_(devices) {
    move_console(devices.terminal());
}

void Channels::write(std::string_view text) {
    if (!output.is_string()) return devices_.write(output.device(), text);
    for (const char c : text) {
        if (char* byte = output.next_byte(session_.variables)) *byte = c;
    }
}

Task<char> Channels::read(Want want) {
    if (input.is_string()) {
        const char* byte = input.next_byte(session_.variables);
        co_return byte != nullptr ? *byte : key::carriage_return;
    }
    if (mos6502::Cassette* tape = devices_.cassette(input.device())) co_return tape->read();

    const char struck = co_await session_.host.keyboard.next(want);
    // The original counts in this cell while it waits. Where runs have to repeat, the count stands still.
    if (session_.options.key_timing && !session_.options.seed)
        memory_[cell::key_timing] += static_cast<mos6502::Byte>(session_.host.clock.elapsed().count());
    co_return struck;
}

Task<char> Channels::read_echoed(Want want) {
    const char c = co_await read(want);
    if (c == key::carriage_return) {
        echo("\r\n");
    } else if (c != key::rubout && c != key::back_arrow && c != key::line_feed) {
        echo({&c, 1});
    }
    co_return c;
}

void Channels::echo(std::string_view text) {
    if (input.is_string() || memory_[cell::echo_off] != 0) return;
    return reads_keyboard() && devices_.is_terminal(output.device()) ? session_.echo(text) : write(text);
}

void Channels::echo_deletion(char mark, std::size_t count) {
    if (count == 0) return;
    if (memory_[cell::screen_rubout] == 0) return echo({&mark, 1});
    for (; count > 0; --count) echo("\b \b");
}

bool Channels::input_has_ended() {
    if (input.is_string()) return input.is_at_end(session_.variables);
    mos6502::Cassette* tape = devices_.cassette(input.device());
    return tape != nullptr && tape->is_at_end();
}

void Channels::move_console(int device) {
    memory_[cell::console] = static_cast<mos6502::Byte>(device);
    input.divert(device);
    output.divert(device);
}

}  // namespace focal::focal65
