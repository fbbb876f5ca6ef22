#include "common/runtime/keyboard.hpp"

#include <utility>

#include "common/syntax/fault.hpp"

namespace focal {

void Keyboard::feed(std::string_view keys, bool already_shown) {
    for (const char code : keys) keys_.push_back({code, already_shown});
}

char Keyboard::take() {
    if (keys_.empty()) throw Error(closed_ ? Fault::InputEnded : Fault::Interrupted);
    const Key key = keys_.front();
    keys_.pop_front();
    last_shown_ = key.shown;
    return key.code;
}

void Keyboard::supply_reader() {
    while (keys_.empty() && !closed_ && !typist_.take_interrupt()) typist_.type(*this, want_);
    std::exchange(reader_, {}).resume();
}

}  // namespace focal
