#pragma once

#include <string>

#include "common/runtime/calculator.hpp"
#include "common/syntax/line_number.hpp"

// Conversions of numbers that work in both number modes.
namespace focal::uwf {

/// `%width.places`. A width of 0 asks for `places` digits and an exponent.
struct Format {
    int width = 0;
    int places = 10;
};

/// Appends a number with its sign column and its padding.
void append_number(std::string& out, const Calculator& calculator, Number value, Format format);

/// The whole part, modulo 32, and the rounded hundredths of a magnitude: a line number or a format.
LineNumber split_at_point(const Calculator& calculator, Number value);
/// Raises BadLineNumber.
Target to_target(const Calculator& calculator, Number value);
/// As `01.10`. A step can be 100, whose tens are the character after 9.
std::string spelt(LineNumber line);

/// Between the running number model and the four words that memory and files hold.
Number to_float48(const Calculator& calculator, Number value);
Number from_float48(const Calculator& calculator, Number words);

}  // namespace focal::uwf
