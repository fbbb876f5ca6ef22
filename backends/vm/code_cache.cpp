#include "backends/vm/code_cache.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "backends/vm/compiler.hpp"

namespace focal::vm {
namespace {

/// A program that erases its variables more often than this is better off checking them at every mention.
constexpr int most_recompilations_for_erasure = 8;

/// The place in `fresh` that corresponds to `position` in `old`.
const Instruction* same_place(const Instruction* position, const Unit& old, const Unit& fresh) {
    const auto offset = static_cast<std::size_t>(position - old.code.data());
    const auto point = std::lower_bound(old.resume_points.begin(), old.resume_points.end(), offset);
    return &fresh.code[fresh.resume_points.at(static_cast<std::size_t>(point - old.resume_points.begin()))];
}

}  // namespace

const Instruction CodeCache::end_of_line{};

CodeCache::CodeCache(Core& core, Frame* bottom, LineTable& lines, Registers& registers)
    : core_(core),
      bottom_(bottom),
      environment_{core.session, lines, registers, {}},
      revision_(core.session.program.revision()),
      generation_(core.session.variables.generation()) {}

template <class Visit>
void CodeCache::for_each_position(const Visit& visit) {
    visit(core_.pc);
    for (Frame* frame = bottom_ + 1; frame <= core_.top; ++frame) {
        visit(frame->resume);
        if (frame->kind == Frame::Kind::Until) visit(frame->exit);
    }
}

Unit& CodeCache::add(Origin origin) {
    auto unit = compile(std::move(origin), environment_);
    wanted_.trace |= unit->toggles_trace;
    wanted_.last_value |= unit->reads_last_value;
    auto& kept = units_[unit->code.data()];
    kept = std::move(unit);
    return *kept;
}

const Instruction* CodeCache::compile_line(LineSlot& line) {
    const std::string* text = core_.session.program.find(line.number());
    environment_.lines.link(line);
    if (text == nullptr) return &end_of_line;
    Unit& unit = add({{*text}, line.number(), line.number().group});
    unit.slot = &line;
    return line.entry = unit.code.data();
}

const Instruction* CodeCache::compile_fragment(Origin origin) {
    untidy_ = true;
    return add(std::move(origin)).code.data();
}

Unit* CodeCache::owner(const Instruction* instruction) const {
    const auto after = units_.upper_bound(instruction);
    if (after == units_.begin()) return nullptr;
    Unit* unit = std::prev(after)->second.get();
    return std::less<>()(instruction, unit->code.data() + unit->code.size()) ? unit : nullptr;
}

void CodeCache::mark_stale(const Instruction* instruction) {
    if (environment_.probes.every_mention) return;
    owner(instruction)->stale = true;
    untidy_ = true;
}

void CodeCache::refresh() {
    Session& session = core_.session;
    bool outdated = false;
    if (revision_ != session.program.revision()) {
        revision_ = session.program.revision();
        follow_edit();
        outdated = true;
    }
    if (generation_ != session.variables.generation()) {
        generation_ = session.variables.generation();
        outdated = outdated || !environment_.probes.every_mention;
        wanted_.every_mention |= ++erasures_ > most_recompilations_for_erasure;
        for (Frame* frame = core_.top; frame != bottom_ && core_.control.erasing_variables_ends_loops; --frame) {
            if (frame->kind == Frame::Kind::For) frame->kind = Frame::Kind::EndedFor;
        }
    }
    wanted_.interrupts = session.interrupts_armed;
    if (!outdated && wanted_ == environment_.probes) return;
    environment_.probes = wanted_;
    rebuild([](const Unit&) { return true; });
}

void CodeCache::tidy() {
    if (std::exchange(untidy_, false)) rebuild([](const Unit& unit) { return unit.stale; });
}

void CodeCache::reset_probes() {
    // At the original's capacity a variable can lose its place to another at any mention.
    wanted_ = {.trace = core_.session.tracing, .every_mention = core_.session.options.limits == LimitMode::Original};
    erasures_ = 0;
    refresh();
    tidy();
}

bool CodeCache::was_edited(const Unit& unit) const {
    if (!unit.origin.line) return false;
    if (core_.session.program.was_just_stored(*unit.origin.line)) return true;
    const std::string* text = core_.session.program.find(*unit.origin.line);
    return text == nullptr || *text != unit.origin.fragment.text;
}

void CodeCache::follow_edit() {
    environment_.lines.link(*core_.current);
    for (Frame* frame = bottom_ + 1; frame <= core_.top; ++frame) {
        environment_.lines.link(*frame->line);
        if (frame->kind == Frame::Kind::Until && frame->exit != nullptr) environment_.lines.link(*frame->exit_line);
    }
    if (!core_.control.editing_ends_running_line) return;
    for_each_position([&](const Instruction*& position) {
        const Unit* unit = owner(position);
        if (unit != nullptr && was_edited(*unit)) position = &end_of_line;
    });
}

void CodeCache::rebuild(const Choice& is_outdated) {
    std::unordered_map<const Unit*, const Unit*> replacements;
    std::unordered_set<const Unit*> running;
    for_each_position([&](const Instruction*& position) {
        const Unit* unit = owner(position);
        if (unit == nullptr) return;
        if (is_outdated(*unit)) {
            const Unit*& fresh = replacements[unit];
            if (fresh == nullptr) fresh = &add(unit->origin);
            position = same_place(position, *unit, *fresh);
            unit = fresh;
        }
        running.insert(unit);
    });
    std::erase_if(units_, [&](const auto& entry) {
        const Unit& unit = *entry.second;
        if (running.contains(&unit) || (unit.slot != nullptr && !is_outdated(unit))) return false;
        if (unit.slot != nullptr) unit.slot->entry = &unit.slot->stub;
        return true;
    });
}

}  // namespace focal::vm
