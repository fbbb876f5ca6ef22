#pragma once

#include <optional>
#include <string_view>

#include "dialects/uwf/laboratory.hpp"
#include "hwprofiles/pdp8/lab/plotter.hpp"
#include "hwprofiles/pdp8/lab/scope.hpp"
#include "hwprofiles/pdp8/lab/tektronix.hpp"
#include "hwprofiles/pdp8/lab/vt52.hpp"

namespace focal::uwf {

/// All that a laboratory can draw on. The pictures are written at each prompt, and when the session ends.
class Displays final : public Part, private Sink {
public:
    explicit Displays(Console& console);

    /// The commands.
    Flow plot(Invocation& call);
    Flow view(Invocation& call);
    /// FJOY and FCUR.
    Task<Flow> read_cursor(Invocation& call);

    /// Raises `nothing_attached`.
    [[nodiscard]] Device plotter_device() const;
    /// The terminal, if no scope is attached.
    [[nodiscard]] Device scope_device() const { return has_scope_ ? scope_device_ : terminal; }
    /// Its buffers serve as memory even if it is not attached.
    [[nodiscard]] lab::Scope& scope() { return scope_; }
    /// Raises `nothing_attached`.
    void show_point(lab::Point point);

    void at_prompt() override { save(); }
    void finish() override { save(); }

private:
    /// What goes to the terminal, which may be the Tektronix.
    void write(std::string_view bytes) override;
    void plot_on_paper(const Invocation& call);
    void plot_on_terminal(const Invocation& call);
    void view_on_scope(const Invocation& call);
    [[nodiscard]] Number& variable(std::string_view name) const;
    [[nodiscard]] bool is_attached(std::string_view device) const;
    void save();
    void save(std::string_view device, const std::string& picture, std::optional<std::size_t>& saved_hash);

    Console& console_;
    lab::Plotter plotter_;
    lab::Tektronix tektronix_;
    lab::Scope scope_;
    lab::Vt52 vt52_;
    bool has_plotter_;
    bool has_tektronix_;
    bool has_scope_;
    Device plotter_device_;
    Device scope_device_;
    std::optional<std::size_t> saved_plotter_;
    std::optional<std::size_t> saved_tektronix_;
    std::optional<std::size_t> saved_scope_;
};

/// PLOT, VIEW and FSAM, with these names for their variables.
void add_displays(Build& build, const DisplayVariables& variables);

Task<Flow> read_cursor(Invocation& call);
Flow access_view_buffer(Invocation& call);

}  // namespace focal::uwf
