#include "frontends/repl/typists.hpp"

#include <optional>
#include <utility>

#include "common/source/cleaning.hpp"
#include "common/source/text.hpp"
#include "common/syntax/limits.hpp"
#include "hwprofiles/host/terminal.hpp"

namespace focal::repl {
namespace {

class TeletypeTypist final : public Typist {
public:
    TeletypeTypist(host::Input& input, Sink& paper) : input_(input), paper_(paper) {
        if (input.is_terminal()) mode_.emplace(true);
    }

    void type(Keyboard& keyboard, Want /*want*/) override {
        polls_ = 0;
        if (next_ == bytes_.size()) {
            paper_.flush();
            auto more = input_.read_some();
            if (!more || (mode_ && *more == "\x04")) return keyboard.close();
            bytes_ = std::move(*more);
            next_ = 0;
        }
        if (next_ < bytes_.size()) keyboard.feed(std::string(1, static_cast<char>(bytes_[next_++] & 0x7f)));
    }

    /// From a pipe, a key comes only to a program that is plainly doing nothing but wait for one.
    bool has_key() override { return mode_ ? input_.is_ready() : ++polls_ > patience; }
    bool take_interrupt() override { return host::take_interrupt(); }

private:
    static constexpr long patience = 100'000;

    host::Input& input_;
    Sink& paper_;
    std::optional<host::SingleKeyMode> mode_;
    std::string bytes_;
    std::size_t next_ = 0;
    long polls_ = 0;
};

class PipedTypist final : public Typist {
public:
    PipedTypist(host::Input& input, Sink& paper, Typing typing) : input_(input), paper_(paper), typing_(typing) {}

    void type(Keyboard& keyboard, Want want) override {
        if (line_.empty() && !take_line(want)) {
            if (ended_) keyboard.close();
            if (!ended_) read_more();
            return;
        }
        // One key at a time, because the next may be read as text after this one has ended a number.
        if (want == Want::Number) skip_trailing_blanks(line_, typed_);
        const std::string keys = line_.substr(typed_, want == Want::Command ? std::string::npos : 1);
        typed_ += keys.size();
        if (typed_ == line_.size()) {
            line_.clear();
            typed_ = 0;
        }
        keyboard.feed(typing_.keys_for(keys, want), !typing_.echo);
    }

    bool has_key() override {
        if (line_.empty() && !take_line(Want::Key) && !ended_ && input_.is_ready()) read_more();
        return !line_.empty() || take_line(Want::Key);
    }
    bool take_interrupt() override { return host::take_interrupt(); }

private:
    void read_more() {
        paper_.flush();
        const auto more = input_.read_some();
        ended_ = !more;
        if (!more) return;
        bytes_.erase(0, std::exchange(taken_, 0));
        bytes_ += *more;
        if (std::exchange(at_start_, false) && !looks_like_plain_text())
            bytes_ = decode_text(bytes_ + input_.read_rest());
    }

    /// UTF-16 and tapes have to be decoded whole. Anything else can be taken a line at a time, as it comes.
    [[nodiscard]] bool looks_like_plain_text() const {
        return bytes_.find('\0') == std::string::npos && bytes_.find('\x8d') != bytes_.size() - 1 &&
               bytes_.find("\x8d\x8a") == std::string::npos && bytes_.find("\x8d\n") == std::string::npos &&
               bytes_.find("\r\x8a") == std::string::npos && !bytes_.ends_with('\x8a');
    }

    bool take_line(Want want) {
        if (after_return_ && taken_ < bytes_.size()) {
            after_return_ = false;
            taken_ += bytes_[taken_] == '\n' ? 1U : 0U;
        }
        const std::string_view rest = std::string_view(bytes_).substr(taken_);
        const std::size_t end = rest.find_first_of("\r\n");
        const bool complete = end != std::string_view::npos;
        if (rest.empty() || (!complete && !ended_ && want != Want::Key && rest.size() <= limits::string_length))
            return false;
        const std::string_view text = rest.substr(0, end);
        const bool is_plain = is_ascii(text);
        line_ = is_plain ? std::string(text) : decode_text(text);
        if (!is_plain && want == Want::Number) line_ = clean_command(line_, {}, LetterCase::Keep);
        if (complete || (ended_ && want != Want::Key)) line_ += '\r';
        after_return_ = complete && rest[end] == '\r';
        taken_ += text.size() + (complete ? 1 : 0);
        return !line_.empty();
    }

    host::Input& input_;
    Sink& paper_;
    Typing typing_;
    std::string bytes_;
    std::size_t taken_ = 0;
    std::string line_;
    std::size_t typed_ = 0;
    bool at_start_ = true;
    bool after_return_ = false;
    bool ended_ = false;
};

}  // namespace

std::string Typing::keys_for(std::string_view text, Want want) const {
    if (want == Want::Command) return clean_command(text, rules, letter_case);
    const bool folds = want == Want::Number && letter_case == LetterCase::Fold && !rules.case_matters;
    return folds ? to_upper(text) : std::string(text);
}

std::unique_ptr<Typist> teletype_typist(host::Input& input, Sink& paper) {
    return std::make_unique<TeletypeTypist>(input, paper);
}

std::unique_ptr<Typist> piped_typist(host::Input& input, Sink& paper, Typing typing) {
    return std::make_unique<PipedTypist>(input, paper, typing);
}

}  // namespace focal::repl
