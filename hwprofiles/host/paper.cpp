#include "hwprofiles/host/paper.hpp"

#include <algorithm>
#include <utility>

namespace focal::host {
namespace {

constexpr std::size_t longest_remembered_line = 1000;

bool needs_care(char c) { return c == '\r' || c == '\n' || c == '\0' || c == '\x7f'; }

}  // namespace

void Paper::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const auto plain =
            static_cast<std::size_t>(std::find_if(bytes.begin(), bytes.end(), needs_care) - bytes.begin());
        if (plain > 0) put(bytes.substr(0, plain));
        if (plain == bytes.size()) return;
        if (bytes[plain] == '\r') return_pending_ = true;
        if (bytes[plain] == '\n') {
            return_pending_ = false;
            out_.write("\n");
            line_.clear();
        }
        bytes.remove_prefix(plain + 1);
    }
}

void Paper::put(std::string_view text) {
    if (std::exchange(return_pending_, false)) {
        out_.write("\r");
        line_.clear();
    }
    out_.write(text);
    if (line_.size() < longest_remembered_line) line_ += text;
}

void Paper::flush() {
    put({});
    out_.flush();
}

}  // namespace focal::host
