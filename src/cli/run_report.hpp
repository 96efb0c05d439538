#pragma once

#include "cli/command.hpp"
#include "cli/testing_options.hpp"

namespace lc::cli {

Exit exit_for(Verdict verdict);
std::string property_list(const std::vector<std::string>& properties);

/// Prints the result of `fuzz`, `exhaust` or `merge`. A shard's is always JSON.
Result<Exit> report_run(const SearchOutcome& outcome, const ReportOptions& options);

}  // namespace lc::cli
