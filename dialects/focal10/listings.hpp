#pragma once

#include <cstdint>
#include <string>

#include "common/syntax/line_number.hpp"

// The program and its variables as text. All of it is FOCAL that LIBRA CALL can run to get them back.
namespace focal::focal10 {

class Job;

/// The comment with the version, the time and the date.
std::string listing_header(const Job& job);

std::string listing(const Job& job, Target target);

enum class Dump : std::uint8_t { Plain, WithOctal };

std::string variable_dump(const Job& job, Dump style);

}  // namespace focal::focal10
