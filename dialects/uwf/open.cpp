// The O commands of the OS/8 build, and the functions on its files.

#include <array>

#include "common/numbers/bits.hpp"
#include "dialects/uwf/displays.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/files.hpp"
#include "dialects/uwf/productions.hpp"
#include "dialects/uwf/storage.hpp"

namespace focal::uwf {
namespace {

/// One of the two input files. It gives its end mark once, and then runs out.
template <Fault IfMissing, Fault IfClosed>
class Channel final : public Part, private Source {
public:
    explicit Channel(Console& console)
        : file(console.part<FileSystem>().new_input_slot()), console_(console), device_(console.add_input(*this)) {}

    void open(const FileRequest& request) {
        if (request.names_nothing() || request.unit() == FileRequest::Unit::Terminal) {
            return console_.select_input(terminal, request.has_option('E'));
        }
        file = console_.part<FileSystem>().open_input(request, IfMissing);
        restart(request);
    }

    void restart(const FileRequest& request) {
        if (!file) throw Error(faults::no_input_to_restart);
        file->flush();
        file->restart();
        is_open_ = true;
        resume(request);
    }

    void resume(const FileRequest& request) {
        if (!is_open_) throw Error(IfClosed);
        console_.select_input(device_, request.has_option('E'));
    }

    std::optional<InputFile>& file;

private:
    std::optional<char> next() override {
        if (!is_open_ || !file) return std::nullopt;
        const std::optional<char> c = file->next();
        is_open_ = c.has_value();
        return c.value_or(keys::end_of_file);
    }

    void skip_trailing_blanks() override {
        if (file) file->skip_trailing_blanks();
    }

    Console& console_;
    Device device_;
    bool is_open_ = false;
};

using FirstInput = Channel<faults::input_missing, faults::no_input_to_resume>;
using SecondInput = Channel<faults::second_input_missing, faults::no_second_input_to_resume>;

template <class Input, void (Input::*Action)(const FileRequest&)>
Flow on_input(Invocation& call) {
    const FileRequest request(call, data_extension);
    return request.or_error_return([&] { (part_of<Input>(call).*Action)(request); });
}

void select_output(Console& console, Device device, const FileRequest& request) {
    console.select_output(device, request.has_option('E') ? console.echo_device : no_device);
}

Flow open_output(Invocation& call) {
    const FileRequest request(call, data_extension);
    return request.or_error_return([&] {
        if (request.names_nothing() || request.unit() == FileRequest::Unit::Terminal) {
            return select_output(console_of(call), terminal, request);
        }
        if (request.unit() == FileRequest::Unit::Plotter) {
            return select_output(console_of(call), part_of<Displays>(call).plotter_device(), request);
        }
        auto& files = part_of<FileSystem>(call);
        files.open_output(request);
        select_output(console_of(call), files.output_device(), request);
    });
}

Flow resume_output(Invocation& call) {
    const FileRequest request(call, data_extension);
    return request.or_error_return([&] {
        const auto& files = part_of<FileSystem>(call);
        if (!files.output) throw Error(faults::no_output_to_resume);
        select_output(console_of(call), files.output_device(), request);
    });
}

Flow choose_echo_device(Invocation& call) {
    const FileRequest request(call, data_extension);
    Console& console = console_of(call);
    Device device = terminal;
    if (request.unit() == FileRequest::Unit::Printer) {
        auto& printer = console.part<LinePrinter>();
        device = printer.device();
        printer.copy_to = request.has_option('E') ? terminal : no_device;
    } else if (request.unit() != FileRequest::Unit::Terminal && !request.names_nothing()) {
        throw Error(faults::cannot_open_output, "the echo device must be TTY: or LPT:");
    }
    console.echo_device = device;
    console.select_output(device);
    return Flow::go_on();
}

Flow type_date(Invocation& call) {
    console_of(call).type_text(part_of<SystemDate>(call).text());
    return Flow::go_on();
}

Flow date_word(Invocation& call) {
    int& word = part_of<SystemDate>(call).word;
    if (call.integer(0) == 0) return call.give_integer(word);
    word = static_cast<int>(bits::low(call.integer(0), 12));
    return Flow::go_on();
}

pdp8::Area input_area(const Invocation& call) {
    auto& file = part_of<FirstInput>(call).file;
    return file ? file->area() : pdp8::Area{};
}

Flow first_block(Invocation& call) { return call.give_integer(input_area(call).start); }

Flow file_length(Invocation& call) {
    return call.give_integer(call.integer(0) == 0 ? part_of<FileSystem>(call).blocks_left() : input_area(call).blocks);
}

Flow random_access(Invocation& call) {
    auto& file = part_of<FirstInput>(call).file;
    if (call.integer(0) >= 0) {
        if (!file) throw Error(faults::random_access_not_ready);
        return file->access(call);
    }
    if (call.count() > 1) part_of<RandomAccess>(call).set_mode(call.integer(1));
    if (file) file->flush();
    return Flow::go_on();
}

constexpr std::array file_functions{
    function("FBLK", Meaning::Unique, {0, 1}, "FBLK()\nThe block at which the input file starts.", first_block),
    function("FDAY", Meaning::Unique, {0, 1},
             "FDAY([word])\nThe date as month*256 + day*8 + three bits of the year. With a word, sets it and gives 0.",
             date_word),
    function("FLEN", Meaning::Unique, {0, 1},
             "FLEN(n)\nIn blocks: for 0 the room left for the output file, and for 1 the input file's length.",
             file_length),
    function("FRA", Meaning::Unique, {1, 2},
             "FRA(i[,x])\nElement i of the input file; with x, stores x there first. FRA(-1,mode) must come first: 0 "
             "for words, 1 for signed words, 2 for 24-bit integers, 4 for floating point. FRA(-1) writes the file out.",
             random_access),
};

constexpr Builtin buffer_command = action("OUTPUT BUFFER", Meaning::FlushOutput,
                                          "OUTPUT BUFFER\nWrites out the current block of the output.", dump_output);
constexpr Builtin date_command = action("OUTPUT DATE", Meaning::TypeDate, "OUTPUT DATE\nPrints DD.MM.YY.", type_date);
constexpr Builtin everything_command =
    action("OUTPUT EVERYTHING", Meaning::EchoDevice,
           "OUTPUT EVERYTHING [device:][,E]\nSends output, errors and echoes to TTY: or LPT:.", choose_echo_device);
constexpr Builtin input_command =
    action("OPEN INPUT", Meaning::OpenInput,
           "OPEN INPUT [file][,E] [line]\nTakes input from the file, or the keyboard, with echo only if E is given. "
           "On failure, goes to the line.",
           on_input<FirstInput, &FirstInput::open>);
constexpr Builtin second_command =
    action("OPEN SECOND", Meaning::OpenSecondInput,
           "OPEN SECOND [file][,E] [line]\nAs OPEN INPUT, for a second file that leaves the first open.",
           on_input<SecondInput, &SecondInput::open>);
constexpr Builtin output_command =
    action("OPEN OUTPUT", Meaning::OpenOutput,
           "OPEN OUTPUT [file][,E] [line]\nSends output to a new file, LPT: or the terminal. E copies it to the echo "
           "device. On failure, goes to the line.",
           open_output);
constexpr Builtin resume_input_command =
    action("OPEN RESUME INPUT", Meaning::ResumeInput, "OPEN RESUME INPUT[,E] [line]\nGoes on reading the input file.",
           on_input<FirstInput, &FirstInput::resume>);
constexpr Builtin resume_second_command = action("OPEN RESUME SECOND", Meaning::ResumeSecondInput,
                                                 "OPEN RESUME SECOND[,E] [line]\nGoes on reading the second file.",
                                                 on_input<SecondInput, &SecondInput::resume>);
constexpr Builtin resume_output_command =
    action("OPEN RESUME OUTPUT", Meaning::ResumeOutput,
           "OPEN RESUME OUTPUT[,E] [line]\nGoes on writing the output file.", resume_output);
constexpr Builtin restart_command =
    action("OPEN RESTART READ", Meaning::RestartInput, "OPEN RESTART READ[,E]\nReads the input file from its start.",
           on_input<FirstInput, &FirstInput::restart>);

}  // namespace

void add_open_commands(Build& build) {
    build.add_builtins(file_functions);
    build.add_commands({
        {"OA", optional_expression, &abort_command},
        {"OB", nothing, &buffer_command},
        {"OC", optional_expression, &close_command},
        {"OD", nothing, &date_command},
        {"OE", file_operands, &everything_command},
        {"OI", file_operands, &input_command},
        {"OO", file_operands, &output_command},
        {"OS", file_operands, &second_command},
        {"ORI", options_and_line, &resume_input_command},
        {"ORO", options_and_line, &resume_output_command},
        {"ORS", options_and_line, &resume_second_command},
        {"ORR", options_and_line, &restart_command},
        {"OR", nullptr, nullptr, faults::bad_resume_command},
    });
}

}  // namespace focal::uwf
