#pragma once

#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/runtime/devices.hpp"
#include "hwprofiles/pdp8/lab/equipment.hpp"
#include "hwprofiles/pdp8/lab/lettering.hpp"
#include "hwprofiles/pdp8/lab/picture.hpp"

namespace focal::pdp8::lab {

/// The refreshed display of a LAB-8/E or a PDP-12. It shows two buffers at once: points, and the text written to it.
class Scope final : public Sink {
public:
    static constexpr std::string_view device = "scope";

    Scope(Equipment equipment, std::size_t most_points);

    /// x runs from 0 to 1023, and y from -512 to 511. Raises `picture_full`.
    void add_point(Point point);
    /// Points that are hidden stay in the buffer, until new ones take their places.
    void show_points(std::size_t count);
    [[nodiscard]] std::size_t word_count() const { return 2 * most_points_; }
    /// The buffer has an x and then a y for each point, as signed words.
    std::int16_t& word(std::size_t index);

    void write(std::string_view bytes) override;
    [[nodiscard]] std::string svg() const;

    /// A character that takes back the one before it, or 0.
    char rubout = 0;

private:
    using Line = std::vector<std::string>;

    void start_line();

    std::size_t most_points_;
    std::size_t shown_ = 0;
    std::vector<std::int16_t> words_;
    std::size_t rows_;
    std::size_t columns_;
    Lettering lettering_;
    std::deque<Line> lines_{1};
};

/// A scope without any buffer, as a long exposure of it would look.
class ExposedScope {
public:
    /// Each coordinate has ten bits, and starts at the bottom left.
    void flash(Point point) { lit_.emplace(point.x & 1023, point.y & 1023); }
    [[nodiscard]] std::string svg() const;

private:
    std::set<std::pair<std::int64_t, std::int64_t>> lit_;
};

}  // namespace focal::pdp8::lab
