#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "common/numbers/number.hpp"
#include "common/syntax/limits.hpp"

namespace focal {

/// A subscript after the dialect has cut it to its width; never negative.
using Subscript = std::uint32_t;

class Array;

/// One variable. Its address never changes, so compiled code points straight at it.
struct Cell {
    Number value{};
    Array* array = nullptr;
    Subscript subscript = 0;
    bool exists = false;
    bool is_protected = false;
};

/// All the variables of one name. Subscripts are sparse by the language's rules and dense in practice, so cells lie in
/// pages that are allocated on demand. A plain variable has the subscript 0.
class Array {
public:
    Array(std::string name, bool holds_text) : name_(std::move(name)), holds_text_(holds_text) {}

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] bool holds_text() const { return holds_text_; }

    /// Null if no page holds it yet.
    [[nodiscard]] Cell* find(Subscript subscript) const {
        const std::size_t page = subscript / page_size;
        if (page >= pages_.size() || !pages_[page]) return nullptr;
        return &(*pages_[page])[subscript % page_size];
    }

private:
    friend class Variables;
    static constexpr Subscript page_size = 32;
    using Page = std::array<Cell, page_size>;

    std::vector<std::unique_ptr<Page>> pages_;
    std::string name_;
    bool holds_text_;
};

/// A variable, or one byte of a string, as a built-in receives it.
struct Place {
    Array* array = nullptr;
    Subscript subscript = 0;
};

/// The symbol table.
class Variables {
public:
    /// A number and a string may have the same name.
    Array& array(std::string_view name, bool holds_text = false);
    /// The cell of a variable, which need not exist.
    Cell& cell(Place place);
    /// Enters a variable in the table, unless it is there. Raises TooManyVariables.
    Cell& create(Cell& cell);
    Cell& create(Place place) { return create(cell(place)); }
    /// A variable that always exists, survives `clear` and is not listed.
    Cell& protect(std::string_view name);

    /// Every variable in order of creation.
    [[nodiscard]] const std::vector<Cell*>& in_order() const { return order_; }
    void clear();

    /// The string of a cell; empty if it has none.
    [[nodiscard]] const std::string& text(const Cell& cell) const;
    /// Creates the variable. Raises StringTooLong.
    void set_text(Cell& cell, std::string text);
    /// The bytes of a byte string, which is created with `new_bytes` if it does not exist. They belong to the cell with
    /// the subscript 0.
    std::string& bytes(Array& array);
    void set_new_bytes(std::string content) { new_bytes_ = std::move(content); }

    /// With `reuse_zeros`, a full table gives the place of a variable whose value is zero to the new one.
    void set_capacity(std::size_t capacity, bool reuse_zeros);

    /// Changes whenever variables cease to exist.
    [[nodiscard]] std::uint64_t generation() const { return generation_; }

private:
    std::deque<Array> arrays_;
    std::array<std::unordered_map<std::string, Array*>, 2> by_name_;
    std::vector<Cell*> order_;
    std::unordered_map<const Cell*, std::string> texts_;
    std::string new_bytes_;
    std::size_t text_bytes_ = 0;
    std::size_t cells_ = 0;
    std::size_t capacity_ = limits::variables;
    bool reuse_zeros_ = false;
    std::uint64_t generation_ = 0;
};

}  // namespace focal
