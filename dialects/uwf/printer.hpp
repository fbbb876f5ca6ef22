#pragma once

#include <optional>
#include <string_view>

#include "common/dialect/style.hpp"

namespace focal::uwf {

const Style& style();

// The parts that LDF shares.

/// A file command with its operands taken apart, and nothing yet made of its options.
struct FileOperands {
    FileCommand command;
    /// The letter after the comma, or a blank.
    char option = ' ';
    /// The expression after `/`.
    std::optional<ast::Expr> buffer = {};
};

/// Nothing if the name has a part that no other dialect can say.
std::optional<FileOperands> take_apart(const ast::Expr& call, std::string_view default_extension);

/// `words`, a blank and the file's name, with the extension left out if it is `usual_extension`.
Phrase naming(std::string_view words, const FileCommand& command, std::string_view usual_extension);

/// Adds `before` and the expression, if there is one.
Phrase followed_by(Phrase phrase, std::string_view before, const std::optional<ast::Expr>& expr = ast::Expr{});

}  // namespace focal::uwf
