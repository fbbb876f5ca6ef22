// What can be done with a byte string beyond reading and setting one byte.

#include <algorithm>

#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/console.hpp"
#include "dialects/focal65/errors.hpp"

namespace focal::focal65 {
namespace {

using mos6502::Byte;

/// The place that an operand refers to, which becomes the string named last.
Place named_place(Invocation& call, std::size_t i) { return call.console<Computer>().last_string = call.place(i); }

std::string& bytes_of(Invocation& call, Place place) { return call.session().variables.bytes(*place.array); }

/// The original went on into whatever lay after the string.
char& byte_at(Invocation& call, Place start, std::size_t offset = 0) {
    std::string& bytes = bytes_of(call, start);
    if (index_of(start) + offset >= bytes.size()) throw Error(Fault::PastEndOfString, start.array->name());
    return bytes[index_of(start) + offset];
}

Flow note_string(Invocation& call) {
    char& byte = byte_at(call, named_place(call, 0));
    if (call.count() == 1) return call.give_integer(static_cast<Byte>(byte));
    byte = call.console<Computer>().to_byte(call.number(1));
    return call.give(call.number(1));
}

Flow prepare_length(Invocation& call) {
    call.session().variables.set_new_bytes(std::string(call.console<Computer>().byte_of(call.number(0)), ' '));
    return call.give(call.number(0));
}

/// Looking up the operands has already created the strings.
Flow finish_lengths(Invocation& call) {
    call.console<Computer>().apply_settings();
    return call.give_integer(static_cast<Byte>(byte_at(call, named_place(call, call.count() - 1))));
}

/// The arguments of FSTI and FSTO.
struct Transfer {
    explicit Transfer(Invocation& call) : start(named_place(call, 1)) {
        auto& computer = call.console<Computer>();
        if (const Byte given = computer.byte_of(call.number(0)); given != 0) most = given;
        if (call.count() > 2) terminator = computer.to_byte(call.number(2));
    }

    Place start;
    std::size_t most = 256;
    char terminator = '\xff';
};

Task<Flow> read_string(Invocation& call) {
    Channels& channels = call.console<Computer>().channels;
    const Transfer transfer(call);
    // A modern terminal can edit only what ends with RETURN; anything else must arrive key by key.
    const Want want = transfer.terminator == key::carriage_return ? Want::Text : Want::Key;
    std::size_t count = 0;
    while (count < transfer.most) {
        const char c = co_await channels.read_echoed(want);
        if (c == transfer.terminator) break;
        if (c != key::rubout || !channels.reads_console()) {
            byte_at(call, transfer.start, count++) = c;
        } else if (count > 0) {
            --count;
            channels.echo_deletion('\\', 1);
        }
    }
    co_return call.give_integer(static_cast<std::int64_t>(count));
}

Flow write_string(Invocation& call) {
    const Transfer transfer(call);
    std::size_t count = 0;
    // One at a time, because the output may be this very string.
    for (; count < transfer.most; ++count) {
        const char c = byte_at(call, transfer.start, count);
        if (c == transfer.terminator) break;
        call.console<Computer>().channels.write({&c, 1});
    }
    return call.give_integer(static_cast<std::int64_t>(count));
}

Flow search(Invocation& call) {
    const Place pattern = string_operand(call);
    const Place range = call.place(2);
    const std::size_t pattern_end = std::max(index_of(call.place(1)), index_of(pattern)) + 1;
    const std::size_t range_end = index_of(named_place(call, 3)) + 1;
    const std::string_view source = bytes_of(call, pattern);
    if (pattern_end > source.size()) throw Error(Fault::PastEndOfString, pattern.array->name());

    const std::string_view wanted = source.substr(0, pattern_end).substr(index_of(pattern));
    const std::size_t found =
        std::string_view(bytes_of(call, range)).substr(0, range_end).find(wanted, index_of(range));
    return call.give_integer(found == std::string_view::npos ? -1 : static_cast<std::int64_t>(found));
}

Flow run_string(Invocation& call) {
    const Place start = string_operand(call);
    // The original takes the value as a line number before it notices the string.
    const bool is_plain = call.kind(0) == Argument::Kind::Place;
    const Number value =
        is_plain ? call.calculator().from_integer(static_cast<Byte>(byte_at(call, start))) : call.number(0);
    static_cast<void>(call.session().dialect.target_of(call.calculator(), value));

    const std::string& bytes = bytes_of(call, start);
    const std::size_t end = bytes.find(key::carriage_return, index_of(start));
    if (end == std::string::npos) throw Error(fault::string_without_return, start.array->name());
    return Flow::run({bytes.substr(0, end), ast::Entry::Stored, index_of(start), start.array->name()});
}

}  // namespace

Place string_operand(Invocation& call) {
    return call.kind(0) == Argument::Kind::Place ? named_place(call, 0) : call.console<Computer>().last_string;
}

constexpr Builtin named_string{
    .name = "STRING BYTE",
    .max_arguments = 2,
    .help =
        "A$(i)\nIn the argument of DO, FIDV, FODV or FSLK, the last variable makes the whole expression stand for "
        "its string.",
    .run = note_string,
};

constexpr Builtin string_length{
    .name = "FISL LENGTH",
    .help = "FISL(length, A$)\nThe length, from 0 to 255, that the next string is created with.",
    .run = prepare_length,
};

constexpr Builtin fisl{
    .name = "FISL",
    .meaning = Meaning::SizeStrings,
    .min_arguments = 2,
    .max_arguments = limits::line_length,
    .help =
        "FISL(length, A$, ...)\nCreates each string with that many blanks instead of 72. A string that exists keeps "
        "its length. Gives the byte that the last argument names.",
    .run = finish_lengths,
};

constexpr Builtin fsti{
    .name = "FSTI",
    .meaning = Meaning::ReadString,
    .min_arguments = 2,
    .max_arguments = 3,
    .help =
        "FSTI(count, A$(i), terminator)\nReads characters into a string until it has count of them, or meets the "
        "optional terminator, which is not stored. A count of 0 means 256. Gives the number stored.",
    .run_waiting = read_string,
};

constexpr Builtin fsto{
    .name = "FSTO",
    .meaning = Meaning::WriteString,
    .min_arguments = 2,
    .max_arguments = 3,
    .help =
        "FSTO(count, A$(i), terminator)\nWrites characters from a string until count of them have gone, or the "
        "optional terminator is next. A count of 0 means 256. Gives the number written.",
    .run = write_string,
};

constexpr Builtin fslk{
    .name = "FSLK",
    .meaning = Meaning::FindString,
    .min_arguments = 4,
    .max_arguments = 4,
    .help =
        "FSLK(P$(i), P$(j), A$(m), A$(n))\nLooks for bytes i to j of P$ within bytes m to n of A$. Gives the "
        "subscript of the first match, or -1.",
    .run = search,
};

constexpr Builtin do_string{
    .name = "DO STRING",
    .meaning = Meaning::HiddenCalls,
    .yields = Yields::Nothing,
    .help = "DO A$(i)\nRuns the string as a line of commands, from byte i to a RETURN, code 13.",
    .run = run_string,
};

}  // namespace focal::focal65
