#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace focal::pdp8::lab {

/// A place or a displacement in a device's own steps, with y upwards.
struct Point {
    std::int64_t x = 0;
    std::int64_t y = 0;

    friend constexpr bool operator==(Point, Point) = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator*(std::int64_t times, Point a) { return {times * a.x, times * a.y}; }
    /// Turned a right angle to the left.
    [[nodiscard]] constexpr Point turned() const { return {-y, x}; }
};

struct Box {
    Point low;
    Point high;
};

/// How a device's pictures look.
struct Medium {
    std::string_view ground;
    std::string_view ink;
    double line_width = 1;
    double dot_width = 1;
};

/// How characters are set: the width of a cell, in steps of `along`.
struct Typeface {
    std::int64_t pitch = 0;
    Point along{1, 0};

    friend constexpr bool operator==(Typeface, Typeface) = default;
};

/// A drawing on its way to being an SVG. Lines that join become one path, and characters in a row one text.
/// Whatever draws raises `picture_full` once the picture is full.
class Picture {
public:
    enum class Ink : std::uint8_t { Draw, Erase };

    explicit Picture(const Medium& medium) : medium_(medium) {}

    void line(Point from, Point to, Ink ink = Ink::Draw);
    void dot(Point at);
    void rectangle(Point corner, Point opposite, Ink ink);
    /// `outline` is the data of an SVG path around 0,0, whose x axis is laid along `along`.
    void symbol(Point at, Point along, std::string_view outline, bool is_filled);
    /// `at` is the left end of the base line, and `character` comes from Lettering.
    void letter(Point at, Typeface face, std::string_view character);
    void clear() { *this = Picture(medium_); }

    [[nodiscard]] bool is_full() const;
    /// Around all that has been drawn.
    [[nodiscard]] Box extent() const { return extent_.value_or(Box{}); }
    /// The part in `frame`, and a margin around it.
    [[nodiscard]] std::string svg(Box frame, std::int64_t margin) const;

private:
    /// The element that may still grow.
    struct Open {
        enum class Kind : std::uint8_t { None, Path, Erasure, Dots, Text };

        Kind kind = Kind::None;
        Point start = {};
        Point end = {};
        Typeface face = {};
        std::int64_t count = 0;
        std::string content = {};
    };

    /// Closes the open element unless it is of this kind, `joins`, and is not too long. Says whether it did.
    bool begin(Open::Kind kind, bool joins = false);
    [[nodiscard]] std::string open_element() const;
    void include(Point point);

    Medium medium_;
    std::string elements_;
    Open open_;
    std::optional<Box> extent_;
};

}  // namespace focal::pdp8::lab
