#include "common/runtime/program.hpp"

#include <utility>

#include "common/syntax/fault.hpp"
#include "common/syntax/limits.hpp"

namespace focal {

const std::string* Program::find(LineNumber line) const {
    const auto found = lines_.find(line);
    return found != lines_.end() ? &found->second : nullptr;
}

std::optional<LineNumber> Program::first_of(Target target) const {
    const auto found = target.is_everything() ? lines_.begin() : lines_.lower_bound(target.line);
    if (found == lines_.end() || !target.covers(found->first)) return std::nullopt;
    return found->first;
}

std::optional<LineNumber> Program::successor(LineNumber line) const {
    const auto found = lines_.upper_bound(line);
    if (found == lines_.end()) return std::nullopt;
    return found->first;
}

void Program::store(LineNumber line, std::string text) {
    if (text.size() > limits::line_length) throw Error(Fault::LineTooLong);
    const std::string* old = find(line);
    const std::size_t bytes = bytes_ + text.size() - (old != nullptr ? old->size() : 0);
    if (bytes > limits::program_bytes) throw Error(Fault::ProgramTooLarge);
    bytes_ = bytes;
    lines_[line] = std::move(text);
    stored_ = line;
    stored_at_ = ++revision_;
}

bool Program::erase(Target target) {
    bool erased = false;
    auto line = target.is_everything() ? lines_.begin() : lines_.lower_bound(target.line);
    if (line != lines_.end() && line->first == header_line) ++line;
    for (; line != lines_.end() && target.covers(line->first); erased = true) {
        bytes_ -= line->second.size();
        line = lines_.erase(line);
        ++revision_;
    }
    return erased;
}

Program::Lines Program::exchange(Lines lines) {
    ++revision_;
    bytes_ = 0;
    for (const auto& [number, text] : lines) bytes_ += text.size();
    return std::exchange(lines_, std::move(lines));
}

}  // namespace focal
