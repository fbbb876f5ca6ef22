#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "common/syntax/ast.hpp"

namespace focal {

class Invocation;

/// Text that runs like a line, and is not part of the program.
struct Fragment {
    std::string text;
    ast::Entry entry = ast::Entry::Stored;
    Column from = 0;
    /// Names the fragment in error reports.
    std::string label = {};
};

/// Where control goes after a built-in. Built-ins never run FOCAL code themselves: they ask the machine to, and say
/// what is to happen afterwards, so that all control stays on the machine's own stack.
struct Flow {
    enum class Kind : std::uint8_t {
        GoOn,
        EndLine,  ///< Drop the rest of the line.
        Stop,     ///< Back to the prompt.
        Exit,     ///< Leave FOCAL.
        Jump,     ///< As GOTO.
        Restart,  ///< Abandon all calls and loops, then jump.
        Call,     ///< As DO; a RETURN with a line number goes there, and skips `then`.
        Service,  ///< As Call, but a RETURN's line number is ignored: for interrupts and functions.
        Run,      ///< Run `fragment` as DO runs one line. A Typed one runs as from the prompt, GOTO included.
    };

    /// Runs when the call returns, and not if it is abandoned. It may set the result, but the arguments are gone.
    using Sequel = std::function<Flow(Invocation&)>;

    Kind kind = Kind::GoOn;
    Target target = {};
    std::optional<Fragment> fragment = {};
    Sequel then = {};

    static Flow go_on() { return {}; }
    static Flow end_line() { return {Kind::EndLine}; }
    static Flow stop() { return {Kind::Stop}; }
    static Flow exit() { return {Kind::Exit}; }
    static Flow jump(Target target) { return {Kind::Jump, target}; }
    static Flow restart(Target target) { return {Kind::Restart, target}; }
    static Flow call(Target target, Sequel then = {}) { return {Kind::Call, target, {}, std::move(then)}; }
    static Flow service(Target target, Sequel then = {}) { return {Kind::Service, target, {}, std::move(then)}; }
    static Flow run(Fragment fragment, Sequel then = {}) {
        return {Kind::Run, {}, std::move(fragment), std::move(then)};
    }
};

}  // namespace focal
