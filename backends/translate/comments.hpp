#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "common/dialect/dialect.hpp"
#include "common/source/listing.hpp"

namespace focal::translate {

/// A comment of the source that the target can take, and that does not lead the loader back to the source's dialect.
std::string fit_comment(std::string comment, const Dialect& source, const Dialect& target);

/// The same for a directive alone; any other text is left as it is.
std::string with_directive_for(std::string_view text, const Dialect& source, const Dialect& target);

/// Takes from `comment` as much as can be typed in `room` characters. What is left, if anything, is a comment too.
std::string take_comment_line(std::string& comment, std::size_t room, const CapacityStyle& capacity);

/// `translation` with the listing's unnumbered comments, each above the line that it stood above.
std::string with_unnumbered_comments(std::string_view translation, const Listing& listing, const Dialect& source,
                                     const Dialect& target);

}  // namespace focal::translate
