// The L commands: U/W FOCAL's under new letters, and listings with wildcards and columns.

#include "dialects/ldf/build.hpp"
#include "dialects/uwf/files.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::ldf {
namespace {

struct ListingLayout final : uwf::Part {
    explicit ListingLayout(uwf::Console& /*console*/) {}
    int columns = 1;
};

enum class Scope : std::uint8_t { All, SameExtension, OneFile };

Flow list(Invocation& call, Scope scope, std::string_view default_extension) {
    const uwf::FileRequest request(call, default_extension);
    int& columns = uwf::part_of<ListingLayout>(call).columns;
    if (request.line.line.group > 0) columns = request.line.line.group;

    const auto& [name, extension] = request.file;
    const bool has_wildcard = name == "*" || extension == "*";
    uwf::Listed listed;
    listed.starts_at_file = scope != Scope::OneFile && !has_wildcard;
    if (!listed.starts_at_file && !name.empty() && name != "*") listed.name = name;
    if (extension != "*" && (scope != Scope::All || has_wildcard)) listed.extension = extension;
    return uwf::list_directory(call, request, listed, columns);
}

template <Scope Wanted>
Flow list_programs(Invocation& call) {
    return list(call, Wanted, uwf::console_of(call).habits().program_extension);
}

Flow list_data_files(Invocation& call) { return list(call, Scope::SameExtension, uwf::data_extension); }

Flow comment(Invocation& call) { return uwf::rename_program(call, false); }

constexpr Builtin all_command =
    action("LIST ALL", Meaning::ListAllFiles,
           "LIST ALL [file] [,E] [=columns]\nLists the disk, from that file on. E adds the empty areas.",
           list_programs<Scope::All>);
constexpr Builtin files_command =
    action("LIST FILES", Meaning::ListDataFiles,
           "LIST FILES [file] [,E] [=columns]\nLists the data files, from that one on.", list_data_files);
constexpr Builtin only_command =
    action("LIST ONLY", Meaning::ListOneFile,
           "LIST ONLY [file] [,E] [=columns]\nLists the files that match. * stands for any name or extension.",
           list_programs<Scope::OneFile>);
constexpr Builtin programs_command = action(
    "LIST PROGRAMS", Meaning::ListPrograms,
    "LIST PROGRAMS [file] [,E] [=columns]\nLists the programs, from that one on.", list_programs<Scope::SameExtension>);
constexpr Builtin comment_command = action("LIBRARY COMMENT", Meaning::NameProgram,
                                           "LIBRARY COMMENT name\nPuts the name and the date in the header.", comment);
constexpr Builtin erase_command =
    action("LIBRARY ERASE", Meaning::DeleteFile,
           "LIBRARY ERASE file [=line]\nDeletes a file. If there is none, goes to the line.", uwf::delete_file);
constexpr Builtin load_command =
    action("LIBRARY LOAD", Meaning::LoadProgram, "LIBRARY LOAD file\nThe same as LOAD IN.", uwf::load_program);
constexpr Builtin quit_command = action("LIBRARY QUIT", Meaning::Exit, "LIBRARY QUIT\nLeaves FOCAL.", uwf::leave_focal);
constexpr Builtin save_command =
    action("LIBRARY SAVE", Meaning::SaveProgram,
           "LIBRARY SAVE file [=line]\nNames the program and saves it as text. On failure, goes to the line.",
           uwf::save_program);
constexpr Builtin in_command =
    action("LOAD IN", Meaning::LoadProgram, "LOAD IN file\nLoads a program, and stops.", uwf::load_program);
constexpr Builtin go_command =
    action("LOAD GO", Meaning::RunProgram,
           "LOAD GO file [=line]\nLoads a program, and goes to its start or to the line or group. Variables stay.",
           uwf::run_program);
constexpr Builtin do_command =
    action("LOAD DO", Meaning::CallProgram,
           "LOAD DO file [=line]\nLoads a program, calls it or that part of it, and loads the caller again. A caller "
           "with unsaved changes waits in FOCAL.TM.",
           uwf::call_program);

}  // namespace

void add_library(Build& build) {
    build.add_commands({
        {"LA", file_operands, &all_command},
        {"LC", file_operands, &comment_command},
        {"LD", file_operands, &do_command},
        {"LE", file_operands, &erase_command},
        {"LF", file_operands, &files_command},
        {"LG", file_operands, &go_command},
        {"LI", file_operands, &in_command},
        {"LL", file_operands, &load_command},
        {"LO", file_operands, &only_command},
        {"LP", file_operands, &programs_command},
        {"LQ", uwf::nothing, &quit_command},
        {"LS", file_operands, &save_command},
        {"L", nullptr, nullptr, faults::bad_library_command},
    });
}

}  // namespace focal::ldf
