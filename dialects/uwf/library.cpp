// The L commands: programs on the disk, and its directory.

#include <fmt/core.h>

#include "common/source/listing.hpp"
#include "common/source/text.hpp"
#include "dialects/uwf/commands.hpp"
#include "dialects/uwf/editor.hpp"
#include "dialects/uwf/errors.hpp"
#include "dialects/uwf/files.hpp"
#include "dialects/uwf/image.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::uwf {
namespace {

using pdp8::FileName;

FileRequest program_request(const Invocation& call) { return {call, console_of(call).habits().program_extension}; }

/// Loads and saves the program, and knows whether the disk has it as it stands.
class Library final : public Part {
public:
    explicit Library(Console& console)
        : console_(console), program_(console.session.program), files_(console.part<FileSystem>()) {}

    void save(const FileName& name) {
        const int blocks = blocks_in(program_.lines());
        const auto room = files_.disk().find_room(blocks);
        if (!room) throw Error(faults::cannot_save, "the disk has no room for it");
        files_.disk().write(name, listing_of(program_.lines()), {room->start, blocks});
        note_copy(name);
    }

    void load(const FileRequest& request) {
        if (request.unit() != FileRequest::Unit::Disk) throw Error(faults::program_missing);
        load(request.block ? files_.open_input(request, faults::program_missing).name() : request.file);
    }

    void load(const FileName& name) {
        const auto bytes = files_.disk().read(name);
        if (!bytes) throw Error(faults::program_missing, name.text());
        Program loaded;
        for (auto& [line, text] : lines_in(name, *bytes)) loaded.store(line, std::move(text));
        if (console_.has_original_limits() && words_in(loaded.lines()) > console_.habits().text_words) {
            throw Error(Fault::ProgramTooLarge, name.text());
        }
        program_.exchange(loaded.lines());
        if (program_.find(header_line) == nullptr) name_program(console_, name.name);
        note_copy(name);
    }

    /// The file from which the program can be loaded again, if need be a temporary one.
    FileName secure() {
        if (!is_on_disk()) {
            if (files_.output) files_.close_output();
            save({"FOCAL", "TM"});
        }
        return copy_;
    }

    void rename(std::string_view name, bool counts_as_change) {
        const bool stays_on_disk = is_on_disk() && !counts_as_change;
        name_program(console_, name);
        if (stays_on_disk) note_copy(copy_);
    }

private:
    [[nodiscard]] bool is_on_disk() const { return copy_revision_ == program_.revision(); }

    void note_copy(const FileName& name) {
        copy_ = name;
        copy_revision_ = program_.revision();
    }

    /// An image or a saved listing comes back to the character. Other text is tidied, as it is by `focal run`.
    [[nodiscard]] Program::Lines lines_in(const FileName& name, std::string_view bytes) const {
        const Rules& rules = console_.build.rules;
        try {
            const auto image = listing_in_image(bytes);
            const std::string text = image ? *image : decode_text(bytes);
            if (auto saved = lines_in_listing(text, image ? "C" : rules.source.header_prefix)) return std::move(*saved);
            const Listing listing = read_listing(text, rules, LetterCase::Fold);
            Program::Lines lines;
            if (listing.header) lines[header_line] = *listing.header;
            for (const SourceLine& line : listing.lines) {
                if (line.number) lines[*line.number] = line.text;
            }
            if (lines.empty()) throw Error(faults::not_a_program, name.text());
            return lines;
        } catch (const ListingError& error) {
            throw Error(faults::not_a_program, fmt::format("{}:{}: {}", name.text(), error.file_line(), error.what()));
        } catch (const UsageError& error) {
            throw Error(faults::not_a_program, fmt::format("{}: {}", name.text(), error.what()));
        }
    }

    Console& console_;
    Program& program_;
    FileSystem& files_;
    FileName copy_;
    std::optional<std::uint64_t> copy_revision_;
};

void close_any_output(const Invocation& call) {
    auto& files = part_of<FileSystem>(call);
    if (files.output) files.close_output();
}

Flow list_all(Invocation& call) { return list_directory(call, program_request(call), {{}, {}, true}); }

/// An empty extension asks for all the files of one name.
Flow list_by_extension(Invocation& call) {
    const FileRequest request = program_request(call);
    if (request.file.extension.empty()) return list_directory(call, request, {request.file.name});
    return list_directory(call, request, {{}, request.file.extension, true});
}

Flow list_only(Invocation& call, const FileRequest& request) {
    const auto& [name, extension] = request.file;
    return list_directory(call, request, {name.empty() ? std::nullopt : std::optional(name), extension});
}

Flow list_one_program(Invocation& call) { return list_only(call, program_request(call)); }
Flow list_one_data_file(Invocation& call) { return list_only(call, {call, data_extension}); }
Flow name_only(Invocation& call) { return rename_program(call, true); }

Flow zero_directory(Invocation& call) {
    const FileRequest request = program_request(call);
    request.require_disk();
    if (request.size.value_or(0) == 0) throw Error(faults::zero_without_length);
    part_of<FileSystem>(call).disk().zero();
    return Flow::go_on();
}

constexpr Builtin all_command =
    action("LIST ALL", Meaning::ListAllFiles,
           "LIST ALL [file][,E]\nLists the disk, from that file on. E adds the empty areas.", list_all);
constexpr Builtin branch_command =
    action("LOGICAL BRANCH", Meaning::JumpUnlessKey, "LOGICAL BRANCH line\nThe same as JUMP line.", jump_unless_key);
constexpr Builtin call_command =
    action("LIBRARY CALL", Meaning::LoadProgram, "LIBRARY CALL file\nLoads a program, and stops.", load_program);
constexpr Builtin delete_command =
    action("LIBRARY DELETE", Meaning::DeleteFile,
           "LIBRARY DELETE file [line]\nDeletes a file. If there is none, goes to the line.", delete_file);
constexpr Builtin exit_command = action("LOGICAL EXIT", Meaning::Exit, "LOGICAL EXIT\nLeaves FOCAL.", leave_focal);
constexpr Builtin gosub_command =
    action("LIBRARY GOSUB", Meaning::CallProgram,
           "LIBRARY GOSUB file [line]\nLoads a program, calls it or that part of it, and loads the caller again. A "
           "caller with unsaved changes waits in FOCAL.TM.",
           call_program);
constexpr Builtin list_command = action(
    "LIBRARY LIST", Meaning::ListPrograms,
    "LIBRARY LIST [file]\nLists the programs, or the files with that extension, from that file on.", list_by_extension);
constexpr Builtin name_command = action("LIBRARY NAME", Meaning::NameProgram,
                                        "LIBRARY NAME [name]\nPuts the name and the date in the header.", name_only);
constexpr Builtin only_command =
    action("LIST ONLY", Meaning::ListOneFile, "LIST ONLY [file]\nLists that program if it exists, or all programs.",
           list_one_program);
constexpr Builtin data_command =
    action("ONLY LIST", Meaning::ListDataFiles,
           "ONLY LIST [file]\nLists that data file if it exists, or all data files.", list_one_data_file);
constexpr Builtin run_command = action(
    "LIBRARY RUN", Meaning::RunProgram,
    "LIBRARY RUN file [line]\nLoads a program, and goes to its start or to the line. Variables stay.", run_program);
constexpr Builtin save_command = action(
    "LIBRARY SAVE", Meaning::SaveProgram,
    "LIBRARY SAVE file [line]\nNames the program and saves it as text. On failure, goes to the line.", save_program);
constexpr Builtin zero_directory_command =
    action("LIBRARY ZERO", Meaning::Unique,
           "LIBRARY ZERO DSK:[blocks]\nDeletes every file in the directory. Refused unless --disk named the folder.",
           zero_directory);

}  // namespace

Flow save_program(Invocation& call) {
    const FileRequest request = program_request(call);
    return request.or_error_return([&] {
        close_any_output(call);
        request.require_disk();
        if (request.file.name.empty() || request.file.text().find('*') != std::string::npos) {
            throw Error(faults::cannot_save, "it needs a name of letters and digits");
        }
        name_program(console_of(call), request.file.name);
        part_of<Library>(call).save(request.file);
    });
}

Flow load_program(Invocation& call) {
    part_of<Library>(call).load(program_request(call));
    return Flow::stop();
}

Flow run_program(Invocation& call) {
    const FileRequest request = program_request(call);
    part_of<Library>(call).load(request);
    return Flow::jump(request.line);
}

Flow call_program(Invocation& call) {
    const FileRequest request = program_request(call);
    auto& library = part_of<Library>(call);
    const FileName caller = library.secure();
    library.load(request);
    return Flow::call(request.line, [&library, caller](Invocation&) {
        library.load(caller);
        return Flow::go_on();
    });
}

Flow rename_program(Invocation& call, bool counts_as_change) {
    part_of<Library>(call).rename(program_request(call).file.name, counts_as_change);
    return Flow::go_on();
}

Flow delete_file(Invocation& call) {
    const FileRequest request = program_request(call);
    return request.or_error_return([&] {
        close_any_output(call);
        request.require_disk();
        part_of<FileSystem>(call).remove(request.file);
    });
}

Flow leave_focal(Invocation& /*call*/) { return Flow::exit(); }

Flow list_directory(Invocation& call, const FileRequest& request, const Listed& listed, int columns) {
    constexpr std::size_t column_width = 16;
    request.require_disk();
    Console& console = console_of(call);
    bool has_started = !listed.starts_at_file || request.file.name.empty();
    int shown = 0;
    std::string entry;
    for (const auto& [file, area] : console.part<FileSystem>().disk().directory()) {
        has_started = has_started || file == request.file;
        const bool matches =
            listed.name.value_or(file.name) == file.name && listed.extension.value_or(file.extension) == file.extension;
        if (!has_started || !(file.name.empty() ? request.has_option('E') : matches)) continue;
        if (shown > 0 && shown % columns == 0) console.new_line();
        if (shown++ % columns != 0) console.type_text(std::string(column_width - entry.size(), ' '));
        entry = file.name.empty() ? fmt::format("{:6}", area.blocks)
                                  : fmt::format("{:6}.{:2}{:4}", file.name, file.extension, area.blocks);
        console.type_text(entry);
    }
    if (shown > 0) console.new_line();
    return Flow::go_on();
}

void add_library_commands(Build& build) {
    build.add_commands({
        {"LA", file_operands, &all_command},
        {"LB", line_value, &branch_command},
        {"LC", file_operands, &call_command},
        {"LD", file_operands, &delete_command},
        {"LE", nothing, &exit_command},
        {"LG", file_operands, &gosub_command},
        {"LL", file_operands, &list_command},
        {"LN", file_operands, &name_command},
        {"LO", file_operands, &only_command},
        {"LR", file_operands, &run_command},
        {"LS", file_operands, &save_command},
        {"LZ", file_operands, &zero_directory_command},
        {"L", nullptr, nullptr, faults::bad_library_command},
        {"OL", file_operands, &data_command},
    });
}

}  // namespace focal::uwf
