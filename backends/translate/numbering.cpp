#include "backends/translate/numbering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <range/v3/view/reverse.hpp>

namespace focal::translate {
namespace {

/// The appendix leaves a few lines of each group unused, and the first is the guard's.
constexpr int appendix_lines_per_group = 95;

using Wishes = std::vector<std::optional<int>>;

/// Rising numbers from `lowest` to `highest`, each as near to its wish as the others allow. Those without a wish are
/// spread over the gap that they are in. Empty if there are too many.
std::vector<int> fit(const Wishes& wishes, int lowest, int highest, int widest_spacing) {
    const auto count = static_cast<int>(wishes.size());
    if (count > highest - lowest + 1) return {};
    std::vector<int> numbers(wishes.size());
    int previous = lowest - 1;
    for (auto wish = wishes.begin(); wish != wishes.end(); ++wish) {
        const auto next_wish = std::find_if(wish, wishes.end(), [](const auto& other) { return other.has_value(); });
        const int gap = (next_wish != wishes.end() ? **next_wish : highest + 1) - previous;
        const int room = gap / static_cast<int>(next_wish - wish + 1);
        const int spacing = room >= widest_spacing ? widest_spacing : room >= 5 ? 5 : room >= 2 ? 2 : 1;
        previous = numbers[static_cast<std::size_t>(wish - wishes.begin())] =
            *wish ? std::max(**wish, previous + 1) : previous + spacing;
    }
    for (int following = highest + 1; count > 0 && numbers.back() > highest;) {
        for (int& number : ranges::views::reverse(numbers)) following = number = std::min(number, following - 1);
    }
    return numbers;
}

class Numberer {
public:
    Numberer(const Work& work, const Layout& layout, int routines)
        : work_(work), layout_(layout), routines_(routines), rules_(work.target.rules.control) {}

    Numbering run() && {
        number_groups();
        for (std::size_t first = 0; first < layout_.program.size();) first = number_group(first);
        number_appendix();
        for (const auto& [label, same] : layout_.aliases) result_.labels[label] = result_.labels.at(same);
        return std::move(result_);
    }

private:
    [[nodiscard]] LineNumber source_number(const Piece& piece) const {
        return work_.script.lines()[piece.line].number();
    }

    [[nodiscard]] bool can_fall_past(std::size_t piece) const {
        const auto& statements = layout_.program[piece].statements;
        const auto is_conditional = [](const ast::Statement& statement) { return statement.verb == ast::Verb::For; };
        return statements.empty() || !never_goes_on(statements.back()) ||
               std::any_of(statements.begin(), statements.end(), is_conditional);
    }

    void number_groups() {
        std::vector<int> used;
        for (const auto& line : work_.script.lines()) {
            if (used.empty() || used.back() != line.number().group) used.push_back(line.number().group);
        }
        const int appendix_groups =
            (static_cast<int>(layout_.appendix.size()) + appendix_lines_per_group - 1) / appendix_lines_per_group;
        const bool needs_guard =
            appendix_groups > 0 || (routines_ > 0 && (can_fall_past(layout_.program.size() - 1) ||
                                                      used.back() + routines_ > rules_.highest_group));
        const int own_groups = std::max(appendix_groups, needs_guard ? 1 : 0);
        const int needed = own_groups + routines_;

        Wishes wishes(used.begin(), used.end());
        const std::size_t place = place_for(used, needed);
        for (int i = 0; i < needed; ++i)
            wishes.insert(wishes.begin() + static_cast<std::ptrdiff_t>(place) + i, first_wish(used, place, needed) + i);
        const auto numbers = fit(wishes, rules_.step_zero_is_a_line ? 0 : 1, rules_.highest_group, 1);
        if (numbers.empty()) {
            throw Refusal{{},
                          fmt::format("the translation needs {} groups, and {} has {}", wishes.size(),
                                      work_.target.dialect.title(), rules_.highest_group)};
        }
        for (std::size_t i = 0; i < used.size(); ++i)
            result_.groups[used[i]] = numbers[i < place ? i : i + static_cast<std::size_t>(needed)];
        if (needed == 0) return;
        result_.first_free_group = numbers[place];
        result_.first_routine_group = numbers[place] + own_groups;
        if (needs_guard) result_.guard = LineNumber{numbers[place], 1};
        if (place < used.size()) following_group_ = used[place];
    }

    /// Before which of the program's groups the new ones go: after the last, unless that would move them.
    [[nodiscard]] std::size_t place_for(const std::vector<int>& used, int needed) const {
        if (used.back() + needed <= rules_.highest_group || used.back() > rules_.highest_group) return used.size();
        for (std::size_t line = 0; line < work_.script.lines().size(); ++line) {
            if (falls_back_into_group(work_, line)) return used.size();
        }
        for (std::size_t i = used.size() - 1; i > 0; --i) {
            if (used[i] - used[i - 1] > needed) return i;
        }
        return used.size();
    }

    /// A round number, well apart from the program's groups if there is room.
    [[nodiscard]] int first_wish(const std::vector<int>& used, std::size_t place, int needed) const {
        const int after = used[place - 1] + 1;
        const int round = (after + 9) / 10 * 10;
        return place == used.size() && round + needed - 1 <= rules_.highest_group ? round : after;
    }

    std::size_t number_group(std::size_t first) {
        const int group = source_number(layout_.program[first]).group;
        Wishes wishes;
        std::size_t last = first;
        for (; last < layout_.program.size() && source_number(layout_.program[last]).group == group; ++last) {
            const Piece& piece = layout_.program[last];
            const bool is_start = !piece.labels.empty() && piece.labels.front() == Port::start_of(piece.line);
            wishes.push_back(is_start ? std::optional(source_number(piece).step) : std::nullopt);
        }
        const int new_group = result_.groups.at(group);
        const bool has_step_zero = rules_.step_zero_is_a_line && new_group != 0 && wishes.front() == 0;
        const auto steps = fit(wishes, has_step_zero ? 0 : 1, last_step, 10);
        if (steps.empty())
            throw Refusal{{},
                          fmt::format("group {} needs {} lines once it is translated, and a group has {}; split it",
                                      group, wishes.size(), last_step)};
        for (std::size_t i = 0; i < steps.size(); ++i) {
            note(layout_.program[first + i], {new_group, steps[i]}, result_.program);
            result_.moves_lines = result_.moves_lines || new_group != group || wishes[i].value_or(steps[i]) != steps[i];
        }
        if (following_group_ == group) result_.after_guard = result_.program[first];
        return last;
    }

    void number_appendix() {
        const int count = static_cast<int>(layout_.appendix.size());
        const int spacing = count <= 9 ? 10 : count <= 19 ? 5 : count <= 47 ? 2 : 1;
        int index = 0;
        for (const Piece& piece : layout_.appendix) {
            const int step = (index % appendix_lines_per_group + 1) * spacing + (spacing == 1 ? 1 : 0);
            note(piece, {result_.first_free_group + index++ / appendix_lines_per_group, step}, result_.appendix);
        }
    }

    void note(const Piece& piece, LineNumber number, std::vector<LineNumber>& numbers) {
        numbers.push_back(number);
        for (const Label label : piece.labels) result_.labels[label] = number;
    }

    const Work& work_;
    const Layout& layout_;
    int routines_;
    const ControlRules& rules_;
    Numbering result_;
    std::optional<int> following_group_;
};

}  // namespace

LineNumber Numbering::resolve(LineNumber reference) const {
    if (reference.group == routine_reference) return {first_routine_group + reference.step, 0};
    if (reference.group == group_reference) return {groups.at(reference.step), 0};
    const auto found = labels.find(static_cast<Label>(reference.step));
    // Only a part that could not be translated leaves a label unplaced.
    return found != labels.end() ? found->second : program.back();
}

Numbering number_lines(const Work& work, const Layout& layout, int routines) {
    return Numberer(work, layout, routines).run();
}

}  // namespace focal::translate
