#include "common/dialect/style.hpp"
#include "dialects/focal65/rules.hpp"

namespace focal::focal65 {

Style style_with(int digits, LineNumber initial_format) {
    using ast::Verb;
    return {
        .syntax = {.words = {{Verb::Ask, "ASK"},
                             {Verb::Comment, "COMMENT"},
                             {Verb::Do, "DO"},
                             {Verb::For, "FOR"},
                             {Verb::Goto, "GOTO"},
                             {Verb::If, "IF"},
                             {Verb::On, "ON"},
                             {Verb::Quit, "QUIT"},
                             {Verb::Return, "RETURN"},
                             {Verb::Set, "SET"},
                             {Verb::Type, "TYPE"}},
                   .assignment_is_expression = true,
                   .set_takes_lists = true,
                   .user_call = "FSBR",
                   .computed_lines = true,
                   .digit_starts_plain_line = true,
                   .empty_branch_goes_on = true,
                   .erase_variables = "ERASE"},
        .numbers = {.digits = digits,
                    .largest_whole_part = 8388608,
                    .initial_format = initial_format,
                    .width_is_integer_part = true,
                    .widest_format = 99},
        .terminal = {.answers_are_expressions = true},
        .capacity = {.line_length = 125, .untypable = "_"},
        .special_variables = {{role::parameters[0], "&"}},
    };
}

}  // namespace focal::focal65
