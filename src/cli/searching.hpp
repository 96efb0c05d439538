#pragma once

#include "cli/command.hpp"
#include "cli/testing_options.hpp"

namespace lc::cli {

/// What `fuzz` and `exhaust` have in common: they differ only in where the cases come from.
class SearchingCommand : public Command {
 protected:
  void declare_search(Options& options);
  /// Completes `search_`, checks the outputs, and starts catching interrupts.
  Result<void> prepare_search();
  Result<RunResult> with_progress(const std::function<Result<RunResult>()>& search);

  SearchOptions search_;
  ReportOptions report_;
  bool is_dry_run_ = false;

 private:
  PlanOptions plan_;
};

}  // namespace lc::cli
