#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>

#include "backends/vm/core.hpp"
#include "backends/vm/emitter.hpp"

namespace focal::vm {

/// Owns all compiled code. Code is compiled for the program, the variables and the probes as they are at the time,
/// and so runs without checking any of them. When one changes, the cache drops the code, and recompiles the lines
/// that control can still return to.
class CodeCache {
public:
    /// `bottom` is the first frame of the core's stack.
    CodeCache(Core& core, Frame* bottom, LineTable& lines, Registers& registers);

    /// Compiles a program line, and makes that its entry.
    const Instruction* compile_line(LineSlot& line);
    /// Compiles text that is dropped once control cannot return to it.
    const Instruction* compile_fragment(Origin origin);

    /// Null for an instruction that belongs to no line.
    [[nodiscard]] Unit* owner(const Instruction* instruction) const;

    /// Notes that the owner of `instruction` would be shorter if it were compiled now.
    void mark_stale(const Instruction* instruction);

    // These move `Core::pc` and the frames, which must all be at resume points.

    /// Catches up with any change to the program, the variables or the probes.
    void refresh();
    /// Replaces stale code, and frees what nothing can reach.
    void tidy();
    /// Starts afresh for a command from the prompt.
    void reset_probes();

    /// Ends any line.
    static const Instruction end_of_line;

private:
    using Choice = std::function<bool(const Unit&)>;

    Unit& add(Origin origin);
    void rebuild(const Choice& is_outdated);
    void follow_edit();
    [[nodiscard]] bool was_edited(const Unit& unit) const;
    template <class Visit>
    void for_each_position(const Visit& visit);

    Core& core_;
    Frame* bottom_;
    Environment environment_;
    /// By the address of their code.
    std::map<const Instruction*, std::unique_ptr<Unit>> units_;
    Probes wanted_;
    std::uint64_t revision_;
    std::uint64_t generation_;
    int erasures_ = 0;
    bool untidy_ = false;
};

}  // namespace focal::vm
