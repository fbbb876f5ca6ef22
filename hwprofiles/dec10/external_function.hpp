#pragma once

#include <memory>
#include <span>
#include <string>

#include "hwprofiles/dec10/include/focal/fnew.h"

namespace focal::dec10 {

/// The user's own routine, in a shared library that stands for the module that LINK-10 would have loaded.
class ExternalFunction {
public:
    /// A value that is the sum of two doubles.
    struct Result {
        double value;
        double rest;
    };

    /// Raises UsageError unless the file is a library that defines `focal_fnew`.
    explicit ExternalFunction(const std::string& path);

    /// Raises external_function_failed.
    [[nodiscard]] Result call(std::span<const focal_fnew_argument> arguments) const;

private:
    std::unique_ptr<void, int (*)(void*)> library_;
    decltype(&focal_fnew) routine_ = nullptr;
};

}  // namespace focal::dec10
