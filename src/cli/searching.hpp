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
  /// If the search is cut short, this also says how to do the rest.
  Result<Exit> run_and_report(const std::function<Result<SearchResult>()>& search);

  SearchOptions search_;
  ReportOptions report_;
  bool is_dry_run_ = false;

 private:
  /// Returns the name of the file.
  Result<std::string> save_part(const SearchResult& result) const;

  PlanOptions plan_;
};

}  // namespace lc::cli
