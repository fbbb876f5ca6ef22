// A code is the address in the original that raised the error, so it says nothing by itself.

#include "dialects/uwf/errors.hpp"

#include "dialects/uwf/build.hpp"

namespace focal::uwf {

void add_core_errors(Build& build) {
    build.add_errors({
        {Fault::Interrupted, "?"},
        {Fault::BadLineNumber, "?01.50", "the group of a line number cannot exceed 31"},
        {faults::no_line_to_modify, "?01.93", "the line to modify or move does not exist"},
        {Fault::JumpToMissingLine, "?03.10"},
        {Fault::JumpToMissingGroup, "?03.10"},
        {Fault::UnknownCommand, "?03.30"},
        {Fault::CallOfMissingLine, "?03.47"},
        {Fault::CallOfMissingGroup, "?03.47"},
        {Fault::LoopSyntax, "?04.35"},
        {Fault::VariableExpected, "?06.03"},
        {Fault::TooManyVariables, "?06.41"},
        {Fault::OperatorMissing, "?07.44", "an operator is missing, or = follows something that is not a variable"},
        {Fault::FunctionWithoutBracket, "?07.67"},
        {Fault::OperandMissing, "?07.76", "an operand is missing; after an operator, a sign needs brackets"},
        {Fault::UnknownFunction, "?07.76"},
        {Fault::BracketsMismatched, "?08.10"},
        {Fault::ProgramTooLarge, "?10.50"},
        {Fault::LineTooLong, "?10.50"},
        {faults::common_index, "?18.42", "the index is beyond the room that FCOM has"},
        {Fault::LogarithmOfZero, "?19.72"},
        {Fault::NegativeRoot, "?21.57"},
        {Fault::TooManyDigits, "?22.65", "the number has too many digits; about ten fit"},
        {faults::bad_open_command, "?24.25", "there is no such OPEN or OUTPUT command"},
        {Fault::StackFull, "?25.02"},
        {Fault::NestedTooDeeply, "?25.02"},
        {Fault::DivisionByZero, "?27.90"},
    });
}

void add_disk_errors(Build& build) {
    build.add_errors({
        {faults::second_input_missing, "?01.03", "the second input file does not exist"},
        {faults::no_second_input_to_resume, "?01.11", "no second input file is open"},
        {faults::batch_input, "?12.10", "the BATCH input file has an error"},
        {faults::keyboard_overflow, "?12.40", "more keys were typed ahead than the buffer holds"},
        {faults::batch_memory, "?13.65", "there is too little memory to run under BATCH"},
        {faults::display_overflow, "?14.15", "the display buffer is full"},
        {faults::bad_sense_switch, "?14.50", "the sense switches are numbered from 0 to 5"},
        {faults::bad_external_level, "?14.56", "the external levels are numbered from 0 to 11"},
        {faults::random_access_not_ready, "?17.22", "FRA needs an input file, and a mode from FRA(-1,mode)"},
        {faults::random_access_index, "?17.33", "the index of FRA is past the end of the file"},
        {faults::random_access_mode, "?17.62", "the mode of FRA must be 0, 1, 2 or 4"},
        {faults::length_too_great, "?23.18", "the output file has no room for that length"},
        {faults::output_overflow, "?23.37", "the output has outgrown its room"},
        {faults::cannot_open_output, "?23.82", "the output file cannot be opened"},
        {faults::no_output_to_resume, "?24.05", "no output file is open"},
        {faults::bad_resume_command, "?24.35", "OPEN RESUME must be followed by INPUT, OUTPUT, SECOND or READ"},
        {faults::input_missing, "?24.40", "the input file does not exist"},
        {faults::no_input_to_restart, "?24.47", "there is no input file to restart"},
        {faults::no_input_to_resume, "?24.52", "no input file is open"},
        {faults::no_such_device, "?25.60", "there is no such device"},
        {faults::bad_library_command, "?26.07", "there is no such LIBRARY command"},
        {faults::nothing_to_delete, "?26.32", "the file to delete does not exist"},
        {faults::not_a_program, "?26.39", "the file is not a FOCAL program"},
        {faults::program_missing, "?26.56", "the program does not exist"},
        {faults::cannot_save, "?26.66", "the program cannot be saved"},
        {faults::no_directory, "?27.18", "this device has no directory"},
        {faults::zero_without_length, "?27.75", "LIBRARY ZERO needs a length in square brackets"},
        {faults::output_by_block_number, "?29.25", "an output file needs a name, not a block number"},
        {Fault::HostFailure, "?29.38"},
    });
}

}  // namespace focal::uwf
