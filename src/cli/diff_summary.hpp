#pragma once

#include <vector>

#include "cli/command.hpp"
#include "diff/gate/file_change.hpp"
#include "harness/stored/junit.hpp"

namespace lc::cli {

/// Each distinct error once, on standard error, and the rest on standard output.
void print_diff(const DiffResult& diff, bool as_json);

std::vector<JunitCase> junit_cases(const std::vector<ReportedChange>& changes);
Exit status_of(const std::vector<ReportedChange>& changes);

}  // namespace lc::cli
