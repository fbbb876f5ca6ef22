#include "common/syntax/builder.hpp"

#include <iterator>
#include <utility>

namespace focal::syntax {

Builder::Builder(const Dialect& dialect, std::string_view text) : dialect_(dialect), text_(text) {
    constexpr std::size_t usual_depth = 6;
    operands_.reserve(usual_depth);
    drafts_.reserve(usual_depth);
}

void Builder::open(Column begin, std::size_t adopted, const ast::Node* kind) {
    Opened& opened = drafts_.emplace_back();
    opened.kind = kind;
    opened.draft.first_operand = operands_.size() - adopted;
    opened.draft.begin = adopted > 0 ? operands_[opened.draft.first_operand].span.begin : begin;
}

Builder::Draft& Builder::draft() {
    Opened& opened = drafts_.back();
    if (opened.kind != nullptr) opened.draft.node = *std::exchange(opened.kind, nullptr);
    return opened.draft;
}

void Builder::close(Column end) {
    Draft& done = draft();
    auto operands = take_operands(done.first_operand);
    operands_.push_back({std::move(done.node), std::move(operands), {done.begin, end}, done.column.value_or(end)});
    drafts_.pop_back();
}

void Builder::close_statement(ast::Verb verb, Column end) {
    const Draft& done = draft();
    const Span span{std::exchange(command_begin_, std::nullopt).value_or(done.begin), end};
    line_.statements.push_back({done.verb.value_or(verb), take_operands(done.first_operand), span,
                                done.column.value_or(end), std::exchange(command_word_, {})});
    drafts_.pop_back();
}

std::size_t Builder::operand_count() const {
    return operands_.size() - (drafts_.empty() ? 0 : drafts_.back().draft.first_operand);
}

void Builder::push(ast::Node node, Span span) { operands_.push_back({std::move(node), {}, span, span.end}); }

void Builder::set_command_word(std::string word, Column begin) {
    command_word_ = std::move(word);
    command_begin_ = begin;
}

void Builder::drop_since(const Checkpoint& checkpoint) {
    while (operands_.size() > checkpoint.operands) operands_.pop_back();
    while (drafts_.size() > checkpoint.drafts) drafts_.pop_back();
    line_.unseen.resize(checkpoint.unseen);
}

std::vector<ast::Expr> Builder::take_operands(std::size_t first) {
    const auto begin = operands_.begin() + static_cast<std::ptrdiff_t>(first);
    std::vector<ast::Expr> taken(std::make_move_iterator(begin), std::make_move_iterator(operands_.end()));
    operands_.erase(begin, operands_.end());
    return taken;
}

}  // namespace focal::syntax
