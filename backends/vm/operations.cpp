// The instructions that are too rare or too slow to be compiled into the loop of every number model.

#include <algorithm>
#include <utility>

#include "backends/vm/machine.hpp"
#include "common/numbers/bits.hpp"
#include "common/syntax/cursor.hpp"

namespace focal::vm {

Machine::Code Machine::step(Code at) {
    pc = at;
    const bool zero_goes_on = at->variant != 0;
    switch (at->op) {
        case Op::CallBuiltin: return call_builtin(*at);
        case Op::Compile: return refreshed(code_.compile_line(*at->lines[0]));
        case Op::RunInto: return run_into(*at->lines[0]);
        case Op::SkipFirst: return skip_first(*at);
        case Op::EndOfLine: return end_line();
        case Op::Return: return return_to({});
        case Op::ReturnToTarget: return return_to(target_of(*at));
        case Op::Quit: return quit(*at);
        case Op::Next:
        case Op::Break: return leave_pass(*at);
        case Op::TestUntil: return test_until(*at);
        case Op::SkipByValue: return skip_by_value(*at);
        case Op::TypeIfTraced: return type_if_traced(*at);
        case Op::GotoTarget: return zero_goes_on && target_of(*at).is_everything() ? at + 1 : jump(target_of(*at));
        case Op::DoTarget:
            if (zero_goes_on && target_of(*at).is_everything()) return at + 1;
            return call(target_of(*at), Frame::Kind::Call, session.stack.call, at + 1);
        case Op::CallFunction:
            return suspend(Flow::service(target_of(*at)), {at + 1, at->result, static_cast<std::size_t>(at->count)},
                           true);
        case Op::Poll: {
            count_steps();
            Flow flow = session.console->interrupt();
            if (flow.kind == Flow::Kind::GoOn) return at + 1;
            return obey(std::move(flow), {at, nullptr, 0});
        }
        default: return operate(*at);
    }
}

/// An instruction that control passes straight through.
Machine::Code Machine::operate(const Instruction& at) {
    const Calculator& calculator = session.calculator;
    Variables& variables = session.variables;
    switch (at.op) {
        case Op::TypeNumber:
            session.console->type_number(*at.left);
            if (session.options.on_number_typed) session.options.on_number_typed(calculator.to_double(*at.left));
            break;
        case Op::TypeText: {
            const std::string& text = *at.site->arguments[0].text;
            at.variant != 0 ? session.console->prompt_text(text) : session.console->type_text(text);
            break;
        }
        case Op::NewLine: at.variant != 0 ? session.console->prompt_new_line() : session.console->new_line(); break;
        case Op::Power: *at.result = calculator.power(*at.left, *at.right); break;
        case Op::Negate: *at.result = calculator.negate(*at.left); break;
        case Op::FoldKey: at.result->mantissa = folded_key(*at.site); break;
        case Op::LookUp: variables.create({at.array, subscript_in(*at.left)}); break;
        case Op::ToTarget: *at.result = to_register(session.dialect.target_of(calculator, *at.left)); break;
        case Op::Until: push(&at, Frame::Kind::Until, session.stack.loop).exit = nullptr; break;
        case Op::PassArgument:
            if (const auto i = static_cast<std::size_t>(at.count); i < variables.in_order().size()) {
                variables.in_order()[i]->value = *at.left;
            }
            break;
        case Op::LoadByte: *at.result = calculator.from_integer(static_cast<unsigned char>(byte_at(at))); break;
        case Op::StoreByte: byte_at(at) = session.console->to_byte(*at.right); break;
        case Op::Raise: session.signal(*at.error); break;
        case Op::CreateIfSet:
            if (!at.cell->exists && calculator.sign(at.cell->value) == 0) break;
            [[fallthrough]];
        case Op::Create:
            variables.create(*at.cell);
            code_.mark_stale(&at);
            break;
        case Op::CreateBytes: variables.bytes(*at.array); break;
        case Op::NoteMagnitude: session.last_value = calculator.function(Math::Absolute, *at.left); break;
        case Op::SuspendTrace: session.trace_suspended = at.variant != 0 && session.tracing; break;
        case Op::Show: show(at); break;
        default: operate_on_text(at);
    }
    if (!session.warnings.empty()) report_warnings();
    return &at + 1;
}

Cell* Machine::create_element(Code at, Subscript key) {
    pc = at;
    return &session.variables.create({at->array, key});
}

Machine::Code Machine::call_builtin(const Instruction& at) {
    count_steps();
    const Builtin& builtin = *at.site->builtin;
    if (builtin.run == nullptr) {
        waiting_builtin_ = &at;
        return nullptr;
    }
    Invocation call(session, at.site->arguments, current_line());
    const bool is_random = builtin.meaning == Meaning::Random || builtin.meaning == Meaning::RandomUpperHalf;
    if (is_random && session.options.random_numbers) {
        const double drawn = session.options.random_numbers();
        const double value = builtin.meaning == Meaning::Random ? drawn : (1 + drawn) / 2;
        return finish_builtin(at, call, call.give(session.calculator.from_double(value)));
    }
    return finish_builtin(at, call, builtin.run(call));
}

Machine::Code Machine::finish_builtin(const Instruction& at, Invocation& call, Flow flow) {
    if (!session.warnings.empty()) report_warnings();
    const Yields yields = at.site->builtin->yields;
    if (yields == Yields::Text) *at.site->text_result = std::move(call.text_result());
    if (yields == Yields::Number) {
        const Number value = call.result() ? *call.result() : session.calculator.from_integer(0);
        const bool normalises = session.dialect.rules().expressions.brackets_normalise;
        *at.result = normalises ? session.calculator.arithmetic().normalise(value) : value;
    }
    return obey(std::move(flow), {&at + 1, at.result, static_cast<std::size_t>(at.count)});
}

Machine::Code Machine::skip_by_value(const Instruction& at) const {
    const int sign = session.calculator.sign(*at.left);
    const double whole = session.calculator.to_double(session.calculator.function(Math::Truncate, *at.left));
    double way = whole - 1;
    if (static_cast<Selector>(at.variant) == Selector::SignThenIndex)
        way = sign <= 0 ? sign + 1 : std::max(whole, 1.0) + 1;
    return &at + 1 + (way >= 0 && way < at.count ? static_cast<int>(way) : at.count);
}

Subscript Machine::folded_key(const CallSite& site) const {
    const int width = session.dialect.rules().variables.subscript_bits / static_cast<int>(site.arguments.size());
    std::int64_t key = 0;
    int shift = 0;
    for (const Argument& subscript : site.arguments) {
        if (subscript.number == nullptr) throw Error(Fault::TypeMismatch);
        key |= bits::low(session.calculator.to_integer(*subscript.number), width) << shift;
        shift += width;
    }
    return static_cast<Subscript>(key);
}

void Machine::operate_on_text(const Instruction& at) {
    const auto& arguments = at.site->arguments;
    Variables& variables = session.variables;
    const auto variable = [&]() -> Cell& {
        return variables.cell({arguments[0].array, subscript_in(*arguments[0].number)});
    };
    if (at.op == Op::LoadText) {
        *at.site->text_result = variables.text(variable());
    } else if (at.op == Op::StoreText) {
        const std::string& value = *arguments[1].text;
        const bool cut = session.dialect.rules().variables.strings_end_at_nul;
        variables.set_text(variable(), cut ? value.substr(0, value.find('\0')) : value);
    } else if (at.op == Op::JoinTexts) {
        if (arguments[0].text->size() + arguments[1].text->size() > limits::string_length)
            throw Error(Fault::StringTooLong);
        *at.site->text_result = *arguments[0].text + *arguments[1].text;
    } else {
        const int sign = bits::sign(arguments[0].text->compare(*arguments[1].text));
        *at.result = ((at.variant >> (1 + sign)) & 1) != 0 ? true_value : false_value;
    }
}

char& Machine::byte_at(const Instruction& at) const {
    std::string& bytes = session.variables.bytes(*at.array);
    const std::size_t index = static_cast<unsigned char>(subscript_in(*at.left));
    if (index >= bytes.size()) throw Error(Fault::PastEndOfString, at.array->name());
    return bytes[index];
}

void Machine::show(const Instruction& at) {
    if (session.trace_suspended) return;
    const Unit& unit = *code_.owner(&at);
    const std::string& text = unit.origin.fragment.text;
    for (auto column = static_cast<Column>(at.count); column < at.column && column <= text.size(); ++column) {
        const bool unseen = is_unseen(unit, column);
        if (unseen && at.variant == 0) continue;
        if (column == text.size()) {
            if (session.tracing) session.console->trace_new_line();
        } else if (text[column] == syntax::trace_mark && !unseen) {
            session.tracing = !session.tracing;
        } else if (session.tracing) {
            session.console->trace(std::string_view(text).substr(column, 1));
        }
    }
}

Machine::Code Machine::type_if_traced(const Instruction& at) {
    if (!session.tracing) return &at + 1;
    session.console->type_number(*at.left);
    Origin rest = code_.owner(&at)->origin;
    rest.fragment.entry = ast::Entry::TypeList;
    rest.fragment.from = at.column;
    return refreshed(code_.compile_fragment(std::move(rest)));
}

Machine::Code Machine::skip_first(const Instruction& at) {
    const bool in_group_call = top->kind != Frame::Kind::Main && !top->is_loop() && top->length != 0;
    if (std::exchange(jumped_, false) || !in_group_call) return &at + 1;
    Origin rest = code_.owner(&at)->origin;
    rest.fragment.from = 1;
    return refreshed(code_.compile_fragment(std::move(rest)));
}

}  // namespace focal::vm
