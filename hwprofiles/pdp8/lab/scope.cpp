#include "hwprofiles/pdp8/lab/scope.hpp"

#include <algorithm>

#include "common/numbers/bits.hpp"
#include "hwprofiles/pdp8/lab/faults.hpp"

namespace focal::pdp8::lab {
namespace {

constexpr Medium phosphor{"#0a1014", "#a8f0ff", 1, 4};
constexpr std::int64_t side = 1024;
constexpr Box scope_face{{0, 0}, {side - 1, side - 1}};
constexpr int bezel = 20;

}  // namespace

Scope::Scope(Equipment equipment, std::size_t most_points)
    : most_points_(most_points),
      rows_(equipment == Equipment::Pdp12 ? 32 : 16),
      columns_(equipment == Equipment::Pdp12 ? 85 : 64) {}

std::int16_t& Scope::word(std::size_t index) {
    if (index >= words_.size()) words_.resize(index / 2 * 2 + 2);
    return words_[index];
}

void Scope::add_point(Point point) {
    if (shown_ == most_points_) throw Error(faults::picture_full, "VIEW -1 clears the scope");
    word(2 * shown_) = static_cast<std::int16_t>(bits::wrap<12>(point.x));
    word(2 * shown_ + 1) = static_cast<std::int16_t>(bits::wrap<12>(point.y));
    ++shown_;
}

void Scope::show_points(std::size_t count) {
    shown_ = std::min(count, most_points_);
    words_.resize(std::max(words_.size(), 2 * shown_));
}

void Scope::start_line() {
    lines_.emplace_back();
    if (lines_.size() > rows_) lines_.pop_front();
}

void Scope::write(std::string_view bytes) {
    for (const char byte : bytes) {
        const std::string_view character = lettering_.take(byte);
        if (byte == '\f') lines_.assign(1, {});
        if (byte == '\n') start_line();
        if (character.empty()) continue;
        if (byte == rubout) {
            if (!lines_.back().empty()) lines_.back().pop_back();
            continue;
        }
        if (lines_.back().size() == columns_) start_line();
        lines_.back().emplace_back(character);
    }
}

std::string Scope::svg() const {
    Picture picture(phosphor);
    const Point cell{side / static_cast<std::int64_t>(columns_), side / static_cast<std::int64_t>(rows_)};
    Point at{0, side - cell.y / 2};
    for (const Line& line : lines_) {
        for (const std::string& character : line) {
            picture.letter(at, {cell.x}, character);
            at.x += cell.x;
        }
        at = {0, at.y - cell.y};
    }
    for (std::size_t i = 0; i < shown_; ++i) {
        picture.dot({words_[2 * i] & (side - 1), (words_[2 * i + 1] + side / 2) & (side - 1)});
    }
    return picture.svg(scope_face, bezel);
}

std::string ExposedScope::svg() const {
    Picture picture(phosphor);
    for (auto point = lit_.begin(); point != lit_.end() && !picture.is_full(); ++point) {
        picture.dot({point->first, point->second});
    }
    return picture.svg(scope_face, bezel);
}

}  // namespace focal::pdp8::lab
