#pragma once

#include "properties/statistics.hpp"

namespace lc::cli {

/// One line of a summary, with its newline.
std::string summary_line(std::string_view heading, std::string_view text);

// Each of these is some such lines, or none.

/// What was covered, what was skipped and what never came up, for someone without the paper.
std::string coverage_in_words(const Statistics& statistics);
/// Every counter, by its name in the JSON.
std::string counters_in_full(const Statistics& statistics);
/// How a command's results differ from ours, if they were compared.
std::string comparison_in_words(const Statistics& statistics);

}  // namespace lc::cli
