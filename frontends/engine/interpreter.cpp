#include "frontends/engine/interpreter.hpp"

#include <fmt/core.h>

#include <chrono>

#include "common/source/text.hpp"
#include "dialects/registry.hpp"
#include "frontends/engine/loops.hpp"
#include "frontends/repl/typists.hpp"
#include "hwprofiles/host/clocks.hpp"

namespace focal::engine {
namespace {

std::unique_ptr<Typist> typist_for(const Dialect& dialect, const Settings& settings, const Streams& streams,
                                   host::Paper& paper) {
    if (settings.options.teletype) return repl::teletype_typist(streams.in, streams.out);
    const repl::Typing typing{dialect.rules().source, settings.letter_case, settings.echo};
    return streams.in.is_terminal() ? repl::terminal_typist(streams.in, paper, typing)
                                    : repl::piped_typist(streams.in, paper, typing);
}

std::unique_ptr<Clock> clock_for(const Settings& settings, Sink& paper, Typist& typist) {
    if (settings.virtual_clock) return std::make_unique<host::VirtualClock>();
    return std::make_unique<host::RealClock>(paper, typist);
}

Options options_for(const Settings& settings, const Streams& streams) {
    Options options = settings.options;
    if (streams.in.is_terminal() && !options.teletype && !settings.virtual_clock) {
        options.key_timing = static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count());
    }
    return options;
}

std::optional<EventSource> events_for(const Settings& settings, const Streams& streams) {
    if (!settings.events) return std::nullopt;
    return EventSource{*settings.events, decode_text(read_named_file(*settings.events, streams.in))};
}

host::AttachedFiles attachments_for(const Dialect& dialect, const Settings& settings) {
    host::AttachedFiles attachments(settings.attachments);
    for (const std::string& device : attachments.devices()) {
        if (dialect.has_device(device)) continue;
        std::string message =
            fmt::format("--attach: {} on {} has no device {}", dialect.name(), dialect.profile().name, device);
        for (const Dialect* other : *dialects::find(dialect.name())) {
            if (other->has_device(device))
                throw UsageError(fmt::format("{}; --profile {} has", message, other->profile().name));
        }
        throw UsageError(message);
    }
    return attachments;
}

}  // namespace

Interpreter::Interpreter(const Dialect& dialect, const Settings& settings, const Streams& streams,
                         vm::Machine::WarningHandler on_warning)
    : modern_paper_(streams.out),
      paper_(settings.options.teletype ? streams.out : modern_paper_),
      typist_(typist_for(dialect, settings, streams, modern_paper_)),
      keyboard_(*typist_),
      clock_(clock_for(settings, paper_, *typist_)),
      disk_(settings.disk),
      attachments_(attachments_for(dialect, settings)),
      session_(dialect, options_for(settings, streams),
               {paper_, keyboard_, *clock_, disk_, attachments_, events_for(settings, streams)}),
      machine_(session_, loop_for(session_.calculator.arithmetic()), std::move(on_warning)) {}

vm::Ending Interpreter::load(const Listing& listing, const SourceLine*& origin) {
    if (listing.header) session_.console->adopt_header(*listing.header);
    for (const SourceLine& line : listing.lines) {
        origin = &line;
        if (!line.number) {
            if (vm::Ending ending = run(line.text); ending.error || ending.exit) return ending;
            continue;
        }
        try {
            session_.console->store_line(*line.number, line.text);
        } catch (const Error& error) {
            vm::Ending ending = failed_outside_command(error);
            ending.error->site = Site{line.text, 0, std::nullopt, {}};
            return ending;
        }
    }
    origin = nullptr;
    return {};
}

vm::Ending Interpreter::run(std::string command) { return keyboard_.serve(machine_.run(std::move(command))); }

vm::Ending Interpreter::converse() {
    std::string command;
    try {
        command = keyboard_.serve(session_.console->read_command());
    } catch (const Error& error) {
        return failed_outside_command(error);
    }
    return run(std::move(command));
}

vm::Ending Interpreter::failed_outside_command(const Error& error) {
    ErrorReport report{error};
    session_.console->recover(report, false);
    return {std::move(report)};
}

void Interpreter::finish() {
    session_.console->finish();
    attachments_.flush();
    paper_.flush();
}

}  // namespace focal::engine
