#include "dialects/focal10/listings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "dialects/focal10/console.hpp"
#include "dialects/focal10/numbers.hpp"

namespace focal::focal10 {
namespace {

/// A string as an expression that gives it.
std::string quoted(std::string_view text) {
    std::string out = "\"";
    for (const char c : text) {
        if (c == '"' || static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
            out += fmt::format("\"+FCHR$({})+\"", static_cast<int>(c));
        } else {
            out += c;
        }
    }
    return out + '"';
}

std::string octal_comment(const Job& job, Number value) {
    const Words words = words_of(job.to_machine(value), job.assembly.fraction_bits);
    const std::string first = fmt::format("\t;C {:012o}", words.first);
    return job.assembly.is_double_precision() ? fmt::format("{} {:012o}", first, words.second) : first;
}

}  // namespace

std::string listing_header(const Job& job) {
    return fmt::format("C-FOCAL\tv5J(345)-1\t{}\t{}\r\n", job.monitor.time_text(), job.monitor.date_text());
}

std::string listing(const Job& job, Target target) {
    std::string out;
    int group = 0;
    for (const auto& [number, text] : job.session.program.lines()) {
        if (!target.covers(number)) continue;
        if (std::exchange(group, number.group) != number.group) out += "\r\n";
        out += to_string(number) + '\t' + text + "\r\n";
    }
    return out;
}

std::string variable_dump(const Job& job, Dump style) {
    const Variables& variables = job.session.variables;
    const auto rank = [](const Cell* cell) {
        return std::tuple(cell->array->holds_text(), std::string_view(cell->array->name()), cell->subscript);
    };
    std::vector<Cell*> cells = variables.in_order();
    std::sort(cells.begin(), cells.end(), [&](const Cell* a, const Cell* b) { return rank(a) < rank(b); });

    std::string out = "\r\n";
    for (const Cell* cell : cells) {
        out += "S " + cell->array->name();
        if (cell->subscript != 0) out += fmt::format("({})", cell->subscript);
        out += "\t=";
        if (cell->array->holds_text()) {
            out += '\t' + quoted(variables.text(*cell));
        } else {
            job.append_number(out, cell->value);
            if (style == Dump::WithOctal) out += octal_comment(job, cell->value);
        }
        out += "\r\n";
    }
    return out;
}

}  // namespace focal::focal10
