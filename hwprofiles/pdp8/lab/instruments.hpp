#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>

#include "common/runtime/devices.hpp"
#include "hwprofiles/host/event_script.hpp"
#include "hwprofiles/pdp8/lab/equipment.hpp"
#include "hwprofiles/pdp8/os8_files.hpp"

namespace focal::pdp8::lab {

/// What the outside world presents to the machine.
struct Inputs {
    static constexpr int trigger_count = 3;

    /// An analogue input, in the converter's steps.
    struct Signal {
        double level = 0;
        double amplitude = 0;
        double hertz = 0;
        Clock::Duration since{};
    };

    /// The cross-hair of the Tektronix, and a key that was struck there.
    struct Cursor {
        int x = 0;
        int y = 0;
        char key = 0;
    };

    Word switches = 0;
    Word left_switches = 0;
    std::array<bool, 6> sense_switches{};
    std::array<bool, 12> external_levels{};
    /// The digital input register is the union of these. Only a pulse can be reset.
    Word digital_levels = 0;
    Word digital_pulses = 0;
    /// The triggers that have fired and not been read, from trigger 1 on.
    std::array<bool, trigger_count> triggers{};
    std::array<Signal, 16> signals{};
    std::array<double, 16> volts{};
    double hertz = 0;
    Cursor cursor;
    std::deque<Cursor> cursor_keys;
};

/// The bits of the digital registers are numbered from 1, the highest, to 12.
constexpr Word digital_bit(int number) { return static_cast<Word>(010000 >> number); }

/// The switches, lights and laboratory interfaces. The event script sets the inputs, and the outputs go to the log.
class Instruments {
public:
    static constexpr std::string_view log_device = "log";
    static constexpr int dac_channels = 8;
    static constexpr int counter_timebases = 5;
    static constexpr int voltmeter_ranges = 5;

    /// Raises UsageError for a malformed script.
    Instruments(Host& host, Equipment equipment);

    [[nodiscard]] Equipment equipment() const { return equipment_; }
    [[nodiscard]] int adc_channels() const { return lab::adc_channels(equipment_); }
    [[nodiscard]] Clock& clock() const { return clock_; }

    /// The inputs as they are now.
    Inputs& inputs();
    /// Waits a short while for the script's next event. False at once if there will be none.
    bool await_event();

    /// A 10-bit conversion, from -512 to 511.
    int convert(int channel);
    /// The mean of conversions made as fast as the converter can.
    double average(int channel, int samples);
    /// Gives the bits of `mask` that are set, and resets the pulses among them.
    Word take_digital_input(Word mask);
    /// Counts cycles for 10^timebase milliseconds.
    std::int64_t count_cycles(int timebase);
    /// A reading of four and a half digits, in units of 10 microvolts. Range 1 ends at 0.2 V, and each next one at ten
    /// times as much; range 0 is the first that holds the voltage.
    std::int64_t read_voltmeter(int channel, int range);

    [[nodiscard]] Word mq() const { return mq_; }
    void set_mq(Word value);
    [[nodiscard]] Word digital_output() const { return digital_output_; }
    void set_digital_output(Word value);
    void set_relays(Word value);
    [[nodiscard]] int dac(int channel) const { return dacs_.at(static_cast<std::size_t>(channel)); }
    void set_dac(int channel, int value);
    void set_refresh(bool is_on);

private:
    void apply(const host::Event& event);
    [[nodiscard]] int reading(int channel, Clock::Duration time) const;
    void record(std::string_view entry);

    Equipment equipment_;
    Clock& clock_;
    host::EventScript script_;
    Sink* log_;
    std::size_t log_bytes_ = 0;
    Inputs inputs_;
    Word mq_ = 0;
    Word digital_output_ = 0;
    std::array<int, dac_channels> dacs_{};
};

}  // namespace focal::pdp8::lab
