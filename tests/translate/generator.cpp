#include <fmt/core.h>

#include <random>

#include "common/dialect/style.hpp"
#include "dialects/registry.hpp"
#include "tests/translate/corpus.hpp"

namespace focal::testing {
namespace {

using ast::Verb;

/// Writes groups 1 to 4. Jumps go only forwards and calls only to later groups, so every program ends.
/// It chooses among features by the dialect's rules, as the translator does.
class Generator {
public:
    Generator(const Dialect& dialect, std::uint32_t seed)
        : dialect_(dialect), syntax_(dialect.style().syntax), rules_(dialect.rules()), random_(seed) {}

    std::string program() {
        std::string text = "1.05 T %6;S A=3;S B=-2\n";
        for (group_ = 1; group_ <= groups; ++group_) {
            for (step_ = 1; step_ <= lines; ++step_) text += fmt::format("{}.{} {}\n", group_, step_, line());
            text += group_ == 1 ? "1.9 T A,B,C,V(1),!;Q\n"
                                : fmt::format("{}.9 {}\n", group_, one_of({"R", "C", "T C,!", "S C=C+1"}));
        }
        return text + "5.1 Q\n";
    }

private:
    static constexpr int groups = 4;
    static constexpr int lines = 4;

    int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }
    bool chance(int percent) { return below(100) < percent; }
    std::string one_of(std::initializer_list<std::string> choices) {
        return *(choices.begin() + below(static_cast<int>(choices.size())));
    }

    [[nodiscard]] std::string whole() const {
        return dialect_.find_builtin(Meaning::Truncate) != nullptr ? "FITR" : "FINT";
    }
    [[nodiscard]] std::string index() const { return fmt::format("{}{}", "IJKL"[group_ - 1], step_); }

    std::string variable() {
        if (chance(75)) return one_of({"A", "B", "C"});
        if (rules_.variables.many_subscripts == ManySubscripts::Folded && chance(30))
            return fmt::format("V({},{})", below(3), below(2));
        return "V(" + one_of({"1", "2", "A", "B/2", "(A+1)/4", "-1"}) + ')';
    }

    std::string operand(int depth) {
        switch (below(depth > 0 ? 12 : 4)) {
            case 0:
            case 1: return std::to_string(below(7));
            case 4: return '(' + expression(depth - 1) + ')';
            case 5: return fmt::format("{}(({})/4)", whole(), expression(depth - 1));
            case 6:
                return fmt::format("{}({})", dialect_.find_builtin("FSGN") != nullptr ? "FSGN" : "FABS",
                                   expression(depth - 1));
            case 7: return fmt::format("({})", one_of({"-A^2", "B^2", "2^FABS(B)", "8/2*2", "B^0"}));
            case 8: return syntax_.assignment_is_expression ? fmt::format("({}={})", variable(), below(5)) : variable();
            case 9:
                if (syntax_.user_call.empty() || group_ == groups) return variable();
                return fmt::format("{}({},{})", syntax_.user_call, groups, below(4));
            case 10:
                return syntax_.has(Verb::Until) ? fmt::format("(A,{},{})", one_of({"LT", "EQ", "GE"}), operand(0))
                                                : variable();
            default: return variable();
        }
    }

    std::string expression(int depth) {
        std::string text = (chance(15) ? "-" : "") + operand(depth);
        for (int terms = below(3); terms > 0; --terms) {
            const std::string op = one_of({"+", "-", "-", "*"});
            text += op + (op == "*" ? std::to_string(below(3)) : operand(depth));
        }
        return text;
    }

    /// Keeps every variable small, so that no number format can round it.
    std::string assignment() {
        const std::string value = expression(1);
        const std::string name = one_of({"A", "B", "C", "V(1)", "V(2)"});
        return fmt::format("S {}={};S {}={}-7*{}(({}+.5)/7)", name, value, name, name, whole(), name);
    }

    std::string later_line() {
        const int step = step_ + 1 + below(lines - step_ + 1);
        const int spelt = step > lines ? 9 : step;
        if (syntax_.computed_lines && chance(10)) return fmt::format("({}+.{})", group_, spelt);
        if (group_ < groups && chance(10)) return fmt::format("{}.{}", group_ + 1, 1 + below(lines));
        return rules_.control.relative_lines && chance(30) ? fmt::format(".{}", spelt)
                                                           : fmt::format("{}.{}", group_, spelt);
    }

    std::string callee() {
        const int group = group_ + 1 + below(groups - group_);
        if (chance(60)) return std::to_string(group);
        return fmt::format("{}{}.{}", syntax_.partial_groups && chance(50) ? "-" : "", group, 1 + below(lines));
    }

    std::string branches(bool calls, int most = 3) {
        std::string text;
        const int count = 1 + below(most);
        for (int i = 0; i < count; ++i)
            text += (i > 0 ? "," : "") + (syntax_.empty_branch_goes_on && chance(35) ? ""
                                          : calls                                    ? callee()
                                                                                     : later_line());
        return text;
    }

    std::string loop() {
        has_loop_ = true;
        const std::string name = index();
        if (syntax_.has(Verb::Until) && chance(30))
            return fmt::format("S {0}=0;U (({0}={0}+1),GT,{1})", name, below(4));
        return fmt::format(
            "F {}={}", name,
            one_of({"1,3", "0,2", "1,2,4", rules_.control.loops_count_down ? "3,-1,1" : "3,-1,0", "2,1", "1,FABS(B)"}));
    }

    std::string command() {
        const bool can_call = group_ < groups;
        const int ways = rules_.control.many_way_branches ? 5 : 3;
        switch (below(16)) {
            case 0:
            case 1: return fmt::format("I ({}) {}", expression(1), branches(false, ways));
            case 2:
            case 3: return can_call ? "D " + callee() : assignment();
            case 4:
            case 5: return has_loop_ ? "T " + index() + ",!" : loop();
            case 6:
                return can_call && syntax_.has(Verb::On) ? fmt::format("O ({}) {}", expression(0), branches(true, ways))
                                                         : assignment();
            case 7:
                return can_call && syntax_.has(Verb::Select)
                           ? fmt::format("J ({}) {}", expression(0), branches(true, 4))
                           : "T \"X\"";
            case 8:
                if (syntax_.has(Verb::When))
                    return fmt::format("I ({} {} {})", operand(1), one_of({"=", "#", ".LT.", ".GE."}), operand(0));
                return syntax_.has(Verb::Next) && group_ < groups
                           ? one_of({"N", "N", "B"}) + (chance(25) ? ' ' + later_line() : "")
                           : assignment();
            case 9: return chance(40) ? "G " + later_line() : chance(50) && group_ > 1 ? "R" : assignment();
            case 10: return syntax_.has(Verb::Increment) ? one_of({"Y C", "Y -V(1)", "Z B"}) : assignment();
            case 11: return chance(30) ? one_of({"T %5.01", "T %7", "T %8.02"}) : assignment();
            case 12: return assignment();
            default: return fmt::format("T {},!", expression(1));
        }
    }

    std::string line() {
        has_loop_ = false;
        std::string text = command();
        for (int more = below(4); more > 0 && !text.ends_with('R') && text.find("G ") == std::string::npos; --more)
            text += ';' + command();
        const std::string last = text.substr(text.rfind(';') + 1);
        return last.starts_with("F ") || last.starts_with("U ") || (last.starts_with("I ") && last.ends_with(')'))
                   ? text + ";T \"*\""
                   : text;
    }

    const Dialect& dialect_;
    const SyntaxStyle& syntax_;
    const Rules& rules_;
    std::minstd_rand random_;
    int group_ = 1;
    int step_ = 1;
    bool has_loop_ = false;
};

}  // namespace

Sample generated_program(const std::string& dialect, std::uint32_t seed) {
    return {"seed " + std::to_string(seed),
            dialect,
            {},
            Generator(dialects::choose(dialect, {}), seed * 7919 + 1).program()};
}

}  // namespace focal::testing
