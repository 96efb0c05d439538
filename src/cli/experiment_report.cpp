#include "cli/experiment_report.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <iostream>

#include "cli/console.hpp"
#include "cli/experiment_summary.hpp"
#include "cli/output.hpp"
#include "support/wording.hpp"
#include "text/file_writing.hpp"

namespace lc::cli {

Result<Exit> ExperimentReport::deliver(
    ExperimentRecord record, const std::function<Result<bool>(const Emit&)>& produce) const {
  Summary summary(record.baseline());
  Result<bool> produced;
  const auto stream_to = [&](std::ostream& csv) {
    if (record.shard) csv << shard_csv_opening(record);
    csv << csv_header() << '\n';
    produced = produce([&](std::span<const Row> rows) {
      for (const Row& row : rows) csv << row.to_csv() << '\n';
      csv.flush();
      summary.add(rows);
      if (json) record.rows.insert(record.rows.end(), rows.begin(), rows.end());
      return Result<void>();
    });
    record.finished = produced.value_or(false);
    if (record.shard && record.finished) csv << shard_csv_closing();
  };
  std::ostream nowhere(nullptr);
  if (!csv_file) {
    stream_to(json ? nowhere : std::cout);
  } else if (const Result<void> written =
                 write_file(*csv_file, stream_to, [&] { return record.finished; });
             !written) {
    return pass_on(written);
  }
  if (!produced) return pass_on(produced);

  if (json) {
    print_json(to_json(record, summary));
  } else {
    (csv_file && file_to_replace(*csv_file) ? std::cout : std::cerr) << summary_in_words(summary);
  }
  for (const std::string& line : missed_shares(summary)) say("warning: " + line);
  if (summary.failed() > 0) {
    say(fmt::format("no sound output in {}; the column soundness says which",
                    count_of(summary.failed(), "row")));
    return Exit::Refuted;
  }
  if (!record.finished) {
    say("inconclusive: the run was interrupted" +
        (csv_file ? "; its first rows are in " + csv_file->string() + ".incomplete" : ""));
    return Exit::Inconclusive;
  }
  if (summary.unreadable() > 0) return Exit::BadInput;
  if (summary.undecided() == 0) return Exit::Done;
  say(fmt::format("inconclusive: a bound was hit in {}; --max-states raises it",
                  count_of(summary.undecided(), "row")));
  return Exit::Inconclusive;
}

}  // namespace lc::cli
