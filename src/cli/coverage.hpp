#pragma once

#include "harness/engine/run_result.hpp"

namespace lc::cli {

/// One line of a summary, with its newline.
std::string summary_line(std::string_view heading, std::string_view text);

// Each of these is some such lines, or none.

/// What was covered and what was skipped, for someone without the paper.
std::string coverage_in_words(const Statistics& statistics);
/// Which kinds of input came up, and which never did.
std::string reach_in_words(const Statistics& statistics);
/// Every counter, by its name in the JSON.
std::string counters_in_full(const Statistics& statistics);
/// How many cases a user's property was about.
std::string claims_in_words(const Statistics& statistics);
/// For each property of a user's that skipped nearly every case.
std::vector<std::string> warnings_of_skips(const Statistics& statistics);
/// Whether a command is the paper's function, or else how its results differ from ours, or what it
/// refused.
std::string comparison_in_words(const RunResult& result);

}  // namespace lc::cli
