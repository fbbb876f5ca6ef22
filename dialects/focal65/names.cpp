#include "dialects/focal65/names.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/source/text.hpp"
#include "dialects/focal65/builtins.hpp"
#include "dialects/focal65/errors.hpp"

namespace focal::focal65 {
namespace {

using ast::Expr;

constexpr std::array functions{&fabs, &fint, &finr, &fran, &fmem, &fpic, &fchr, &fout, &fech, &fcur, &fini,
                               &fino, &fcli, &fclo, &fcon, &fidv, &fodv, &fisl, &fsti, &fsto, &fslk};

constexpr unsigned hash_of(std::string_view name) {
    unsigned hash = 0;
    for (const char c : name.substr(1)) {
        if (c != ' ') hash = 2 * (hash + static_cast<unsigned char>(c) % 32) % 256;
    }
    return hash;
}

/// The last variable to be evaluated, and the node that it is an operand of.
struct Mention {
    Expr* variable = nullptr;
    Expr* parent = nullptr;
};

Mention last_mention(Expr& expr, Expr* parent) {
    if (expr.is<ast::Variable>()) return {&expr, parent};
    for (auto operand = expr.operands.rbegin(); operand != expr.operands.rend(); ++operand) {
        if (const Mention found = last_mention(*operand, &expr); found.variable != nullptr) return found;
    }
    return {};
}

/// Makes `expr` the only operand of a new node, which takes its place.
void enclose(Expr& expr, ast::Node node) {
    Expr outer{std::move(node), {}, expr.span, expr.column};
    outer.operands.push_back(std::move(expr));
    expr = std::move(outer);
}

}  // namespace

ast::Node variable_named(const std::string& spelling) {
    const bool is_string = spelling.ends_with('$');
    std::string name{spelling[0], spelling.size() > 1 && is_digit(spelling[1]) ? spelling[1] : '0'};
    if (is_string) name += '$';
    return ast::Variable{std::move(name), spelling, is_string ? ast::Storage::Byte : ast::Storage::Number};
}

ast::Node function_named(const Dialect& dialect, const std::string& spelling) {
    const unsigned hash = hash_of(spelling);
    if (hash == hash_of("FSBR")) return ast::UserCall{};
    const auto* found = std::find_if(functions.begin(), functions.end(),
                                     [&](const Builtin* function) { return hash_of(function->name) == hash; });
    std::string name(trimmed(spelling));
    if (found == functions.end()) return ast::Mistake{Fault::UnknownFunction, std::move(name)};
    if (*found == &fcur && dialect.find_builtin(fcur.name) == nullptr) return ast::Mistake{fault::no_cursor_routine};
    return ast::Call{*found, std::move(name)};
}

ast::Node line_spelt(const std::string& spelling) {
    std::string digits = spelling;
    std::erase(digits, ' ');
    const std::size_t point = digits.find('.');
    const std::string step = point == std::string::npos ? "0" : (digits.substr(point + 1) + '0').substr(0, 2);
    const LineNumber line{std::stoi(digits.substr(0, point)), std::stoi(step)};
    if (line.group == 0 && line.step != 0) return ast::Mistake{Fault::BadLineNumber};
    return ast::LineLiteral{Target::of(line)};
}

std::optional<std::size_t> overflowing_digit(const Arithmetic& arithmetic, std::string_view number) {
    const Number ten = arithmetic.from_integer(10);
    Number value = arithmetic.from_integer(0);
    Fault fault = Fault::None;
    for (std::size_t i = 0; i < number.size(); ++i) {
        if (!is_digit(number[i])) continue;
        value = arithmetic.add(arithmetic.multiply(value, ten, fault), arithmetic.from_integer(number[i] - '0'), fault);
        if (fault != Fault::None) return i;
    }
    return std::nullopt;
}

bool make_string_operand(Expr& argument) {
    const auto [variable, parent] = last_mention(argument, nullptr);
    if (variable == nullptr || variable->as<ast::Variable>()->storage != ast::Storage::Byte) return false;
    // A string function notes its own last string.
    if (parent != nullptr && parent->is<ast::Reference>()) return true;

    const bool is_assigned = parent != nullptr && parent->is<ast::Assign>() && variable == parent->operands.data();
    enclose(*variable, ast::Reference{});
    if (is_assigned) {
        parent->node = ast::Call{&named_string, {}};
    } else if (parent != nullptr) {
        enclose(*variable, ast::Call{&named_string, {}});
    }
    return true;
}

}  // namespace focal::focal65
