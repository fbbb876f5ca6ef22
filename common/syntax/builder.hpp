#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/syntax/ast.hpp"
#include "common/syntax/cursor.hpp"

namespace focal {
class Dialect;
}

namespace focal::syntax {

/// The tree under construction. Rules push finished nodes on a stack, and an enclosing rule takes those above its
/// mark as operands. No rule has an X3 attribute, which keeps grammars short and quick to compile.
class Builder {
public:
    /// A node or statement whose rule is still being parsed. Inner rules may change what it will be.
    struct Draft {
        ast::Node node;
        std::size_t first_operand = 0;
        Column begin = 0;
        std::optional<Column> column = std::nullopt;
        std::optional<ast::Verb> verb = std::nullopt;
    };

    /// Enough to undo whatever a failed alternative has built.
    struct Checkpoint {
        std::size_t operands;
        std::size_t drafts;
        std::size_t unseen;
        friend bool operator==(const Checkpoint&, const Checkpoint&) = default;
    };

    Builder(const Dialect& dialect, std::string_view text);

    [[nodiscard]] const Dialect& dialect() const { return dialect_; }
    [[nodiscard]] std::string_view text() const { return text_; }
    [[nodiscard]] Column column_of(const Cursor& cursor) const {
        return static_cast<Column>(cursor.raw() - text_.data());
    }

    /// Starts a node that takes the last `adopted` finished nodes as its first operands. It is Empty, or else a copy of
    /// `kind`, which must last until the node is closed.
    void open(Column begin, std::size_t adopted = 0, const ast::Node* kind = nullptr);
    void close(Column end);
    /// Turns the innermost draft into a statement.
    void close_statement(ast::Verb verb, Column end);

    [[nodiscard]] Draft& draft();
    /// How many operands the innermost draft has so far.
    [[nodiscard]] std::size_t operand_count() const;
    /// The node that was finished last.
    [[nodiscard]] ast::Expr& last() { return operands_.back(); }
    void push(ast::Node node, Span span);

    /// Notes the command word for the next statement to be closed.
    void set_command_word(std::string word, Column begin);
    void hide_from_trace(Span span) { line_.unseen.push_back(span); }

    [[nodiscard]] Checkpoint checkpoint() const { return {operands_.size(), drafts_.size(), line_.unseen.size()}; }
    void restore(const Checkpoint& earlier) {
        if (earlier != checkpoint()) drop_since(earlier);
    }

    /// The depth of `nested` rules, which bounds the parser's recursion.
    [[nodiscard]] int& nesting() { return nesting_; }
    [[nodiscard]] ast::Line& line() { return line_; }

private:
    /// Most alternatives fail at their first character, so the kind is not copied until somebody looks at the draft.
    struct Opened {
        Draft draft;
        const ast::Node* kind;
    };

    void drop_since(const Checkpoint& checkpoint);
    [[nodiscard]] std::vector<ast::Expr> take_operands(std::size_t first);

    const Dialect& dialect_;
    std::string_view text_;
    std::vector<ast::Expr> operands_;
    std::vector<Opened> drafts_;
    std::string command_word_;
    std::optional<Column> command_begin_;
    int nesting_ = 0;
    ast::Line line_;
};

}  // namespace focal::syntax
