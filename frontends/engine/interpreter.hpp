#pragma once

#include <functional>
#include <memory>

#include "backends/vm/machine.hpp"
#include "frontends/engine/program_file.hpp"
#include "hwprofiles/host/attached_files.hpp"
#include "hwprofiles/host/folder_disk.hpp"
#include "hwprofiles/host/paper.hpp"

namespace focal::engine {

/// One FOCAL, wired to the host: its devices, its session and its machine.
class Interpreter {
public:
    /// Raises UsageError if the settings do not suit the dialect.
    Interpreter(const Dialect& dialect, const Settings& settings, const Streams& streams,
                vm::Machine::WarningHandler on_warning);

    /// Stores the file's lines and runs its direct commands, in order, until one of them fails or leaves FOCAL.
    /// `origin` follows the line being loaded.
    vm::Ending load(const Listing& listing, const SourceLine*& origin);
    /// Runs a line as if it had been typed.
    vm::Ending run(std::string command);
    /// Prompts for a line, and runs it.
    vm::Ending converse();
    /// Writes out pictures, files and the paper.
    void finish();

    [[nodiscard]] Session& session() { return session_; }
    /// Whether the carriage stands in the middle of a line; always false on a teletype.
    [[nodiscard]] bool is_mid_line() const { return !modern_paper_.current_line().empty(); }

private:
    vm::Ending failed_outside_command(const Error& error);

    host::Paper modern_paper_;
    Sink& paper_;
    std::unique_ptr<Typist> typist_;
    Keyboard keyboard_;
    std::unique_ptr<Clock> clock_;
    host::FolderDisk disk_;
    host::AttachedFiles attachments_;
    Session session_;
    vm::Machine machine_;
};

}  // namespace focal::engine
