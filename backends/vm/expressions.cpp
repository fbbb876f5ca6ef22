#include "backends/vm/expressions.hpp"

#include <algorithm>

namespace focal::vm {
namespace {

using ast::Expr;
using ast::Storage;

bool has_effects(const Expr& expr) {
    return ast::find_node(expr, [](const Expr& e) {
               return e.is<ast::Assign>() || e.is<ast::Call>() || e.is<ast::UserCall>();
           }) != nullptr;
}

/// Whether the value is left in a variable, and not in a register or a constant.
bool may_be_in_variable(const Expr& expr) {
    if (expr.is<ast::Bracket>()) return may_be_in_variable(expr.operands.front());
    return expr.is<ast::Assign>() || (expr.is<ast::Variable>() && expr.operands.empty());
}

bool is_numeric(const Expr& variable) {
    const Storage storage = variable.as<ast::Variable>()->storage;
    return storage == Storage::Number || storage == Storage::Local;
}

Op op_for(ast::Operator op) {
    constexpr std::array ops{Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Power};
    return ops.at(static_cast<std::size_t>(op));
}

/// The signs of `left - right` for which a comparison holds: bit 0 for negative, 1 for zero, 2 for positive.
std::uint8_t signs_for(ast::Comparison comparison) {
    constexpr std::array<std::uint8_t, 6> signs{0b001, 0b011, 0b010, 0b101, 0b110, 0b100};
    return signs.at(static_cast<std::size_t>(comparison));
}

}  // namespace

const Number* ExpressionCompiler::number(const Expr& expr, Number* into) {
    const auto mark = out_.mark();
    if (expr.is<ast::Empty>() || expr.is<ast::Literal>() || expr.is<ast::Character>()) return literal(expr);
    if (expr.is<ast::Variable>()) return variable(expr, into);
    if (expr.is<ast::Assign>()) return assignment(expr);
    if (const auto* binary = expr.as<ast::Binary>()) return operation(expr, op_for(binary->op), into);
    if (const auto* compared = expr.as<ast::Relation>()) return relation(expr, compared->comparison, into);
    if (expr.is<ast::Call>()) return builtin_call(expr, into).number;
    if (expr.is<ast::UserCall>()) return user_call(expr);

    const bool normalises = out_.rules().expressions.brackets_normalise && out_.session().is_exact();
    if (expr.is<ast::Bracket>() && !normalises) return number(expr.operands.front(), into);
    if (expr.is<ast::Bracket>() || expr.is<ast::Negate>()) {
        const Number* operand = number(expr.operands.front());
        Number* result = destination(mark, into);
        return out_.emit(expr.is<ast::Negate>() ? Op::Negate : Op::Normalise, expr.column, result, operand).result;
    }

    for (const Expr& operand : expr.operands) argument(operand);
    const auto* mistake = expr.as<ast::Mistake>();
    out_.raise(mistake != nullptr ? Error(mistake->fault, mistake->detail) : Error(Fault::TypeMismatch), expr.column);
    return destination(mark, nullptr);
}

const Number* ExpressionCompiler::number_before(const Expr& expr, std::span<const Expr> later) {
    if (!may_be_in_variable(expr) || std::none_of(later.begin(), later.end(), has_effects)) return number(expr);
    const auto mark = out_.mark();
    const Number* value = number(expr);
    return out_.emit(Op::Move, expr.column, destination(mark, nullptr), value).result;
}

Argument ExpressionCompiler::argument(const Expr& expr, std::span<const Expr> later) {
    using Kind = Argument::Kind;
    if (expr.is<ast::Empty>()) return {Kind::Omitted, literal(expr)};
    if (expr.is<ast::Reference>()) return place(expr.operands.front());
    if (expr.is<ast::LineLiteral>() || expr.is<ast::LineValue>()) return {Kind::Line, line(expr).value};
    if (ast::is_text(expr)) return {expr.is<ast::Word>() ? Kind::Word : Kind::Text, nullptr, text(expr)};
    return {Kind::Number, number_before(expr, later)};
}

Number* ExpressionCompiler::destination(Emitter::Mark mark, Number* into) {
    out_.release(mark);
    return into != nullptr ? into : out_.take_register();
}

void ExpressionCompiler::note(const Number* value, Column column) {
    if (out_.probes().last_value || out_.unit().origin.fragment.entry == ast::Entry::Answer) {
        out_.emit(Op::Move, column, &out_.session().last_value, value);
    }
}

// Constants

std::optional<Number> ExpressionCompiler::constant_value(const Expr& expr) const {
    if (expr.is<ast::Empty>()) return calculator_.from_integer(0);
    if (const auto* written = expr.as<ast::Literal>()) return calculator_.read(written->text);
    const auto* binary = expr.as<ast::Binary>();
    if (binary == nullptr || binary->op != ast::Operator::Subtract || !expr.operands[0].is<ast::Empty>()) return {};
    const auto magnitude = constant_value(expr.operands[1]);
    return magnitude ? std::optional(calculator_.subtract(calculator_.from_integer(0), *magnitude)) : std::nullopt;
}

const Number* ExpressionCompiler::literal(const Expr& expr) {
    if (const auto* character = expr.as<ast::Character>()) {
        return out_.constant(static_cast<unsigned char>(character->value) % 128 +
                             out_.rules().expressions.character_code_offset);
    }
    const auto* written = expr.as<ast::Literal>();
    if (written == nullptr) return out_.constant(0);
    Fault fault = Fault::None;
    const Number value = calculator_.arithmetic().read(written->text, fault);
    if (fault != Fault::None) out_.raise(Error(fault), expr.column);
    return out_.constant(value);
}

// Line numbers

std::optional<Target> ExpressionCompiler::known_target(const Expr& expr) const {
    if (const auto* written = expr.as<ast::LineLiteral>()) return written->target;
    if (!expr.is<ast::LineValue>()) return std::nullopt;
    try {
        const auto value = constant_value(expr.operands.front());
        return value ? std::optional(out_.session().dialect.target_of(calculator_, *value)) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;  // The code for a computed line raises it at the right moment.
    }
}

ExpressionCompiler::Line ExpressionCompiler::line(const Expr& expr, bool noted) {
    const auto mark = out_.mark();
    const auto known = known_target(expr);
    noted = noted && out_.probes().last_value && expr.is<ast::LineValue>();
    if (!known || noted) {
        const Number* value = number(expr.is<ast::LineValue>() ? expr.operands.front() : expr);
        if (noted) out_.emit(Op::NoteMagnitude, expr.column, nullptr, value);
        if (!known) return {out_.emit(Op::ToTarget, expr.column, destination(mark, nullptr), value).result, {}};
    }
    out_.release(mark);
    return {out_.constant(to_register(*known)), out_.rules().control.resolve(*known, out_.unit().origin.group)};
}

// Variables

Cell& ExpressionCompiler::plain_cell(const ast::Variable& variable) const {
    Variables& variables = out_.session().variables;
    const int subscript = variable.storage == Storage::Local ? out_.unit().origin.group : 0;
    return variables.cell({&variables.array(variable.name), static_cast<Subscript>(subscript)});
}

void ExpressionCompiler::create(Cell& cell, Column column) {
    if (!cell.exists || (out_.probes().every_mention && !cell.is_protected)) out_.emit(Op::Create, column).cell = &cell;
}

const Number* ExpressionCompiler::subscript(const Expr& variable) {
    const std::span<const Expr> subscripts = variable.operands;
    if (subscripts.empty()) return out_.constant(0);
    const auto mark = out_.mark();
    const Number* first = number_before(subscripts.front(), subscripts.subspan(1));
    note(first, subscripts.front().column);
    if (subscripts.size() == 1) return first;

    const Number* second = number(subscripts[1]);
    const Cell& row_length = plain_cell({out_.rules().variables.row_length_name, {}});
    Number* offset = out_.take_register();
    out_.emit(Op::Subtract, variable.column, offset, second, out_.constant(1));
    out_.emit(Op::Multiply, variable.column, offset, offset, &row_length.value);
    return out_.emit(Op::Add, variable.column, destination(mark, nullptr), offset, first).result;
}

ExpressionCompiler::Slot ExpressionCompiler::locate(const Expr& expr) {
    const auto& variable = *expr.as<ast::Variable>();
    const VariableRules& rules = out_.rules().variables;
    const bool creates = rules.creation == Creation::OnMention && is_numeric(expr);
    Slot slot{variable.storage};

    if (expr.operands.empty() && is_numeric(expr)) {
        slot.cell = &plain_cell(variable);
        if (creates) create(*slot.cell, expr.column);
    } else {
        slot.array = &out_.session().variables.array(variable.name, !is_numeric(expr));
        Number* const kept_key = &expr == loop_variable_ ? loop_slot_.key : nullptr;
        const auto mark = out_.mark();
        if (expr.operands.size() > 1 && rules.many_subscripts == ManySubscripts::Folded) {
            const CallSite* site = out_.site(arguments_of(expr));
            slot.key = destination(mark, kept_key);
            out_.emit(Op::FoldKey, expr.column, slot.key).site = site;
            if (creates) out_.emit(Op::LookUp, expr.column, nullptr, slot.key).array = slot.array;
        } else {
            const Number* value = subscript(expr);
            slot.key = destination(mark, kept_key);
            out_.emit(Op::Key, expr.column, slot.key, value).array = creates ? slot.array : nullptr;
        }
        if (variable.storage == Storage::Byte) out_.emit(Op::CreateBytes, expr.column).array = slot.array;
    }
    if (&expr == loop_variable_) loop_slot_ = slot;
    return slot;
}

const Number* ExpressionCompiler::load(const Slot& slot, Column column, Number* into) {
    if (slot.cell != nullptr) return &slot.cell->value;
    Number* result = into != nullptr ? into : out_.take_register();
    out_.emit(slot.storage == Storage::Byte ? Op::LoadByte : Op::LoadAtKey, column, result, slot.key).array =
        slot.array;
    return result;
}

void ExpressionCompiler::store(const Slot& slot, const Number* value, Column column) {
    if (slot.cell == nullptr) {
        const Op op = slot.storage == Storage::Byte ? Op::StoreByte : Op::StoreAtKey;
        out_.emit(op, column, nullptr, slot.key, value).array = slot.array;
        return;
    }
    if (value != &slot.cell->value) out_.emit(Op::Move, column, &slot.cell->value, value);
    if (out_.rules().variables.creation == Creation::OnNonZeroStore &&
        (!slot.cell->exists || out_.probes().every_mention)) {
        out_.emit(Op::CreateIfSet, column).cell = slot.cell;
    }
}

const Number* ExpressionCompiler::variable(const Expr& expr, Number* into) {
    const auto mark = out_.mark();
    if (expr.operands.size() == 1 && is_numeric(expr) && &expr != loop_variable_) {
        const Number* value = subscript(expr);
        Instruction& fetch = out_.emit(Op::LoadElement, expr.column, destination(mark, into), value);
        fetch.array = &out_.session().variables.array(expr.as<ast::Variable>()->name);
        return fetch.result;
    }
    const Slot slot = locate(expr);
    out_.release(mark);
    return load(slot, expr.column, into);
}

/// Whether the value can be had without any instruction, so that nothing can tell when the target was looked up.
bool ExpressionCompiler::is_ready(const Expr& expr) const {
    if (expr.is<ast::Literal>()) return true;
    const auto* variable = expr.as<ast::Variable>();
    return variable != nullptr && expr.operands.empty() && is_numeric(expr) && plain_cell(*variable).exists &&
           !out_.probes().every_mention;
}

const Number* ExpressionCompiler::assignment(const Expr& expr) {
    const Expr& target = expr.operands[0];
    const Expr& source = expr.operands[1];
    if (!target.is<ast::Variable>()) return number(target);
    const auto mark = out_.mark();
    if (target.operands.size() == 1 && is_numeric(target) && &target != loop_variable_ && is_ready(source)) {
        const Number* index = subscript(target);
        const Number* value = number(source);
        out_.emit(Op::StoreElement, expr.column, nullptr, index, value).array =
            &out_.session().variables.array(target.as<ast::Variable>()->name);
        out_.release(mark);
        return value;
    }
    const Slot slot = locate(target);
    const Number* value = number(source, slot.cell != nullptr ? &slot.cell->value : nullptr);
    store(slot, value, expr.column);
    if (slot.cell != nullptr) {
        out_.release(mark);
        return &slot.cell->value;
    }
    // Both ways of storing an element must leave the same registers in use; see Unit::resume_points.
    if (source.is<ast::Literal>() || (source.is<ast::Variable>() && source.operands.empty() && is_numeric(source))) {
        out_.release(mark);
    }
    return value;
}

ExpressionCompiler::Slot ExpressionCompiler::loop_start(const Expr& start) {
    loop_variable_ = ast::loop_variable(start);
    Number* const scratch = out_.take_register();
    loop_slot_ = {Storage::Number, nullptr, nullptr, scratch};
    note(number(start), start.column);
    loop_variable_ = nullptr;
    return loop_slot_;
}

Argument ExpressionCompiler::place(const Expr& variable) {
    if (!variable.is<ast::Variable>()) return {Argument::Kind::Number, number(variable)};
    const Slot slot = locate(variable);
    if (slot.cell == nullptr) return {Argument::Kind::Place, slot.key, nullptr, slot.array};
    return {Argument::Kind::Place, out_.constant(Number{slot.cell->subscript, 0}), nullptr, slot.cell->array};
}

// Operations

const Number* ExpressionCompiler::operation(const Expr& expr, Op op, Number* into) {
    const auto mark = out_.mark();
    const Number* left = number_before(expr.operands[0], {&expr.operands[1], 1});
    const Number* right = number(expr.operands[1]);
    return out_.emit(op, expr.column, destination(mark, into), left, right).result;
}

const Number* ExpressionCompiler::relation(const Expr& expr, ast::Comparison comparison, Number* into) {
    const Number* result = nullptr;
    if (ast::is_text(expr.operands[0]) && ast::is_text(expr.operands[1])) {
        const auto mark = out_.mark();
        const CallSite* site = out_.site(arguments_of(expr));
        Instruction& compare = out_.emit(Op::RelateTexts, expr.column, destination(mark, into));
        compare.site = site;
        result = compare.result;
    } else {
        result = operation(expr, Op::Relate, into);
    }
    out_.unit().code.back().variant = signs_for(comparison);
    return result;
}

const std::string* ExpressionCompiler::text(const Expr& expr) {
    if (const auto* quoted = expr.as<ast::Text>()) return out_.constant(quoted->value);
    if (const auto* word = expr.as<ast::Word>()) return out_.constant(word->value);
    if (expr.is<ast::Call>()) return builtin_call(expr, nullptr).text;
    if (expr.is<ast::Bracket>()) return text(expr.operands.front());

    CallSite site;
    Op op = Op::JoinTexts;
    if (expr.is<ast::Variable>()) {
        op = Op::LoadText;
        site.arguments = {place(expr)};
    } else if (expr.is<ast::Assign>()) {
        op = Op::StoreText;
        site.arguments = {place(expr.operands[0]), argument(expr.operands[1])};
    } else {
        site = arguments_of(expr);
    }
    if (op != Op::LoadText && site.arguments[1].text == nullptr) out_.raise(Error(Fault::TypeMismatch), expr.column);
    site.text_result = out_.take_text_register();
    const CallSite* kept = out_.site(std::move(site));
    out_.emit(op, expr.column).site = kept;
    return kept->text_result;
}

// Calls

CallSite ExpressionCompiler::arguments_of(const Expr& expr) {
    CallSite site;
    const std::span<const Expr> operands = expr.operands;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        site.arguments.push_back(argument(operands[i], operands.subspan(i + 1)));
    }
    return site;
}

Argument ExpressionCompiler::builtin_call(const Expr& expr, Number* into) {
    const auto mark = out_.mark();
    CallSite site = arguments_of(expr);
    site.builtin = expr.as<ast::Call>()->builtin;
    Number* const result = destination(mark, into);
    if (site.builtin->yields == Yields::Text) site.text_result = out_.take_text_register();
    Instruction& call = out_.emit(Op::CallBuiltin, expr.column, result);
    call.count = static_cast<std::int32_t>(mark.numbers);
    call.site = out_.site(std::move(site));
    out_.mark_resume_point();
    return {Argument::Kind::Number, result, call.site->text_result};
}

const Number* ExpressionCompiler::user_call(const Expr& expr) {
    const ControlRules& rules = out_.rules().control;
    const bool saves_parameter = rules.functions == FunctionStyle::SavedParameter;
    if (!saves_parameter) out_.unit().reads_last_value = true;
    const auto parameter = [&](std::size_t i) -> Cell& { return plain_cell({rules.parameter_names[i], {}}); };

    Number* const result = out_.take_register();
    const auto mark = out_.mark();
    const Number* target = line(expr.operands.front()).value;
    Number* const saved = out_.take_register();
    if (saves_parameter) {
        create(parameter(0), expr.operands.front().column);
        out_.emit(Op::Move, expr.operands.front().column, saved, &parameter(0).value);
    }
    for (std::size_t i = 0; i + 1 < expr.operands.size(); ++i) {
        const Expr& given = expr.operands[i + 1];
        const auto before = out_.mark();
        const Number* value = number(given);
        note(value, given.column);
        if (i < rules.parameter_names.size()) {
            out_.emit(Op::Move, given.column, &parameter(i).value, value);
        } else if (rules.extra_arguments_overwrite_variables) {
            out_.emit(Op::PassArgument, given.column, nullptr, value).count =
                static_cast<std::int32_t>(i - rules.parameter_names.size());
        }
        out_.release(before);
    }
    out_.emit(Op::CallFunction, expr.column, result, target).count = static_cast<std::int32_t>(out_.mark().numbers);
    out_.mark_resume_point();
    if (saves_parameter) {
        out_.emit(Op::Move, expr.column, result, &parameter(0).value);
        create(parameter(0), expr.column);
        out_.emit(Op::Move, expr.column, &parameter(0).value, saved);
    }
    out_.release(mark);
    return result;
}

}  // namespace focal::vm
