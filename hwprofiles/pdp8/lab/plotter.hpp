#pragma once

#include <cstdint>
#include <string>

#include "common/runtime/devices.hpp"
#include "hwprofiles/pdp8/lab/lettering.hpp"
#include "hwprofiles/pdp8/lab/picture.hpp"

namespace focal::pdp8::lab {

/// An incremental plotter with steps of 0.01 inch. What is written to it is lettered at the pen.
class Plotter final : public Sink {
public:
    static constexpr std::string_view device = "plotter";
    static constexpr int steps_per_inch = 100;
    /// How far the pen can go from the origin.
    static constexpr int reach = 2047;
    static constexpr int mark_count = 16;

    enum class Pen : std::uint8_t { Up, Down, UpToNewOrigin };

    /// Angles are in eighths of a turn, clockwise, and 2 is upright. Odd ones take diagonal steps, which are longer.
    struct Style {
        /// Of the x axis on the paper.
        std::int64_t rotation = 2;
        /// Of marks and lettering against the axes.
        std::int64_t direction = 2;
        /// Of lettering, in halves of the basic cell of 6 by 10 steps.
        std::int64_t half_sizes = 2;
    };

    Plotter();

    /// Goes to a point, in steps from the origin, and draws a mark there unless that is 0.
    void plot(Point to, Pen pen, int mark, const Style& style);
    void write(std::string_view bytes) override;
    [[nodiscard]] std::string svg() const;

private:
    Picture picture_;
    Lettering lettering_;
    Typeface face_{6};
    Point origin_;
    Point pen_;
    /// Where RETURN takes the pen.
    Point line_start_;
};

}  // namespace focal::pdp8::lab
