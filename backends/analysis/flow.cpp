// The questions that the flow graph answers. flow_builder.cpp makes the graph.

#include "backends/analysis/flow.hpp"

#include <algorithm>

namespace focal::analysis {

bool Flow::is_recursive(std::size_t line) const {
    const ScriptLine& text = script_.lines()[line];
    std::set<ContextId> started;
    for (ActionId action = text.first; action < text.last; ++action)
        started.insert(entered_[action].begin(), entered_[action].end());

    std::set<ContextId> around = line_contexts_[line];
    std::vector<ContextId> pending(around.begin(), around.end());
    while (!pending.empty()) {
        const ContextId inner = pending.back();
        pending.pop_back();
        if (started.contains(inner)) return true;
        for (const ContextId parent : contexts_[inner].parents) {
            if (around.insert(parent).second) pending.push_back(parent);
        }
    }
    return false;
}

std::vector<bool> Flow::contexts_around(const Test& test) const {
    std::vector<bool> around(contexts_.size());
    std::vector<ContextId> pending;
    for (ActionId action = 0; action < action_contexts_.size(); ++action) {
        if (test(action))
            pending.insert(pending.end(), action_contexts_[action].begin(), action_contexts_[action].end());
    }
    while (!pending.empty()) {
        const ContextId inner = pending.back();
        pending.pop_back();
        if (around[inner]) continue;
        around[inner] = true;
        pending.insert(pending.end(), contexts_[inner].parents.begin(), contexts_[inner].parents.end());
    }
    return around;
}

std::vector<std::vector<Flow::NodeId>> Flow::neighbours(Calls calls, bool backwards) const {
    std::vector<std::vector<NodeId>> lists(nodes_.size());
    const Way unused = calls == Calls::Restore ? Way::Leave : Way::Over;
    for (const Edge& edge : edges_) {
        if (edge.way != unused) lists[backwards ? edge.to : edge.from].push_back(backwards ? edge.from : edge.to);
    }
    return lists;
}

Liveness Flow::liveness(const Test& sets, const Test& uses, Calls calls, bool function_ends_use) const {
    const auto predecessors = neighbours(calls, true);
    std::vector<bool> live_in(nodes_.size());
    std::vector<bool> live_out(nodes_.size());
    std::vector<NodeId> pending;
    for (NodeId id = 0; id < nodes_.size(); ++id) {
        const Node& node = nodes_[id];
        live_in[id] =
            (node.role == Role::Act && uses(node.action)) || (node.role == Role::FunctionEnd && function_ends_use);
        if (live_in[id]) pending.push_back(id);
    }
    while (!pending.empty()) {
        const NodeId live = pending.back();
        pending.pop_back();
        for (const NodeId id : predecessors[live]) {
            if (live_out[id]) continue;
            live_out[id] = true;
            if (live_in[id] || (nodes_[id].role == Role::Act && sets(nodes_[id].action))) continue;
            live_in[id] = true;
            pending.push_back(id);
        }
    }

    const std::vector<bool> none(script_.actions().size());
    Liveness result{none, none, none, live_in.front()};
    for (NodeId id = 0; id < nodes_.size(); ++id) {
        const auto [role, action] = nodes_[id];
        if (role != Role::Act && role != Role::BeforeCalls) continue;
        if (live_in[id]) result.before[action] = true;
        if (live_in[id] && role == Role::Act) result.after_calls[action] = true;
        if (live_out[id] && role == Role::Act) result.after[action] = true;
    }
    return result;
}

std::vector<std::uint64_t> Flow::reaching(const std::function<std::uint64_t(ActionId)>& setting, Calls calls) const {
    const auto successors = neighbours(calls, false);
    std::vector<std::uint64_t> in_force(nodes_.size());
    std::vector<std::uint64_t> result(script_.actions().size());
    std::vector<NodeId> pending;
    in_force.front() = 1;
    for (auto id = static_cast<NodeId>(nodes_.size()); id-- > 0;) pending.push_back(id);
    while (!pending.empty()) {
        const NodeId id = pending.back();
        pending.pop_back();
        std::uint64_t passed_on = in_force[id];
        if (nodes_[id].role == Role::Act) {
            result[nodes_[id].action] |= passed_on;
            if (const std::uint64_t own = setting(nodes_[id].action)) passed_on = own;
        }
        for (const NodeId next : successors[id]) {
            if ((passed_on & ~in_force[next]) == 0) continue;
            in_force[next] |= passed_on;
            pending.push_back(next);
        }
    }
    return result;
}

}  // namespace focal::analysis
