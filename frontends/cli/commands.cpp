#include "frontends/cli/commands.hpp"

#include <fmt/core.h>

#include <new>

#include "backends/analysis/study.hpp"
#include "common/syntax/diagnostic.hpp"
#include "dialects/registry.hpp"
#include "frontends/engine/batch.hpp"
#include "frontends/repl/repl.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::cli {
namespace {

using engine::Status;
using engine::Streams;

Status list(const Request& request, const Streams& streams) {
    const auto file = engine::load_program(request.operands.front(), request.settings, streams);
    int group = -1;
    for (const SourceLine& line : file.listing.program()) {
        if (group >= 0 && line.number->group != group) streams.out.write("\n");
        group = line.number->group;
        const bool has_blank = line.text.empty() || line.text.starts_with(' ');
        streams.out.write(to_string(*line.number) + (has_blank ? "" : " ") + line.text + '\n');
    }
    for (const SourceLine& line : file.listing.lines) {
        if (!line.number)
            streams.err.write(fmt::format("{}:{}: note: a direct command is not listed: {}\n", file.name,
                                          line.file_line, printable(line.text)));
    }
    return Status::Success;
}

Status list_dialects(const Streams& streams) {
    for (const Builds& builds : dialects::all()) {
        streams.out.write(fmt::format("{:<9}{}\n", builds.front()->name(), builds.front()->title()));
        for (const Dialect* build : builds) {
            const Profile profile = build->profile();
            streams.out.write(fmt::format("  {:<14}{}{}\n", profile.name, profile.summary,
                                          build == builds.front() ? " (default)" : ""));
        }
    }
    return Status::Success;
}

Status perform(const Request& request, const Streams& streams) {
    const auto& operands = request.operands;
    switch (request.command) {
        case Command::Run:
            return engine::run_program(engine::load_program(operands.front(), request.settings, streams),
                                       request.settings, streams);
        case Command::Repl:
            return repl::converse(operands.empty() ? std::nullopt : std::optional(operands.front()), request.settings,
                                  streams);
        case Command::List: return list(request, streams);
        case Command::Dialects: return list_dialects(streams);
        case Command::Translate: return translate(request, streams);
        case Command::Lint: return lint(request, streams);
        case Command::Explain: return explain(request, streams);
    }
    return Status::BadUsage;
}

}  // namespace

Status complain(const Streams& streams, std::string_view message, Status status) {
    streams.err.write(fmt::format("focal: {}\n", printable(message)));
    return status;
}

std::unique_ptr<analysis::Study> study_of(const engine::ProgramFile& file) {
    try {
        return std::make_unique<analysis::Study>(*file.dialect, file.listing);
    } catch (const analysis::TooIntricate&) {
        throw UsageError(file.name + ": the program has too many ways through its calls and jumps to be analysed");
    }
}

Status execute(const std::vector<std::string>& arguments, const Streams& streams) {
    try {
        const auto parsed = parse_arguments(arguments, streams);
        const auto* request = std::get_if<Request>(&parsed);
        const Status status = request != nullptr ? perform(*request, streams) : std::get<Status>(parsed);
        streams.out.flush();
        return status;
    } catch (const UsageError& error) {
        return complain(streams, error.what(), Status::BadUsage);
    } catch (const Error& error) {
        if (error.fault() == Fault::Interrupted) return Status::Interrupted;
        return complain(streams, error.detail().empty() ? standard_cause(error.fault()) : error.detail(),
                        Status::BadUsage);
    } catch (const host::OutputClosed&) {
        return Status::Success;
    } catch (const std::bad_alloc&) {
        return complain(streams, "out of memory", Status::Failure);
    } catch (const std::exception& error) {
        return complain(streams, std::string("internal error: ") + error.what(), Status::BadUsage);
    }
}

}  // namespace focal::cli
