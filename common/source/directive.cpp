#include "common/source/directive.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/source/text.hpp"

namespace focal {
namespace {

std::string_view take_word(std::string_view& text) {
    constexpr std::string_view separators = " \t:=,;";
    text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
    std::string_view word = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(word.size());
    if (word.ends_with('.')) word.remove_suffix(1);
    return word;
}

std::string_view word_after(std::string_view comment, std::initializer_list<std::string_view> keys) {
    while (!comment.empty()) {
        if (std::find(keys.begin(), keys.end(), to_lower(take_word(comment))) != keys.end()) return take_word(comment);
    }
    return comment;
}

}  // namespace

Directive::Directive(std::string_view comment)
    : dialect(word_after(comment, {"dialect", "--dialect", "-d"})),
      profile(word_after(comment, {"profile", "--profile"})) {}

std::string Directive::dialect_name() const {
    std::string name = to_lower(dialect);
    std::erase(name, '-');
    return name;
}

std::string redirected(std::string_view comment, std::string_view dialect, std::string_view profile) {
    const Directive old(comment);
    std::array changes{std::pair(old.dialect, dialect), std::pair(old.profile, profile)};
    // The later word goes first, so that the earlier one keeps its place.
    if (old.dialect.data() < old.profile.data()) std::swap(changes[0], changes[1]);
    std::string result(comment);
    for (const auto& [word, name] : changes) {
        if (word.empty()) continue;
        const bool is_in_capitals = std::none_of(word.begin(), word.end(), is_lower);
        result.replace(static_cast<std::size_t>(word.data() - comment.data()), word.size(),
                       is_in_capitals ? to_upper(name) : std::string(name));
    }
    return result;
}

bool starts_like_header(std::string_view comment, std::string_view header_prefix) {
    return !header_prefix.empty() && squeezed(comment).starts_with(squeezed(header_prefix));
}

}  // namespace focal
