#pragma once

#include <bitset>
#include <cstdint>
#include <optional>

#include "common/dialect/console.hpp"
#include "dialects/focal10/assembly.hpp"
#include "dialects/focal10/editor.hpp"
#include "dialects/focal10/random.hpp"
#include "hwprofiles/dec10/external_function.hpp"
#include "hwprofiles/dec10/monitor.hpp"

namespace focal::focal10 {

/// The switches of the FOCAL function that do something. The others, up to `Last`, only remember.
enum Switch : std::uint8_t { NoColon = 1, NoEqualsSign = 2, NoWarnings = 3, Last = 18 };

/// One FOCAL job on the DECsystem-10: its devices, and the state that its built-ins keep.
class Job final : public Console {
public:
    Job(Session& running, const Assembly& assembled);

    Task<std::string> read_command() override;
    void type_text(std::string_view text) override;
    void type_number(Number value) override;
    void new_line() override { type_text("\r\n"); }
    void prompt_text(std::string_view text) override { editor.show(text); }
    void prompt_new_line() override { editor.show("\r\n"); }
    void trace(std::string_view text) override { session.host.paper.write(text); }
    void trace_new_line() override { trace("\r\n"); }
    /// Empty text deletes the line.
    void store_line(LineNumber line, std::string text) override;
    void recover(const ErrorReport& report, bool trapped) override;
    void print_error(const ErrorReport& report) override;
    bool admit_warning(const ErrorReport& report) override;
    void finish() override;

    void erase_lines(Target target);
    /// Appends a number in the current format, without an equals sign.
    void append_number(std::string& out, Number value) const { formatter_(out, value, formats); }
    /// Raises an error that has no caret, because the scanner is not in the running line.
    void signal_from_elsewhere(Error error);

    /// Counts the text of a called file against memory for as long as it lives. Raises ProgramTooLarge.
    void hold_library_text(const std::shared_ptr<const std::string>& text);

    /// Between the session's numbers, which may be doubles, and the machine's own.
    [[nodiscard]] Number to_machine(Number value) const;
    [[nodiscard]] Number from_machine(Number value) const;

    Session& session;
    const Assembly& assembly;
    dec10::Monitor monitor;
    dec10::FileSystem files;
    dec10::Channels channels{files};
    Editor editor{session, channels};
    std::optional<dec10::ExternalFunction> external_function;
    Random random;
    Formats formats;
    std::bitset<Switch::Last + 1> switches;
    /// Errors, warnings and failed calls to the monitor, whether or not they were shown.
    std::int64_t error_count = 0;

private:
    void count_error();
    void fit_variables_to_core();

    Formatter formatter_;
    std::string number_text_;
    /// The files that are being called, each with the bytes that it and its callers hold.
    std::vector<std::pair<std::weak_ptr<const std::string>, std::size_t>> library_texts_;
    bool scanner_is_elsewhere_ = false;
    bool last_error_has_caret_ = true;
};

}  // namespace focal::focal10
