#pragma once

#include "common/syntax/fault.hpp"

namespace focal::uwf::faults {

inline constexpr Fault no_line_to_modify = own_fault(0);
inline constexpr Fault common_index = own_fault(1);
inline constexpr Fault no_such_area = own_fault(2);
inline constexpr Fault no_such_key = own_fault(3);

inline constexpr Fault bad_open_command = own_fault(10);
inline constexpr Fault bad_resume_command = own_fault(11);
inline constexpr Fault bad_library_command = own_fault(12);
inline constexpr Fault no_such_device = own_fault(13);
inline constexpr Fault no_directory = own_fault(14);

inline constexpr Fault input_missing = own_fault(20);
inline constexpr Fault no_input_to_resume = own_fault(21);
inline constexpr Fault no_input_to_restart = own_fault(22);
inline constexpr Fault second_input_missing = own_fault(23);
inline constexpr Fault no_second_input_to_resume = own_fault(24);

inline constexpr Fault cannot_open_output = own_fault(30);
inline constexpr Fault no_output_to_resume = own_fault(31);
inline constexpr Fault output_overflow = own_fault(32);
inline constexpr Fault length_too_great = own_fault(33);
inline constexpr Fault output_by_block_number = own_fault(34);

inline constexpr Fault program_missing = own_fault(40);
inline constexpr Fault not_a_program = own_fault(41);
inline constexpr Fault cannot_save = own_fault(42);
inline constexpr Fault nothing_to_delete = own_fault(43);
inline constexpr Fault zero_without_length = own_fault(44);

inline constexpr Fault random_access_not_ready = own_fault(50);
inline constexpr Fault random_access_index = own_fault(51);
inline constexpr Fault random_access_mode = own_fault(52);

// These belong to hardware and to modes of running that only some builds have.
inline constexpr Fault batch_input = own_fault(60);
inline constexpr Fault batch_memory = own_fault(61);
inline constexpr Fault keyboard_overflow = own_fault(62);
inline constexpr Fault display_overflow = own_fault(63);
inline constexpr Fault bad_sense_switch = own_fault(64);
inline constexpr Fault bad_external_level = own_fault(65);

}  // namespace focal::uwf::faults
