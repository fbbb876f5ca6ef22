#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/dialect/console.hpp"
#include "common/runtime/session.hpp"
#include "dialects/focal69/formats.hpp"
#include "dialects/focal69/mathematics.hpp"
#include "hwprofiles/pdp8/lab/scope.hpp"
#include "hwprofiles/pdp8/paper_tape.hpp"

namespace focal::focal69 {

/// The keys that mean something to FOCAL.
namespace key {

inline constexpr char nul = '\0';
inline constexpr char control_c = '\x03';
inline constexpr char control_g = '\a';
inline constexpr char line_feed = '\n';
inline constexpr char control_l = '\f';
inline constexpr char enter = '\r';
inline constexpr char back_arrow = '_';
inline constexpr char alt_mode = '}';
inline constexpr char rubout = '\x7f';

}  // namespace key

/// The terminal, the tape reader and the scope, and the little state that the built-ins keep.
class Console final : public focal::Console {
public:
    explicit Console(Session& session);

    Task<std::string> read_command() override;

    void type_text(std::string_view text) override { session_.host.paper.write(text); }
    void type_number(Number value) override;
    void new_line() override { type_text("\r\n"); }

    void store_line(LineNumber line, std::string text) override;

    void recover(const ErrorReport& report, bool trapped) override;
    void print_error(const ErrorReport& report) override;
    void finish() override { save_picture(); }

    /// The next character of the tape, or else the next key. Raises Interrupted for CTRL/C.
    Task<char> read_silently(Want want);
    /// The same, with the original's echo.
    Task<char> read(Want want);
    /// Takes input from the tape, if there is one, until it ends.
    void select_reader() { reads_tape_ = reader_.start(); }
    /// Whether the next character will come from the tape.
    [[nodiscard]] bool reads_tape();

    /// Without a scope the point is lost, as on the original.
    void show_point(pdp8::lab::Point point);

    void set_format(Format format) { format_ = format; }
    [[nodiscard]] RandomSequence& random_sequence() { return random_sequence_; }
    [[nodiscard]] Session& session() const { return session_; }

private:
    void save_picture();

    Session& session_;
    pdp8::TapeReader reader_;
    bool reads_tape_ = false;
    std::optional<pdp8::lab::ExposedScope> scope_;
    bool is_picture_saved_ = false;
    Format format_;
    RandomSequence random_sequence_;
    /// Kept between numbers, so that printing one allocates nothing.
    std::string digits_;
};

}  // namespace focal::focal69
