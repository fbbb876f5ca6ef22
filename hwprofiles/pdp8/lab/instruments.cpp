#include "hwprofiles/pdp8/lab/instruments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "hwprofiles/pdp8/lab/faults.hpp"

namespace focal::pdp8::lab {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t largest_log = std::size_t{64} << 20;
constexpr std::size_t most_cursor_keys = 4096;
constexpr Clock::Duration conversion_time = 20us;
/// Short enough for a waiting program to notice a key as well.
constexpr Clock::Duration longest_doze = 50ms;

struct Happening {
    host::EventForm form;
    void (*apply)(Inputs&, const host::Event&);
};

std::size_t index_in(const host::Event& event) { return static_cast<std::size_t>(event.integer(0)); }

void move_cursor(Inputs& inputs, const host::Event& event) {
    inputs.cursor = {static_cast<int>(event.integer(0)), static_cast<int>(event.integer(1))};
    if (event.arguments.size() < 3) return;
    for (const char key : event.text(2)) {
        if (inputs.cursor_keys.size() == most_cursor_keys) return;
        inputs.cursor_keys.push_back({inputs.cursor.x, inputs.cursor.y, key});
    }
}

void start_wave(Inputs& inputs, const host::Event& event) {
    Inputs::Signal& signal = inputs.signals.at(index_in(event));
    signal = {signal.level, event.real(1), event.real(2), event.time};
}

std::vector<Happening> list_happenings(Equipment equipment) {
    using Kind = host::EventParameter::Kind;
    using Event = const host::Event&;
    const host::EventParameter word{"VALUE", Kind::Integer, -2048, 4095};
    const host::EventParameter state{"STATE", Kind::Integer, 0, 1};
    const host::EventParameter channel{"CHANNEL", Kind::Integer, 0, adc_channels(equipment) - 1.0};
    const host::EventParameter hertz{"HERTZ", Kind::Real, 0, 1e8};

    std::vector<Happening> all{
        {{"switches", {word}}, [](Inputs& in, Event e) { in.switches = to_word(e.integer(0)); }}};
    const auto add = [&](host::EventForm form, void (*apply)(Inputs&, Event)) {
        all.push_back({std::move(form), apply});
    };
    if (has_digital_io(equipment)) {
        add({"input", {word}}, [](Inputs& in, Event e) { in.digital_levels = to_word(e.integer(0)); });
        add({"pulse", {{"BIT", Kind::Integer, 1, 12}}},
            [](Inputs& in, Event e) { in.digital_pulses |= digital_bit(static_cast<int>(e.integer(0))); });
    }
    if (is_laboratory(equipment)) {
        add({"adc", {channel, {"VALUE", Kind::Real, -512, 511}}},
            [](Inputs& in, Event e) { in.signals.at(index_in(e)).level = e.real(1); });
        add({"wave", {channel, {"AMPLITUDE", Kind::Real, 0, 1024}, hertz}}, start_wave);
        add({"trigger", {{"NUMBER", Kind::Integer, 1, Inputs::trigger_count}}},
            [](Inputs& in, Event e) { in.triggers.at(index_in(e) - 1) = true; });
        add({"frequency", {hertz}}, [](Inputs& in, Event e) { in.hertz = e.real(0); });
        add({"voltage", {{"CHANNEL", Kind::Integer, 0, 15}, {"VOLTS", Kind::Real, -2000, 2000}}},
            [](Inputs& in, Event e) { in.volts.at(index_in(e)) = e.real(1); });
        add({"cursor", {{"X", Kind::Integer, 0, 1023}, {"Y", Kind::Integer, 0, 780}, {"KEYS", Kind::Text, 0, 0, true}}},
            move_cursor);
    }
    if (equipment == Equipment::Pdp12) {
        add({"left", {word}}, [](Inputs& in, Event e) { in.left_switches = to_word(e.integer(0)); });
        add({"sense", {{"SWITCH", Kind::Integer, 0, 5}, state}},
            [](Inputs& in, Event e) { in.sense_switches.at(index_in(e)) = e.integer(1) != 0; });
        add({"level", {{"LINE", Kind::Integer, 0, 11}, state}},
            [](Inputs& in, Event e) { in.external_levels.at(index_in(e)) = e.integer(1) != 0; });
    }
    return all;
}

const std::vector<Happening>& happenings(Equipment equipment) {
    static const std::array lists{list_happenings(Equipment::FrontPanel), list_happenings(Equipment::DigitalIo),
                                  list_happenings(Equipment::Lab8e), list_happenings(Equipment::Pdp12)};
    return lists.at(static_cast<std::size_t>(equipment));
}

host::EventScript script_for(const Host& host, Equipment equipment) {
    std::vector<host::EventForm> vocabulary;
    if (host.events) {
        for (const Happening& happening : happenings(equipment)) vocabulary.push_back(happening.form);
    }
    return {host.events, vocabulary};
}

double seconds_in(Clock::Duration time) { return std::chrono::duration<double>(time).count(); }

}  // namespace

Instruments::Instruments(Host& host, Equipment equipment)
    : equipment_(equipment),
      clock_(host.clock),
      script_(script_for(host, equipment)),
      log_(host.attachments.sink(log_device)) {}

// Inputs

void Instruments::apply(const host::Event& event) { happenings(equipment_).at(event.form).apply(inputs_, event); }

Inputs& Instruments::inputs() {
    if (script_.next_due()) script_.deliver(clock_.elapsed(), [this](const host::Event& event) { apply(event); });
    return inputs_;
}

bool Instruments::await_event() {
    const auto due = script_.next_due();
    if (due) clock_.sleep(std::clamp(*due - clock_.elapsed(), Clock::Duration::zero(), longest_doze));
    return due.has_value();
}

int Instruments::reading(int channel, Clock::Duration time) const {
    const Inputs::Signal& signal = inputs_.signals.at(static_cast<std::size_t>(channel));
    const double phase = std::fmod(signal.hertz * seconds_in(time - signal.since), 1.0);
    const double value = signal.level + signal.amplitude * std::sin(2 * std::numbers::pi * phase);
    return static_cast<int>(std::clamp(std::lround(value), -512L, 511L));
}

int Instruments::convert(int channel) {
    inputs();
    return reading(channel, clock_.elapsed());
}

/// The samples are timed by the converter, and not by a host whose shortest sleep is much longer.
double Instruments::average(int channel, int samples) {
    const Clock::Duration start = clock_.elapsed();
    clock_.sleep(samples * conversion_time);
    double sum = 0;
    for (int i = 0; i < samples; ++i) {
        const Clock::Duration time = start + i * conversion_time;
        script_.deliver(time, [this](const host::Event& event) { apply(event); });
        sum += reading(channel, time);
    }
    return sum / samples;
}

Word Instruments::take_digital_input(Word mask) {
    Inputs& now = inputs();
    const Word found = to_word((now.digital_levels | now.digital_pulses) & mask);
    now.digital_pulses = to_word(now.digital_pulses & ~mask);
    return found;
}

std::int64_t Instruments::count_cycles(int timebase) {
    constexpr std::array<int, counter_timebases> gate_milliseconds{1, 10, 100, 1000, 10'000};
    const int gate = gate_milliseconds.at(static_cast<std::size_t>(timebase));
    const double hertz = inputs().hertz;
    clock_.sleep(std::chrono::milliseconds(gate));
    return static_cast<std::int64_t>(hertz * gate / 1000);
}

std::int64_t Instruments::read_voltmeter(int channel, int range) {
    constexpr long long full_scale = 19'999;
    const double units = inputs().volts.at(static_cast<std::size_t>(channel)) * 1e5;
    std::int64_t step = 1;
    const auto digits = [&] { return std::llround(units / static_cast<double>(step)); };
    for (int tried = 1; tried < voltmeter_ranges && tried != range; ++tried) {
        if (range == 0 && std::abs(digits()) <= full_scale) break;
        step *= 10;
    }
    return std::clamp(digits(), -full_scale, full_scale) * step;
}

// Outputs

void Instruments::record(std::string_view entry) {
    const auto time = clock_.elapsed().count();
    const std::string line = fmt::format("{}.{:06} {}\n", time / 1'000'000, time % 1'000'000, entry);
    if (log_bytes_ + line.size() > largest_log) throw Error(faults::log_full);
    log_bytes_ += line.size();
    log_->write(line);
}

void Instruments::set_mq(Word value) {
    mq_ = value;
    if (log_ != nullptr) record(fmt::format("mq 0o{:04o}", value));
}

void Instruments::set_digital_output(Word value) {
    digital_output_ = value;
    if (log_ != nullptr) record(fmt::format("output 0o{:04o}", value));
}

void Instruments::set_relays(Word value) {
    if (log_ != nullptr) record(fmt::format("relays 0o{:02o}", value & 077));
}

void Instruments::set_dac(int channel, int value) {
    dacs_.at(static_cast<std::size_t>(channel)) = value;
    if (log_ != nullptr) record(fmt::format("dac {} {}", channel, value));
}

void Instruments::set_refresh(bool is_on) {
    if (log_ != nullptr) record(is_on ? "refresh 1" : "refresh 0");
}

}  // namespace focal::pdp8::lab
