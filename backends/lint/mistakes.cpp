// The rules that need no target. Each is one function.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "backends/lint/lint.hpp"
#include "common/source/text.hpp"

namespace focal::lint {
namespace {

using analysis::Action;
using analysis::ActionId;
using analysis::Location;
using ast::Expr;
using ast::Verb;

struct Check {
    const analysis::Script& script;
    const analysis::Values& values;
    const analysis::Flow& flow;
    const Listing& listing;
    const Dialect& dialect;
    Findings found = {};

    [[nodiscard]] const SourceLine& source_of(ActionId id) const {
        return script.lines()[script.actions()[id].line].source;
    }
    [[nodiscard]] std::string text_of(ActionId id, Span span) const {
        return std::string(trimmed(std::string_view(source_of(id).text).substr(span.begin, span.end - span.begin)));
    }

    void report(Rule rule, Severity severity, ActionId id, Span span, std::string message, std::string repair = {}) {
        found.push_back(
            {rule, severity, Location::in(source_of(id), span), std::move(message), {}, {}, {}, std::move(repair)});
    }

    /// Visits the nodes of all but the text that a jump or a RETURN before it drops unread.
    template <class Visit>
    void each_node(const Visit& visit) const {
        script.for_each_node([&](const Expr& node, ActionId id) {
            if (!flow.contexts_of(id).empty()) visit(node, id);
        });
    }

    /// Whether lines can be run, and variables set, by something that the program's text does not show.
    [[nodiscard]] bool has_hidden_helpers() const {
        return script.uses(Meaning::HiddenCalls) || std::any_of(listing.lines.begin(), listing.lines.end(),
                                                                [](const SourceLine& line) { return !line.number; });
    }
};

std::string with_code(const Dialect& dialect, const Error& error) {
    const std::string_view code = dialect.error_entry(error.fault()).code;
    return dialect.describe(error) + (code.empty() ? "" : fmt::format(" ({})", code));
}

void syntax_errors(Check& check) {
    const ast::Statement* reported = nullptr;
    check.each_node([&](const Expr& node, ActionId id) {
        Fault fault = Fault::None;
        const auto* mistake = node.as<ast::Mistake>();
        if (mistake != nullptr) fault = mistake->fault;
        if (const auto* literal = node.as<ast::Literal>()) (void)check.dialect.arithmetic().read(literal->text, fault);
        const bool is_constant_line =
            node.is<ast::LineValue>() && analysis::constant_value(node.operands.front(), analysis::host_calculator());
        if (is_constant_line && !analysis::constant_target(check.dialect, node, 0)) fault = Fault::BadLineNumber;
        // One mistake sets off others in the rest of its command.
        if (fault == Fault::None ||
            std::exchange(reported, check.script.actions()[id].statement) == check.script.actions()[id].statement)
            return;
        const Error error(fault, mistake != nullptr ? mistake->detail : "");
        check.report(fault == Fault::JumpToMissingLine ? Rule::MissingTarget : Rule::SyntaxError,
                     check.dialect.error_entry(fault).severity, id,
                     mistake != nullptr ? Span{node.column, node.column} : node.span, with_code(check.dialect, error));
    });
    for (const SourceLine& line : check.listing.lines) {
        for (const ast::Statement& statement : line.number
                                                   ? std::vector<ast::Statement>()
                                                   : check.dialect.parse(line.text, ast::Entry::Typed, 0).statements) {
            if (const Expr* node = ast::find_node(statement, [](const Expr& any) { return any.is<ast::Mistake>(); })) {
                const Error error(node->as<ast::Mistake>()->fault, node->as<ast::Mistake>()->detail);
                check.found.push_back({Rule::SyntaxError, Severity::Error,
                                       Location::in(line, {node->column, node->column}),
                                       with_code(check.dialect, error)});
            }
        }
    }
}

void missing_targets(Check& check) {
    const auto examine = [&](const Expr& line, ActionId id, bool is_call) {
        const auto target =
            analysis::constant_target(check.dialect, line, check.script.group_of(check.script.actions()[id]));
        if (!target || target->is_everything() ||
            (is_call ? check.script.called_line(*target) : check.script.jumped_line(*target)))
            return;
        const bool is_ignored = is_call && check.dialect.rules().control.missing_call_is_ignored;
        const bool is_group =
            target->extent == Extent::Group && (is_call || check.dialect.rules().control.jump_finds_first_line);
        check.report(Rule::MissingTarget, is_ignored ? Severity::Warning : Severity::Error, id, line.span,
                     is_group ? fmt::format("there is no group {}", target->line.group)
                              : "there is no line " + to_string(target->line));
    };
    check.each_node([&](const Expr& node, ActionId id) {
        const Action& action = check.script.actions()[id];
        const bool is_operand = std::any_of(action.operands.begin(), action.operands.end(),
                                            [&](const Expr& operand) { return &operand == &node; });
        if (is_operand && analysis::is_line(node))
            examine(node, id, action.verb == Verb::Do || action.verb == Verb::On || action.verb == Verb::Select);
        if (node.is<ast::UserCall>()) examine(node.operands.front(), id, true);
        if (ast::meaning_of(node) == Meaning::JumpUnlessKey && !node.operands.empty())
            examine(node.operands.front(), id, false);
    });
}

void unreachable_lines(Check& check) {
    const auto& actions = check.script.actions();
    if (check.has_hidden_helpers() || check.script.uses(Meaning::StoreLine)) return;
    // After a mistake in a jump, what it would have reached is unknown.
    if (std::any_of(check.found.begin(), check.found.end(),
                    [](const Finding& finding) { return finding.severity == Severity::Error; }))
        return;
    std::optional<int> reported_group;
    for (std::size_t i = 0; i < check.script.lines().size(); ++i) {
        const auto& line = check.script.lines()[i];
        const bool is_idle = line.first == line.last || actions[line.first].verb == Verb::Comment ||
                             actions[line.first].verb == Verb::Return || actions[line.first].verb == Verb::Quit;
        if (check.flow.is_line_reached(i)) reported_group.reset();
        if (check.flow.is_line_reached(i) || is_idle ||
            std::exchange(reported_group, line.number().group) == line.number().group)
            continue;
        check.found.push_back({Rule::UnreachableLine, Severity::Warning, Location::start_of(line.source),
                               "nothing leads to line " + to_string(line.number())});
    }
}

bool swallows_operator(const Check& check, const ast::Variable& variable, ActionId id) {
    const Verb verb = check.script.actions()[id].verb;
    const std::string_view operators = check.values.is_ever_set(variable) ? "!\"" : "!\"#$%:";
    return (verb == Verb::Type || verb == Verb::Ask) && variable.storage != ast::Storage::Text &&
           variable.storage != ast::Storage::Byte && variable.spelling.find_first_of(operators, 1) != std::string::npos;
}

void variable_names(Check& check) {
    const bool others_set_variables =
        check.has_hidden_helpers() || check.script.uses(Meaning::CallProgram) || check.script.uses(Meaning::RunProgram);
    std::map<std::string, std::set<std::string>> spellings;
    check.each_node([&](const Expr& node, ActionId id) {
        const auto* variable = node.as<ast::Variable>();
        if (variable == nullptr) return;
        if (swallows_operator(check, *variable, id)) {
            const std::size_t end = variable->spelling.find_first_of("!\"#$%:", 1);
            return check.report(
                Rule::NameSwallowsOperator, Severity::Warning, id, node.span,
                fmt::format("this is one variable, called {}", variable->spelling),
                fmt::format("write {},{}", variable->spelling.substr(0, end), variable->spelling.substr(end)));
        }
        auto& known = spellings[analysis::key_of(*variable)];
        const std::string spelling =
            check.dialect.rules().source.case_matters ? variable->spelling : to_upper(variable->spelling);
        if (known.empty() && !others_set_variables && !check.values.is_ever_set(*variable) &&
            variable->storage != ast::Storage::Byte) {
            check.report(Rule::UnsetVariable, Severity::Warning, id, node.span,
                         fmt::format("{} is read, but nothing sets it", variable->spelling));
        }
        // The protected variables have two names by design.
        if (!known.empty() && !known.contains(spelling) && is_letter(variable->name.front())) {
            check.report(Rule::TwoSpellings, Severity::Warning, id, node.span,
                         fmt::format("{} is the same variable as {}", variable->spelling, *known.begin()));
        }
        known.insert(spelling);
    });
}

void repeated_lines(Check& check) {
    std::map<LineNumber, const SourceLine*> seen;
    for (const SourceLine& line : check.listing.lines) {
        const SourceLine* earlier = line.number ? std::exchange(seen[*line.number], &line) : nullptr;
        if (earlier == nullptr || earlier->text == line.text) continue;
        check.found.push_back(
            {Rule::RepeatedLine, Severity::Warning, Location::start_of(line),
             fmt::format("this replaces line {} of the file, which has the same number", earlier->file_line)});
    }
}

void swallowing_command_words(Check& check) {
    for (const auto& line : check.script.lines()) {
        for (const ast::Statement& statement : line.tree.statements) {
            // NEXT-I is a known way to name the loop.
            const std::string_view harmless =
                statement.verb == Verb::Next || statement.verb == Verb::Break ? " -" : " ";
            const auto swallowed = std::find_if(statement.word.begin(), statement.word.end(), [&](char c) {
                return !is_letter(c) && harmless.find(c) == std::string_view::npos;
            });
            const bool is_switched_off = statement.verb == Verb::Comment || statement.verb == Verb::Nothing;
            if (is_switched_off || swallowed == statement.word.end() || !is_letter(statement.word.front())) continue;
            check.found.push_back(
                {Rule::CommandWordSwallowsText, Severity::Warning,
                 Location::in(line.source, {statement.span.begin, statement.span.begin + statement.word.size()}),
                 fmt::format("all of {} is the command word, of which only the first letter counts", statement.word)});
        }
    }
}

void formats_with_too_many_places(Check& check) {
    check.each_node([&](const Expr& node, ActionId id) {
        const auto format = ast::meaning_of(node) == Meaning::Format
                                ? analysis::constant_format(check.dialect, node.operands.front())
                                : std::nullopt;
        const std::string written = format ? check.text_of(id, node.span) : "";
        if (!format || format->group == 0 || written.size() - written.find('.') != 2 || format->step == 0) return;
        if (format->step <= format->group && !check.dialect.style().numbers.width_is_integer_part) return;
        check.report(Rule::FormatPlaces, Severity::Warning, id, node.span,
                     fmt::format("this asks for {} decimal places", format->step),
                     fmt::format("write %{}.{:02}", format->group, format->step / 10));
    });
}

void products_under_divisions(Check& check) {
    const auto is = [](const Expr& expr, ast::Operator op) {
        return expr.is<ast::Binary>() && expr.as<ast::Binary>()->op == op;
    };
    check.each_node([&](const Expr& node, ActionId id) {
        if (!is(node, ast::Operator::Divide) || !is(node.operands.back(), ast::Operator::Multiply)) return;
        check.report(Rule::MultiplyBeforeDivide, Severity::Warning, id, node.span,
                     fmt::format("this is {}/({})", check.text_of(id, node.operands.front().span),
                                 check.text_of(id, node.operands.back().span)));
    });
}

void function_aliases(Check& check) {
    check.each_node([&](const Expr& node, ActionId id) {
        const auto* call = node.as<ast::Call>();
        if (call == nullptr || call->builtin->yields != Yields::Number) return;
        std::string spelling = to_upper(call->spelling);
        std::erase(spelling, ' ');
        if (call->builtin->name.starts_with(spelling) || spelling.starts_with(call->builtin->name) ||
            !spelling.starts_with('F'))
            return;
        check.report(Rule::FunctionAlias, Severity::Warning, id, node.span,
                     fmt::format("{} has no {}, and takes it for {}", check.dialect.title(), call->spelling,
                                 call->builtin->name));
    });
}

void surprising_zeros(Check& check) {
    for (ActionId id = 0; id < check.script.actions().size(); ++id) {
        const Action& action = check.script.actions()[id];
        const auto is_left_out = [&](const Expr& line) {
            return analysis::constant_target(check.dialect, line, 0) == Target{} &&
                   check.text_of(id, line.span).empty();
        };
        if (action.verb == Verb::If && !check.dialect.rules().control.zero_branch_goes_on) {
            for (const Expr& branch : action.operands.subspan(1)) {
                if (is_left_out(branch))
                    check.report(Rule::EmptyBranchRestarts, Severity::Warning, id, branch.span,
                                 "this empty branch starts the program again");
            }
        }
        const bool erases_otherwise = !check.dialect.style().syntax.erase_variables.starts_with('E');
        if (action.meaning() == Meaning::EraseLines && erases_otherwise &&
            std::all_of(action.operands.front().operands.begin(), action.operands.front().operands.end(),
                        is_left_out)) {
            check.report(Rule::EraseStopsProgram, Severity::Warning, id, action.span(),
                         "this erases the whole program, not the variables");
        }
    }
}

}  // namespace

Findings find_original_faults(const analysis::Study& study, const Dialect& dialect, Severity severity) {
    const Listing none;
    Check check{study.script, study.values, study.flow, none, dialect};
    const auto depth = dialect.style().capacity.call_depth;
    bool has_recursion = false;
    std::set<std::string> set_before;
    for (ActionId id = 0; id < study.script.actions().size(); ++id) {
        const Action& action = study.script.actions()[id];
        const Expr* first =
            action.operands.empty() || !action.operands.front().is<ast::Assign>() ? nullptr : &action.operands.front();
        const auto* variable = first != nullptr ? first->operands.front().as<ast::Variable>() : nullptr;
        const bool is_zero = variable != nullptr && study.values.of(first->operands.back()).only() == 0;
        if (action.verb == Verb::For && is_zero && dialect.rules().variables.creation == Creation::OnNonZeroStore &&
            !set_before.contains(variable->name)) {
            check.report(Rule::LoopFromZero, severity, id, first->span,
                         fmt::format("the original {} runs this loop only once if {} has never been set",
                                     dialect.title(), variable->spelling));
        }
        if (variable != nullptr && !is_zero) set_before.insert(variable->name);
        if (depth && !has_recursion && action.verb == Verb::Do && study.flow.is_recursive(action.line)) {
            has_recursion = true;
            check.report(Rule::SmallStack, severity, id, action.span(),
                         fmt::format("this call can recurse, and the original {} has room for only {} levels",
                                     dialect.title(), *depth));
        }
    }
    return std::move(check.found);
}

Findings find_mistakes(const analysis::Study& study, const Listing& listing) {
    Check check{study.script, study.values, study.flow, listing, study.script.dialect()};
    for (const auto rule :
         {syntax_errors, missing_targets, unreachable_lines, variable_names, repeated_lines, swallowing_command_words,
          formats_with_too_many_places, products_under_divisions, function_aliases, surprising_zeros}) {
        rule(check);
    }
    return std::move(check.found);
}

}  // namespace focal::lint
