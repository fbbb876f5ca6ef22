#pragma once

#include <memory>
#include <string>

#include "common/dialect/rules.hpp"
#include "common/runtime/devices.hpp"
#include "common/source/listing.hpp"
#include "hwprofiles/host/input.hpp"
#include "hwprofiles/host/paper.hpp"

// The three ways in which standard input becomes keystrokes.
namespace focal::repl {

/// How a modern keyboard's lines are made fit for the dialect.
struct Typing {
    SourceRules rules;
    LetterCase letter_case = LetterCase::Fold;
    bool echo = true;

    /// The keys for the text of a line, less its RETURN.
    [[nodiscard]] std::string keys_for(std::string_view text, Want want) const;
};

/// Every byte is a keystroke, struck only when the interpreter waits for one.
std::unique_ptr<Typist> teletype_typist(host::Input& input, Sink& paper);

/// Lines of text from a pipe or a file.
std::unique_ptr<Typist> piped_typist(host::Input& input, Sink& paper, Typing typing);

/// A person at a terminal, with line editing and history.
std::unique_ptr<Typist> terminal_typist(host::Input& input, host::Paper& paper, Typing typing);

}  // namespace focal::repl
