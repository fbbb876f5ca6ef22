// Strings, for targets that have only numbers; library.cpp says how they are kept.

#include <fmt/core.h>

#include <algorithm>

#include "backends/translate/rewrites.hpp"

namespace focal::translate {
namespace {

using ast::Verb;

constexpr double string_spacing = 256;
constexpr double default_length = 72;
constexpr std::uint64_t terminal = 1;
constexpr std::uint64_t string = 2;

bool compares_strings(const Work& work) {
    const auto& actions = work.script.actions();
    return std::any_of(actions.begin(), actions.end(), [](const Action& action) {
        return analysis::has_node(
            action, [](const Expr& node) { return node.is<ast::Relation>() && ast::is_text(node.operands.front()); });
    });
}

Expr constant(Work& work, const std::string& value) {
    if (value.empty()) return number(0);
    if (!work.texts.compares_strings) {
        auto& constants = work.texts.constants;
        const auto found = std::find(constants.begin(), constants.end(), value);
        const auto index = found - constants.begin();
        if (found == constants.end()) constants.push_back(value);
        return number(-static_cast<double>(index + 1));
    }
    // To be compared, a string has to be made of its characters.
    work.texts.has_single_characters = true;
    Expr joined = number(value.front() & 0x7f);
    for (const char c : value.substr(1)) joined = work.routines.apply("join", {std::move(joined), number(c & 0x7f)});
    return joined;
}

std::string constants_routine(const Work& work) {
    constexpr std::size_t reserve = 34;
    const std::size_t room = (work.target.style.capacity.line_length - reserve) / 2;
    std::string text = "C TYPES A CONSTANT STRING\n";
    int index = 0;
    for (std::string_view value : work.texts.constants) {
        ++index;
        text += fmt::format("I ({{x}}+{}) @n{};", index, index);
        for (; value.size() > room; value.remove_prefix(room)) text += fmt::format("T \"{}\"\n", value.substr(0, room));
        text += fmt::format("T \"{}\";R\nn{}: ", value, index);
    }
    return text + 'R';
}

const Expr* string_in(const Expr& argument) {
    const Expr& inner =
        argument.is<ast::Reference>() ? argument.operands.front() : analysis::without_brackets(argument);
    const auto* variable = inner.as<ast::Variable>();
    return variable != nullptr && variable->storage == ast::Storage::Byte ? &inner : nullptr;
}

const Expr& string_argument(const Expr& call, std::size_t index) {
    const Expr* variable = index < call.operands.size() ? string_in(call.operands[index]) : nullptr;
    if (variable == nullptr) throw Refusal{call.span, "numbered devices belong to the source's machine"};
    return *variable;
}

double base_of(Work& work, const Expr& variable) {
    auto& names = work.texts.byte_strings;
    const std::string& name = variable.as<ast::Variable>()->name;
    const auto index = static_cast<double>(std::find(names.begin(), names.end(), name) - names.begin());
    if (index == static_cast<double>(names.size())) names.push_back(name);
    if ((index + 1) * string_spacing > 1 << work.target.rules.variables.subscript_bits) {
        throw Refusal{variable.span, fmt::format("the subscripts of {} leave room for only {} strings",
                                                 work.target.dialect.title(), index)};
    }
    return index * string_spacing;
}

Expr subscript_of(Work& work, const Expr& variable) {
    if (variable.operands.empty()) return number(0);
    const Expr& subscript = variable.operands.front();
    const Range range = work.values.of(subscript);
    if (!range.members.empty() && range.low >= string_spacing)
        throw Refusal{subscript.span, "this subscript wraps round to the start of the string"};
    return whole_part(work, rewrite(work, subscript), range, Rounding::Floor);
}

double length_of(const Work& work, const Expr& variable) {
    double length = default_length;
    work.script.for_each_node([&](const Expr& node, ActionId) {
        for (std::size_t i = 1; ast::meaning_of(node) == Meaning::SizeStrings && i < node.operands.size(); i += 2) {
            const Expr* sized = string_in(node.operands[i]);
            if (sized == nullptr || sized->as<ast::Variable>()->name != variable.as<ast::Variable>()->name) continue;
            const Expr& written = node.operands[i - 1];
            const auto given = work.values.of(written.is<ast::Call>() ? written.operands.front() : written).only();
            if (!given) throw Refusal{variable.span, "the length of this string is computed, and its end matters here"};
            length = *given;
        }
    });
    return length;
}

/// A count of 0 means 256, and a terminator that is left out is 255.
std::vector<Expr> transfer_arguments(Work& work, const Expr& call) {
    const auto byte = [&](const Expr& written) {
        const Range range = work.values.of(written);
        Expr value = rewrite(work, written);
        return work.reusable(range.is_whole() && range.is_within(0, 255)
                                 ? std::move(value)
                                 : work.routines.apply("byte", {std::move(value)}));
    };
    Expr count = byte(call.operands.front());
    if (literal_value(count) == 0) {
        count = number(string_spacing);
    } else if (!literal_value(count)) {
        Expr kept = work.temporary();
        work.set(kept, std::move(count));
        if_equal(work, kept, 0, [&] { work.set(kept, number(string_spacing)); });
        count = std::move(kept);
    }
    Expr address = work.reusable(byte_address(work, string_argument(call, 1)));
    return {std::move(address), std::move(count), call.operands.size() > 2 ? byte(call.operands[2]) : number(255)};
}

Expr find_string(Work& work, const Expr& call) {
    // The second and fourth arguments give only their subscripts.
    std::vector<Expr> bounds;
    for (std::size_t i = 0; i < 4; ++i) {
        bounds.push_back(work.reusable(subscript_of(work, string_argument(call, i)) +
                                       number(base_of(work, string_argument(call, i - i % 2)))));
    }
    work.routines.call("findbytes", std::move(bounds));
    Expr found = work.routines.result();
    const Label done = work.new_label();
    branch(work, found, {line_at(done)});
    work.set(found, found - number(base_of(work, string_argument(call, 2))));
    work.place(done);
    return found;
}

Expr select_string(Work& work, const Expr& call, const std::string& direction) {
    const Expr& variable = string_argument(call, 0);
    work.set(work.names.own(direction), byte_address(work, variable));
    work.set(work.names.own(direction + "end"), number(base_of(work, variable) + length_of(work, variable)));
    return number(0);
}

std::vector<std::uint64_t> devices_in_force(const Work& work, Meaning select, Meaning restore) {
    if (!work.script.uses(select)) return {};
    const auto setting = [&](ActionId id) {
        const Action& action = work.script.actions()[id];
        return analysis::has_meaning(action, select) ? string : analysis::has_meaning(action, restore) ? terminal : 0;
    };
    return work.flow.reaching(setting, analysis::Calls::KeepChanges);
}

}  // namespace

void plan_strings(Work& work) {
    work.texts.compares_strings = compares_strings(work);
    work.texts.input = devices_in_force(work, Meaning::SelectInput, Meaning::RestoreInput);
    work.texts.output = devices_in_force(work, Meaning::SelectOutput, Meaning::RestoreOutput);
    work.routines.define("constants", [&work] { return constants_routine(work); });
    work.routines.define_macro("TYPE_PART", [&work] {
        if (!work.texts.has_single_characters) return std::string("{>constants};G @next");
        work.texts.typed_codes = Range::whole(0, 127);
        if (work.texts.constants.empty()) return std::string("{RAW};G @next");
        return std::string("I ({x}) @constant;{RAW};G @next\nconstant: {>constants};G @next");
    });
}

Expr rewrite_string(Work& work, const Expr& expr) {
    if (const auto* quoted = expr.as<ast::Text>()) return constant(work, quoted->value);
    if (expr.is<ast::Bracket>()) return rewrite_string(work, expr.operands.front());
    if (expr.is<ast::Variable>()) return rewrite_place(work, expr);
    if (expr.is<ast::Binary>()) {
        work.warn_once(Rule::NotPortable, Severity::Note, expr.span,
                       "strings are kept in a table of 4000 joins; the program stops with a message if that fills up");
        const std::array parts{&expr.operands.front(), &expr.operands.back()};
        return work.routines.apply("join", rewrite_in_order(work, parts));
    }
    if (ast::meaning_of(expr) != Meaning::CharacterString)
        throw Refusal{expr.span, "this string comes from the source's machine"};

    work.texts.has_single_characters = true;
    const Range range = work.values.of(expr.operands.front());
    need_codes(work, range);
    Expr code = whole_part(work, rewrite(work, expr.operands.front()), range, work.source.rules.variables.rounding);
    if (range.is_within(0, 127)) return code;
    code = work.reusable(std::move(code));
    return code - number(128) * whole_part(work, code / number(128),
                                           {range.low, range.high, analysis::Fraction::Likely}, Rounding::Floor);
}

Expr byte_address(Work& work, const Expr& variable) {
    return subscript_of(work, variable) + number(base_of(work, variable));
}

Expr rewrite_string_call(Work& work, const Expr& call) {
    const bool is_whole_action = &call == &work.action().operands.front();
    switch (ast::meaning_of(call)) {
        case Meaning::ReadString:
            need_input(work, call.span);
            return work.routines.apply("readbytes", transfer_arguments(work, call));
        case Meaning::WriteString:
            if (types_into_string(work)) break;
            need_codes(work, Range::whole(0, 127));
            return work.routines.apply("writebytes", transfer_arguments(work, call));
        case Meaning::FindString: return find_string(work, call);
        case Meaning::SelectInput: return select_string(work, call, "input");
        case Meaning::SelectOutput: return select_string(work, call, "output");
        case Meaning::RestoreInput: work.set(work.names.own("inputend"), number(0)); return number(0);
        case Meaning::RestoreOutput: return number(0);
        default:
            // Every string has room for the longest.
            if (is_whole_action && work.action().verb == Verb::Set && !analysis::has_a<ast::Assign>(call) &&
                !analysis::has_a<ast::UserCall>(call))
                return number(0);
    }
    throw Refusal{call.span, "this use of a string cannot be carried over"};
}

bool types_into_string(Work& work) {
    const std::uint64_t devices = work.texts.output.empty() ? terminal : work.texts.output[work.action_id()];
    if (devices == (terminal | string)) throw Refusal{{}, "this output can go either to the terminal or into a string"};
    return devices == string;
}

}  // namespace focal::translate
