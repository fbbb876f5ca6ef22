#include "hwprofiles/pdp8/lab/tektronix.hpp"

#include <algorithm>
#include <utility>

namespace focal::pdp8::lab {
namespace {

constexpr Medium tube{"#06140b", "#7dffa0", 1.5, 3};
constexpr Box screen{{0, 0}, {1023, 780}};
constexpr Point home{0, 767};
constexpr Point cell{14, 22};
constexpr std::int64_t second_margin = 512;

}  // namespace

Tektronix::Tektronix() : picture_(tube), beam_(home) {}

void Tektronix::view(Point to, Stroke stroke) {
    const Point target{to.x & 1023, to.y & 1023};
    switch (stroke) {
        case Stroke::Dot: picture_.dot(target); break;
        case Stroke::Move: break;
        case Stroke::Line: picture_.line(beam_, target); break;
        case Stroke::Unline: picture_.line(beam_, target, Picture::Ink::Erase); break;
        case Stroke::Fill: picture_.rectangle(beam_, target, Picture::Ink::Draw); break;
        case Stroke::Erase: picture_.rectangle(beam_, target, Picture::Ink::Erase); break;
    }
    beam_ = target;
    margin_ = 0;
    is_in_graph_mode_ = true;
}

void Tektronix::write(std::string_view bytes) {
    for (const char byte : bytes) {
        is_in_graph_mode_ = false;
        const std::string_view character = lettering_.take(byte);
        if (std::exchange(follows_escape_, byte == '\x1b')) {
            if (byte == '\f') *this = Tektronix();
        } else if (character.empty()) {
            control(byte);
        } else {
            // A full picture must not stop the terminal, which has to show the error.
            if (!picture_.is_full()) picture_.letter(beam_, {cell.x}, character);
            control('\t');
        }
    }
}

void Tektronix::control(char code) {
    switch (code) {
        case '\b': beam_.x = std::max(beam_.x - cell.x, margin_); break;
        case '\t': beam_.x += cell.x; break;
        case '\n': feed_line(); break;
        case '\v': beam_.y = std::min(beam_.y + cell.y, home.y); break;
        case '\r': beam_.x = margin_; break;
        default: break;
    }
    if (beam_.x <= screen.high.x) return;
    beam_.x = margin_;
    feed_line();
}

void Tektronix::feed_line() {
    beam_.y -= cell.y;
    if (beam_.y >= 0) return;
    margin_ = second_margin - margin_;
    beam_ = {beam_.x % second_margin + margin_, home.y};
}

int Tektronix::status() const {
    // Bit 5 is always set, and bits 4 and 0 say that no copier and no auxiliary unit is ready.
    constexpr int fixed = 0b110001;
    constexpr int draws_vectors = 0b1000;
    constexpr int shows_text = 0b100;
    constexpr int is_at_second_margin = 0b10;
    return fixed | (is_in_graph_mode_ ? draws_vectors : shows_text) | (margin_ != 0 ? is_at_second_margin : 0);
}

std::string Tektronix::svg() const { return picture_.svg(screen, cell.y); }

}  // namespace focal::pdp8::lab
