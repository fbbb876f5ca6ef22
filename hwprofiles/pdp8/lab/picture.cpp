#include "hwprofiles/pdp8/lab/picture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "hwprofiles/pdp8/lab/faults.hpp"
#include "hwprofiles/pdp8/lab/lettering.hpp"

namespace focal::pdp8::lab {
namespace {

/// XML readers refuse files and attributes that are much larger.
constexpr std::size_t largest_picture = std::size_t{8} << 20;
constexpr std::int64_t longest_element = 400;
/// The width of a character in the usual monospaced fonts, as a part of their size.
constexpr double font_pitch = 0.6;

/// Puts 0,0 at `at`, and the x axis along `along`. In SVG, y runs downwards.
std::string placement(Point at, Point along) {
    if (along == Point{1, 0}) return fmt::format("translate({} {})", at.x, -at.y);
    return fmt::format("matrix({} {} {} {} {} {})", along.x, -along.y, along.y, along.x, at.x, -at.y);
}

}  // namespace

bool Picture::is_full() const { return elements_.size() >= largest_picture; }

bool Picture::begin(Open::Kind kind, bool joins) {
    if (is_full()) throw Error(faults::picture_full);
    if (joins && open_.kind == kind && open_.count < longest_element) {
        ++open_.count;
        return false;
    }
    elements_ += open_element();
    open_ = {.kind = kind, .count = 1};
    return true;
}

std::string Picture::open_element() const {
    switch (open_.kind) {
        case Open::Kind::None: break;
        case Open::Kind::Path: return fmt::format("<path d=\"{}\"/>\n", open_.content);
        case Open::Kind::Erasure:
            return fmt::format("<path stroke=\"{}\" stroke-width=\"{}\" d=\"{}\"/>\n", medium_.ground,
                               medium_.line_width + 1.5, open_.content);
        case Open::Kind::Dots:
            return fmt::format("<path stroke-width=\"{}\" d=\"{}\"/>\n", medium_.dot_width, open_.content);
        case Open::Kind::Text:
            return fmt::format(
                "<text transform=\"{}\" font-size=\"{:.4g}\" textLength=\"{}\" xml:space=\"preserve\">{}</text>\n",
                placement(open_.start, open_.face.along), static_cast<double>(open_.face.pitch) / font_pitch,
                open_.count * open_.face.pitch, escaped(open_.content));
    }
    return {};
}

void Picture::include(Point point) {
    const Box old = extent_.value_or(Box{point, point});
    extent_ = Box{{std::min(old.low.x, point.x), std::min(old.low.y, point.y)},
                  {std::max(old.high.x, point.x), std::max(old.high.y, point.y)}};
}

void Picture::line(Point from, Point to, Ink ink) {
    if (begin(ink == Ink::Draw ? Open::Kind::Path : Open::Kind::Erasure, open_.end == from)) {
        open_.content = fmt::format("M{} {}", from.x, -from.y);
    }
    open_.content += fmt::format("L{} {}", to.x, -to.y);
    open_.end = to;
    include(from);
    include(to);
}

void Picture::dot(Point at) {
    begin(Open::Kind::Dots, true);
    open_.content += fmt::format("M{} {}h0", at.x, -at.y);
    include(at);
}

void Picture::rectangle(Point corner, Point opposite, Ink ink) {
    begin(Open::Kind::None);
    elements_ +=
        fmt::format("<path fill=\"{0}\" stroke=\"{0}\" d=\"M{1} {2}H{3}V{4}H{1}z\"/>\n",
                    ink == Ink::Draw ? medium_.ink : medium_.ground, corner.x, -corner.y, opposite.x, -opposite.y);
    include(corner);
    include(opposite);
}

void Picture::symbol(Point at, Point along, std::string_view outline, bool is_filled) {
    begin(Open::Kind::None);
    elements_ += fmt::format("<path transform=\"{}\"{} d=\"{}\"/>\n", placement(at, along),
                             is_filled ? " fill=\"currentColor\"" : "", outline);
    include(at);
}

void Picture::letter(Point at, Typeface face, std::string_view character) {
    const bool joins = open_.kind == Open::Kind::Text && open_.end == at && open_.face == face;
    if (character == " " && !joins) return;
    if (begin(Open::Kind::Text, joins)) {
        open_.start = at;
        open_.face = face;
    }
    open_.content += character;
    open_.end = at + face.pitch * face.along;
    const Point up = face.along.turned();
    for (const Point foot : {at, open_.end}) {
        include(foot + (face.pitch * 4 / 3) * up);
        include(foot + (-face.pitch / 2) * up);
    }
}

std::string Picture::svg(Box frame, std::int64_t margin) const {
    return fmt::format(
        R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" viewBox="{0} {1} {2} {3}" width="{2}" height="{3}" color="{4}">
<style>text {{ font-family: "DejaVu Sans Mono", Menlo, "Liberation Mono", monospace; fill: {4}; stroke: none }}</style>
<rect x="{0}" y="{1}" width="{2}" height="{3}" fill="{5}"/>
<g fill="none" stroke="{4}" stroke-width="{6}" stroke-linecap="round" stroke-linejoin="round">
{7}{8}</g>
</svg>
)",
        frame.low.x - margin, -frame.high.y - margin, frame.high.x - frame.low.x + 2 * margin,
        frame.high.y - frame.low.y + 2 * margin, medium_.ink, medium_.ground, medium_.line_width, elements_,
        open_element());
}

}  // namespace focal::pdp8::lab
