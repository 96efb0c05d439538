#pragma once

#include "cli/command.hpp"
#include "harness/experiment/record.hpp"
#include "harness/experiment/sweep.hpp"

namespace lc::cli {

/// Sends an experiment's rows and summary where the options say.
class ExperimentReport {
 public:
  bool json = false;
  std::optional<std::filesystem::path> csv_file;
  /// For a run that could go on after it is cut short.
  std::optional<Invocation> invocation;

  /// `produce` emits every row, and returns whether it got to the end. `record` has no rows.
  Result<Exit> deliver(ExperimentRecord record,
                       const std::function<Result<bool>(const Emit&)>& produce);

 private:
  Invocation::Rest rest() const;
  /// After a failed write: drops any half of a row, and says how to go on.
  void keep_whole_rows(std::uintmax_t bytes, std::uint64_t cases) const;
  void print_summary(const ExperimentRecord& record, const Summary& summary) const;

  /// The file that keeps the rows of a run which is cut short; nothing if they go to a stream.
  std::optional<std::filesystem::path> incomplete_;
};

}  // namespace lc::cli
