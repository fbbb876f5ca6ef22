#pragma once

#include <bit>
#include <cstdint>

/// Integer helpers for soft floats.
namespace focal::bits {

__extension__ using Int128 = __int128;
__extension__ using UInt128 = unsigned __int128;

/// The low `Width` bits of `value`, read as two's complement.
template <int Width>
constexpr std::int64_t wrap(std::int64_t value) {
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(value) << (64 - Width)) >> (64 - Width);
}

/// The low `width` bits of `value`.
constexpr std::int64_t low(std::int64_t value, int width) { return value & ((std::int64_t{1} << width) - 1); }

constexpr std::int64_t magnitude(std::int64_t value) { return value < 0 ? -value : value; }

constexpr int sign(std::int64_t value) { return static_cast<int>(value > 0) - static_cast<int>(value < 0); }

/// The number of bits that `value` needs in two's complement, less the sign bit.
constexpr int signed_width(std::int64_t value) {
    return 64 - std::countl_zero(static_cast<std::uint64_t>(value ^ (value >> 63)));
}

}  // namespace focal::bits
