#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "backends/analysis/values.hpp"

namespace focal::analysis {

using ContextId = std::size_t;

/// What is on top of the control stack while a line runs, which decides what happens when the line ends.
struct Context {
    enum class Kind : std::uint8_t { Main, Call, Function, Loop };

    Kind kind = Kind::Main;
    /// What was called; everything, for Main.
    Target range = {};
    /// The FOR or UNTIL.
    ActionId loop = 0;

    /// The contexts that enter this one.
    std::set<ContextId> parents = {};
    /// The RETURNs that run directly in it.
    std::set<ActionId> returns = {};
    /// The NEXTs and BREAKs that end it, or pass through it on the way to their loop.
    std::set<ActionId> escapes = {};
    /// For a loop, the lines on which a pass can end.
    std::set<std::size_t> last_lines = {};

    /// Whether control goes on into `line` when the line before it ends.
    [[nodiscard]] bool goes_on_into(LineNumber line) const {
        return kind != Kind::Loop && range.extent != Extent::Line &&
               (range.is_everything() || range.line.group == line.group);
    }
};

/// Whether a call hands back what it has changed.
enum class Calls : std::uint8_t { KeepChanges, Restore };

/// The answer to "can what is set here still be needed?" at each action.
struct Liveness {
    /// Before the action's calls, after them, and after the whole action.
    std::vector<bool> before;
    std::vector<bool> after_calls;
    std::vector<bool> after;
    bool at_start = false;
};

/// The graph is larger than any real program's, and analysing it would take too long.
struct TooIntricate : std::exception {};

/// Where control can go. A node is an action in a context, since the same line ends differently in a DO, in a FOR and
/// in the main program.
class Flow {
public:
    using Test = std::function<bool(ActionId)>;

    /// Raises TooIntricate.
    Flow(const Script& script, const Values& values);

    /// Whether GO leads to it. The rest are analysed as if their groups were called from the keyboard.
    [[nodiscard]] bool is_line_reached(std::size_t line) const { return line_reached_[line]; }
    [[nodiscard]] bool is_reached(ActionId action) const { return action_reached_[action]; }
    /// Whether a jump or a call, and not only the line before it, leads to the line.
    [[nodiscard]] bool is_entered(std::size_t line) const { return line_entered_[line]; }

    [[nodiscard]] const Context& context(ContextId id) const { return contexts_[id]; }
    [[nodiscard]] const std::vector<Context>& contexts() const { return contexts_; }
    /// The contexts in which the line is started.
    [[nodiscard]] const std::set<ContextId>& contexts_of_line(std::size_t line) const { return line_contexts_[line]; }
    [[nodiscard]] const std::set<ContextId>& contexts_of(ActionId action) const { return action_contexts_[action]; }
    /// The calls, or the loop, that the action starts.
    [[nodiscard]] const std::set<ContextId>& entered_by(ActionId action) const { return entered_[action]; }
    /// Whether a NEXT or BREAK can be reached with no loop running.
    [[nodiscard]] bool can_run_outside_loop(ActionId action) const { return outside_loop_.contains(action); }
    /// Whether the line can be started again before it has ended.
    [[nodiscard]] bool is_recursive(std::size_t line) const;
    /// The contexts that can be on the stack while an action that satisfies `test` runs.
    [[nodiscard]] std::vector<bool> contexts_around(const Test& test) const;

    /// Where something can be used before it is next set. The end of a user function counts as a use if asked.
    [[nodiscard]] Liveness liveness(const Test& sets, const Test& uses, Calls calls,
                                    bool function_ends_use = false) const;
    /// For each action, which settings can be in force when it acts. `setting` gives the bit that an action leaves
    /// alone in force, or 0; bit 0 is in force at the start.
    [[nodiscard]] std::vector<std::uint64_t> reaching(const std::function<std::uint64_t(ActionId)>& setting,
                                                      Calls calls) const;

private:
    friend class FlowBuilder;
    using NodeId = std::uint32_t;

    enum class Role : std::uint8_t { BeforeCalls, Act, Other, FunctionEnd };
    struct Node {
        Role role;
        ActionId action;
    };

    /// `Leave` goes from the end of a call to its caller, and `Over` from before the call to the same place.
    enum class Way : std::uint8_t { Plain, Leave, Over };
    struct Edge {
        NodeId from;
        NodeId to;
        Way way;
    };

    [[nodiscard]] std::vector<std::vector<NodeId>> neighbours(Calls calls, bool backwards) const;

    const Script& script_;
    std::vector<Context> contexts_;
    /// The first is the start.
    std::vector<Node> nodes_;
    std::vector<Edge> edges_;
    std::vector<bool> line_reached_;
    std::vector<bool> line_entered_;
    std::vector<bool> action_reached_;
    std::vector<std::set<ContextId>> line_contexts_;
    std::vector<std::set<ContextId>> action_contexts_;
    std::vector<std::set<ContextId>> entered_;
    std::set<ActionId> outside_loop_;
};

}  // namespace focal::analysis
