#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace focal::focal10::testing {

using Flags = std::vector<std::string>;

inline Flags with_dialect(Flags flags) {
    flags.insert(flags.end(), {"--dialect", "focal10"});
    return flags;
}

/// The whole paper for some keys.
inline std::string paper(std::string_view keys, Flags flags = {}) {
    return focal::testing::teletype(keys, with_dialect(std::move(flags)));
}

/// What is typed in answer to the last of some command lines, without the next prompt.
inline std::string answer(const std::string& lines, Flags flags = {}) {
    const std::string all = paper(lines + '\n', std::move(flags));
    const std::string echo = '*' + lines.substr(lines.rfind('\n') + 1) + '\n';
    const std::size_t found = all.rfind(echo);
    REQUIRE(found != std::string::npos);
    REQUIRE(all.ends_with('*'));
    return all.substr(found + echo.size(), all.size() - 1 - found - echo.size());
}

/// The message of the first error or warning in the answer to the last line; empty if there is none.
inline std::string complaint(const std::string& lines, Flags flags = {}) {
    const std::string text = answer(lines, std::move(flags));
    const std::size_t mark = std::min(text.find("?\n?"), text.find("%\n%"));
    return mark == std::string::npos ? "" : text.substr(mark + 2, text.find('\n', mark + 2) - mark - 2);
}

}  // namespace focal::focal10::testing
