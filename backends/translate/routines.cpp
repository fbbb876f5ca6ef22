#include "backends/translate/routines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "backends/translate/rewrites.hpp"
#include "common/source/text.hpp"

namespace focal::translate {
namespace {

struct FunctionRoutine {
    Meaning meaning;
    std::string_view name;
};

constexpr std::array<FunctionRoutine, 9> function_routines{{{Meaning::Sign, "sign"},
                                                            {Meaning::Truncate, "truncate"},
                                                            {Meaning::Floor, "floor"},
                                                            {Meaning::SquareRoot, "root"},
                                                            {Meaning::Exponential, "exponential"},
                                                            {Meaning::Logarithm, "logarithm"},
                                                            {Meaning::Sine, "sine"},
                                                            {Meaning::Cosine, "cosine"},
                                                            {Meaning::Arctangent, "arctangent"}}};

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        if (const auto line = trimmed(text.substr(0, end)); !line.empty()) lines.push_back(line);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

std::size_t name_length(std::string_view text) {
    return static_cast<std::size_t>(
        std::find_if_not(text.begin(), text.end(), [](char c) { return is_lower(c) || is_digit(c); }) - text.begin());
}

/// Replaces each `opener` outside quotes, and the text after it that `replace` consumes.
template <class Replace>
std::string replaced(std::string_view text, char opener, const Replace& replace) {
    std::string result;
    for (bool quoted = false; !text.empty();) {
        const char c = text.front();
        text.remove_prefix(1);
        quoted = c != '\n' && quoted != (c == '"');
        result += c == opener && !quoted ? replace(text) : std::string(1, c);
    }
    return result;
}

}  // namespace

int Routines::index_of(const std::string& name) {
    const auto found = std::find(used_.begin(), used_.end(), name);
    if (found != used_.end()) return static_cast<int>(found - used_.begin());
    used_.push_back(name);
    return static_cast<int>(used_.size()) - 1;
}

Expr Routines::variable(const std::string& name) {
    const ControlRules& control = port_.target.rules.control;
    if (name != "x") return port_.names.own(name);
    if (control.functions != FunctionStyle::SavedParameter) return port_.fleeting(name);
    Expr parameter{ast::Variable{control.parameter_names.front(),
                                 std::string(port_.target.style.variable_for(role::parameters[0]))}};
    port_.mark_fleeting(parameter);
    return parameter;
}

void Routines::call(const std::string& name, std::vector<Expr> arguments) {
    // The first is set last, because the others may be the result of the call before.
    const std::array<std::string, 4> parameters{"x", "y", "z", "w"};
    const bool order_matters = arguments.size() > 1 && std::any_of(arguments.begin(), arguments.end(), has_effects);
    for (Expr& argument : arguments)
        argument = order_matters ? port_.reusable(std::move(argument)) : std::move(argument);
    for (std::size_t i = arguments.size(); i-- > 0;) port_.set(variable(parameters.at(i)), std::move(arguments[i]));
    port_.emit(ast::Verb::Do, {routine_group(index_of(name))});
}

Expr Routines::apply(const std::string& name, std::vector<Expr> arguments) {
    // In the original, an IF inside a function inside an ON turns the ON into an IF.
    if (arguments.size() == 1 && port_.target.rules.control.functions == FunctionStyle::SavedParameter &&
        port_.action().verb != ast::Verb::On) {
        return {ast::UserCall{}, {routine_group(index_of(name)), std::move(arguments.front())}};
    }
    call(name, std::move(arguments));
    return result();
}

Expr Routines::apply(Meaning function, Expr argument) {
    if (const Builtin* own = port_.target.builtin(function)) return translate::call(*own, {std::move(argument)});
    const auto* routine = std::find_if(function_routines.begin(), function_routines.end(),
                                       [&](const auto& row) { return row.meaning == function; });
    return apply(std::string(routine->name), {std::move(argument)});
}

std::string Routines::text_of(const std::string& name) const {
    const auto found = generated_.find(name);
    return found != generated_.end() ? found->second() : std::string(library_routine(name));
}

std::string Routines::placeholder(const std::string& key, int first_group) {
    if (is_upper(key.front())) return expanded(macros_.at(key)(), first_group);
    if (is_lower(key.front())) return variable(key).as<ast::Variable>()->spelling;
    const std::string name = key.substr(1);
    const auto* function = std::find_if(function_routines.begin(), function_routines.end(),
                                        [&](const auto& row) { return row.name == name; });
    if (const Builtin* own = key.front() == '=' ? port_.target.builtin(function->meaning) : nullptr) {
        return expanded(fmt::format("S {{x}}={}({{x}})", own->name), first_group);
    }
    return fmt::format("D {}", first_group + index_of(name));
}

std::string Routines::expanded(std::string_view text, int first_group) {
    return replaced(text, '{', [&](std::string_view& rest) {
        const std::string key(rest.substr(0, rest.find('}')));
        rest.remove_prefix(key.size() + 1);
        return placeholder(key, first_group);
    });
}

std::size_t Routines::complete() {
    // Expanding one routine can add others.
    std::size_t count = 0;
    while (count < used_.size()) (void)expanded(text_of(used_[count++]), 0);
    return count;
}

std::vector<Routines::Routine> Routines::write(int first_group) {
    std::vector<Routine> routines;
    for (const std::string& name : std::vector(used_)) {
        const int group = first_group + static_cast<int>(routines.size());
        const std::string text = expanded(text_of(name), first_group);
        auto lines = lines_of(text);
        const auto count = static_cast<int>(lines.size());
        if (count > last_step) throw Refusal{{}, "the routine for " + name + " needs more lines than a group has"};
        const int spacing = count <= 9 ? 10 : count <= 19 ? 5 : last_step / count;

        std::map<std::string_view, int> steps;
        for (std::size_t i = 0; i < lines.size(); ++i) {
            const std::size_t length = name_length(lines[i]);
            if (length == 0) continue;
            steps[lines[i].substr(0, length)] = (static_cast<int>(i) + 1) * spacing;
            lines[i] = trimmed(lines[i].substr(length + 1));
        }
        Routine& routine = routines.emplace_back(Routine{name, {}});
        for (const std::string_view line : lines) {
            const auto number_of_label = [&](std::string_view& rest) {
                const std::string_view label = rest.substr(0, name_length(rest));
                rest.remove_prefix(label.size());
                return port_.printer.print(Expr{ast::LineLiteral{Target::of({group, steps.at(label)})}});
            };
            routine.lines.emplace_back((static_cast<int>(routine.lines.size()) + 1) * spacing,
                                       replaced(line, '@', number_of_label));
        }
    }
    return routines;
}

}  // namespace focal::translate
