#include "dialects/focal69/console.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/dialect/dialect.hpp"
#include "dialects/focal69/editor.hpp"
#include "dialects/focal69/memory.hpp"
#include "dialects/focal69/rules.hpp"
#include "hwprofiles/host/event_script.hpp"

namespace focal::focal69 {

Console::Console(Session& session)
    : session_(session), reader_(session.host.attachments), random_sequence_(session.options.seed) {
    // Nothing can happen to this machine, but a script that expects otherwise must not pass unnoticed.
    [[maybe_unused]] const host::EventScript checked(session.host.events, {});
    if (session.host.attachments.path(pdp8::lab::Scope::device)) scope_.emplace();
    session.program.store(header_line, std::string(header_text));
    share_free_memory(session);
}

Task<std::string> Console::read_command() {
    save_picture();
    share_free_memory(session_);
    // A tape is not echoed, so its prompts would only pile up in front of a modern terminal's.
    if (session_.options.teletype || !reads_tape()) type_text("*");
    return session_.options.teletype ? read_teletype_line(*this) : read_plain_line(*this);
}

void Console::type_number(Number value) {
    digits_.clear();
    if (session_.is_exact()) {
        append_number(digits_, value, format_);
    } else {
        append_double(digits_, session_.calculator.to_double(value), format_);
    }
    type_text(digits_);
}

void Console::store_line(LineNumber line, std::string text) {
    check_room_for_line(session_, line, text);
    session_.program.store(line, std::move(text));
    // The variables lay just above the text, which has now grown over them.
    clear_variables(session_);
}

void Console::recover(const ErrorReport& /*report*/, bool /*trapped*/) { reads_tape_ = false; }

void Console::print_error(const ErrorReport& report) {
    type_text(fmt::format("{}{} ", key::rubout, session_.dialect.error_entry(report.error.fault()).code));
    const LineNumber line = report.current_line.value_or(header_line);
    if (line != header_line) type_text(fmt::format("@ {} ", to_string(line)));
    new_line();
}

void Console::show_point(pdp8::lab::Point point) {
    if (scope_) scope_->flash(point);
    is_picture_saved_ = false;
}

void Console::save_picture() {
    if (!scope_ || std::exchange(is_picture_saved_, true)) return;
    session_.host.attachments.write(pdp8::lab::Scope::device, scope_->svg());
}

bool Console::reads_tape() {
    // Blank tape is ignored like a NUL from the keyboard, so only the end of the last section ends the tape.
    reads_tape_ = reads_tape_ && reader_.start();
    return reads_tape_;
}

Task<char> Console::read_silently(Want want) {
    char character = key::nul;
    while (character == key::nul) {
        if (reads_tape()) {
            if (session_.options.skips_trailing_blanks(want)) reader_.skip_trailing_blanks();
            character = reader_.read().value_or(key::nul);
        } else {
            character = co_await session_.host.keyboard.next(want);
        }
    }
    if (character == key::control_c) throw Error(Fault::Interrupted);
    co_return character;
}

Task<char> Console::read(Want want) {
    const char character = co_await read_silently(want);
    const bool is_echoed = !reads_tape_ && character != key::line_feed && character != key::rubout;
    if (is_echoed) session_.echo(character == key::enter ? "\r\n" : std::string_view(&character, 1));
    co_return character;
}

}  // namespace focal::focal69
