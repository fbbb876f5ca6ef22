#pragma once

// The rules of the grammar that a build can name in its tables, without compiling X3.
namespace focal::uwf {

struct Scanner;

// Parts of expressions
bool name_character(const Scanner& scan);
bool variable(const Scanner& scan);
bool bracket(const Scanner& scan);
/// Always matches, if only as Empty.
bool expression(const Scanner& scan);
/// An expression as a LineValue.
bool line_value(const Scanner& scan);

// The operands of commands
bool nothing(const Scanner& scan);
/// Fails unless the command ends here.
bool no_operands(const Scanner& scan);
bool optional_expression(const Scanner& scan);
bool optional_line(const Scanner& scan);
/// One or more, with commas between.
bool expressions(const Scanner& scan);
/// Fails without the comma between them.
bool value_and_line(const Scanner& scan);
/// A line, and optionally another.
bool lines_to_modify(const Scanner& scan);
/// The rest of a command word.
bool word_tail(const Scanner& scan);
/// A Word, or a bracket that computes part of a file name. `[` and `<` are Words before their expressions.
bool file_name_part(const Scanner& scan);
/// A Word that starts with its comma.
bool option(const Scanner& scan);
/// An optional number, and any options, each with an optional number.
bool counted_options(const Scanner& scan);
bool options_and_line(const Scanner& scan);
/// A file name, an option and a line, each of which may be left out.
bool file_operands(const Scanner& scan);
/// Expressions with commas between. A bracket that holds several is the Words `(` and `)` around them, and an `=` is a
/// Word before its expression.
bool output_bits(const Scanner& scan);
/// An expression, and then up to 31 Words of octal digits.
bool value_and_octal_words(const Scanner& scan);

/// The items of TYPE and ASK that are no values.
bool list_operator(const Scanner& scan);

}  // namespace focal::uwf
