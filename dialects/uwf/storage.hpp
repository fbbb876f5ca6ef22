#pragma once

#include <optional>
#include <string>

#include "dialects/uwf/console.hpp"

namespace focal::uwf {

/// FRA: the words of a file as an array of numbers.
class RandomAccess final : public Part {
public:
    explicit RandomAccess(Console& /*console*/) {}

    /// Takes the mode from `FRA(-1,mode)`.
    void set_mode(std::int64_t chosen);
    /// Does `FRA(index)` or `FRA(index,value)` on an image, which may grow to `blocks`.
    Flow access(Invocation& call, std::string& image, int blocks) const;

    /// The words in a value, or 0 for one word without a sign.
    std::optional<int> mode;
};

}  // namespace focal::uwf
