#pragma once

#include <cstddef>
#include <iterator>

namespace focal::syntax {

inline constexpr char trace_mark = '?';

/// The iterator that grammars read with. Like the originals' scanners it steps over the trace mark `?`, even in
/// the middle of a name. Rules for quoted text leave it through `raw` and come back through `at`.
class Cursor {
public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    Cursor() = default;
    Cursor(const char* position, const char* end, bool hides_marks)
        : position_(position), end_(end), hides_marks_(hides_marks) {}

    /// A cursor at exactly `position`, even if a mark stands there.
    [[nodiscard]] Cursor at(const char* position) const { return {position, end_, hides_marks_}; }

    /// This cursor, or the first one after it that is not on a mark.
    [[nodiscard]] Cursor settled() const {
        Cursor cursor = *this;
        while (hides_marks_ && cursor.position_ != end_ && *cursor.position_ == trace_mark) ++cursor.position_;
        return cursor;
    }

    [[nodiscard]] const char* raw() const { return position_; }

    reference operator*() const { return *position_; }
    Cursor& operator++() { return *this = at(position_ + 1).settled(); }
    Cursor operator++(int) {
        const Cursor before = *this;
        ++*this;
        return before;
    }
    friend bool operator==(const Cursor& a, const Cursor& b) { return a.position_ == b.position_; }

private:
    const char* position_ = nullptr;
    const char* end_ = nullptr;
    bool hides_marks_ = true;
};

}  // namespace focal::syntax
