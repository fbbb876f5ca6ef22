#include "backends/translate/names.hpp"

#include <algorithm>

#include "backends/analysis/values.hpp"
#include "common/source/text.hpp"

namespace focal::translate {
namespace {

/// The translator's own variables start with letters that programs seldom use.
constexpr std::string_view letters_by_rarity = "ZQUWVJKYOHGBMEPLDRCTSNXIA";

}  // namespace

Names::Names(const analysis::Script& script, const Dialect& target, const std::set<std::string_view>& kept_roles)
    : target_(target) {
    for (const SpecialVariable& special : target.style().special_variables) {
        const auto variable = analysis::variable_spelt(target, special.spelling);
        if (variable && (special.set_by.empty() || kept_roles.contains(special.role))) taken_.insert(variable->name);
    }
    for (const std::string& name : target.rules().variables.protected_names) taken_.insert(name);
    for (const SpecialVariable& special : script.special_variables()) {
        const auto variable = analysis::variable_spelt(script.dialect(), special.spelling);
        if (!variable) continue;
        source_roles_[variable->name] = special.role;
        const std::string_view counterpart = target.style().variable_for(special.role);
        if (!counterpart.empty() && kept_roles.contains(special.role))
            chosen_[variable->name] = *analysis::variable_spelt(target, counterpart);
    }

    script.for_each_node([&](const Expr& node, analysis::ActionId) {
        const auto* variable = node.as<ast::Variable>();
        if (variable != nullptr && !node.operands.empty()) subscripted_.insert(variable->name);
    });
    // First those that can keep their names, so that no invented name takes one of theirs.
    script.for_each_node([&](const Expr& node, analysis::ActionId action) {
        const auto* variable = node.as<ast::Variable>();
        if (variable == nullptr || variable->storage == ast::Storage::Byte || variable->storage == ast::Storage::Text)
            return;
        const std::string key = key_of(*variable, script.group_of(script.actions()[action]));
        if (!chosen_.contains(key)) try_name(key, variable->spelling);
    });
}

std::string Names::key_of(const ast::Variable& variable, int group) const {
    const bool has_own_name = variable.storage == ast::Storage::Local && !is_subscripted(variable);
    return has_own_name ? variable.name + '\n' + std::to_string(group) : analysis::key_of(variable);
}

std::string_view Names::role_of(const ast::Variable& variable) const {
    const auto found = source_roles_.find(analysis::key_of(variable));
    return found != source_roles_.end() ? found->second : std::string_view();
}

std::optional<ast::Variable> Names::usable(std::string_view spelling) const {
    if (const auto known = parsed_.find(spelling); known != parsed_.end()) return known->second;
    // A loader would fold lower case, and punctuation would be an operator in a TYPE list.
    const bool is_plain =
        !spelling.empty() && is_letter(spelling.front()) &&
        std::all_of(spelling.begin(), spelling.end(), [](char c) { return is_letter(c) || is_digit(c); });
    auto variable = is_plain ? analysis::variable_spelt(target_, to_upper(spelling)) : std::nullopt;
    if (variable && variable->storage != ast::Storage::Number) variable.reset();
    return parsed_.emplace(spelling, variable).first->second;
}

bool Names::try_name(const std::string& key, std::string_view spelling) {
    const auto variable = usable(spelling);
    if (!variable || !taken_.insert(variable->name).second) return false;
    chosen_[key] = *variable;
    return true;
}

void Names::invent(const std::string& key, std::string_view initials) {
    for (const std::string_view endings : {"123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ0"}) {
        for (const char initial : initials) {
            for (const char ending : endings) {
                if (try_name(key, std::string{initial, ending})) return;
            }
        }
    }
    throw OutOfNames();
}

Expr Names::of(const ast::Variable& variable, int group) {
    const std::string key = key_of(variable, group);
    const std::string initial = to_upper(variable.spelling.substr(0, 1));
    if (!chosen_.contains(key) && !try_name(key, variable.spelling.substr(0, 2)) && !try_name(key, initial)) {
        invent(key, initial + std::string(letters_by_rarity));
    }
    const ast::Variable& chosen = chosen_.at(key);
    const auto as_written = usable(variable.spelling);
    return {as_written && as_written->name == chosen.name ? *as_written : chosen};
}

Expr Names::own(const std::string& purpose) {
    const std::string key = '\n' + purpose;
    if (!chosen_.contains(key)) invent(key, letters_by_rarity);
    return {chosen_.at(key)};
}

}  // namespace focal::translate
