#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace focal::focal10 {

class Job;

/// The words that a program line takes: its entry in the index, and its text at five characters a word.
std::int64_t words_of_line(std::string_view text);

/// Where the original would have the job's present data in its low segment.
///
///     job data, fixed data, push-down list | buffers | line index | program text | unused | symbol table
class CoreMap {
public:
    explicit CoreMap(const Job& job);

    /// The core that the job has been given, which grows a K at a time.
    [[nodiscard]] std::int64_t kilowords() const;
    /// How much more it could have.
    [[nodiscard]] std::int64_t free_words() const;
    /// The most variables that fit beside the program.
    [[nodiscard]] std::size_t variable_capacity() const;

    /// The signed word at an address, as the FOCAL function shows it; 0 where nothing is modelled.
    [[nodiscard]] std::int64_t peek(std::int64_t address, int current_line) const;

private:
    [[nodiscard]] std::int64_t variable_words() const;
    [[nodiscard]] std::int64_t buffer_entry(std::size_t channel) const;
    [[nodiscard]] std::int64_t buffer_address(std::size_t channel) const;

    const Job& job_;
    std::int64_t index_ = 0;
    std::int64_t text_start_ = 0;
    std::int64_t text_end_ = 0;
    std::int64_t symbol_words_ = 0;
};

}  // namespace focal::focal10
