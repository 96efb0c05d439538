#pragma once

#include "harness/experiment/summary.hpp"

namespace lc::cli {

/// A block for each setting, with a column for each algorithm, so that it fits 80 columns.
std::string summary_in_words(const Summary& summary);
/// A line for each setting and share that is more than 3 points off, on average.
std::vector<std::string> missed_shares(const Summary& summary);

}  // namespace lc::cli
