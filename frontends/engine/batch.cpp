#include "frontends/engine/batch.hpp"

#include <algorithm>

#include "frontends/engine/interpreter.hpp"
#include "frontends/engine/messages.hpp"

namespace focal::engine {
namespace {

bool starts_itself(const ProgramFile& file) {
    const auto is_start = [](const ast::Statement& statement) {
        return statement.verb == ast::Verb::Goto || statement.verb == ast::Verb::Do;
    };
    // A DO that more lines follow only prepares something.
    const auto& lines = file.listing.lines;
    const auto last_stored =
        std::find_if(lines.rbegin(), lines.rend(), [](const SourceLine& line) { return line.number; });
    return std::any_of(lines.rbegin(), last_stored, [&](const SourceLine& line) {
        const auto statements = file.dialect->parse(line.text, ast::Entry::Typed, 0).statements;
        return std::any_of(statements.begin(), statements.end(), is_start);
    });
}

}  // namespace

Status run_program(const ProgramFile& file, const Settings& settings, const Streams& streams) {
    const SourceLine* loading = nullptr;
    Interpreter* running = nullptr;
    const auto show = [&](const ErrorReport& report) {
        running->session().host.paper.flush();
        if (streams.out_is_terminal && running->is_mid_line()) streams.err.write("\n");
        streams.err.write(error_message(file, report, loading));
        streams.err.flush();
    };
    Interpreter interpreter(*file.dialect, settings, streams, show);
    running = &interpreter;

    vm::Ending ending = interpreter.load(file.listing, loading);
    if (!ending.error && !ending.exit && !starts_itself(file)) ending = interpreter.run("G");
    if (ending.error) {
        show(*ending.error);
    } else if (streams.out_is_terminal && interpreter.is_mid_line()) {
        interpreter.session().host.paper.write("\r\n");
    }
    interpreter.finish();
    if (!ending.error) return Status::Success;
    return ending.error->error.fault() == Fault::Interrupted ? Status::Interrupted : Status::Failure;
}

}  // namespace focal::engine
