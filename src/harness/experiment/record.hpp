#pragma once

#include <vector>

#include "harness/experiment/summary.hpp"
#include "harness/stored/result_json.hpp"

namespace lc {

/// An experiment's rows with what identifies the run.
struct ExperimentRecord {
  RecordedOptions options;
  std::string version = LIGHTCHECK_VERSION;
  std::uint64_t planned_cases = 0;
  std::optional<Shard> shard{};
  bool finished = false;
  std::vector<Row> rows{};
  /// Set for the rest of a run, or of a shard: how many of its cases earlier parts have done.
  std::optional<std::uint64_t> skip{};
  /// A digest of their inputs, since the first part of a whole run has no options to compare.
  std::string after{};

  bool is_part() const { return shard || skip; }

  /// The algorithms of the first case's rows, in order.
  std::vector<std::string> algorithms() const;
};

Json to_json(const ExperimentRecord& record, const Summary& summary);
/// Throws as search_result_from does.
ExperimentRecord experiment_from(const Json& json);

// The CSV of a shard or a rest stands between these two comment lines, so `merge` can tell that it
// is whole.
std::string shard_csv_opening(const ExperimentRecord& record);
std::string shard_csv_closing();
bool is_experiment_csv(std::string_view text);
/// Throws as search_result_from does. Without the comment lines, it has only rows.
ExperimentRecord experiment_from_csv(std::string_view text);

}  // namespace lc
