#pragma once

#include "cli/command.hpp"
#include "cli/testing_options.hpp"

namespace lc::cli {

/// What `fuzz` and `exhaust` have in common: they differ only in where the cases come from.
class SearchingCommand : public Command {
 protected:
  void declare_search(Options& options);
  /// Completes `search_`, makes the folder, and starts catching interrupts.
  Result<void> prepare_search();
  Result<SearchOutcome> with_progress(std::optional<std::uint64_t> total,
                                      const std::function<Result<SearchOutcome>()>& search);

  SearchOptions search_;
  ReportOptions report_;

 private:
  PlanOptions plan_;
};

}  // namespace lc::cli
