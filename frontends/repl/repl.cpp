#include "frontends/repl/repl.hpp"

#include <fmt/core.h>

#include "common/syntax/diagnostic.hpp"
#include "dialects/registry.hpp"
#include "frontends/engine/interpreter.hpp"
#include "frontends/engine/messages.hpp"

namespace focal::repl {
namespace {

class Conversation {
public:
    Conversation(const Dialect& dialect, const engine::Settings& settings, const engine::Streams& streams)
        : dialect_(dialect),
          is_teletype_(settings.options.teletype),
          interpreter_(dialect, settings, streams, [this](const ErrorReport& report) { show(report); }),
          paper_(interpreter_.session().host.paper) {}

    void greet() {
        interpreter_.session().host.keyboard.typist().prepare_for_lines();
        paper_.write(
            fmt::format("{} on {}. Try TYPE 2+2,! or 1.1 TYPE \"HI\"! and GO. Ctrl-C stops, Ctrl-D leaves.\r\n",
                        dialect_.title(), dialect_.profile().name));
    }

    void hold(const Listing& listing) {
        const SourceLine* loading = nullptr;
        for (vm::Ending ending = interpreter_.load(listing, loading); goes_on(ending);) {
            end_line();
            ending = interpreter_.converse();
        }
        end_line();
        interpreter_.finish();
    }

private:
    bool goes_on(const vm::Ending& ending) {
        if (ending.exit || (ending.error && ending.error->error.fault() == Fault::InputEnded)) return false;
        if (ending.error) show(*ending.error);
        return true;
    }

    /// The originals prompt wherever the carriage stands, which a line editor cannot work with.
    void end_line() {
        if (interpreter_.is_mid_line()) paper_.write("\r\n");
    }

    void show(const ErrorReport& report) {
        const bool is_break = report.error.fault() == Fault::Interrupted;
        if (!is_teletype_ && is_break && !report.site) return;
        const bool is_original = !dialect_.error_entry(report.error.fault()).code.empty();
        if (is_original) interpreter_.session().console->print_error(report);
        if (is_original && is_teletype_) return;
        if (is_teletype_) paper_.write("\r\n");
        end_line();
        paper_.write(printable(dialect_.describe(report.error)) + "\r\n");
        const std::string hint = engine::acceptance_hint(dialect_, report);
        if (!hint.empty()) paper_.write(hint + "\r\n");
    }

    const Dialect& dialect_;
    bool is_teletype_;
    engine::Interpreter interpreter_;
    Sink& paper_;
};

}  // namespace

engine::Status converse(const std::optional<std::string>& path, const engine::Settings& settings,
                        const engine::Streams& streams) {
    engine::Settings chosen = settings;
    if (settings.options.teletype) chosen.letter_case = LetterCase::Keep;
    const auto file = path ? engine::load_program(*path, chosen, streams)
                           : engine::ProgramFile{{}, &dialects::choose(settings.dialect, settings.profile), {}};
    Conversation conversation(*file.dialect, chosen, streams);
    if (streams.in.is_terminal() && !settings.options.teletype) conversation.greet();
    conversation.hold(file.listing);
    return engine::Status::Success;
}

}  // namespace focal::repl
