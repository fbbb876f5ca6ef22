#pragma once

#include <cstdint>
#include <string>

#include "common/runtime/devices.hpp"
#include "hwprofiles/pdp8/lab/lettering.hpp"
#include "hwprofiles/pdp8/lab/picture.hpp"

namespace focal::pdp8::lab {

/// The storage tube of a Tektronix 4010: all stays until ESC FF clears it. What is written appears at the beam.
class Tektronix final : public Sink {
public:
    static constexpr std::string_view device = "tektronix";

    /// The last three are those of a Z-19 that imitates the terminal.
    enum class Stroke : std::int8_t { Dot = -1, Move, Line, Unline, Fill, Erase };

    Tektronix();

    /// Only the low ten bits of each coordinate reach the terminal.
    void view(Point to, Stroke stroke);
    void write(std::string_view bytes) override;

    [[nodiscard]] Point beam() const { return beam_; }
    /// The byte with which the terminal answers an enquiry.
    [[nodiscard]] int status() const;
    [[nodiscard]] std::string svg() const;

private:
    void control(char code);
    void feed_line();

    Picture picture_;
    Lettering lettering_;
    Point beam_;
    /// Text that runs off the bottom goes on at the top of the other half.
    std::int64_t margin_ = 0;
    bool is_in_graph_mode_ = false;
    bool follows_escape_ = false;
};

}  // namespace focal::pdp8::lab
