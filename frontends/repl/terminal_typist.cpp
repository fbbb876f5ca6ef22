#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cwchar>
#include <utility>

#include "frontends/repl/typists.hpp"
#include "hwprofiles/host/terminal.hpp"

namespace focal::repl {
namespace {

/// libedit, with a history for the length of the session.
class LineEditor {
public:
    explicit LineEditor(host::Input& input) : input_(input) {
        std::setlocale(LC_CTYPE, "");
        // In the C locale libedit would drop every character above 127.
        if (MB_CUR_MAX == 1) std::setlocale(LC_CTYPE, "C.UTF-8");
        editor_ = el_init("focal", stdin, isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr);
        HistEvent event{};
        history(history_, &event, H_SETSIZE, history_lines);
        history(history_, &event, H_SETUNIQUE, 1);
        el_set(editor_, EL_EDITOR, "emacs");
        el_set(editor_, EL_HIST, history, history_);
        el_set(editor_, EL_CLIENTDATA, this);
        el_set(editor_, EL_PROMPT, prompt_of);
        el_wset(editor_, EL_GETCFN, next_character);
        el_set(editor_, EL_BIND, "^I", "ed-insert", nullptr);
        el_set(editor_, EL_BIND, "^U", "em-kill-line", nullptr);
        el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
        el_set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
        // Between lines libedit would turn the echo back on, and show a pasted program twice.
        el_set(editor_, EL_SETTY, "-x", "-echo", "-icanon", nullptr);
    }
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;
    ~LineEditor() {
        el_end(editor_);
        history_end(history_);
    }

    /// Nothing at the end of input or after Ctrl-C.
    std::optional<std::string> read(std::string prompt, const std::string& start) {
        prompt_ = std::move(prompt);
        if (!start.empty()) el_push(editor_, start.c_str());
        int count = 0;
        was_interrupted_ = false;
        const char* line = el_gets(editor_, &count);
        if (line == nullptr) return std::nullopt;
        std::string text = line;
        while (text.ends_with('\n') || text.ends_with('\r')) text.pop_back();
        return text;
    }

    [[nodiscard]] bool was_interrupted() const { return was_interrupted_; }

    void remember(const std::string& line) {
        HistEvent event{};
        if (!line.empty()) history(history_, &event, H_ENTER, line.c_str());
    }

private:
    static constexpr int history_lines = 1000;

    static LineEditor& owner_of(EditLine* editor) {
        LineEditor* self = nullptr;
        el_get(editor, EL_CLIENTDATA, &self);
        return *self;
    }

    static char* prompt_of(EditLine* editor) { return owner_of(editor).prompt_.data(); }

    /// libedit's own reader would miss a Ctrl-C that comes just before it starts to wait.
    static int next_character(EditLine* editor, wchar_t* character) {
        LineEditor& self = owner_of(editor);
        std::mbstate_t state{};
        while (const auto byte = self.input_.read_some()) {
            self.was_interrupted_ = byte->empty();
            if (self.was_interrupted_) return -1;
            if (byte->front() >= 0) state = {};
            const auto length = static_cast<std::ptrdiff_t>(std::mbrtowc(character, byte->data(), 1, &state));
            if (length >= 0) return 1;
            // Bytes that make no character are dropped.
            if (length == -1) state = {};
        }
        return 0;
    }

    host::Input& input_;
    bool was_interrupted_ = false;
    EditLine* editor_ = nullptr;
    History* history_ = history_init();
    std::string prompt_;
};

class TerminalTypist final : public Typist {
public:
    TerminalTypist(host::Input& input, host::Paper& paper, Typing typing)
        : input_(input), paper_(paper), typing_(typing) {}

    void type(Keyboard& keyboard, Want want) override {
        paper_.flush();
        return want == Want::Key ? type_key(keyboard) : type_line(keyboard, want);
    }

    /// libedit turns the echo on for a moment as it starts, and would show keys that come then twice.
    void prepare_for_lines() override {
        if (editor_) return;
        editor_.emplace(input_);
        host::SingleKeyMode::resume();
    }

    bool has_key() override {
        paper_.flush();
        return input_.is_ready();
    }
    bool take_interrupt() override { return host::take_interrupt(); }
    bool offer_for_editing(std::string_view text) override {
        offered_ = text;
        return true;
    }

private:
    void type_key(Keyboard& keyboard) {
        const auto key = input_.read_some();
        if (!key || *key == "\x04") return keyboard.close();
        keyboard.feed(*key == "\n" ? "\r" : *key, !typing_.echo);
    }

    void type_line(Keyboard& keyboard, Want want) {
        prepare_for_lines();
        auto line = editor_->read(take_over_prompt(), std::exchange(offered_, {}));
        host::SingleKeyMode::resume();
        if (!line) {
            if (!editor_->was_interrupted()) keyboard.close();
            return;
        }
        if (is_shown_on_paper_) paper_.forget_line();
        if (want == Want::Command) editor_->remember(*line);
        // A blank would end the number, and leave RETURN to be taken for the next answer.
        if (want == Want::Number) line->erase(line->find_last_not_of(" \t") + 1);
        keyboard.feed(typing_.keys_for(*line, want) + '\r', is_shown_on_paper_ || !typing_.echo);
    }

    /// What the program has printed on this line is the prompt, which the editor must draw itself in order to redraw
    /// it.
    std::string take_over_prompt() {
        const std::string& printed = paper_.current_line();
        const bool is_plain =
            std::all_of(printed.begin(), printed.end(), [](char c) { return static_cast<unsigned char>(c) >= ' '; });
        if (!is_shown_on_paper_ || !is_plain || printed.size() >= narrow_terminal) return {};
        std::fputs("\r", stdout);
        return printed;
    }

    static constexpr std::size_t narrow_terminal = 80;

    host::Input& input_;
    host::Paper& paper_;
    Typing typing_;
    const bool is_shown_on_paper_ = isatty(STDOUT_FILENO) != 0;
    host::SingleKeyMode mode_{false};
    /// A program that asks nothing starts without it.
    std::optional<LineEditor> editor_;
    std::string offered_;
};

}  // namespace

std::unique_ptr<Typist> terminal_typist(host::Input& input, host::Paper& paper, Typing typing) {
    return std::make_unique<TerminalTypist>(input, paper, typing);
}

}  // namespace focal::repl
