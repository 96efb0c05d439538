#pragma once

#include "cli/command.hpp"
#include "cli/testing_options.hpp"

namespace lc::cli {

std::string property_list(const std::vector<std::string>& properties);

/// Prints the result of a run that checks properties.
Result<Exit> report_run(const SearchResult& result, const ReportOptions& options);
Result<Exit> report_run(const FilesResult& result, const ReportOptions& options);

}  // namespace lc::cli
