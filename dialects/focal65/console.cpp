#include "dialects/focal65/console.hpp"

#include <algorithm>
#include <utility>

#include "dialects/focal65/errors.hpp"

namespace focal::focal65 {
namespace {

using mos6502::Byte;
namespace cell = mos6502::cell;

constexpr Byte first_string_length = 72;

/// The command buffer, RETURN included.
constexpr std::size_t original_line_bytes = 126;
/// The original never checked its memory, so this is the most that it could have had: 64K, less 16K for the
/// interpreter, the monitor and the devices.
constexpr std::size_t original_free_bytes = std::size_t{48} * 1024;
/// Two bytes of line number and the RETURN.
constexpr std::size_t bytes_per_line = 3;
constexpr std::size_t bytes_per_call = 8;

}  // namespace

Computer::Computer(Session& session, const Build& build)
    : devices(build.installation, session.host),
      events(memory, session.host),
      channels(session, memory, devices),
      session_(session),
      build_(build),
      round_(session.is_exact() ? build.round_exactly : round_double),
      half_(session.calculator.divide(session.calculator.from_integer(1), session.calculator.from_integer(2))) {
    session.program.store(header_line, std::string(build.heading));
    memory[cell::string_length] = first_string_length;
    set_format(build.first_format);
    seed();
    apply_settings();
    share_memory();
}

void Computer::seed() {
    const Options& options = session_.options;
    memory[cell::key_timing] = static_cast<Byte>(options.seed.value_or(options.key_timing.value_or(0)));
    // Neighbouring seeds would start with almost the same number, so they are spread out.
    const std::uint64_t spread = options.seed.value_or(0) * 0x9E3779B97F4A7C15U;
    for (std::size_t i = 0; i < 3; ++i) memory[cell::random_seed + i] = static_cast<Byte>(spread >> (40 + 8 * i));
}

void Computer::apply_settings() {
    session_.variables.set_new_bytes(std::string(memory[cell::string_length], ' '));
    session_.interrupts_armed = session_.interrupts_armed || events.are_expected();
}

// Numbers

Number Computer::rounded(Number value) const {
    const Calculator& calculator = session_.calculator;
    const Number half = calculator.sign(value) < 0 ? calculator.negate(half_) : half_;
    return calculator.function(Math::Floor, calculator.add(value, half));
}

Byte Computer::byte_of(Number value) const { return static_cast<Byte>(session_.calculator.to_integer(rounded(value))); }

Format Computer::format() const { return {memory[cell::format_width], memory[cell::format_places]}; }

void Computer::set_format(Format format) {
    memory[cell::format_width] = static_cast<Byte>(format.width);
    memory[cell::format_places] = static_cast<Byte>(format.places);
}

void Computer::append_number(std::string& text, Number value, Format format) const {
    lay_out(text, round_(value, format.places), format, build_.keeps_zero_after_carry);
}

void Computer::type_number(Number value) {
    number_text_.clear();
    append_number(number_text_, value, format());
    channels.write(number_text_);
}

// The command line

std::size_t Computer::longest_line() const {
    return session_.options.teletype || has_original_limits() ? original_line_bytes : limits::line_length;
}

void Computer::add_to_line(std::string& line, char c) {
    line += c;
    if (line.size() <= longest_line()) return;
    overlong_line_ = line;
    throw Error(Fault::LineTooLong);
}

Task<std::optional<char>> Computer::read_or_edit(std::string& line, Want want) {
    const char c = co_await channels.read(want);
    if (c != key::rubout && c != key::back_arrow) co_return c;
    const std::size_t count = c == key::rubout ? std::min<std::size_t>(line.size(), 1) : line.size();
    line.resize(line.size() - count);
    channels.echo_deletion(c == key::rubout ? '\\' : key::back_arrow, count);
    co_return std::nullopt;
}

/// The original would prompt for ever, or wait for ever, once its commands had run out.
void Computer::leave_ended_input() {
    if (!channels.input_has_ended()) return;
    if (channels.reads_console() || !devices.is_connected(channels.console()))
        return channels.move_console(devices.terminal());
    channels.input.divert(channels.console());
    leave_ended_input();
}

/// Commands from a string or a tape can make a loop by rewinding it, and the machine would see no step of that loop.
void Computer::count_unattended_command() {
    unattended_commands_ = channels.reads_keyboard() ? 0 : unattended_commands_ + 1;
    if (unattended_commands_ == 0) return;
    const auto limit = session_.options.max_steps;
    const bool is_over_limit = limit && unattended_commands_ > *limit;
    if (!is_over_limit && !session_.host.keyboard.typist().take_interrupt()) return;
    channels.move_console(devices.terminal());
    throw Error(is_over_limit ? Fault::StepLimit : Fault::Interrupted);
}

Task<std::string> Computer::read_command() {
    events.reset();
    session_.interrupts_armed = events.are_expected();
    leave_ended_input();
    count_unattended_command();
    channels.write("*");

    const bool is_teletype = session_.options.teletype;
    std::string line;
    for (bool ended = false; !ended;) {
        std::optional<char> c;
        if (channels.input_has_ended()) {
            c = key::carriage_return;  // The last line of a tape may lack it.
        } else if (is_teletype) {
            c = co_await read_or_edit(line, Want::Command);
        } else {
            c = co_await channels.read(Want::Command);
        }
        if (!c || c == key::line_feed) continue;
        ended = c == key::carriage_return;
        channels.echo(ended ? "\r\n" : std::string(1, *c));
        // Elsewhere the line arrives whole, and the rest of it must not be taken for another command.
        if (is_teletype || ended) {
            add_to_line(line, *c);
        } else if (line.size() < longest_line()) {
            line += *c;
        }
    }
    line.pop_back();
    co_return line;
}

// The program

std::size_t Computer::program_bytes() const {
    std::size_t bytes = 0;
    for (const auto& [number, text] : session_.program.lines()) bytes += bytes_per_line + text.size();
    return bytes;
}

void Computer::share_memory() {
    if (!has_original_limits()) return;
    const std::size_t left = original_free_bytes - std::min(program_bytes(), original_free_bytes);
    session_.variables.set_capacity(left / build_.bytes_per_variable, false);
    session_.stack.size = static_cast<int>(left / bytes_per_call);
}

void Computer::store_line(LineNumber line, std::string text) {
    if (has_original_limits()) {
        constexpr std::string_view shortest_number_and_return = "1.1\r";
        if (shortest_number_and_return.size() + text.size() > original_line_bytes) throw Error(Fault::LineTooLong);
        const std::string* old = session_.program.find(line);
        const std::size_t freed = old != nullptr ? bytes_per_line + old->size() : 0;
        if (program_bytes() - freed + bytes_per_line + text.size() > original_free_bytes)
            throw Error(Fault::ProgramTooLarge);
    }
    session_.program.store(line, std::move(text));
    session_.variables.clear();
    share_memory();
}

// Events and errors

Flow Computer::interrupt() {
    if (events.catch_up()) apply_settings();
    const std::optional<int> event = events.take();
    if (!event) return Flow::go_on();
    const int interrupted_level = events.level();
    events.set_level(*event);
    return Flow::service(handlers.at(static_cast<std::size_t>(*event - 1)), [this, interrupted_level](Invocation&) {
        events.set_level(interrupted_level);
        return Flow::go_on();
    });
}

void Computer::recover(const ErrorReport& report, bool /*trapped*/) {
    // A console that is not there, or that may be what failed, would only fail again.
    const Fault kind = report.error.fault();
    const bool device_failed = kind == mos6502::fault::input_failed || kind == mos6502::fault::output_failed;
    const bool keeps_console =
        devices.is_terminal(channels.console()) || (devices.is_connected(channels.console()) && !device_failed);
    channels.move_console(keeps_console ? channels.console() : devices.terminal());
    memory[cell::echo_off] = 0;
    apply_settings();
}

void Computer::print_error(const ErrorReport& report) {
    ErrorReport shown = report;
    if (std::string line = std::exchange(overlong_line_, {}); !line.empty()) {
        const Column last_to_fit = longest_line() - 1;
        shown.site = Site{std::move(line), last_to_fit, std::nullopt, {}};
    }
    const std::string text = error_text(session_.dialect.error_entry(report.error.fault()).code, shown);
    try {
        channels.write(text);
    } catch (const Error&) {
        channels.move_console(devices.terminal());
        channels.write(text);
    }
}

}  // namespace focal::focal65
