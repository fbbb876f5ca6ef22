#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/numbers/number.hpp"
#include "common/runtime/flow.hpp"
#include "common/runtime/task.hpp"

namespace focal {

/// A place in running text.
struct Site {
    std::string text;
    Column column = 0;
    /// The program line that has this text; nothing for a direct command or a fragment.
    std::optional<LineNumber> line;
    /// A fragment's label.
    std::string label;
    ast::Entry entry = ast::Entry::Stored;
};

struct ErrorReport {
    Error error;
    /// Nothing if no command was running.
    std::optional<Site> site = {};
    /// For an error in a fragment, the command that ran it.
    std::optional<Site> caller = {};
    /// What the original counts as the current line.
    std::optional<LineNumber> current_line = {};
};

/// A dialect's side of one session: its devices, its way with the terminal, and whatever state its built-ins keep.
class Console {
public:
    virtual ~Console() = default;

    /// Prompts, and reads a command line from the current input, with the original's echo. The original's editing
    /// keys and line length apply to a teletype only.
    virtual Task<std::string> read_command() = 0;

    /// Output to the current device.
    virtual void type_text(std::string_view text) = 0;
    virtual void type_number(Number value) = 0;
    virtual void new_line() = 0;
    /// The text and the new lines of an ASK list.
    virtual void prompt_text(std::string_view text) { type_text(text); }
    virtual void prompt_new_line() { new_line(); }
    /// Program text under trace; the end of a line comes as `trace_new_line`.
    virtual void trace(std::string_view text) { type_text(text); }
    virtual void trace_new_line() { new_line(); }

    /// Stores a line of a file that the user loads, as typing it would. Raises the dialect's errors.
    virtual void store_line(LineNumber line, std::string text) = 0;
    /// Takes the program's name and date from the header of a listing that the user loads.
    virtual void adopt_header(std::string_view /*header*/) {}

    /// Puts the devices as the original does after an error that is not a warning, whether or not a trap catches it.
    virtual void recover(const ErrorReport& report, bool trapped) = 0;
    /// Prints an error or a warning as the original does.
    virtual void print_error(const ErrorReport& report) = 0;
    /// Notes a warning, and says whether it is to be shown.
    virtual bool admit_warning(const ErrorReport& /*report*/) { return true; }

    /// A call that must run before the program goes on, as a Flow::service; otherwise Flow::go_on.
    virtual Flow interrupt() { return Flow::go_on(); }

    /// The byte that `Storage::Byte` stores for a number; needed only by a grammar that makes such variables.
    virtual char to_byte(Number /*value*/) { throw Error(Fault::TypeMismatch); }

    /// The session is over: pictures and open files are written out.
    virtual void finish() {}
};

}  // namespace focal
