#pragma once

#include <cstdint>

namespace focal::pdp8::lab {

/// What a machine has for sensing and driving the outside world.
enum class Equipment : std::uint8_t {
    FrontPanel,  ///< The switch register and the MQ lights, which the others have too.
    DigitalIo,   ///< A DR8-EA: twelve lines in and twelve out.
    Lab8e,       ///< That, and converters, Schmitt triggers, meters and displays.
    Pdp12,       ///< As a LAB-8/E, with relays, sense lines and more switches in place of the DR8-EA.
};

constexpr bool has_digital_io(Equipment equipment) {
    return equipment == Equipment::DigitalIo || equipment == Equipment::Lab8e;
}
constexpr bool is_laboratory(Equipment equipment) {
    return equipment == Equipment::Lab8e || equipment == Equipment::Pdp12;
}
constexpr int adc_channels(Equipment equipment) { return equipment == Equipment::Pdp12 ? 16 : 8; }

}  // namespace focal::pdp8::lab
