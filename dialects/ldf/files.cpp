// The I and O commands. Unlike U/W FOCAL's, opening a file and selecting it are separate steps.

#include "dialects/ldf/files.hpp"

#include <array>

#include "dialects/ldf/build.hpp"
#include "dialects/uwf/productions.hpp"
#include "dialects/uwf/storage.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::ldf {
namespace {

using uwf::Console;
using uwf::console_of;
using uwf::Device;
using uwf::FileRequest;
using uwf::FileSystem;
using uwf::LinePrinter;
using uwf::part_of;
using uwf::terminal;
using uwf::keys::end_of_file;

constexpr std::size_t buffer_count = 4;

/// Scratch text in memory: a character to a word, a line ended by CR alone, and an end mark after the last.
class Buffers final : public uwf::Part, private uwf::Source, private Sink {
public:
    explicit Buffers(Console& console) : input(console.add_input(*this)), output(console.add_output(*this)) {}

    struct Position {
        std::size_t buffer = 0;
        std::size_t word = 0;
    };

    const Device input;
    const Device output;
    std::array<std::string, buffer_count> images;
    Position reading{0, pdp8::block_words};
    Position writing;

private:
    std::optional<char> next() override {
        while (reading.word < pdp8::block_words) {
            const auto c = static_cast<char>(pdp8::word_in(images.at(reading.buffer), reading.word) & 0x7f);
            if (c == end_of_file) break;
            ++reading.word;
            if (c != '\0') return c;
        }
        return end_of_file;
    }

    void write(std::string_view bytes) override {
        std::string& image = images.at(writing.buffer);
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            if (i > 0 && bytes.substr(i - 1).starts_with("\r\n")) continue;
            if (writing.word + 1 == pdp8::block_words) {
                throw Error(faults::output_overflow, "a buffer holds 255 characters");
            }
            pdp8::set_word(image, writing.word, static_cast<unsigned char>(bytes[i]));
            pdp8::set_word(image, ++writing.word, end_of_file);
        }
    }
};

/// The four input files. Number 0 is also the output file, while that is open and after it is closed.
class InputFiles final : public uwf::Part {
public:
    struct Slot final : uwf::Source {
        explicit Slot(Console& console)
            : file(console.part<FileSystem>().new_input_slot()), device(console.add_input(*this)) {}
        std::optional<char> next() override { return file ? file->next().value_or(end_of_file) : end_of_file; }
        void skip_trailing_blanks() override {
            if (file) file->skip_trailing_blanks();
        }

        std::optional<uwf::InputFile>& file;
        const Device device;
    };

    explicit InputFiles(Console& console)
        : system_(console.part<FileSystem>()), slots_{Slot(console), Slot(console), Slot(console), Slot(console)} {
        system_.on_closed = [this](const pdp8::FileName& name) {
            slots_[0].file = system_.open_input(name, faults::input_missing);
        };
    }

    /// Makes the file that the request names, if any, the current one.
    Slot& choose(const FileRequest& request) {
        if (request.buffer) number_ = static_cast<std::size_t>(*request.buffer);
        return current();
    }
    [[nodiscard]] Slot& current() { return slots_.at(number_); }
    [[nodiscard]] std::size_t number() const { return number_; }
    /// The output file, if it is open and is the current file.
    [[nodiscard]] FileSystem::OutputFile* as_output() const {
        return number_ == 0 && system_.output ? &*system_.output : nullptr;
    }
    [[nodiscard]] pdp8::Area area() {
        if (const auto* output = as_output()) return output->room;
        return current().file ? current().file->area() : pdp8::Area{};
    }

    static void detach(Slot& slot) {
        if (slot.file) slot.file->flush();
        slot.file.reset();
    }
    void detach_first() { detach(slots_[0]); }

private:
    FileSystem& system_;
    std::array<Slot, buffer_count> slots_;
    std::size_t number_ = 1;
};

/// A command that takes file operands, and so an error return.
template <void (*Action)(Console&, const FileRequest&)>
Flow with_request(Invocation& call) {
    const FileRequest request(call, uwf::data_extension);
    return request.or_error_return([&] { Action(console_of(call), request); });
}

Device copy_device(Console& console, const FileRequest& request) {
    if (request.has_option('L')) return console.part<LinePrinter>().device();
    if (request.has_option('E')) return console.echo_device;
    return request.has_option('T') ? terminal : uwf::no_device;
}

// Input

void open_input(Console& console, const FileRequest& request) {
    auto& files = console.part<InputFiles>();
    auto& file = files.choose(request).file;
    if (!request.names_nothing()) {
        if (files.as_output() != nullptr) throw Error(faults::input_missing, "the output file is using buffer 0");
        file = console.part<FileSystem>().open_input(request, faults::input_missing);
    } else if (request.has_option('R')) {
        if (!file) throw Error(faults::no_input_to_restart);
        file->flush();
        file->restart();
    }
}

void input_file(Console& console, const FileRequest& request) {
    const auto& slot = console.part<InputFiles>().choose(request);
    if (!slot.file) throw Error(faults::no_input_to_resume);
    console.select_input(slot.device, request.has_option('E'));
}

void input_buffer(Console& console, const FileRequest& request) {
    auto& buffers = console.part<Buffers>();
    if (request.buffer) buffers.reading = {static_cast<std::size_t>(*request.buffer)};
    console.select_input(buffers.input, request.has_option('E'));
}

void input_terminal(Console& console, const FileRequest& request) {
    console.select_input(terminal, !request.has_option('N'));
}

void input_close(Console& console, const FileRequest& request) {
    InputFiles::detach(console.part<InputFiles>().choose(request));
    input_terminal(console, request);
}

// Output

void open_output(Console& console, const FileRequest& request) {
    auto& system = console.part<FileSystem>();
    if (request.names_nothing() && request.has_option('R')) {
        if (!system.output) throw Error(faults::no_output_to_resume);
        return system.output->bytes.clear();
    }
    FileRequest sized = request;
    sized.size = request.size.value_or(0) % 255;
    system.open_output(sized);
    console.part<InputFiles>().detach_first();
}

void output_file(Console& console, const FileRequest& request) {
    const auto& system = console.part<FileSystem>();
    if (!system.output) throw Error(faults::no_output_to_resume);
    select_with_copy(console, system.output_device(), request);
}

void output_buffer(Console& console, const FileRequest& request) {
    auto& buffers = console.part<Buffers>();
    if (request.buffer) buffers.writing = {static_cast<std::size_t>(*request.buffer)};
    console.select_output(buffers.output);
}

/// The printer keeps its own copy, so that a file can be copied to it and from it to the terminal.
void output_printer(Console& console, const FileRequest& request) {
    auto& printer = console.part<LinePrinter>();
    console.select_output(printer.device());
    printer.copy_to = copy_device(console, request);
}

void output_echo(Console& console, const FileRequest& request) {
    if (request.has_option('L')) console.echo_device = console.part<LinePrinter>().device();
    if (request.has_option('S')) console.echo_device = console.part<ScopeText>().device;
    if (request.has_option('T')) console.echo_device = terminal;
    console.select_output(console.echo_device);
}

void output_scope(Console& console, const FileRequest& /*request*/) {
    console.select_output(console.part<ScopeText>().device);
}

void output_terminal(Console& console, const FileRequest& /*request*/) { console.select_output(terminal); }

// Functions

Flow first_block(Invocation& call) { return call.give_integer(part_of<InputFiles>(call).area().start); }

Flow file_length(Invocation& call) {
    return call.give_integer(call.integer(0) == 0 ? part_of<FileSystem>(call).blocks_left()
                                                  : part_of<InputFiles>(call).area().blocks);
}

Flow random_access(Invocation& call) {
    auto& access = part_of<uwf::RandomAccess>(call);
    if (!access.mode) access.set_mode(4);
    auto& files = part_of<InputFiles>(call);
    auto& file = files.current().file;
    if (call.integer(0) < 0) {
        if (call.count() > 1) access.set_mode(call.integer(1));
        if (call.count() == 1 && file) file->flush();
        return Flow::go_on();
    }
    if (auto* output = files.as_output()) return access.access(call, output->bytes, output->room.blocks);
    return file ? file->access(call) : access.access(call, part_of<Buffers>(call).images.at(files.number()), 1);
}

constexpr std::array file_functions{
    function("FBLK", Meaning::Unique, {0, 1}, "FBLK()\nThe block at which the current input file starts.", first_block),
    function("FLEN", Meaning::Unique, {0, 1},
             "FLEN(n)\nIn blocks: for 0 the room left for the output file, and for 1 the current input file's length.",
             file_length),
    function(
        "FRA", Meaning::Unique, {1, 2},
        "FRA(i[,x])\nElement i of the current input file, or of its buffer if it is closed; with x, stores x there "
        "first. FRA(-1,mode) chooses words (0), signed words (1), 24-bit integers (2) or floating point (4, as at "
        "first). FRA(-1) writes the file out.",
        random_access),
};

constexpr Builtin open_input_command =
    action("OPEN INPUT", Meaning::OpenInput,
           "OPEN INPUT [/n] [file] [,R] [=line]\nMakes n, from 0 to 3, the current input file, and opens the file as "
           "that, or with R rewinds it. INPUT FILE starts reading. On failure, goes to the line.",
           with_request<open_input>);
constexpr Builtin input_file_command =
    action("INPUT FILE", Meaning::ResumeInput,
           "INPUT FILE [/n] [,E] [=line]\nTakes input from that file or the current one, with echo if E is given.",
           with_request<input_file>);
constexpr Builtin input_buffer_command =
    action("INPUT BUFFER", Meaning::Unique,
           "INPUT BUFFER [/n] [,E]\nTakes input from the start of buffer n, or from where it left off.",
           with_request<input_buffer>);
constexpr Builtin input_terminal_command = action(
    "INPUT TERMINAL", Meaning::TerminalInput,
    "INPUT TERMINAL [,N]\nTakes input from the keyboard, with echo unless N is given.", with_request<input_terminal>);
constexpr Builtin input_close_command =
    action("INPUT CLOSE", Meaning::Unique,
           "INPUT CLOSE [/n]\nCloses that input file or the current one, and takes input from the keyboard.",
           with_request<input_close>);
constexpr Builtin open_output_command =
    action("OPEN OUTPUT", Meaning::OpenOutput,
           "OPEN OUTPUT [file] [,R] [=line]\nOpens the output file, or with R empties it. OUTPUT FILE starts writing. "
           "On failure, goes to the line.",
           with_request<open_output>);
constexpr Builtin output_file_command =
    action("OUTPUT FILE", Meaning::ResumeOutput,
           "OUTPUT FILE [,T|L|E] [=line]\nSends output to the open file, and a copy to the terminal, the line printer "
           "or the echo device.",
           with_request<output_file>);
constexpr Builtin output_buffer_command =
    action("OUTPUT BUFFER", Meaning::Unique,
           "OUTPUT BUFFER [/n]\nSends up to 255 characters to the start of buffer n, or to where it left off.",
           with_request<output_buffer>);
constexpr Builtin output_printer_command =
    action("OUTPUT LINEPRINTER", Meaning::Unique,
           "OUTPUT LINEPRINTER [,T|E]\nSends output to the file of --attach lpt=PATH, and a copy to the terminal or "
           "the echo device.",
           with_request<output_printer>);
constexpr Builtin output_echo_command =
    action("OUTPUT ECHO", Meaning::EchoDevice,
           "OUTPUT ECHO [,L|S|T]\nSends output to the echo device, which also gets errors. An option first makes that "
           "the line printer, the scope or the terminal.",
           with_request<output_echo>);
constexpr Builtin output_scope_command =
    action("OUTPUT SCOPE", Meaning::Unique, "OUTPUT SCOPE\nSends output to the scope, or without one to the terminal.",
           with_request<output_scope>);
constexpr Builtin output_terminal_command =
    action("OUTPUT TERMINAL", Meaning::TerminalOutput, "OUTPUT TERMINAL\nSends output to the terminal.",
           with_request<output_terminal>);
constexpr Builtin dump_command = action("OUTPUT DUMP", Meaning::FlushOutput,
                                        "OUTPUT DUMP\nWrites out the current block of the output.", uwf::dump_output);

}  // namespace

void select_with_copy(Console& console, Device device, const FileRequest& request) {
    console.select_output(device, copy_device(console, request));
}

void add_input_and_output(Build& build) {
    build.devices.emplace_back("lpt");
    build.add_builtins(file_functions);
    build.add_commands({
        {"IB", file_operands, &input_buffer_command},
        {"IC", file_operands, &input_close_command},
        {"IF", file_operands, &input_file_command},
        {"IT", file_operands, &input_terminal_command},
        {"OA", uwf::optional_expression, &uwf::abort_command},
        {"OB", file_operands, &output_buffer_command},
        {"OC", uwf::optional_expression, &uwf::close_command},
        {"OD", uwf::nothing, &dump_command},
        {"OE", file_operands, &output_echo_command},
        {"OF", file_operands, &output_file_command},
        {"OI", file_operands, &open_input_command},
        {"OL", file_operands, &output_printer_command},
        {"OO", file_operands, &open_output_command},
        {"OS", uwf::nothing, &output_scope_command},
        {"OT", uwf::nothing, &output_terminal_command},
    });
}

}  // namespace focal::ldf
