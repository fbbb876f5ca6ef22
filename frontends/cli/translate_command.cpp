#include <fmt/core.h>

#include "backends/translate/translator.hpp"
#include "dialects/registry.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/reports.hpp"
#include "frontends/engine/comparison.hpp"
#include "hwprofiles/host/files.hpp"

namespace focal::cli {
namespace {

using engine::Status;

bool verify(const engine::ProgramFile& source, const Dialect& target, const std::string& text, const Request& request,
            const engine::Streams& streams) {
    const engine::ProgramFile translation{"the translation", &target,
                                          read_listing(text, target.rules(), LetterCase::Fold)};
    const std::string input = streams.in.is_terminal() ? "" : streams.in.read_rest();
    const engine::Verdict verdict = engine::compare_runs(source, translation, request.settings, input);
    const auto say = [&](std::string_view severity, std::string_view message) {
        streams.err.write(fmt::format("{}: {}: {}\n", source.name, severity, message));
    };

    if (const auto& difference = verdict.difference) {
        say(verdict.is_only_rounding ? "warning" : "error",
            fmt::format("the two programs {} at line {} of their output\n    {:<8}{}\n    {:<8}{}",
                        verdict.is_only_rounding ? "agree on host doubles, but rounding makes them differ" : "differ",
                        difference->line, source.dialect->name(), printable(difference->source), target.name(),
                        printable(difference->target)));
    } else if (verdict.source.status == Status::Success) {
        say("note", "verified: both programs type the same");
    } else {
        const std::string& errors = verdict.source.errors;
        say("warning", "both programs type the same, but the source did not run to its end: " +
                           errors.substr(0, errors.find('\n')));
    }
    return verdict.agrees();
}

}  // namespace

Status translate(const Request& request, const engine::Streams& streams) {
    (void)dialects::choose(request.to, request.to_profile);
    const auto file = engine::load_program(request.operands.front(), request.settings, streams);
    const Dialect& target = request.to_profile.empty() ? dialects::choose_near(request.to, *file.dialect)
                                                       : dialects::choose(request.to, request.to_profile);

    auto translation = translate::translate(*study_of(file), file.listing, target);
    for (analysis::Finding& message : translation.messages) {
        if (request.best_effort && !translation.text.empty())
            message.severity = std::min(message.severity, Severity::Warning);
        streams.err.write(as_text(file.name, message, false));
    }
    if (!translation.is_whole()) {
        return complain(streams,
                        translation.text.empty()
                            ? "nothing was written"
                            : "nothing was written; --best-effort writes the rest, and marks these places",
                        Status::Failure);
    }
    const bool agrees = !request.verify || verify(file, target, translation.text, request, streams);
    if (!agrees && !request.best_effort)
        return complain(streams, "nothing was written; --best-effort writes it all the same", Status::Failure);

    if (request.output && *request.output != "-") {
        host::write_atomically(*request.output, translation.text);
    } else {
        streams.out.write(translation.text);
    }
    return agrees ? Status::Success : Status::Failure;
}

}  // namespace focal::cli
