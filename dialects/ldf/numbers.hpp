#pragma once

#include "dialects/uwf/numbers.hpp"

namespace focal::ldf {

/// U/W FOCAL's numbers, but digits beyond those that fit are no error: they only place the point.
struct Float48 : uwf::Float48 {
    static Number read(std::string_view text, Fault& /*fault*/) {
        Fault ignored = Fault::None;
        return uwf::Float48::read(text, ignored);
    }
};

}  // namespace focal::ldf
