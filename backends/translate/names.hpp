#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "backends/analysis/script.hpp"
#include "backends/translate/trees.hpp"

namespace focal::translate {

/// Every name is in use.
struct OutOfNames : std::exception {};

/// Gives each variable of the source a name of its own in the target, the same one wherever that is possible.
/// The target's grammar is the judge of what a name means.
class Names {
public:
    /// A variable with one of `kept_roles` becomes the target's variable with that role.
    Names(const analysis::Script& script, const Dialect& target, const std::set<std::string_view>& kept_roles);

    /// The variable, without its subscripts, as mentioned in a line of `group`.
    [[nodiscard]] Expr of(const ast::Variable& variable, int group);
    /// A variable of the translator's own, the same for the same purpose.
    [[nodiscard]] Expr own(const std::string& purpose);

    /// Whether a local variable is also reached through a subscript, so that its group must become one.
    [[nodiscard]] bool is_subscripted(const ast::Variable& variable) const {
        return subscripted_.contains(variable.name);
    }
    /// The role that the source gives the variable; empty if none.
    [[nodiscard]] std::string_view role_of(const ast::Variable& variable) const;

private:
    [[nodiscard]] std::string key_of(const ast::Variable& variable, int group) const;
    [[nodiscard]] std::optional<ast::Variable> usable(std::string_view spelling) const;
    bool try_name(const std::string& key, std::string_view spelling);
    void invent(const std::string& key, std::string_view initials);

    const Dialect& target_;
    std::map<std::string, std::string_view> source_roles_;
    std::set<std::string> subscripted_;
    std::map<std::string, ast::Variable> chosen_;
    std::set<std::string> taken_;
    /// What each spelling that has been tried is in the target.
    mutable std::map<std::string, std::optional<ast::Variable>, std::less<>> parsed_;
};

}  // namespace focal::translate
