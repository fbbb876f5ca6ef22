#include "dialects/focal69/functions.hpp"

#include <array>
#include <string>

#include "dialects/focal69/console.hpp"
#include "dialects/focal69/errors.hpp"
#include "dialects/focal69/numbers.hpp"

namespace focal::focal69 {
namespace {

Flow run_sign(Invocation& call) { return call.give_integer(call.calculator().sign(call.number(0)) < 0 ? -1 : 1); }

/// The generator works in the original's bits under `--numbers ieee` too, so that a game plays the same.
Flow run_random(Invocation& call) {
    RandomSequence& sequence = call.console<Console>().random_sequence();
    if (call.session().is_exact()) return call.give(sequence.next(call.number(0)));
    const Number stir = ThreeWordFloat::from_double(call.calculator().to_double(call.number(0)));
    return call.give(call.calculator().from_double(ThreeWordFloat::to_double(sequence.next(stir))));
}

Flow run_display(Invocation& call) {
    call.console<Console>().show_point({call.integer(0), call.integer(1)});
    return call.give(call.calculator().function(Math::Truncate, call.number(1)));
}

/// The original keeps no names of functions, only this sum of the characters after the F.
int hash_of(std::string_view name) {
    constexpr int mark_bit = 0200;
    int hash = 0;
    for (const char character : name.substr(1)) {
        hash = (2 * hash + (static_cast<unsigned char>(character) | mark_bit)) % (1 << word_bits);
    }
    return hash;
}

constexpr Builtin absolute{
    .name = "FABS",
    .meaning = Meaning::Absolute,
    .help = "FABS(x)\nThe magnitude of x.",
    .run = math_function<Math::Absolute>,
};

constexpr Builtin sign{
    .name = "FSGN",
    .meaning = Meaning::SignOrOne,
    .help = "FSGN(x)\n-1 if x is negative, and otherwise 1, even for zero.",
    .run = run_sign,
};

constexpr Builtin integer_part{
    .name = "FITR",
    .meaning = Meaning::Truncate,
    .help =
        "FITR(x)\nThe whole part of x, towards zero. From 1 up, a fraction within 1/4096 of the next whole number "
        "counts as that number.",
    .run = math_function<Math::Truncate>,
};

constexpr Builtin square_root_function{
    .name = "FSQT",
    .meaning = Meaning::SquareRoot,
    .help = "FSQT(x)\nThe square root of x, which must not be negative.",
    .run = math_function<Math::SquareRoot>,
};

constexpr Builtin exponential_function{
    .name = "FEXP",
    .meaning = Meaning::Exponential,
    .help = "FEXP(x)\ne to the power x.",
    .run = math_function<Math::Exponential>,
};

constexpr Builtin logarithm_function{
    .name = "FLOG",
    .meaning = Meaning::Logarithm,
    .help = "FLOG(x)\nThe natural logarithm of the magnitude of x, which must not be zero.",
    .run = math_function<Math::Logarithm>,
};

constexpr Builtin sine_function{
    .name = "FSIN",
    .meaning = Meaning::Sine,
    .help = "FSIN(x)\nThe sine of x radians.",
    .run = math_function<Math::Sine>,
};

constexpr Builtin cosine_function{
    .name = "FCOS",
    .meaning = Meaning::Cosine,
    .help = "FCOS(x)\nThe cosine of x radians. It is good to five digits: FCOS(0) is 0.999996.",
    .run = math_function<Math::Cosine>,
};

constexpr Builtin arctangent_function{
    .name = "FATN",
    .meaning = Meaning::Arctangent,
    .help = "FATN(x)\nThe angle in radians whose tangent is x.",
    .run = math_function<Math::Arctangent>,
};

constexpr Builtin random_number{
    .name = "FRAN",
    .meaning = Meaning::RandomUpperHalf,
    .min_arguments = 0,
    .help =
        "FRAN()\nThe next of a fixed sequence of numbers between 0.5 and 1; --seed chooses another. An argument is "
        "added to the generator's state, and a negative one can make all later values negative.",
    .run = run_random,
};

constexpr Builtin display{
    .name = "FDIS",
    .min_arguments = 2,
    .max_arguments = 2,
    .help = "FDIS(x,y)\nPlots a point on the scope of --attach scope=PATH, if there is one, and gives FITR(y).",
    .run = run_display,
};

constexpr std::array table{&absolute,
                           &sign,
                           &integer_part,
                           &square_root_function,
                           &exponential_function,
                           &logarithm_function,
                           &sine_function,
                           &cosine_function,
                           &arctangent_function,
                           &random_number,
                           &display};

}  // namespace

std::span<const Builtin* const> functions() { return table; }

ast::Node function_named(std::string_view spelling) {
    const auto is_called = [hash = hash_of(spelling)](std::string_view name) { return hash_of(name) == hash; };
    for (const Builtin* function : table) {
        if (is_called(function->name)) return ast::Call{function, std::string(spelling)};
    }
    if (is_called("FADC")) return ast::Mistake{fault::no_converter};
    const bool is_reserved = is_called("FNEW") || is_called("FCOM") || is_called("FX");
    return ast::Mistake{is_reserved ? fault::function_not_installed : Fault::UnknownFunction, std::string(spelling)};
}

}  // namespace focal::focal69
