#pragma once

#include <cstdint>
#include <optional>

#include "dialects/focal10/assembly.hpp"

namespace focal::focal10 {

/// The sequence of FRAN. It runs in the machine's own numbers, so it is the same under `--numbers ieee`.
class Random {
public:
    Random(const Assembly& assembly, std::optional<std::uint64_t> seed);

    /// From 1/2 up to 1.
    Number next();
    [[nodiscard]] Number last() const { return last_; }
    void restart() { last_ = first_; }
    /// Moves to another part of the sequence, which `noise` chooses.
    void stir(std::uint64_t noise);

private:
    [[nodiscard]] Number state_for(std::uint64_t noise) const;

    const Assembly& assembly_;
    Number first_;
    Number last_;
};

}  // namespace focal::focal10
