#include "hwprofiles/dec10/file_spec.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/text.hpp"

namespace focal::dec10 {
namespace {

constexpr std::size_t name_length = 6;
constexpr std::size_t extension_length = 3;
constexpr int half_word_bits = 18;

std::string significant(std::string_view text, std::size_t length) { return to_upper(trimmed(text).substr(0, length)); }

}  // namespace

FileSpec FileSpec::named(std::string_view text, std::string_view default_name) {
    FileSpec spec;
    if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
        if (colon > 0) spec.device = significant(text.substr(0, colon), name_length);
        text.remove_prefix(colon + 1);
    }
    const std::size_t point = text.find('.');
    if (point != std::string_view::npos) spec.extension = significant(text.substr(point + 1), extension_length);
    spec.name = significant(text.substr(0, point), name_length);
    if (spec.name.empty()) spec.name = default_name;
    return spec;
}

FileSpec FileSpec::with_extension(std::string_view other) const {
    FileSpec spec = *this;
    spec.extension = other;
    return spec;
}

std::string FileSpec::file_name() const { return extension && !extension->empty() ? name + '.' + *extension : name; }

std::string FileSpec::spelt() const { return device + ':' + file_name() + area; }

int octal_value(std::string_view text, int width) {
    int value = 0;
    for (const char c : text) {
        if (c >= '0' && c <= '7') value = (value * 8 + (c - '0')) % (1 << width);
    }
    return value;
}

std::optional<std::string> canonical_area(std::string_view text) {
    if (!text.starts_with('[') || !text.ends_with(']')) return std::nullopt;
    text = text.substr(1, text.size() - 2);
    const std::size_t comma = text.find(',');
    if (text.find_first_not_of("01234567, \t") != std::string_view::npos || comma == std::string_view::npos ||
        comma != text.rfind(',')) {
        return std::nullopt;
    }
    return fmt::format("[{:o},{:o}]", octal_value(text.substr(0, comma), half_word_bits),
                       octal_value(text.substr(comma), half_word_bits));
}

bool is_attachable(std::string_view device) {
    if (device.starts_with('[')) return canonical_area(device) == device;
    const auto is_in_name = [](char c) { return is_letter(c) || is_digit(c); };
    return !device.empty() && device.size() <= name_length && is_letter(device.front()) &&
           std::all_of(device.begin(), device.end(), is_in_name) && device != "dsk" && device != "tty" &&
           device != "nul";
}

}  // namespace focal::dec10
