#include <deque>
#include <map>
#include <tuple>
#include <unordered_map>

#include "backends/analysis/flow.hpp"

namespace focal::analysis {
namespace {

using ast::Expr;
using ast::Verb;

constexpr std::size_t most_edges = 2'000'000;
constexpr ContextId main_context = 0;

/// Whether a built-in's line operand is somewhere to go in this program, and not a format or a line to list.
bool jumps_to_its_line(Meaning meaning) {
    return meaning == Meaning::JumpUnlessKey ||
           (meaning >= Meaning::OpenInput && meaning != Meaning::RunProgram && meaning != Meaning::CallProgram);
}

bool stops(Meaning meaning) {
    return meaning == Meaning::Exit || meaning == Meaning::LoadProgram || meaning == Meaning::RunProgram;
}

}  // namespace

/// Follows control from the first line, one step of one context at a time.
class FlowBuilder {
public:
    FlowBuilder(Flow& flow, const Values& values)
        : flow_(flow), script_(flow.script_), values_(values), control_(script_.dialect().rules().control) {}

    void build() {
        flow_.contexts_.emplace_back();
        links_.emplace_back();
        const NodeId start = add_node(Role::Other, 0);
        if (!script_.lines().empty()) enter_line(start, 0, main_context);
        drain();
        from_start_ = false;
        for (std::size_t line = 0; line < script_.lines().size(); ++line) {
            if (!flow_.line_contexts_[line].empty()) continue;
            const int group = script_.lines()[line].number().group;
            const bool follows_in_group = line > 0 && script_.lines()[line - 1].number().group == group;
            const ContextId context = follows_in_group ? *flow_.line_contexts_[line - 1].begin()
                                                       : context_for(Context::Kind::Call, Target::of({group, 0}));
            enter_line(add_node(Role::Other, 0), line, context);
            drain();
        }
    }

private:
    using NodeId = Flow::NodeId;
    using Role = Flow::Role;
    using Way = Flow::Way;

    /// A place from which a context was entered, and the node at which that goes on.
    struct Entrance {
        ContextId context;
        ActionId action;
        NodeId resume;
    };

    /// A way out of a context. Each has to be joined to each entrance.
    struct Exit {
        enum class Kind : std::uint8_t { Back, EndOfLine, Return, ReturnToLine, Escape };
        Kind kind;
        NodeId node;
        /// A line for EndOfLine, and otherwise an action.
        std::size_t place = 0;
        /// For an Escape, the context in which it stands.
        ContextId origin = 0;
        auto operator<=>(const Exit&) const = default;
    };

    struct Links {
        std::vector<Entrance> entrances;
        std::set<Exit> exits;
        /// The end of a call, or the step of a loop.
        std::optional<NodeId> end;
    };

    void drain() {
        for (; !work_.empty(); work_.pop_front()) work_.front()();
    }

    NodeId add_node(Role role, ActionId action) {
        flow_.nodes_.push_back({role, action});
        return static_cast<NodeId>(flow_.nodes_.size() - 1);
    }

    void join(NodeId from, NodeId to, Way way = Way::Plain) {
        if (flow_.edges_.size() > most_edges) throw TooIntricate();
        flow_.edges_.push_back({from, to, way});
    }

    ContextId context_for(Context::Kind kind, Target range, ActionId loop = 0) {
        const auto [found, is_new] =
            context_ids_.try_emplace({kind, range.line, range.extent, loop}, flow_.contexts_.size());
        if (is_new) {
            flow_.contexts_.push_back({kind, range, loop});
            links_.emplace_back();
        }
        return found->second;
    }

    /// Joins `from` to an action, or to the end of the line if `action` is past its last.
    void go(NodeId from, std::size_t line, ActionId action, ContextId context) {
        const bool is_end = action >= script_.lines()[line].last;
        const std::uint64_t place = is_end ? script_.actions().size() + line : action;
        const auto [found, is_new] = node_ids_.try_emplace(place << 32U | context);
        if (is_new) {
            const NodeId node = found->second = add_node(is_end ? Role::Other : Role::Act, action);
            work_.emplace_back([=, this] { is_end ? end_line(node, line, context) : act(node, action, context); });
        }
        join(from, found->second);
    }

    void go_on(NodeId from, ActionId action, ContextId context) {
        go(from, script_.actions()[action].line, action + 1, context);
    }
    void go_to_end(NodeId from, std::size_t line, ContextId context) {
        go(from, line, script_.lines()[line].last, context);
    }

    void enter_line(NodeId from, std::size_t line, ContextId context) {
        flow_.line_contexts_[line].insert(context);
        if (from_start_) flow_.line_reached_[line] = true;
        go(from, line, script_.lines()[line].first, context);
    }

    void end_line(NodeId node, std::size_t line, ContextId id) {
        Context& context = flow_.contexts_[id];
        if (line + 1 < script_.lines().size() && context.goes_on_into(script_.lines()[line + 1].number())) {
            return enter_line(node, line + 1, id);
        }
        if (context.kind == Context::Kind::Loop) {
            context.last_lines.insert(line);
            if (!control_.loop_restores_line) add_exit(id, {Exit::Kind::EndOfLine, end_of(id), line});
        }
        join(node, end_of(id));
    }

    NodeId end_of(ContextId id) {
        if (links_[id].end) return *links_[id].end;
        const Context context = flow_.contexts_[id];
        const NodeId end = add_node(context.kind == Context::Kind::Function ? Role::FunctionEnd : Role::Other, 0);
        links_[id].end = end;
        if (context.kind != Context::Kind::Loop) {
            add_exit(id, {Exit::Kind::Back, end});
        } else {
            go_on(end, context.loop, id);
            if (control_.loop_restores_line)
                add_exit(id, {Exit::Kind::EndOfLine, end, script_.actions()[context.loop].line});
        }
        return end;
    }

    void add_entrance(ContextId id, Entrance entrance) {
        flow_.contexts_[id].parents.insert(entrance.context);
        flow_.entered_[entrance.action].insert(id);
        links_[id].entrances.push_back(entrance);
        for (const Exit& exit : links_[id].exits) work_.emplace_back([=, this] { leave(id, exit, entrance); });
    }

    void add_exit(ContextId id, Exit exit) {
        if (!links_[id].exits.insert(exit).second) return;
        for (const Entrance& entrance : links_[id].entrances)
            work_.emplace_back([=, this] { leave(id, exit, entrance); });
    }

    void leave(ContextId id, const Exit& exit, const Entrance& entrance) {
        switch (exit.kind) {
            case Exit::Kind::Back: join(exit.node, entrance.resume, Way::Leave); return resume(entrance);
            case Exit::Kind::EndOfLine: return go_to_end(exit.node, exit.place, entrance.context);
            case Exit::Kind::Return: return return_from(exit.node, exit.place, entrance.context);
            case Exit::Kind::ReturnToLine:
                (void)jump(exit.node, script_.actions()[exit.place].operands.front(), exit.place, entrance.context,
                           false);
                return;
            case Exit::Kind::Escape:
                if (flow_.contexts_[id].kind == Context::Kind::Loop)
                    return go_on_after_escape(exit.node, exit.place, entrance.context);
                return escape(exit, entrance.context);
        }
    }

    /// Goes on after the calls of an action, the first time that one of them is seen to return.
    void resume(const Entrance& entrance) {
        if (resumed_.insert(entrance.resume).second) finish(entrance.resume, entrance.action, entrance.context);
    }

    /// Returns whether the target can be 0, where that does not mean the whole program.
    bool jump(NodeId from, const Expr& line, ActionId action, ContextId context, bool zero_restarts) {
        if (line.is<ast::Empty>()) return true;
        bool can_be_zero = false;
        for (const Target target : values_.targets_of(line, script_.group_of(script_.actions()[action]))) {
            if (target.is_everything() && !zero_restarts) {
                can_be_zero = true;
            } else if (const auto found = script_.jumped_line(target)) {
                flow_.line_entered_[*found] = true;
                enter_line(from, *found, context);
            }
        }
        return can_be_zero;
    }

    [[nodiscard]] bool is_call_of_program(const Action& action) const {
        return action.verb == Verb::Goto && control_.jump_to_everything_is_call &&
               constant_target(script_.dialect(), action.operands.front(), 0) == Target{};
    }

    void act(NodeId node, ActionId id, ContextId context) {
        const Action& action = script_.actions()[id];
        flow_.action_contexts_[id].insert(context);
        if (from_start_) flow_.action_reached_[id] = true;

        struct Call {
            const Expr* line;
            Context::Kind kind;
            bool zero_goes_on;
        };
        std::vector<Call> calls;
        bool can_skip_calls = false;
        ast::walk(action, [&](const Expr& expr) {
            if (expr.is<ast::UserCall>()) calls.push_back({&expr.operands.front(), Context::Kind::Function, false});
        });
        if (is_call_of_program(action)) calls.push_back({&action.operands.front(), Context::Kind::Call, false});
        if (action.verb == Verb::Do && is_line(action.operands.front()))
            calls.push_back({&action.operands.front(), Context::Kind::Call, false});
        if (action.verb == Verb::On || action.verb == Verb::Select) {
            for (const Expr& branch : action.operands.subspan(1)) calls.push_back({&branch, Context::Kind::Call, true});
            can_skip_calls = true;
        }
        if (calls.empty()) return finish(node, id, context);

        flow_.nodes_[node].role = Role::BeforeCalls;
        const Entrance entrance{context, id, add_node(Role::Act, id)};
        join(node, entrance.resume, Way::Over);
        // One call may follow another.
        if (calls.size() > 1 && calls.front().kind == Context::Kind::Function) join(entrance.resume, node);
        for (const Call& call : calls) {
            const auto targets = values_.targets_of(*call.line, script_.group_of(action));
            can_skip_calls = can_skip_calls || targets.empty();
            for (const Target target : targets) {
                if (target.is_everything() && call.zero_goes_on) continue;
                const auto first = script_.called_line(target);
                // A missing line is reported once, by the rule for it, and must not make all that follows unreachable.
                can_skip_calls = can_skip_calls || !first;
                if (!first) continue;
                const ContextId callee = context_for(call.kind, target);
                flow_.line_entered_[*first] = true;
                add_entrance(callee, entrance);
                enter_line(node, *first, callee);
            }
        }
        if (!can_skip_calls) return;
        join(node, entrance.resume);
        resume(entrance);
    }

    /// What an action does to control once its calls are over.
    void finish(NodeId node, ActionId id, ContextId context) {
        const Action& action = script_.actions()[id];
        switch (action.verb) {
            case Verb::Goto:
                if (is_call_of_program(action)) return go_to_end(node, action.line, context);
                return (void)jump(node, action.operands.front(), id, context, true);
            case Verb::Comment: return go_to_end(node, action.line, context);
            case Verb::When: go_to_end(node, action.line, context); break;
            case Verb::Return: return return_from(node, id, context);
            case Verb::Next:
            case Verb::Break: return escape({Exit::Kind::Escape, node, id, context}, context);
            case Verb::Quit:
                if (!quit(node, id)) return;
                break;
            case Verb::If:
                if (!branch(node, id, context)) return;
                break;
            case Verb::Until: go_to_end(node, action.line, context); [[fallthrough]];
            case Verb::For: {
                const ContextId loop = context_for(Context::Kind::Loop, {}, id);
                add_entrance(loop, {context, id, node});
                return go_on(node, id, loop);
            }
            default:
                if (stops(action.meaning())) return;
                if (action.meaning() == Meaning::EraseVariables && script_.dialect().style().syntax.erasing_ends_line) {
                    return go_to_end(node, action.line, context);
                }
                if (jumps_to_its_line(action.meaning())) {
                    for (const Expr& operand : action.operands.front().operands)
                        (void)jump(node, operand, id, context, false);
                }
        }
        go_on(node, id, context);
    }

    /// Returns whether the IF can go on with the line.
    bool branch(NodeId node, ActionId id, ContextId context) {
        const auto branches = script_.actions()[id].operands.subspan(1);
        const bool is_many_way = branches.size() > 3 && control_.many_way_branches;
        bool goes_on = branches.size() < 3 || is_many_way;
        for (const Expr& line : is_many_way ? branches : branches.first(std::min<std::size_t>(branches.size(), 3))) {
            goes_on = jump(node, line, id, context, !control_.zero_branch_goes_on) || goes_on;
        }
        return goes_on;
    }

    /// Returns whether the QUIT can go on with the line, as one that arms the error trap does.
    bool quit(NodeId node, ActionId id) {
        const Action& action = script_.actions()[id];
        if (action.operands.empty()) return false;
        (void)jump(node, action.operands.front(), id, main_context, false);
        return values_.of(action.operands.front()).may_be_negative();
    }

    void return_from(NodeId node, ActionId id, ContextId context_id) {
        Context& context = flow_.contexts_[context_id];
        context.returns.insert(id);
        const Action& action = script_.actions()[id];
        if (context.kind == Context::Kind::Loop && control_.return_in_loop == ReturnInLoop::EndsLoop) {
            return add_exit(context_id, {Exit::Kind::EndOfLine, node, script_.actions()[context.loop].line});
        }
        if (context.kind == Context::Kind::Loop &&
            (!control_.loop_restores_line || control_.return_in_loop == ReturnInLoop::LeavesSubroutine)) {
            add_exit(context_id, {Exit::Kind::Return, end_of(context_id), id});
        } else if (context.kind == Context::Kind::Call && !action.operands.empty()) {
            add_exit(context_id, {Exit::Kind::ReturnToLine, node, id});
            if (!values_.of(action.operands.front()).may_be(0)) return;
        }
        join(node, end_of(context_id));
    }

    void escape(const Exit& exit, ContextId id) {
        Context& context = flow_.contexts_[id];
        context.escapes.insert(exit.place);
        if (context.kind == Context::Kind::Main) {
            flow_.outside_loop_.insert(exit.place);
            return go_on_after_escape(exit.node, exit.place, exit.origin);
        }
        if (context.kind == Context::Kind::Loop && script_.actions()[exit.place].verb == Verb::Next) {
            go_on(exit.node, context.loop, id);
        }
        add_exit(id, exit);
    }

    void go_on_after_escape(NodeId node, ActionId id, ContextId context) {
        const Action& action = script_.actions()[id];
        flow_.line_contexts_[action.line].insert(context);
        if (action.operands.empty() || jump(node, action.operands.front(), id, context, false))
            go_on(node, id, context);
    }

    Flow& flow_;
    const Script& script_;
    const Values& values_;
    const ControlRules& control_;
    bool from_start_ = true;
    std::deque<std::function<void()>> work_;
    std::map<std::tuple<Context::Kind, LineNumber, Extent, ActionId>, ContextId> context_ids_;
    std::unordered_map<std::uint64_t, NodeId> node_ids_;
    std::deque<Links> links_;
    std::set<NodeId> resumed_;
};

Flow::Flow(const Script& script, const Values& values)
    : script_(script),
      line_reached_(script.lines().size()),
      line_entered_(script.lines().size()),
      action_reached_(script.actions().size()),
      line_contexts_(script.lines().size()),
      action_contexts_(script.actions().size()),
      entered_(script.actions().size()) {
    FlowBuilder(*this, values).build();
}

}  // namespace focal::analysis
