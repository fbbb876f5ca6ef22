#include "dialects/uwf/displays.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/numbers/bits.hpp"
#include "dialects/uwf/productions.hpp"
#include "hwprofiles/pdp8/lab/faults.hpp"

namespace focal::uwf {
namespace {

constexpr std::size_t original_points = 1400;
constexpr std::size_t roomy_points = 100'000;
constexpr int largest_half_sizes = 200;
/// A script may repeat for ever without striking a key. After this many short waits, only the keyboard is heard.
constexpr int most_cursor_waits = 1'000'000;

[[noreturn]] void ask_for(std::string_view flags) {
    throw Error(lab::faults::nothing_attached, "give " + std::string(flags));
}

std::int64_t rounded(double value, double lowest, double highest) {
    return std::isnan(value) ? 0 : std::llround(std::clamp(value, lowest, highest));
}

Flow plot(Invocation& call) { return part_of<Displays>(call).plot(call); }
Flow view(Invocation& call) { return part_of<Displays>(call).view(call); }

Flow sample_channels(Invocation& call) {
    auto& bench = part_of<Bench>(call);
    lab::Scope& scope = part_of<Displays>(call).scope();
    const int count = choice_in(call, 0, "the number of channels", 0, bench.adc_channels());
    for (int channel = 0; channel < count; ++channel) {
        scope.word(static_cast<std::size_t>(channel)) = static_cast<std::int16_t>(bench.convert(channel));
    }
    return Flow::go_on();
}

constexpr Builtin plot_command =
    action("PLOT", Meaning::Unique,
           "PLOT x, y, pen, mark\nMoves the pen of --attach plotter=PATH to x,y, in inches: raised for 0, drawing for "
           "1, and to a new origin for -1. Then draws mark 1 to 16. Without a plotter, PLOT column, row, code puts a "
           "character on the terminal, counting from the bottom left.",
           plot);
constexpr Builtin view_command = action(
    "VIEW", Meaning::Unique,
    "VIEW x, y, z\nOn --attach tektronix=PATH, goes to x,y with a dot (-1), unseen (0) or with a line (1); 2 "
    "erases a line, 3 fills a rectangle and 4 erases one. On --attach scope=PATH, VIEW x,y adds a point, VIEW -n "
    "keeps the first n-1, and VIEW 0 and VIEW 1 stop and start refreshing.",
    view);
constexpr Builtin sample_function =
    function("FSAM", Meaning::Unique, {},
             "FSAM(n)\nReads the first n analogue inputs into the first n words of the scope's buffer, and gives 0.",
             sample_channels);

}  // namespace

Displays::Displays(Console& console)
    : console_(console),
      scope_(console.build.equipment, console.has_original_limits() ? original_points : roomy_points),
      vt52_(console.session.host.paper, console.session.options.teletype),
      has_plotter_(is_attached(lab::Plotter::device)),
      has_tektronix_(is_attached(lab::Tektronix::device)),
      has_scope_(is_attached(lab::Scope::device)),
      plotter_device_(console.add_output(plotter_)),
      scope_device_(console.add_output(scope_)) {
    const DisplayVariables& names = console.build.display_variables;
    const Calculator& calculator = console.session.calculator;
    variable(names.scale) = variable(names.size) = calculator.from_integer(1);
    variable(names.rotation) = variable(names.direction) = calculator.from_integer(2);
    console.route_terminal(*this, has_tektronix_ ? &tektronix_ : nullptr);
}

bool Displays::is_attached(std::string_view device) const {
    return console_.session.host.attachments.path(device).has_value();
}

Number& Displays::variable(std::string_view name) const { return console_.session.variables.protect(name).value; }

void Displays::write(std::string_view bytes) {
    if (has_tektronix_) tektronix_.write(bytes);
    vt52_.write(bytes);
}

// PLOT

Device Displays::plotter_device() const {
    if (!has_plotter_) ask_for("--attach plotter=PATH");
    return plotter_device_;
}

/// The two commands of this name were separate builds. Here a mark, a new origin or a line shows that a plotter is
/// meant.
Flow Displays::plot(Invocation& call) {
    if (has_plotter_) {
        plot_on_paper(call);
    } else if (call.count() > 3 || call.integer(2) < 0 || call.integer(2) == 1) {
        ask_for("--attach plotter=PATH");
    } else {
        plot_on_terminal(call);
    }
    return Flow::go_on();
}

void Displays::plot_on_paper(const Invocation& call) {
    using lab::Plotter;
    const Calculator& calculator = call.calculator();
    const DisplayVariables& names = console_.build.display_variables;
    const double scale = calculator.to_double(variable(names.scale)) * Plotter::steps_per_inch;
    const auto steps = [&](std::size_t i) {
        return rounded(calculator.to_double(call.number(i)) * scale, -Plotter::reach, Plotter::reach);
    };
    const Plotter::Style style{
        .rotation = calculator.to_integer(variable(names.rotation)) & 7,
        .direction = calculator.to_integer(variable(names.direction)) & 7,
        .half_sizes = rounded(2 * calculator.to_double(variable(names.size)), 1, largest_half_sizes),
    };
    Plotter::Pen pen = Plotter::Pen::Up;
    if (call.integer(2) != 0) pen = call.integer(2) > 0 ? Plotter::Pen::Down : Plotter::Pen::UpToNewOrigin;
    plotter_.plot({steps(0), steps(1)}, pen, choice_in(call, 3, "the mark", 0, Plotter::mark_count), style);
    if (console_.session.selection.output == plotter_device_) console_.column = 0;
}

void Displays::plot_on_terminal(const Invocation& call) {
    const std::int64_t column = call.integer(0);
    if (column >= 0 && column < lab::Vt52::columns) console_.column = column;
    if (vt52_.plot(column, call.integer(1), static_cast<int>(call.integer(2) & 0x7f))) ++console_.column;
}

// VIEW

Flow Displays::view(Invocation& call) {
    if (has_tektronix_ && (!has_scope_ || call.count() > 2)) {
        const auto stroke = static_cast<lab::Tektronix::Stroke>(choice_in(call, 2, "the kind of line", -1, 4));
        tektronix_.view({call.integer(0), call.integer(1)}, stroke);
    } else if (has_scope_) {
        view_on_scope(call);
    } else {
        ask_for("--attach scope=PATH or --attach tektronix=PATH");
    }
    return Flow::go_on();
}

void Displays::view_on_scope(const Invocation& call) {
    const std::int64_t first = call.integer(0);
    if (call.count() > 1) return scope_.add_point({first, call.integer(1)});
    if (first < 0) return scope_.show_points(static_cast<std::size_t>(-(first + 1)));
    console_.part<Bench>().set_refresh(first != 0);
}

void Displays::show_point(lab::Point point) {
    if (!has_scope_) ask_for("--attach scope=PATH");
    scope_.add_point(point);
}

Task<Flow> Displays::read_cursor(Invocation& call) {
    if (!has_tektronix_) ask_for("--attach tektronix=PATH");
    const auto report = [&](std::int64_t x, std::int64_t y, int code) {
        variable(console_.build.display_variables.cursor_x) = call.calculator().from_integer(x);
        variable(console_.build.display_variables.cursor_y) = call.calculator().from_integer(y);
        return call.give_integer(code);
    };
    if (call.integer(0) != 0) co_return report(tektronix_.beam().x, tektronix_.beam().y, tektronix_.status());

    auto& bench = console_.part<Bench>();
    for (int waits = 0; waits < most_cursor_waits; ++waits) {
        if (!bench.inputs().cursor_keys.empty() || console_.has_key() || !bench.await_event()) break;
    }
    if (auto& scripted = bench.inputs().cursor_keys; !scripted.empty()) {
        const lab::Inputs::Cursor struck = scripted.front();
        scripted.pop_front();
        co_return report(struck.x, struck.y, console_.code_of(struck.key));
    }
    const char key = co_await console_.next_key(Want::Key);
    const lab::Inputs::Cursor cursor = bench.inputs().cursor;
    co_return report(cursor.x, cursor.y, console_.code_of(key));
}

// Pictures

void Displays::save() {
    if (has_plotter_) save(lab::Plotter::device, plotter_.svg(), saved_plotter_);
    if (has_tektronix_) save(lab::Tektronix::device, tektronix_.svg(), saved_tektronix_);
    if (has_scope_) save(lab::Scope::device, scope_.svg(), saved_scope_);
}

/// A picture counts as saved even if that fails, or else the error would come back before every prompt.
void Displays::save(std::string_view device, const std::string& picture, std::optional<std::size_t>& saved_hash) {
    const std::size_t hash = std::hash<std::string>{}(picture);
    if (std::exchange(saved_hash, hash) != hash) console_.session.host.attachments.write(device, picture);
}

Task<Flow> read_cursor(Invocation& call) { return part_of<Displays>(call).read_cursor(call); }

Flow access_view_buffer(Invocation& call) {
    lab::Scope& scope = part_of<Displays>(call).scope();
    const int index = choice_in(call, 0, "a word of the scope's buffer", 0, static_cast<int>(scope.word_count()) - 1);
    std::int16_t& word = scope.word(static_cast<std::size_t>(index));
    if (call.count() > 1) word = static_cast<std::int16_t>(bits::wrap<12>(call.integer(1)));
    return call.give_integer(word);
}

void add_displays(Build& build, const DisplayVariables& variables) {
    build.display_variables = variables;
    for (const std::string_view name : {variables.scale, variables.rotation, variables.direction, variables.size,
                                        variables.cursor_x, variables.cursor_y}) {
        build.rules.variables.protected_names.emplace_back(name);
    }
    build.devices.insert(build.devices.end(), {lab::Plotter::device, lab::Tektronix::device, lab::Scope::device});
    build.add_commands({{"P", expressions, &plot_command}, {"V", expressions, &view_command}});
    build.add_builtin(sample_function);
    build.add_errors({
        {lab::faults::picture_full, "?14.15", "the picture can hold no more"},
        {lab::faults::nothing_attached, "?25.60", "there is nothing to draw on"},
    });
    build.start_up.push_back([](Console& console) { console.part<Displays>(); });
}

}  // namespace focal::uwf
