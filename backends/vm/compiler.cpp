#include "backends/vm/compiler.hpp"

#include <algorithm>
#include <utility>

#include "backends/vm/expressions.hpp"

namespace focal::vm {
namespace {

using ast::Expr;
using ast::Statement;
using ast::Verb;

/// Whether a target of 0 in GOTO or DO means the whole program, or nothing at all.
enum class ZeroMeans : std::uint8_t { Everything, GoOn };

class StatementCompiler {
public:
    explicit StatementCompiler(Emitter& out) : out_(out), expressions_(out), control_(out.rules().control) {}

    void compile(const ast::Line& line) {
        out_.mark_resume_point();
        const Origin& origin = out_.unit().origin;
        if (origin.line && origin.fragment.from == 0 && out_.lines().loses_first_character(*origin.line))
            out_.emit(Op::SkipFirst, 0);
        if (origin.line) poll(InterruptPoints::BeforeLine, 0);
        for (const Statement& statement : line.statements) {
            out_.mark_resume_point();
            poll(InterruptPoints::BeforeCommand, statement.span.begin);
            compile(statement);
            out_.release({});
        }
        out_.show_to_end();
        out_.emit_unseen(Op::EndOfLine, out_.unit().origin.fragment.text.size());
    }

private:
    void compile(const Statement& statement) {
        is_asking_ = statement.verb == Verb::Ask;
        switch (statement.verb) {
            case Verb::Set: return each_operand(statement, &StatementCompiler::evaluate);
            case Verb::Type:
            case Verb::Ask: return type_list(statement);
            case Verb::Perform: return each_operand(statement, &StatementCompiler::perform);
            case Verb::Increment: return each_operand(statement, &StatementCompiler::increment);
            case Verb::Zero: return each_operand(statement, &StatementCompiler::zero);
            case Verb::Do: return each_operand(statement, &StatementCompiler::call_item);
            case Verb::For: return counted_loop(statement);
            case Verb::Until: return until_loop(statement);
            case Verb::Next: return leave_pass(statement, Op::Next);
            case Verb::Break: return leave_pass(statement, Op::Break);
            case Verb::Goto: return go_to(statement.operands.front());
            case Verb::If:
            case Verb::On:
            case Verb::Select: return choose(statement);
            case Verb::When: return when(statement);
            case Verb::Return: return leave(statement, Op::ReturnToTarget);
            case Verb::Quit: return leave(statement, Op::Quit);
            case Verb::Comment: return comment(statement);
            case Verb::Nothing: return;
        }
    }

    void each_operand(const Statement& statement, void (StatementCompiler::*action)(const Expr&)) {
        for (const Expr& operand : statement.operands) {
            (this->*action)(operand);
            out_.release({});
        }
    }

    void poll(InterruptPoints here, Column column) {
        if (out_.unit().origin.fragment.entry == ast::Entry::Answer) return;
        if (out_.probes().interrupts && control_.interrupt_points == here) out_.emit_unseen(Op::Poll, column);
    }

    const Number* noted_value(const Expr& expr, std::span<const Expr> later = {}) {
        const Number* value = expressions_.number_before(expr, later);
        expressions_.note(value, expr.span.end);
        return value;
    }

    // Lists

    void perform(const Expr& expr) { expressions_.argument(expr); }

    void evaluate(const Expr& expr) {
        if (ast::is_text(expr)) return perform(expr);
        const Number* value = noted_value(expr);
        if (out_.probes().trace && out_.rules().trace.set_becomes_type) {
            out_.emit(Op::TypeIfTraced, expr.span.end, nullptr, value);
        }
    }

    void type_list(const Statement& statement) {
        const bool may_suspend = out_.probes().trace && out_.rules().trace.open_quote_suspends;
        if (may_suspend) out_.emit(Op::SuspendTrace, statement.column);
        each_operand(statement, &StatementCompiler::type);
        if (may_suspend && !statement.operands.empty() && lacks_closing_quote(statement.operands.back())) {
            out_.emit_unseen(Op::SuspendTrace, statement.span.end).variant = 1;
        }
    }

    static bool lacks_closing_quote(const Expr& item) {
        const auto* quoted = item.as<ast::Text>();
        return quoted != nullptr && item.span.end - item.span.begin == quoted->value.size() + 1;
    }

    void type(const Expr& item) {
        if (item.is<ast::NewLine>()) {
            out_.emit(Op::NewLine, item.column).variant = is_asking_ ? 1 : 0;
        } else if (!ast::has_value(item)) {
            perform(item);
        } else if (ast::is_text(item)) {
            const CallSite* site = out_.site({nullptr, {expressions_.argument(item)}});
            const bool is_list_item = item.is<ast::Text>() && out_.rules().trace.looks_ahead;
            Instruction& print = out_.emit(Op::TypeText, is_list_item ? item.column : item.span.end);
            print.site = site;
            print.variant = is_asking_ ? 1 : 0;
        } else {
            const Number* value = noted_value(item);
            out_.emit(Op::TypeNumber, item.span.end, nullptr, value);
        }
    }

    void increment(const Expr& item) {
        const bool down = item.is<ast::Negate>();
        const Expr& variable = down ? item.operands.front() : item;
        if (!variable.is<ast::Variable>()) return perform(variable);
        const auto slot = expressions_.locate(variable);
        const Number* old = expressions_.load(slot, item.column);
        Number* const result = slot.cell != nullptr ? &slot.cell->value : out_.take_register();
        out_.emit(Op::Add, item.column, result, out_.constant(down ? -1 : 1), old);
        expressions_.store(slot, result, item.column);
    }

    void zero(const Expr& item) {
        if (!item.is<ast::Variable>()) return perform(item);
        const auto slot = expressions_.locate(item);
        expressions_.store(slot, out_.constant(0), item.column);
    }

    // Jumps and calls

    void jump(const Expr& target, ZeroMeans zero) {
        const auto line = expressions_.line(target);
        if (line.known && line.known->is_everything() && zero == ZeroMeans::GoOn) return;
        if (LineSlot* slot = line.known ? out_.lines().direct_jump_target(*line.known) : nullptr) {
            out_.emit(Op::Goto, target.column).lines[0] = slot;
        } else {
            out_.emit(Op::GotoTarget, target.column, nullptr, line.value).variant = zero == ZeroMeans::GoOn ? 1 : 0;
        }
    }

    void call(const Expr& target, ZeroMeans zero) {
        const auto line = expressions_.line(target);
        const bool is_plain = line.known && !line.known->is_everything() &&
                              (control_.called_line_is_current || line.known->extent != Extent::Line);
        if (LineSlot* slot = is_plain ? out_.lines().call_target(*line.known) : nullptr) {
            const CallRange range = CallRange::of(*line.known, control_);
            Instruction& instruction = out_.emit(Op::Do, target.column);
            instruction.lines[0] = slot;
            instruction.count = range.first;
            instruction.variant = static_cast<std::uint8_t>(range.length);
        } else {
            out_.emit(Op::DoTarget, target.column, nullptr, line.value).variant = zero == ZeroMeans::GoOn ? 1 : 0;
        }
        out_.mark_resume_point();
    }

    void go_to(const Expr& target) {
        const auto known = control_.jump_to_everything_is_call ? expressions_.known_target(target) : std::nullopt;
        if (!known || !known->is_everything()) return jump(target, ZeroMeans::Everything);
        out_.show(target.column);
        out_.show_dropped(out_.unit().origin.fragment.text.size());
        call(target, ZeroMeans::Everything);
        out_.show_to_end();
        out_.emit_unseen(Op::EndOfLine, target.column);
    }

    void call_item(const Expr& item) {
        return item.is<ast::Call>() ? perform(item) : call(item, ZeroMeans::Everything);
    }

    void leave(const Statement& statement, Op op) {
        const auto line = statement.operands.empty()
                              ? ExpressionCompiler::Line{out_.constant(to_register({})), Target{}}
                              : expressions_.line(statement.operands.front(), false);
        out_.show(statement.operands.empty() ? statement.column : statement.operands.front().column);
        if (op == Op::ReturnToTarget) show_dropped_text();
        const bool plain_return = op == Op::ReturnToTarget && line.known && line.known->is_everything();
        out_.emit_unseen(plain_return ? Op::Return : op, statement.column).left = line.value;
    }

    void show_dropped_text() {
        if (out_.rules().trace.shows_dropped_text) out_.show_dropped(out_.unit().origin.fragment.text.size() + 1);
    }

    void comment(const Statement& statement) {
        poll(InterruptPoints::BeforeLine, statement.span.begin);
        out_.show(statement.operands.empty() ? statement.column : statement.operands.front().column);
        show_dropped_text();
        out_.emit_unseen(Op::EndOfLine, statement.column);
        out_.shown() = out_.unit().origin.fragment.text.size() + 1;
    }

    // Choices

    [[nodiscard]] ZeroMeans zero_branch() const {
        return control_.zero_branch_goes_on ? ZeroMeans::GoOn : ZeroMeans::Everything;
    }

    /// The lines of an IF whose branches all need no code, with null for "go on".
    [[nodiscard]] std::optional<std::array<LineSlot*, 3>> direct_branches(std::span<const Expr> branches) const {
        if (out_.probes().trace || out_.probes().last_value || branches.size() > 3) return std::nullopt;
        std::array<LineSlot*, 3> lines{};
        for (std::size_t i = 0; i < branches.size(); ++i) {
            if (branches[i].is<ast::Empty>()) continue;
            const auto target = expressions_.known_target(branches[i]);
            if (!target) return std::nullopt;
            if (target->is_everything() && control_.zero_branch_goes_on) continue;
            lines.at(i) = out_.lines().direct_jump_target(control_.resolve(*target, out_.unit().origin.group));
            if (lines.at(i) == nullptr) return std::nullopt;
        }
        return lines;
    }

    void branch_directly(const Statement& statement, const std::array<LineSlot*, 3>& lines) {
        // Normalising never changes a sign, so the brackets round the test can go.
        const Expr* test = &statement.operands.front();
        while (test->is<ast::Bracket>()) test = &test->operands.front();
        const auto* binary = test->as<ast::Binary>();
        if (binary != nullptr && binary->op == ast::Operator::Subtract) {
            const Number* left = expressions_.number_before(test->operands[0], {&test->operands[1], 1});
            const Number* right = expressions_.number(test->operands[1]);
            out_.emit(Op::BranchOnComparison, test->column, nullptr, left, right).lines = lines;
        } else {
            const Number* value = expressions_.number(*test);
            out_.emit(Op::Branch, test->column, nullptr, value).lines = lines;
        }
    }

    void choose(const Statement& statement) {
        const Expr& test = statement.operands.front();
        const auto branches = std::span(statement.operands).subspan(1);
        if (const auto lines = statement.verb == Verb::If ? direct_branches(branches) : std::nullopt) {
            return branch_directly(statement, *lines);
        }

        const Number* value = noted_value(test);
        const bool by_index = statement.verb == Verb::Select;
        const bool by_sign = !by_index && (branches.size() <= 3 || !control_.many_way_branches);
        Instruction& choice = out_.emit(by_sign ? Op::SkipBySign : Op::SkipByValue, test.span.end, nullptr, value);
        choice.variant = static_cast<std::uint8_t>(by_index ? Selector::Index : Selector::SignThenIndex);
        choice.count = static_cast<std::int32_t>(branches.size());

        const std::size_t ways = by_sign ? 3 : branches.size() + 1;
        const std::size_t table = out_.position();
        for (std::size_t i = 0; i < ways; ++i) out_.emit_unseen(Op::Skip, test.column);
        const Column shown = out_.shown();
        std::vector<std::size_t> exits;
        for (std::size_t i = 0; i < ways; ++i) {
            out_.land(table + i);
            out_.release({});
            out_.shown() = shown;
            const bool chosen = i < branches.size() && !branches[i].is<ast::Empty>();
            if (!chosen && i < branches.size()) expressions_.note(out_.constant(0), branches[i].column);
            if (chosen && statement.verb == Verb::If) jump(branches[i], zero_branch());
            if (chosen && statement.verb != Verb::If) call(branches[i], zero_branch());
            const bool hides_rest = i < branches.size() && !out_.rules().trace.shows_rest_of_branches;
            out_.show(hides_rest ? branches[i].column : statement.span.end);
            exits.push_back(out_.position());
            out_.emit_unseen(Op::Skip, statement.column);
        }
        for (const std::size_t exit : exits) out_.land(exit);
        out_.shown() = statement.span.end + (out_.rules().trace.looks_ahead ? 1 : 0);
    }

    void when(const Statement& statement) {
        const Number* value = expressions_.number(statement.operands.front());
        out_.emit(Op::SkipBySign, statement.column, nullptr, value);
        const std::size_t if_true = out_.position();
        out_.emit_unseen(Op::Skip, statement.column);
        out_.emit_unseen(Op::Skip, statement.column).count = 1;
        const Column shown = out_.shown();
        show_dropped_text();
        out_.emit_unseen(Op::EndOfLine, statement.column);
        out_.shown() = shown;
        out_.land(if_true);
    }

    // Loops

    void counted_loop(const Statement& statement) {
        const std::span<const Expr> operands = statement.operands;
        const auto index = expressions_.loop_start(operands.front());
        const Number* step = operands.size() > 2 ? noted_value(operands[1], operands.subspan(2)) : out_.constant(1);
        const Number* limit = noted_value(operands.back());
        if (index.cell == nullptr && index.array == nullptr)
            return out_.raise(Error(Fault::VariableExpected), statement.column);
        if (index.cell != nullptr) expressions_.create(*index.cell, statement.column);
        Number* const counter = index.cell != nullptr ? &index.cell->value : index.key;
        out_.emit(Op::For, statement.column, counter, step, limit).array = index.array;
        out_.mark_resume_point();
    }

    void until_loop(const Statement& statement) {
        out_.emit_unseen(Op::Until, statement.span.begin);
        out_.mark_resume_point();
        const Number* value = noted_value(statement.operands.front());
        out_.emit(Op::TestUntil, statement.column, nullptr, value);
    }

    void leave_pass(const Statement& statement, Op op) {
        out_.emit(op, statement.column);
        out_.mark_resume_point();
        if (statement.operands.empty()) return expressions_.note(out_.constant(0), statement.column);
        jump(statement.operands.front(), ZeroMeans::GoOn);
    }

    Emitter& out_;
    ExpressionCompiler expressions_;
    const ControlRules& control_;
    bool is_asking_ = false;
};

}  // namespace

std::unique_ptr<Unit> compile(Origin origin, const Environment& environment) {
    auto unit = std::make_unique<Unit>();
    unit->origin = std::move(origin);
    const Fragment& fragment = unit->origin.fragment;
    ast::Line line = environment.session.dialect.parse(fragment.text, fragment.entry, fragment.from);
    unit->unseen = std::move(line.unseen);
    Emitter out(*unit, environment);
    StatementCompiler(out).compile(line);
    return unit;
}

}  // namespace focal::vm
