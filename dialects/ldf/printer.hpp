#pragma once

#include "common/dialect/style.hpp"

namespace focal::ldf {

const Style& style();

}  // namespace focal::ldf
