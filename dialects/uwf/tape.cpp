// The stand-alone build: paper tape instead of a disk, and further programs in the spare fields of memory.

#include <array>

#include "common/source/text.hpp"
#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/console.hpp"
#include "dialects/uwf/editor.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/image.hpp"
#include "dialects/uwf/laboratory.hpp"
#include "dialects/uwf/productions.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"
#include "hwprofiles/pdp8/paper_tape.hpp"

namespace focal::uwf {
namespace {

class ProgramAreas final : public Part {
public:
    explicit ProgramAreas(Console& console) : console_(console) {}

    /// Returns the area that was current.
    std::int64_t enter(std::int64_t area) {
        if (area < 0 || area >= std::ssize(areas_)) throw Error(faults::no_such_area, std::to_string(area));
        if (area == current_) return area;
        Program& program = console_.session.program;
        text_of(current_) = program.exchange(std::move(text_of(area)));
        if (program.find(header_line) == nullptr) name_program(console_, console_.habits().default_name);
        return std::exchange(current_, area);
    }

private:
    Program::Lines& text_of(std::int64_t area) { return areas_.at(static_cast<std::size_t>(area)); }

    Console& console_;
    std::array<Program::Lines, 6> areas_;
    std::int64_t current_ = 0;
};

Flow look(Invocation& call) {
    part_of<ProgramAreas>(call).enter(call.integer(0));
    return Flow::stop();
}

Flow link(Invocation& call) {
    auto& areas = part_of<ProgramAreas>(call);
    const std::int64_t caller = areas.enter(call.integer(0));
    return Flow::call(call.target(1), [&areas, caller](Invocation&) {
        areas.enter(caller);
        return Flow::go_on();
    });
}

class ReaderAndPunch final : public Part, private Source {
public:
    explicit ReaderAndPunch(Console& console)
        : console_(console),
          reader_(console.session.host.attachments),
          punch_(console.session.host.attachments),
          input_(console.add_input(*this)),
          output_(console.add_output(punch_)) {}

    /// One word of an OPEN command, by its initial, with the number after it or 0.
    void open(char initial, std::int64_t count) {
        switch (initial) {
            case 'E': console_.session.selection.input_echo = true; return;
            case 'I': return console_.select_input(terminal, false);
            case 'O': return console_.select_output(terminal);
            case 'P': return select_punch();
            case 'R': return select_reader();
            case 'T': return punch_leader(count);
            default: throw Error(faults::bad_open_command);
        }
    }

    void punch_memory() {
        const std::string frames = tape_of(console_.session);
        punch_leader(0);
        punch_.punch_frames(frames);
        punch_leader(0);
    }

    void at_prompt() override { punch_.flush(); }
    void finish() override { punch_.flush(); }

private:
    void select_reader() {
        if (!reader_.is_attached())
            throw Error(Fault::HostFailure, "the reader has no tape; give --attach reader=PATH");
        reader_.start();
        console_.select_input(input_, false);
    }

    void select_punch() {
        if (!punch_.is_attached()) throw Error(Fault::HostFailure, "the punch has no tape; give --attach punch=PATH");
        console_.select_output(output_);
    }

    void punch_leader(std::int64_t frames) {
        if (pdp8::to_word(frames) != 0) leader_frames_ = pdp8::to_word(frames);
        punch_.punch_leader(leader_frames_);
    }

    std::optional<char> next() override {
        if (std::exchange(owes_line_feed_, false)) return '\n';
        const std::optional<char> c = reader_.read();
        owes_line_feed_ = c == '\r';
        return c;
    }

    void skip_trailing_blanks() override { reader_.skip_trailing_blanks(); }

    Console& console_;
    pdp8::TapeReader reader_;
    pdp8::TapePunch punch_;
    Device input_;
    Device output_;
    std::size_t leader_frames_ = 512;
    bool owes_line_feed_ = false;
};

/// Further words may follow the command's own, each after a comma.
template <char Initial>
Flow open(Invocation& call) {
    auto& tapes = part_of<ReaderAndPunch>(call);
    tapes.open(Initial, call.integer(0));
    for (std::size_t i = 0; i < call.count(); ++i) {
        if (call.kind(i) != Argument::Kind::Word) continue;
        const std::string_view word = trimmed(call.text(i).substr(1));
        if (!word.empty()) tapes.open(word.front(), call.integer(i + 1));
    }
    return Flow::go_on();
}

Flow punch(Invocation& call) {
    part_of<ReaderAndPunch>(call).punch_memory();
    return Flow::stop();
}

constexpr Builtin look_command = action(
    "LOOK", Meaning::Unique,
    "LOOK area\nMakes the program in that area, from 0 to 5, the current one, and stops. All share the variables.",
    look);
constexpr Builtin link_command =
    action("LINK", Meaning::Unique,
           "LINK area, [line]\nCalls the program in that area, or that part of it, and comes back.", link);
constexpr Builtin terminal_input_command =
    action("OPEN INPUT", Meaning::OpenInput,
           "OPEN INPUT[,E]\nTakes input from the keyboard, with echo only if E is given.", open<'I'>);
constexpr Builtin terminal_output_command =
    action("OPEN OUTPUT", Meaning::OpenOutput, "OPEN OUTPUT\nSends output to the terminal.", open<'O'>);
constexpr Builtin reader_command =
    action("OPEN READER", Meaning::Unique,
           "OPEN READER[,E]\nTakes input from the tape of --attach reader=PATH, with echo if E is given. At its end a "
           "_ is printed, and the terminal takes over.",
           open<'R'>);
constexpr Builtin open_punch_command = action(
    "OPEN PUNCH", Meaning::Unique, "OPEN PUNCH[,T]\nSends output to the tape of --attach punch=PATH.", open<'P'>);
constexpr Builtin trailer_command =
    action("OUTPUT TRAILER", Meaning::Unique,
           "OUTPUT TRAILER [n]\nPunches n frames of leader, or as many as last time; at first 512.", open<'T'>);
constexpr Builtin punch_command =
    action("PUNCH", Meaning::Unique,
           "PUNCH\nPunches the program and the variables as a binary tape, which focal loads, and stops.", punch);

}  // namespace

Build tape_build() {
    Build build = core_build();
    for (const char* extra : {"&", ":", "\\"}) {
        build.rules.variables.protected_names.emplace_back(extra);
        build.rules.control.parameter_names.emplace_back(extra);
    }
    build.habits.blank_before_numbers = true;
    build.habits.has_flow_control = true;
    build.habits.end_of_input_ends_search = true;
    build.habits.common_has_own_field = true;

    build.devices = {pdp8::TapeReader::device, pdp8::TapePunch::device};
    build.add_builtin(buffer_function);
    add_bench(build, lab::Equipment::DigitalIo);
    add_kontrol(build, "K");
    build.add_commands({
        {"L", value_and_line, &link_command},
        {"L", expression, &look_command},
        {"OI", counted_options, &terminal_input_command},
        {"OO", counted_options, &terminal_output_command},
        {"OP", counted_options, &open_punch_command},
        {"OR", counted_options, &reader_command},
        {"OT", counted_options, &trailer_command},
        {"P", nothing, &punch_command},
    });
    build.add_errors({
        {faults::bad_open_command, "?03.30", "there is no such OPEN command"},
        {faults::common_index, "?18.32", "the index is beyond the room that FCOM has"},
        {faults::no_such_area, "?31.<7", "the program areas are numbered from 0 to 5"},
    });
    return build;
}

}  // namespace focal::uwf
