#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "common/numbers/bits.hpp"
#include "common/source/text.hpp"
#include "dialects/focal10/console.hpp"
#include "dialects/focal10/errors.hpp"
#include "dialects/focal10/language.hpp"
#include "dialects/focal10/memory.hpp"

namespace focal::focal10 {
namespace {

constexpr int half_word_bits = 18;

int sign_of(const Invocation& call, std::size_t i) { return call.calculator().sign(call.number(i)); }

char character_of(const Invocation& call) { return static_cast<char>(bits::low(call.integer(0), 7)); }

Flow random_number(Invocation& call) {
    Job& job = call.console<Job>();
    if (sign_of(call, 0) > 0) job.random.restart();
    if (sign_of(call, 0) < 0) {
        Clock& clock = job.session.host.clock;
        job.random.stir(static_cast<std::uint64_t>((clock.now().since_midnight + clock.elapsed()).count()));
    }
    return call.give(job.from_machine(job.random.next()));
}

Task<Flow> transfer_character(Invocation& call) {
    Job& job = call.console<Job>();
    if (sign_of(call, 0) >= 0) {
        const char character = character_of(call);
        job.type_text({&character, 1});
        co_return call.give_integer(character);
    }
    const std::optional<char> key = co_await job.editor.read_character();
    if (key == Editor::exit_key && job.editor.is_at_keyboard()) co_return Flow::exit();
    co_return call.give_integer(key ? static_cast<unsigned char>(*key) : -1);
}

Flow switch_or_peek(Invocation& call) {
    Job& job = call.console<Job>();
    const std::int64_t number = call.integer(0);
    if (number < 1 || number > Switch::Last) {
        return call.give_integer(CoreMap(job).peek(number, call.line().value_or(header_line).index()));
    }
    const auto index = static_cast<std::size_t>(number);
    const bool was_set = job.switches[index];
    job.switches[index] = sign_of(call, 1) > 0;
    return call.give_integer(was_set ? 1 : -1);
}

Flow monitor_table(Invocation& call) {
    Job& job = call.console<Job>();
    const std::int64_t table = bits::low(call.integer(0), half_word_bits);
    const std::int64_t index = bits::wrap<half_word_bits>(call.integer(1));
    const auto entry = job.monitor.table_entry(table, index, CoreMap(job).kilowords());
    if (!entry) ++job.error_count;
    return call.give_integer(entry.value_or(table + index * (1 << half_word_bits)));
}

/// The argument is the word for the monitor's HIBER call: milliseconds on the right, and reasons to wake on the left.
Task<Flow> hibernate(Invocation& call) {
    using std::chrono::milliseconds;
    constexpr std::int64_t wake_on_character_or_line = 3 << 21;
    constexpr milliseconds between_looks(20);
    Job& job = call.console<Job>();
    const std::int64_t word = call.integer(0);
    milliseconds left(bits::low(word, half_word_bits));
    if ((word & wake_on_character_or_line) == 0) {
        job.monitor.sleep(left);
    } else if (left.count() == 0) {
        co_await job.editor.wait_for_key();
    } else {
        for (; left.count() > 0 && !job.editor.has_key(); left -= between_looks) {
            job.monitor.sleep(std::min(left, between_looks));
        }
    }
    co_return call.give_integer(job.editor.has_key() ? 1 : 0);
}

focal_fnew_argument external_argument(const Invocation& call, std::size_t i) {
    // A view of a whole std::string, so a NUL follows it.
    if (call.kind(i) == Argument::Kind::Text)
        return {FOCAL_FNEW_STRING, 0, 0, call.text(i).data(), call.text(i).size()};
    const Arithmetic& numbers = call.calculator().arithmetic();
    const double nearest = numbers.to_double(call.number(i));
    Fault ignored = Fault::None;
    const Number rest = numbers.subtract(call.number(i), numbers.from_double(nearest), ignored);
    return {FOCAL_FNEW_NUMBER, nearest, numbers.to_double(rest), "", 0};
}

Number external_result(const Invocation& call, dec10::ExternalFunction::Result result) {
    const Calculator& calculator = call.calculator();
    const double highest = call.session().is_exact() ? 0x1p127 : HUGE_VAL;
    if (std::fabs(result.value + result.rest) >= highest) {
        call.session().signal(Error(Fault::Overflow));
        return calculator.from_double(std::numeric_limits<double>::max());
    }
    const Number value = calculator.add(calculator.from_double(result.value), calculator.from_double(result.rest));
    if (calculator.sign(value) == 0 && result.value + result.rest != 0) call.session().signal(Error(Fault::Underflow));
    return value;
}

Flow call_external(Invocation& call) {
    const auto& library = call.console<Job>().external_function;
    if (!library && (call.count() > 1 || call.kind(0) == Argument::Kind::Text)) {
        throw Error(faults::no_external_function, "give --attach fnew=PATH");
    }
    if (!library) return call.give(call.number(0));
    const bool has_none = call.count() == 1 && call.kind(0) == Argument::Kind::Omitted;
    std::vector<focal_fnew_argument> arguments(has_none ? 0 : call.count());
    for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i] = external_argument(call, i);
    return call.give(external_result(call, library->call(arguments)));
}

template <Math Function>
constexpr Builtin mathematical(std::string_view name, Meaning meaning, std::string_view help) {
    return {name, meaning, Yields::Number, 0, 1, help, math_function<Function>};
}

constexpr auto function_table = std::to_array<Builtin>({
    mathematical<Math::Absolute>("FABS", Meaning::Absolute, "FABS(x)\nThe magnitude of x."),
    mathematical<Math::Arctangent>("FATN", Meaning::Arctangent, "FATN(x)\nThe arctangent of x, in radians."),
    mathematical<Math::Cosine>("FCOS", Meaning::Cosine, "FCOS(x)\nThe cosine of x radians."),
    mathematical<Math::CosineOfDegrees>("FCOSD", Meaning::CosineOfDegrees, "FCOSD(x)\nThe cosine of x degrees."),
    mathematical<Math::Exponential>("FEXP", Meaning::Exponential, "FEXP(x)\ne to the power x."),
    mathematical<Math::Truncate>("FITR", Meaning::Truncate, "FITR(x)\nThe whole part of x, towards zero."),
    mathematical<Math::Logarithm>("FLOG", Meaning::Logarithm, "FLOG(x)\nThe natural logarithm of the magnitude of x."),
    mathematical<Math::Logarithm10>("FLOG10", Meaning::Logarithm10,
                                    "FLOG10(x)\nThe common logarithm of the magnitude of x."),
    mathematical<Math::Sine>("FSIN", Meaning::Sine, "FSIN(x)\nThe sine of x radians."),
    mathematical<Math::SineOfDegrees>("FSIND", Meaning::SineOfDegrees, "FSIND(x)\nThe sine of x degrees."),
    mathematical<Math::SquareRoot>("FSQT", Meaning::SquareRoot,
                                   "FSQT(x)\nThe square root of x. It comes from the logarithm, so even that of a "
                                   "perfect square can be a little short."),
    {"FSGN", Meaning::SignOrOne, Yields::Number, 0, 1, "FSGN(x)\n-1 if x is negative, and otherwise 1.",
     [](Invocation& call) { return call.give_integer(sign_of(call, 0) < 0 ? -1 : 1); }},
    {"FRAN", Meaning::RandomUpperHalf, Yields::Number, 0, 1,
     "FRAN(x)\nA random number from .5 up to 1. A positive x starts the sequence again, and a negative one mixes in "
     "the clock.",
     random_number},
    {"FCHR", Meaning::ReadOrWriteCharacter, Yields::Number, 0, 1,
     "FCHR(code)\nTypes a character, or for a negative code reads one, and gives its code; -1 at the end of a file.",
     nullptr, transfer_character},
    {"FCHR$", Meaning::CharacterString, Yields::Text, 0, 1,
     "FCHR$(code)\nThe string of one character with that code, modulo 128.",
     [](Invocation& call) { return call.give_text({character_of(call)}); }},
    {"FOCAL", Meaning::LayoutSwitch, Yields::Number, 0, 2,
     "FOCAL(n,value)\nSets switch n, from 1 to 18, if the value is positive, and otherwise clears it; gives 1 if it "
     "was "
     "set, or -1. Switch 1 drops ASK's colon, 2 TYPE's equals sign, 3 the warnings. From 23, gives word n of memory.",
     switch_or_peek},
    {"GETTAB", Meaning::Unique, Yields::Number, 0, 2,
     "GETTAB(table,index)\nAn entry of the monitor's tables: (4,-1) is the run time and (9,8) the time of day, in "
     "sixtieths of a second, and (9,9) the date.",
     monitor_table},
    {"FHIBER", Meaning::Unique, Yields::Number, 0, 1,
     "FHIBER(milliseconds)\nWaits, and with 2^21 added only until a key is struck. Gives 1 if a key is waiting, or 0.",
     nullptr, hibernate},
    {"FNEW", Meaning::Unique, Yields::Number, 0, limits::line_length,
     "FNEW(value, ...)\nPasses numbers and strings to the library of --attach fnew=PATH, and gives its result. "
     "Without a library, gives its one argument.",
     call_external},
});

}  // namespace

std::span<const Builtin> functions() { return function_table; }

const Builtin* function_named(std::string_view name) {
    constexpr std::size_t significant_length = 6;
    const std::string key = to_upper(name.substr(0, significant_length));
    const auto found =
        std::find_if(function_table.begin(), function_table.end(), [&](const Builtin& row) { return row.name == key; });
    return found != function_table.end() ? &*found : nullptr;
}

}  // namespace focal::focal10
