#pragma once

#include <deque>
#include <map>
#include <string>

#include "dialects/ldf/tasks.hpp"

namespace focal::ldf {

/// KEY: the keys of a VT52's keypad as external calls. A key is known by the last character of what it sends, which
/// is the same on an ANSI terminal.
class Keypad final : public uwf::Part {
public:
    explicit Keypad(uwf::Console& console) : console_(console), scheduler_(console.part<Scheduler>()) {}

    /// The command.
    Flow assign(Invocation& call);

    void at_prompt() override { struck_.clear(); }
    Flow interrupt() override;
    void finish() override { release(); }

    /// Otherwise the cursor keys reach the program as characters.
    bool takes_cursor_keys = false;

private:
    void capture();
    void release();
    std::string filter(char c);

    uwf::Console& console_;
    const Scheduler& scheduler_;
    std::map<char, Target> subroutines_;
    std::deque<char> struck_;
    /// The start of an escape sequence.
    std::string pending_;
    ExternalCall call_;
};

}  // namespace focal::ldf
