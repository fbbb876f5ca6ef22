#pragma once

#include <functional>

#include "hwprofiles/pdp8/lab/instruments.hpp"
#include "hwprofiles/pdp8/lab/picture.hpp"
#include "hwprofiles/pdp8/lab/processor.hpp"

namespace focal::pdp8::lab {

/// The instruments as IOTs see them. As on a real bus, an IOT for a device that is not there does nothing.
class Interfaces final : public Bus {
public:
    /// The devices that whoever runs the processor has to lend.
    struct Peripherals {
        std::function<bool()> has_key;
        std::function<char()> take_key;
        std::function<void(char)> print;
        std::function<void(Point)> show_point;
    };

    Interfaces(Instruments& instruments, Peripherals peripherals)
        : instruments_(instruments), peripherals_(std::move(peripherals)) {}

    bool transfer(Word instruction, Word& accumulator) override;
    Word switches() override { return instruments_.inputs().switches; }
    void pass_millisecond() override;

private:
    bool terminal(Word instruction, Word& accumulator);
    bool digital_io(Word instruction, Word& accumulator);
    bool converter(Word instruction, Word& accumulator);
    bool clock(Word instruction, Word& accumulator);
    bool display(Word instruction, Word accumulator);

    Instruments& instruments_;
    Peripherals peripherals_;
    Word key_ = 0;
    int channel_ = 0;
    Word conversion_ = 0;
    bool has_converted_ = false;
    Point beam_;
};

}  // namespace focal::pdp8::lab
