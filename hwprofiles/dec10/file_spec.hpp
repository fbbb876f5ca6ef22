#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace focal::dec10 {

/// `dev:name.ext[project,programmer]<protection>`, in upper case and cut to the lengths that the monitor keeps.
struct FileSpec {
    std::string device = "DSK";
    std::string name = {};
    /// Nothing if no point was written, and empty if nothing follows the point.
    std::optional<std::string> extension = {};
    /// As `canonical_area` spells it; empty for the user's own.
    std::string area = {};
    /// Three octal digits: the owner's, the project's and everyone else's.
    std::optional<int> protection = {};

    /// Reads `dev:name.ext`, of which every part is optional.
    static FileSpec named(std::string_view text, std::string_view default_name);

    [[nodiscard]] FileSpec with_extension(std::string_view other) const;
    /// The name in a host folder.
    [[nodiscard]] std::string file_name() const;
    /// For messages.
    [[nodiscard]] std::string spelt() const;
};

/// `[10,7]` for `[010, 7]`; nothing if the text is no pair of octal numbers in square brackets.
std::optional<std::string> canonical_area(std::string_view text);

/// The low `width` bits of the number that the octal digits in `text` spell.
int octal_value(std::string_view text, int width);

/// Whether `--attach` can put a host file or folder in the place of this device or disk area.
bool is_attachable(std::string_view device);

}  // namespace focal::dec10
