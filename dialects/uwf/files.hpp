#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "dialects/uwf/console.hpp"
#include "hwprofiles/host/paper.hpp"
#include "hwprofiles/pdp8/os8_disk.hpp"

// The files and devices of OS/8, as the commands of all its builds use them.
namespace focal::uwf {

inline constexpr std::string_view data_extension = "DA";

/// The evaluated operands of a file command: `/buffer device:name.extension[size]<block>,options line`.
struct FileRequest {
    enum class Unit : std::uint8_t { Disk, Terminal, Printer, Plotter };

    FileRequest(const Invocation& call, std::string_view default_extension);

    /// Raises no_such_device.
    [[nodiscard]] Unit unit() const;
    /// Raises no_directory for any other unit.
    void require_disk() const;
    [[nodiscard]] bool names_nothing() const { return device.empty() && file.name.empty() && !block; }
    [[nodiscard]] bool has_option(char initial) const { return options.find(initial) != std::string::npos; }

    /// Runs `attempt`. If it raises an error of OS/8 and the command has a line, goes there instead.
    Flow or_error_return(const std::function<void()>& attempt) const;

    std::string device;
    pdp8::FileName file;
    std::optional<int> buffer;
    std::optional<int> size;
    std::optional<int> block;
    std::string options;
    Target line;

private:
    bool has_plotter_;
};

/// A file on the disk, read as text or changed word by word.
class InputFile {
public:
    InputFile(pdp8::Os8Disk& disk, pdp8::FileName name, std::string host_bytes, std::string text)
        : disk_(&disk), name_(std::move(name)), bytes_(std::move(host_bytes)), text_(std::move(text)) {}

    /// Nothing at the end.
    std::optional<char> next();
    void skip_trailing_blanks();
    void restart() { position_ = 0; }
    [[nodiscard]] const pdp8::FileName& name() const { return name_; }
    [[nodiscard]] pdp8::Area area();

    /// Does FRA with an index.
    Flow access(Invocation& call);
    /// Writes out what FRA has stored.
    void flush();

private:
    std::string& image();

    pdp8::Os8Disk* disk_;
    pdp8::FileName name_;
    std::string bytes_;
    std::string text_;
    std::size_t position_ = 0;
    bool is_image_ = false;
    bool is_changed_ = false;
};

class LinePrinter final : public Part, public Sink {
public:
    explicit LinePrinter(Console& console) : console_(console), device_(console.add_output(*this)) {}

    /// Raises no_such_device unless a file is attached.
    Device device();
    void write(std::string_view bytes) override;
    void finish() override;

    /// A device that gets whatever the printer does.
    Device copy_to = no_device;

private:
    Console& console_;
    Device device_;
    std::optional<host::Paper> paper_;
};

/// The disk, with the one output file that OS/8 allows.
class FileSystem final : public Part, private Sink {
public:
    /// A file that is not in the directory until it is closed.
    struct OutputFile {
        pdp8::FileName name;
        pdp8::Area room;
        std::string bytes = {};
        /// Set if the output goes straight to a device instead.
        Device device = no_device;
    };

    explicit FileSystem(Console& console);

    /// The disk, once all that FRA has stored is on it.
    pdp8::Os8Disk& disk();
    /// A place for an input file, which lasts as long as the session.
    std::optional<InputFile>& new_input_slot() { return inputs_.emplace_back(); }
    /// Raises `if_missing`.
    InputFile open_input(const FileRequest& request, Fault if_missing);
    InputFile open_input(const pdp8::FileName& name, Fault if_missing);

    void open_output(const FileRequest& request);
    /// Fills the current block.
    void dump_output();
    /// Adds the end mark, and enters the file in the directory with at least `blocks`. Output goes to the echo device.
    void close_output(std::int64_t blocks = 0);
    /// Keeps the first `blocks` of the file's area as they are, or with 0 nothing.
    void abort_output(std::int64_t blocks);
    [[nodiscard]] int blocks_left() const;
    [[nodiscard]] Device output_device() const { return output_device_; }
    /// Raises nothing_to_delete.
    void remove(const pdp8::FileName& name);

    void at_prompt() override { disk(); }
    void finish() override { disk(); }

    std::optional<OutputFile> output;
    /// Told the name of each output file that has entered the directory.
    std::function<void(const pdp8::FileName&)> on_closed;

private:
    struct Verbatim {
        std::string host_bytes;
        std::string text;
    };

    void write(std::string_view bytes) override;
    void check_length(std::int64_t blocks) const;
    void enter_output(std::string_view host_bytes, int blocks);

    Console& console_;
    pdp8::Os8Disk disk_;
    Device output_device_;
    std::deque<std::optional<InputFile>> inputs_;
    /// The files written in this session whose text the host's form cannot hold, such as a CR without LF.
    std::map<std::string, Verbatim> verbatim_;
    /// The last file that was deleted or overflowed. Its blocks can be claimed again by aborting a new one.
    std::optional<OutputFile> abandoned_;
};

// The commands that the builds share, under one name or another.
extern const Builtin abort_command;
extern const Builtin close_command;
Flow dump_output(Invocation& call);
Flow save_program(Invocation& call);
Flow load_program(Invocation& call);
Flow run_program(Invocation& call);
Flow call_program(Invocation& call);
Flow delete_file(Invocation& call);
Flow leave_focal(Invocation& call);

/// Which files a listing of the directory shows. A part that is absent matches all.
struct Listed {
    std::optional<std::string> name = {};
    std::optional<std::string> extension = {};
    /// Whether the listing starts at the file that the request names.
    bool starts_at_file = false;
};

Flow list_directory(Invocation& call, const FileRequest& request, const Listed& listed, int columns = 1);

/// Names the program without saving it. A change makes `call_program` save it first.
Flow rename_program(Invocation& call, bool counts_as_change);

}  // namespace focal::uwf
