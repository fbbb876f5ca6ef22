#include "common/dialect/style.hpp"
#include "dialects/focal69/rules.hpp"

namespace focal::focal69 {

const Style& style() {
    using ast::Verb;
    static const Style made{
        .syntax = {.words = {{Verb::Ask, "ASK"},
                             {Verb::Comment, "COMMENT"},
                             {Verb::Do, "DO"},
                             {Verb::For, "FOR"},
                             {Verb::Goto, "GOTO"},
                             {Verb::If, "IF"},
                             {Verb::Quit, "QUIT"},
                             {Verb::Return, "RETURN"},
                             {Verb::Set, "SET"},
                             {Verb::Type, "TYPE"}},
                   .letter_digits = true,
                   .exponents_in_numbers = true,
                   .erase_variables = "ERASE",
                   .erasing_ends_line = true},
        .numbers = {.digits = 6,
                    .initial_format = {8, 4},
                    .extra_columns = 2,
                    .exponent_formats = ExponentFormats::OneLength,
                    .exponent_digits = 6},
        .capacity = {.line_length = 69,
                     .lower_case_counts_twice = true,
                     .untypable = "@_",
                     .program_room = 1540,
                     .line_overhead = 6,
                     .variable_size = 10},
    };
    return made;
}

}  // namespace focal::focal69
