#pragma once

#include <string>
#include <string_view>

namespace focal {

/// What a comment says of its program, as in `C DIALECT: NAME, PROFILE NAME` or `#!/usr/bin/env -S focal run -d name`.
/// The words are parts of the comment, and empty if it has none.
struct Directive {
    explicit Directive(std::string_view comment);

    /// The dialect's word as the command line spells it: in lower case, and without hyphens.
    [[nodiscard]] std::string dialect_name() const;

    std::string_view dialect;
    std::string_view profile;
};

/// `comment` with these names in the place of its directive's.
std::string redirected(std::string_view comment, std::string_view dialect, std::string_view profile);

/// Whether a comment starts as a dialect's WRITE header does, whatever its case and spacing.
bool starts_like_header(std::string_view comment, std::string_view header_prefix);

}  // namespace focal
