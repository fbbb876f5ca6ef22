#include "common/runtime/variables.hpp"

#include <algorithm>
#include <utility>

namespace focal {

Array& Variables::array(std::string_view name, bool holds_text) {
    Array*& found = by_name_.at(holds_text ? 1 : 0)[std::string(name)];
    if (found == nullptr) found = &arrays_.emplace_back(std::string(name), holds_text);
    return *found;
}

Cell& Variables::cell(Place place) {
    if (Cell* found = place.array->find(place.subscript)) return *found;
    auto& pages = place.array->pages_;
    const Subscript page = place.subscript / Array::page_size;
    // An unused slot in the table of pages takes a quarter of the room of a cell.
    const std::size_t added_slots = page < pages.size() ? 0 : page + 1 - pages.size();
    const std::size_t cells = cells_ + Array::page_size + added_slots / 4;
    if (cells > limits::variable_cells) throw Error(Fault::TooManyVariables);
    cells_ = cells;
    pages.resize(pages.size() + added_slots);
    pages[page] = std::make_unique<Array::Page>();
    Subscript subscript = page * Array::page_size;
    for (Cell& fresh : *pages[page]) {
        fresh.array = place.array;
        fresh.subscript = subscript++;
    }
    return (*pages[page])[place.subscript % Array::page_size];
}

Cell& Variables::create(Cell& cell) {
    if (cell.exists) return cell;
    if (order_.size() < capacity_) {
        order_.push_back(&cell);
    } else {
        const auto is_zero = [](const Cell* other) { return other->value.mantissa == 0; };
        const auto spare = reuse_zeros_ ? std::find_if(order_.begin(), order_.end(), is_zero) : order_.end();
        if (spare == order_.end()) throw Error(Fault::TooManyVariables);
        std::exchange(*spare, &cell)->exists = false;
        ++generation_;
    }
    cell.exists = true;
    return cell;
}

Cell& Variables::protect(std::string_view name) {
    Cell& kept = cell({&array(name), 0});
    kept.exists = true;
    kept.is_protected = true;
    return kept;
}

void Variables::clear() {
    if (order_.empty()) return;
    for (Cell* cell : order_) {
        cell->value = {};
        cell->exists = false;
    }
    order_.clear();
    texts_.clear();
    text_bytes_ = 0;
    ++generation_;
}

const std::string& Variables::text(const Cell& cell) const {
    static const std::string none;
    const auto found = texts_.find(&cell);
    return found != texts_.end() ? found->second : none;
}

void Variables::set_text(Cell& cell, std::string text) {
    const std::size_t total = text_bytes_ + text.size() - std::min(text_bytes_, this->text(cell).size());
    if (text.size() > limits::string_length || total > limits::string_bytes) throw Error(Fault::StringTooLong);
    texts_[&create(cell)] = std::move(text);
    text_bytes_ = total;
}

std::string& Variables::bytes(Array& array) {
    Cell& owner = cell({&array, 0});
    if (!owner.exists) set_text(owner, new_bytes_);
    return texts_[&owner];
}

void Variables::set_capacity(std::size_t capacity, bool reuse_zeros) {
    capacity_ = capacity;
    reuse_zeros_ = reuse_zeros;
}

}  // namespace focal
