#pragma once

// What a source needs to write productions of its own. It brings in X3, which is slow to compile.

#include "common/syntax/blocks.hpp"
#include "dialects/uwf/build.hpp"
#include "dialects/uwf/productions.hpp"

namespace focal::uwf {

namespace x3 = syntax::x3;

inline const Build& build_of(const syntax::Builder& builder) {
    return static_cast<const BuiltDialect&>(builder.dialect()).build();
}

/// The parse in progress. Its one context type lets a production be a plain function, which tables can hold and
/// other sources can call.
struct Scanner : syntax::Scan<x3::context<syntax::BuilderTag, syntax::Builder>> {
    [[nodiscard]] const Build& build() const { return build_of(builder()); }
};

/// A production as an X3 parser. A null one never matches.
inline auto rule(Production production) {
    return syntax::Block([production](auto scan) { return production != nullptr && production(Scanner{scan}); });
}

/// A Call of the build's built-in that has this meaning, with the operands that `parser` builds.
template <class Parser>
auto call(Meaning meaning, Parser parser) {
    const auto look_up = syntax::provided([meaning](syntax::Builder& builder) {
        const Builtin* builtin = builder.dialect().find_builtin(meaning);
        builder.draft().node = ast::Call{builtin, builtin != nullptr ? std::string(builtin->name) : ""};
        return builtin != nullptr;
    });
    return syntax::node(ast::Empty{}, look_up >> parser);
}

/// Skips blanks, and matches if the command ends there.
inline const auto command_ends = syntax::blanks >> syntax::before(";");

}  // namespace focal::uwf
