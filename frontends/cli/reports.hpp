#pragma once

#include <string>
#include <vector>

#include "backends/analysis/findings.hpp"

// Findings are data; these are their three forms.
namespace focal::cli {

/// What the unchanged program would do in one target, in a word and in a sentence.
struct TargetVerdict {
    std::string target;
    std::string verdict;
    std::string summary;
};

struct FileReport {
    std::string file;
    std::string dialect;
    std::vector<analysis::Finding> findings;
    std::vector<TargetVerdict> verdicts;
};

std::string as_text(const std::string& file, const analysis::Finding& finding, bool in_colour);
std::string as_json(const std::vector<FileReport>& reports);
std::string as_sarif(const std::vector<FileReport>& reports);

}  // namespace focal::cli
