#include "hwprofiles/pdp8/lab/plotter.hpp"

#include <array>

namespace focal::pdp8::lab {
namespace {

constexpr Medium paper{"#fffdf7", "#1b2a49", 1.1};
constexpr int paper_margin = 30;

struct Mark {
    std::string_view outline;
    bool is_filled = false;
};

constexpr std::string_view circle = "M-4 0a4 4 0 0 0 8 0a4 4 0 0 0-8 0";
constexpr std::string_view triangle = "M0-5L4 3H-4z";
constexpr std::string_view square = "M-3-3H3V3H-3z";
constexpr std::string_view diamond = "M0-4L4 0 0 4-4 0z";

constexpr std::array<Mark, Plotter::mark_count> marks{{
    {"M-.5-.5h1v1h-1z", true},  // dot
    {"M-4 0H4"},                // dash
    {"M0-4V4"},                 // tick
    {"M-4 0H4M0-4V4"},          // plus
    {"M-3-3L3 3M-3 3L3-3"},     // cross
    {circle},
    {circle, true},
    {triangle},
    {triangle, true},
    {square},
    {square, true},
    {diamond},
    {diamond, true},
    {"M-4 0H4M0-4V4M-3-3L3 3M-3 3L3-3"},  // asterisk
    {"M0-5L3 4-5-2H5L-3 4z"},             // star
    {"M-2-5H2L-2 5H2zM-5-2V2L5-2V2z"},    // Maltese cross
}};

/// One step of the motors, clockwise from straight up.
Point step_towards(std::int64_t eighths) {
    constexpr std::array<Point, 8> steps{{{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}}};
    return steps.at(static_cast<std::size_t>(eighths & 7));
}

}  // namespace

Plotter::Plotter() : picture_(paper) {}

void Plotter::plot(Point to, Pen pen, int mark, const Style& style) {
    const Point x_axis = step_towards(style.rotation);
    const Point target = origin_ + to.x * x_axis + to.y * x_axis.turned();
    if (pen == Pen::Down) picture_.line(pen_, target);
    if (pen == Pen::UpToNewOrigin) origin_ = target;
    line_start_ = pen_ = target;
    face_ = {3 * style.half_sizes, step_towards(style.rotation + style.direction - 2)};
    if (mark == 0) return;
    const Mark& chosen = marks.at(static_cast<std::size_t>(mark - 1));
    picture_.symbol(pen_, face_.along, chosen.outline, chosen.is_filled);
}

void Plotter::write(std::string_view bytes) {
    const Point line_feed = (-face_.pitch * 10 / 6) * face_.along.turned();
    for (const char byte : bytes) {
        if (const std::string_view character = lettering_.take(byte); !character.empty()) {
            picture_.letter(pen_, face_, character);
            pen_ = pen_ + face_.pitch * face_.along;
        } else if (byte == '\b') {
            pen_ = pen_ + -face_.pitch * face_.along;
        } else if (byte == '\r') {
            pen_ = line_start_;
        } else if (byte == '\n') {
            pen_ = pen_ + line_feed;
            line_start_ = line_start_ + line_feed;
        }
    }
}

std::string Plotter::svg() const { return picture_.svg(picture_.extent(), paper_margin); }

}  // namespace focal::pdp8::lab
