#include "backends/translate/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "backends/analysis/canonical.hpp"
#include "backends/analysis/typed_text.hpp"
#include "backends/translate/numbering.hpp"
#include "common/source/text.hpp"

namespace focal::translate {
namespace {

using analysis::Location;

bool has_mistake(const ast::Line& line) {
    return std::any_of(line.statements.begin(), line.statements.end(),
                       [](const auto& statement) { return analysis::has_a<ast::Mistake>(statement); });
}

class Writer {
public:
    Writer(Work& work, const Layout& layout, const Numbering& numbering)
        : work_(work),
          target_(work.target.dialect),
          layout_(layout),
          numbering_(numbering),
          printer_(target_, work.spells_out,
                   [&numbering](LineNumber reference) { return numbering.resolve(reference); }) {}

    std::string run() && {
        const auto& pieces = layout_.program;
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            const bool is_alone = (i == 0 || pieces[i - 1].line != pieces[i].line ||
                                   pieces[i].labels == std::vector{Port::start_of(pieces[i].line)}) &&
                                  (i + 1 == pieces.size() || pieces[i + 1].line != pieces[i].line);
            add(numbering_.program[i], pieces[i], is_alone);
        }
        if (numbering_.guard) {
            const auto after = numbering_.after_guard;
            lines_[*numbering_.guard] = (after ? "G " + to_string(*after) : "R") + ";C WHAT FOLLOWS IS ONLY CALLED";
        }
        for (std::size_t i = 0; i < layout_.appendix.size(); ++i)
            add(numbering_.appendix[i], layout_.appendix[i], false);
        int group = numbering_.first_routine_group;
        for (const auto& routine : work_.routines.write(group)) {
            for (const auto& [step, text] : routine.lines) {
                (void)checked(lines_[{group, step}] = text, 0);
            }
            ++group;
        }
        return listing();
    }

private:
    void add(LineNumber number, const Piece& piece, bool is_whole_line) {
        std::string text = printer_.print(piece.statements);
        if (!piece.comment.empty() || text.empty())
            text += (text.empty() ? "" : ";") + (piece.comment.empty() ? "C" : piece.comment);
        const ast::Line tree = checked(text, piece.line);
        const std::string& written = work_.script.lines()[piece.line].source.text;
        const std::string original = written.substr(std::min(written.find_first_not_of(' '), written.size()));
        const bool has_own_comment = piece.comment.empty() || original.ends_with(piece.comment.substr(1));
        lines_[number] =
            is_whole_line && has_own_comment && original != text && means_the_same(original, tree, number.group)
                ? original
                : text;
    }

    [[nodiscard]] bool can_be_typed(const std::string& text) const {
        const CapacityStyle& capacity = work_.target.style.capacity;
        return analysis::typed_length(to_string(LineNumber{}) + ' ' + text, capacity) <= capacity.line_length;
    }

    [[nodiscard]] bool means_the_same(const std::string& original, const ast::Line& translated, int group) const {
        if (original.empty() || !can_be_typed(original) ||
            original.find_first_of(work_.target.style.capacity.untypable) != std::string::npos)
            return false;
        if (clean_command(original, work_.target.rules.source, LetterCase::Fold) != original) return false;
        const ast::Line tree = target_.parse(original, ast::Entry::Stored, 0);
        const analysis::Canon canon{target_, group, analysis::NamesBy::Identity};
        return !has_mistake(tree) && !analysis::trace_mark_in(target_, original, tree) &&
               canon.of(tree) == canon.of(translated);
    }

    /// The last defence against a wrong translation: the target's own grammar has to accept every line.
    ast::Line checked(const std::string& text, std::size_t source_line) {
        ast::Line tree = target_.parse(text, ast::Entry::Stored, 0);
        const auto complain = [&](Rule rule, Severity severity, std::string_view problem) {
            const Location location = Location::start_of(work_.script.lines()[source_line].source);
            work_.report.messages.push_back(
                {rule, severity, location,
                 fmt::format("this becomes `{}`, which {} {}", text, target_.title(), problem)});
        };
        if (has_mistake(tree)) complain(Rule::NotPortable, Severity::Error, "does not accept");
        if (!can_be_typed(text))
            complain(Rule::LineTooLong, Severity::Warning,
                     "can load from a file, but which is too long to type into the original");
        for (const ast::Statement& statement : tree.statements) {
            ast::walk(statement, [&](const Expr& node) {
                if (const auto* variable = node.as<ast::Variable>()) variables_.insert(variable->name);
            });
        }
        return tree;
    }

    std::string listing() {
        std::string text;
        std::size_t characters = 0;
        int group = lines_.begin()->first.group;
        for (const auto& [number, line] : lines_) {
            if (std::exchange(group, number.group) != number.group) text += '\n';
            text += to_string(number) + ' ' + line + '\n';
            characters += analysis::typed_length(line, work_.target.style.capacity);
        }
        if (const auto excess =
                analysis::excess_size(work_.target.style.capacity, lines_.size(), characters, variables_.size())) {
            work_.report.messages.push_back({Rule::ProgramTooLarge, Severity::Warning,
                                             Location::start_of(work_.script.lines().front().source),
                                             fmt::format("the original {} {}", target_.title(), *excess)});
        }
        return text;
    }

    Work& work_;
    const Dialect& target_;
    const Layout& layout_;
    const Numbering& numbering_;
    Printer printer_;
    std::map<LineNumber, std::string> lines_;
    std::set<std::string> variables_;
};

}  // namespace

std::string write_program(Work& work, std::vector<RewrittenLine> lines) {
    const Layout layout = lay_out(work, std::move(lines));
    const Numbering numbering = number_lines(work, layout, static_cast<int>(work.routines.complete()));
    if (numbering.moves_lines && work.control.uses_computed_lines) work.require(Caution::LinesByComparison);
    return Writer(work, layout, numbering).run();
}

}  // namespace focal::translate
