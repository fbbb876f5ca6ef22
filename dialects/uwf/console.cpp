#include "dialects/uwf/console.hpp"

#include <fmt/core.h>

#include <numbers>

#include "dialects/uwf/editor.hpp"
#include "dialects/uwf/numbers.hpp"

namespace focal::uwf {
namespace {

constexpr StackBudget original_stack{400, 9, 15, 14};
constexpr std::size_t most_keys_ahead = 4096;
/// Beyond any column that a tab can name.
constexpr std::int64_t lost_column = 4096;

bool is_flow_control(char key) { return key == '\x11' || key == '\x13'; }

}  // namespace

Console::Console(Session& running, const Build& made_of)
    : session(running), build(made_of), outputs_{&running.host.paper} {
    session.selection.width = static_cast<std::int16_t>(habits().first_format.width);
    session.selection.places = static_cast<std::uint8_t>(habits().first_format.places);
    reset_devices();
    session.variables.protect("PI").value = session.is_exact() ? constants::pi : Ieee::from_double(std::numbers::pi);
    if (has_original_limits()) {
        session.stack = original_stack;
        session.variables.set_capacity(habits().variables, true);
    }
    name_program(*this, habits().default_name);
    for (const auto start : build.start_up) start(*this);
}

// Devices

Device Console::add_input(Source& source) {
    inputs_.push_back(&source);
    return static_cast<Device>(inputs_.size() - 1);
}

Device Console::add_output(Sink& sink) {
    outputs_.push_back(&sink);
    return static_cast<Device>(outputs_.size() - 1);
}

void Console::route_terminal(Sink& screen, Sink* echo_copy) {
    outputs_.at(terminal) = &screen;
    echo_copy_ = echo_copy;
}

void Console::select_input(Device device, bool echo) {
    session.selection.input = device;
    session.selection.input_echo = echo;
}

void Console::select_output(Device device, Device copy_to) {
    session.selection.output = device;
    session.selection.output_echo = copy_to != device ? copy_to : no_device;
}

void Console::reset_devices() {
    select_input(terminal, true);
    select_output(echo_device);
}

// Input

Task<> Console::take_key(Want want) {
    const char key = co_await session.host.keyboard.next(want);
    if (key == keys::interrupt) throw Error(Fault::Interrupted);
    if (key == keys::leave && session.options.teletype) throw Error(Fault::InputEnded);
    if (key == '\0' || (habits().has_flow_control && is_flow_control(key))) co_return;
    const std::string passed = key_filter ? key_filter(key) : std::string(1, key);
    typed_ahead_.insert(typed_ahead_.end(), passed.begin(), passed.end());
}

void Console::collect_keys() {
    Keyboard& keyboard = session.host.keyboard;
    for (std::size_t held = typed_ahead_.size(); held < most_keys_ahead && keyboard.has_key(); ++held) {
        keyboard.serve(take_key(Want::Key));
    }
}

bool Console::has_key() {
    if (key_filter) collect_keys();
    return !typed_ahead_.empty() || (!key_filter && session.host.keyboard.has_key());
}

Task<char> Console::next_character(Want want) {
    if (Source* source = inputs_.at(session.selection.input)) {
        if (session.options.skips_trailing_blanks(want)) source->skip_trailing_blanks();
        const std::optional<char> c = source->next();
        if (!c) reset_devices();
        // The back arrow also cancels whatever the end of the input cut short.
        co_return c.value_or('_');
    }
    co_return co_await next_key(want);
}

Task<char> Console::next_key(Want want) {
    while (typed_ahead_.empty()) co_await take_key(want);
    const char key = typed_ahead_.front();
    typed_ahead_.pop_front();
    co_return key;
}

void Console::echo_character(char c) {
    const Selection selection = session.selection;
    const bool is_key = selection.input == terminal;
    if (!selection.input_echo || c == keys::rubout || c == '\n' || (c == '\f' && is_key)) return;
    const std::string_view text = c == '\r' ? "\r\n" : std::string_view(&c, 1);
    count_columns(text);
    for (const Device device : {selection.output, selection.output_echo}) {
        if (device == terminal && is_key) {
            session.echo(text);
            if (echo_copy_ != nullptr) echo_copy_->write(text);
        } else if (device != no_device) {
            send_to(device, text);
        }
    }
}

Task<char> Console::read_character(Want want) {
    const char c = co_await next_character(want);
    echo_character(c);
    co_return c;
}

void Console::echo(std::string_view text) {
    if (session.selection.input_echo) type_text(text);
}

int Console::code_of(char c) const {
    return static_cast<unsigned char>(c) | build.rules.expressions.character_code_offset;
}

Task<std::string> Console::read_command() {
    for (const auto& [tag, made] : parts_) made->at_prompt();
    return read_command_line(*this);
}

// Output

void Console::send(std::string_view bytes) {
    const Selection& selection = session.selection;
    outputs_[selection.output]->write(bytes);
    if (selection.output_echo != no_device) send_to(selection.output_echo, bytes);
}

void Console::count_columns(std::string_view text) {
    for (const char c : text) {
        const auto code = static_cast<unsigned char>(c);
        const bool continues_utf8 = (code & 0xc0) == 0x80;
        if (code >= ' ' && !continues_utf8) ++column;
        if (c == '\r') column = 0;
    }
}

void Console::type_text(std::string_view text) {
    count_columns(text);
    send(text);
}

void Console::new_line() { type_text("\r\n"); }

/// Only the codes that input gives are taken for what they are; their twins with the other parity are just sent.
void Console::type_code(std::int64_t code) {
    const std::int64_t word = bits::wrap<12>(code);
    if (word == code_of('\r')) return new_line();
    if (word >= code_of(' ')) ++column;
    send(std::string(1, static_cast<char>(word & 0x7f)));
}

void Console::type_number(Number value) {
    const Selection& selection = session.selection;
    number_text_.assign(habits().blank_before_numbers ? 1 : 0, ' ');
    append_number(number_text_, session.calculator, value, {selection.width, selection.places});
    const bool drops_blanks = selection.flags != 0;
    type_text(std::string_view(number_text_).substr(drops_blanks ? number_text_.find_first_not_of(' ') : 0));
}

// The program and its errors

void Console::store_line(LineNumber line, std::string text) { store_checked(*this, line, std::move(text)); }

void Console::adopt_header(std::string_view header) { session.program.store(header_line, std::string(header)); }

void Console::recover(const ErrorReport& /*report*/, bool trapped) {
    reset_devices();
    if (trapped) column = lost_column;
}

void Console::print_error(const ErrorReport& report) {
    std::string message(session.dialect.error_entry(report.error.fault()).code);
    if (report.error.fault() != Fault::Interrupted) message += ' ';
    if (report.current_line) message += "@ " + spelt(*report.current_line) + ' ';
    type_text(message);
    new_line();
}

Flow Console::interrupt() {
    for (const auto& [tag, made] : parts_) {
        if (Flow flow = made->interrupt(); flow.kind != Flow::Kind::GoOn) return flow;
    }
    return Flow::go_on();
}

void Console::finish() {
    for (const auto& [tag, made] : parts_) made->finish();
}

SystemDate::SystemDate(Console& console) : month_comes_first_(console.habits().month_comes_first) {
    if (console.session.options.teletype) return;
    const CalendarTime today = console.session.host.clock.now();
    const int year_bits = (today.year - base_year_) & 7;
    base_year_ = today.year - year_bits;
    word = today.month * 256 + today.day * 8 + year_bits;
}

std::string SystemDate::text() const {
    if (word == 0) return "NO/DA/TE";
    const int month = word >> 8;
    const int day = (word >> 3) & 31;
    const int year = (base_year_ + (word & 7)) % 100;
    return month_comes_first_ ? fmt::format("{:02}/{:02}/{:02}", month, day, year)
                              : fmt::format("{:02}.{:02}.{:02}", day, month, year);
}

}  // namespace focal::uwf
