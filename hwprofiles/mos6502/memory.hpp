#pragma once

#include <array>
#include <cstdint>

namespace focal::mos6502 {

using Byte = std::uint8_t;
using Address = std::uint16_t;

constexpr Address address_of(Byte page, Byte offset) { return static_cast<Address>(page << 8 | offset); }

/// The whole address space. The interpreter's settings are kept here and nowhere else, so a program that deposits in
/// one of them changes it.
using Memory = std::array<Byte, 0x10000>;

/// The settings in page zero.
namespace cell {
inline constexpr Address string_length = 100;  ///< Of a new string.
inline constexpr Address console = 106;        ///< CONDEV
inline constexpr Address echo_off = 107;
inline constexpr Address screen_rubout = 108;  ///< DELSPL
inline constexpr Address enabled_events = 109;
inline constexpr Address pending_events = 110;  ///< EVMASK
inline constexpr Address key_timing = 118;      ///< HASH
inline constexpr Address random_seed = 119;     ///< Three bytes, the lowest first.
inline constexpr Address format_width = 143;
inline constexpr Address format_places = 144;
}  // namespace cell

}  // namespace focal::mos6502
