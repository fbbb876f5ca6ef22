#include "frontends/engine/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <random>

#include "common/dialect/style.hpp"
#include "common/source/text.hpp"
#include "frontends/engine/batch.hpp"
#include "hwprofiles/host/files.hpp"
#include "hwprofiles/host/folder_disk.hpp"

namespace focal::engine {
namespace {

constexpr std::uint64_t default_steps = 20'000'000;
/// A translation takes more steps than its source: routines stand in for single commands.
constexpr std::uint64_t translation_slack = 50;
constexpr std::size_t most_output = 4'000'000;

class LimitedSink final : public Sink {
public:
    explicit LimitedSink(std::string& text) : text_(text) {}
    void write(std::string_view bytes) override {
        if (text_.size() > most_output) return;
        text_ += bytes;
        if (text_.size() > most_output) throw Error(Fault::StepLimit);
    }

private:
    std::string& text_;
};

bool is_style(char c) { return c == ' ' || c == '=' || c == ':' || c == '\f'; }

struct PrintedNumber {
    double value = 0;
    /// What its last digit is worth.
    double unit = 1;
};

/// Where the number that ends at `end` starts, its sign and padding included.
std::size_t start_of_number(std::string_view text, std::size_t earliest, Recording::TypedNumber typed) {
    std::size_t at = typed.end;
    const auto back_over = [&](std::string_view set) {
        while (at > earliest && set.find(text[at - 1]) != std::string_view::npos) --at;
    };
    back_over("0123456789");
    if (at >= earliest + 3 && text[at - 2] == 'E' && (is_digit(text[at - 3]) || text[at - 3] == '.') &&
        (text[at - 1] == '+' || text[at - 1] == '-'))
        at -= 2;
    back_over("0123456789.");
    const std::size_t digits = at;
    back_over(" ");
    return typed.value < 0 && at > earliest && text[at - 1] == '-' ? at - 1 : digits;
}

/// Reads the target's output along the source's.
class Reader {
public:
    explicit Reader(std::string_view text) : text_(text) {}

    [[nodiscard]] std::size_t position() const { return at_; }

    [[nodiscard]] bool is_at_end() {
        skip_style();
        return at_ == text_.size();
    }

    bool take(char c) {
        if (is_at_end() || text_[at_] != c) return false;
        ++at_;
        return true;
    }

    /// `text_digits` of the digits at its end belong to the text that follows.
    std::optional<PrintedNumber> take_number(std::size_t text_digits) {
        const bool negative = take('-');
        skip_style();
        const std::size_t start = at_;
        skip_digits();
        const std::size_t point = at_;
        if (is_next(".") && (is_digit_at(at_ + 1) || has_exponent_at(at_ + 1))) ++at_;
        skip_digits();
        if (!has_exponent_at(at_)) at_ -= std::min(text_digits, at_ - std::min(at_, start + 1));
        if (at_ == start) return std::nullopt;
        const std::size_t places = at_ - std::min(at_, point + 1);
        double exponent = 0;
        if (has_exponent_at(at_)) {
            exponent = std::strtod(std::string(text_.substr(at_ + 1, 4)).c_str(), nullptr);
            at_ += 2;
            skip_digits();
        }
        const double magnitude = std::strtod(std::string(text_.substr(start, at_ - start)).c_str(), nullptr);
        return PrintedNumber{negative ? -magnitude : magnitude, std::pow(10.0, exponent - static_cast<double>(places))};
    }

private:
    void skip_style() {
        while (at_ < text_.size() && is_style(text_[at_])) ++at_;
    }
    void skip_digits() {
        while (is_digit_at(at_)) ++at_;
    }
    [[nodiscard]] bool is_next(std::string_view text) const { return text_.substr(at_).starts_with(text); }
    [[nodiscard]] bool is_digit_at(std::size_t at) const { return at < text_.size() && is_digit(text_[at]); }
    [[nodiscard]] bool has_exponent_at(std::size_t at) const {
        return is_digit_at(at + 2) && text_[at] == 'E' && (text_[at + 1] == '+' || text_[at + 1] == '-');
    }

    std::string_view text_;
    std::size_t at_ = 0;
};

bool agree(double value, PrintedNumber own, PrintedNumber other, Tolerance tolerance) {
    // One original rounds up from 4, and rounding errors gather in the last digit or two.
    constexpr double rounding = 0.61;
    const double noise = std::fabs(value) * std::pow(10.0, 1.5 - tolerance.digits) + tolerance.absolute;
    const bool shows_enough = other.unit <= std::max(own.unit * 10, noise) || (other.unit <= std::fabs(value) * 1e-4);
    return (own.value == other.value || std::fabs(value - other.value) <= rounding * other.unit + noise) &&
           (shows_enough || own.value == other.value || value == other.value);
}

std::string line_around(std::string_view text, std::size_t at) {
    const std::size_t start = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
    return std::string(text.substr(start, text.find('\n', start) - start));
}

/// Lines without numbers have no padding to excuse a difference in their blanks.
std::optional<std::size_t> first_misaligned_line(std::string_view source, std::string_view target) {
    const auto next_line = [](std::string_view text, std::size_t& at) {
        std::string line = line_around(text, at);
        at += line.size() + 1;
        std::erase_if(line, [](char c) { return c == ':' || c == '\f'; });
        return line.erase(line.find_last_not_of(' ') + 1);
    };
    for (std::size_t own = 0, other = 0; own < source.size() && other < target.size();) {
        const std::size_t start = own;
        const std::string line = next_line(source, own);
        if (line != next_line(target, other) && std::none_of(line.begin(), line.end(), is_digit)) return start;
    }
    return std::nullopt;
}

}  // namespace

Recording record(const ProgramFile& file, Settings settings, const std::string& input) {
    const host::TemporaryFolder scratch;
    if (settings.disk) {
        host::FolderDisk from(settings.disk);
        host::FolderDisk to(scratch.path());
        for (const FileEntry& entry : from.list()) to.write(entry.name, from.read(entry.name).value_or(""));
    }
    Recording recording;
    std::minstd_rand sequence;
    settings.disk = scratch.path().string();
    settings.virtual_clock = true;
    settings.echo = false;
    settings.options.max_steps = settings.options.max_steps.value_or(default_steps);
    settings.options.on_number_typed = [&](double value) {
        recording.numbers.push_back({recording.output.size(), value});
    };
    // Few bits, so that every number format holds them exactly.
    settings.options.random_numbers = [&] { return static_cast<double>(sequence() % 512 * 2 + 1) / 1024; };

    host::StringInput in(input);
    LimitedSink out(recording.output);
    host::StringSink err;
    recording.status = run_program(file, settings, {in, out, err});
    recording.errors = std::move(err.text);
    recording.was_cut_short = recording.errors.find(standard_cause(Fault::StepLimit)) != std::string::npos;
    return recording;
}

std::optional<Difference> first_difference(const Recording& source, const Recording& target, Tolerance tolerance) {
    const std::string_view text = source.output;
    Reader reader(target.output);
    const auto difference_at = [&](std::size_t at, std::size_t other) {
        const auto line = static_cast<std::size_t>(std::count(text.begin(), text.begin() + at, '\n'));
        return Difference{line + 1, line_around(text, at), line_around(target.output, other)};
    };
    std::size_t at = 0;
    const auto follows_text_up_to = [&](std::size_t end) {
        for (; at < end; ++at) {
            if (!is_style(text[at]) && !reader.take(text[at])) return false;
        }
        return true;
    };
    for (std::size_t i = 0; i < source.numbers.size(); ++i) {
        const Recording::TypedNumber typed = source.numbers[i];
        // A number that went to a file left nothing here.
        if (typed.end <= at || !is_digit(text[typed.end - 1])) continue;
        const std::size_t start = start_of_number(text, at, typed);
        if (!follows_text_up_to(start)) return difference_at(at, reader.position());
        const auto own = Reader(text.substr(start, typed.end - start)).take_number(0);
        const std::size_t next =
            i + 1 < source.numbers.size() ? start_of_number(text, typed.end, source.numbers[i + 1]) : text.size();
        const std::size_t text_digits =
            std::min(text.find_first_not_of("0123456789", typed.end), std::max(next, typed.end)) - typed.end;
        const auto other = reader.take_number(text_digits);
        if (!own || !other || !agree(typed.value, *own, *other, tolerance))
            return difference_at(start, reader.position());
        at = typed.end;
    }
    if (!follows_text_up_to(text.size()) || (!source.was_cut_short && !reader.is_at_end()))
        return difference_at(std::min(at, text.size()), reader.position());
    if (const auto misaligned = first_misaligned_line(text, source.was_cut_short ? "" : target.output)) {
        Difference difference = difference_at(*misaligned, 0);
        std::size_t other = 0;
        for (std::size_t line = 1; line < difference.line; ++line) other = target.output.find('\n', other) + 1;
        difference.target = line_around(target.output, other);
        return difference;
    }
    if (source.was_cut_short || (source.status == Status::Success) == (target.status == Status::Success))
        return std::nullopt;
    const auto ending = [](const Recording& run) {
        return run.status == Status::Success ? "(ends normally)" : '(' + line_around(run.errors, 0) + ')';
    };
    return Difference{difference_at(text.size(), 0).line, ending(source), ending(target)};
}

Verdict compare_runs(const ProgramFile& source, const ProgramFile& target, const Settings& settings,
                     const std::string& input) {
    const int digits = std::min(source.dialect->style().numbers.digits, target.dialect->style().numbers.digits);
    const auto compare = [&](NumberMode mode, Recording& own) {
        Settings chosen = settings;
        chosen.options.numbers = mode;
        own = record(source, chosen, input);
        const std::uint64_t steps = chosen.options.max_steps.value_or(default_steps);
        chosen.options.max_steps = steps * std::min(translation_slack, std::numeric_limits<std::uint64_t>::max() /
                                                                           std::max<std::uint64_t>(steps, 1));
        // Constants and routines are good to ten digits at best, which shows in the difference of two nearly equal
        // values.
        const Tolerance tolerance{digits, mode == NumberMode::Ieee ? 1e-8 : 0};
        return first_difference(own, record(target, chosen, input), tolerance);
    };
    Verdict verdict;
    verdict.difference = compare(NumberMode::Exact, verdict.source);
    Recording with_doubles;
    verdict.is_only_rounding = verdict.difference && !compare(NumberMode::Ieee, with_doubles);
    return verdict;
}

}  // namespace focal::engine
