#pragma once

#include <string>
#include <string_view>

namespace focal::pdp8::lab {

/// Gathers bytes into the characters that a picture can show. Control characters and invalid UTF-8 are dropped.
class Lettering {
public:
    /// The character that this byte completes, or nothing. It lasts until the next call.
    std::string_view take(char byte);

private:
    std::string bytes_;
    std::size_t missing_ = 0;
};

/// `text` as the content of an XML element.
std::string escaped(std::string_view text);

}  // namespace focal::pdp8::lab
