#include "dialects/focal10/console.hpp"

#include <utility>

#include "common/syntax/diagnostic.hpp"
#include "dialects/focal10/errors.hpp"
#include "dialects/focal10/language.hpp"
#include "dialects/focal10/memory.hpp"

namespace focal::focal10 {
namespace {

/// The push-down list of 256 words has room for 22 levels of DO, or for a typed line at five characters a word.
constexpr StackBudget original_stack{.size = 250, .call = 11, .function = 11, .loop = 11};
constexpr std::size_t original_typed_line = 1200;

}  // namespace

Job::Job(Session& running, const Assembly& assembled)
    : session(running),
      assembly(assembled),
      monitor(running.host.clock, !running.options.teletype),
      files(running.host.disk, running.host.attachments, external_function_device),
      random(assembled, running.options.seed),
      formatter_(running.is_exact() ? assembled.formatter : format_number<Ieee>) {
    if (const auto library = session.host.attachments.path(external_function_device)) {
        external_function.emplace(*library);
    }
    if (session.options.limits == LimitMode::Original) session.stack = original_stack;
    fit_variables_to_core();
}

Task<std::string> Job::read_command() {
    using enum Editor::Ending;
    Editor::Entry entry{{}, Quit};
    while (entry.ending == Quit) entry = co_await editor.read(Want::Command, "*");
    if (entry.ending == Exit || (entry.ending == EndOfFile && entry.text.empty())) throw Error(Fault::InputEnded);
    const bool is_limited = session.options.teletype && session.options.limits == LimitMode::Original;
    if (is_limited && entry.text.size() > original_typed_line) throw Error(Fault::LineTooLong);
    co_return std::move(entry.text);
}

void Job::type_text(std::string_view text) {
    if (channels.output() == dec10::Channels::terminal) return session.host.paper.write(text);
    channels.write(text);
}

void Job::type_number(Number value) {
    number_text_.assign(switches[Switch::NoEqualsSign] ? 0 : 1, '=');
    append_number(number_text_, value);
    type_text(number_text_);
}

void Job::store_line(LineNumber line, std::string text) {
    if (text.empty()) return erase_lines(Target::of(line));
    if (session.options.limits == LimitMode::Original && CoreMap(*this).free_words() < words_of_line(text)) {
        throw Error(Fault::ProgramTooLarge);
    }
    session.program.store(line, std::move(text));
    fit_variables_to_core();
}

void Job::erase_lines(Target target) {
    session.program.erase(target);
    fit_variables_to_core();
}

void Job::fit_variables_to_core() {
    if (session.options.limits != LimitMode::Original) return;
    session.variables.set_capacity(CoreMap(*this).variable_capacity(), false);
}

void Job::hold_library_text(const std::shared_ptr<const std::string>& text) {
    while (!library_texts_.empty() && library_texts_.back().first.expired()) library_texts_.pop_back();
    const std::size_t total = text->size() + (library_texts_.empty() ? 0 : library_texts_.back().second);
    if (total > limits::string_bytes) throw Error(Fault::ProgramTooLarge);
    library_texts_.emplace_back(text, total);
}

void Job::signal_from_elsewhere(Error error) {
    scanner_is_elsewhere_ = true;
    session.signal(std::move(error));
}

void Job::count_error() {
    ++error_count;
    last_error_has_caret_ = !std::exchange(scanner_is_elsewhere_, false);
}

bool Job::admit_warning(const ErrorReport& /*report*/) {
    count_error();
    return !switches[Switch::NoWarnings];
}

void Job::recover(const ErrorReport& report, bool /*trapped*/) {
    // The break key stands for the monitor's REENTER, which is a QUIT and leaves the files open.
    if (report.error.fault() == Fault::Interrupted) return;
    count_error();
    try {
        channels.release_all();
    } catch (const Error& lost_file) {
        session.host.paper.write("\r\n" + printable(session.dialect.describe(lost_file)) + "\r\n");
    }
}

void Job::print_error(const ErrorReport& report) {
    const ErrorEntry entry = session.dialect.error_entry(report.error.fault());
    session.host.paper.write(error_text(entry, report.site, last_error_has_caret_));
}

void Job::finish() {
    try {
        channels.release_all();
    } catch (const Error& error) {
        throw Error(Fault::HostFailure, error.detail());
    }
}

Number Job::to_machine(Number value) const {
    return session.is_exact() ? value : assembly.arithmetic.from_double(session.calculator.to_double(value));
}

Number Job::from_machine(Number value) const {
    return session.is_exact() ? value : session.calculator.from_double(assembly.arithmetic.to_double(value));
}

}  // namespace focal::focal10
