#include "cli/experiment_report.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <iostream>

#include "base/support/wording.hpp"
#include "base/text/file_writing.hpp"
#include "cli/console.hpp"
#include "cli/experiment_summary.hpp"
#include "cli/output.hpp"

namespace lc::cli {

namespace {

Exit status_of(const Summary& summary, bool is_finished) {
  if (summary.failed() > 0) {
    say(fmt::format("no sound output in {}; the column soundness says which",
                    count_of(summary.failed(), "row")));
    return Exit::Refuted;
  }
  if (!is_finished) {
    say("inconclusive: the run was interrupted");
    return Exit::Inconclusive;
  }
  if (summary.unreadable() > 0) return Exit::BadInput;
  if (summary.undecided() == 0) return Exit::Done;
  say(fmt::format(
      "inconclusive: a bound was hit in {}, or a program was flaky; --max-states raises the bound",
      count_of(summary.undecided(), "row")));
  return Exit::Inconclusive;
}

/// Writes each case's rows to the end before the next, and counts the cases that are written.
class CsvWriter {
 public:
  CsvWriter(std::string name, std::uint64_t skipped) : name_(std::move(name)), done_(skipped) {}

  /// Whether `produce` got to the end. A null stream takes anything. `then` gets what was written.
  Result<bool> stream(std::ostream* out, const ExperimentRecord& record,
                      const std::function<Result<bool>(const Emit&)>& produce,
                      const std::function<void(std::span<const Row>)>& then) {
    const auto emit = [&](std::span<const Row> rows) {
      std::string lines;
      for (const Row& row : rows) lines += row.to_csv() + '\n';
      return write(out, lines).map([&] {
        ++done_;
        then(rows);
      });
    };
    const std::string opening = record.is_part() ? shard_csv_opening(record) : "";
    Result<bool> finished =
        write(out, opening + csv_header() + '\n').and_then([&] { return produce(emit); });
    if (!record.is_part() || !finished.value_or(false)) return finished;
    return write(out, shard_csv_closing()).map([] { return true; });
  }

  std::uint64_t done() const { return done_; }
  std::uintmax_t whole_bytes() const { return whole_bytes_; }

 private:
  Result<void> write(std::ostream* out, const std::string& text) {
    // The cause is only known now, and only to this thread.
    if (out != nullptr && !(*out << text << std::flush))
      return tool_failure(
          fmt::format("{}: cannot write: {}", name_, std::generic_category().message(errno)));
    whole_bytes_ += text.size();
    return {};
  }

  std::string name_;
  std::uint64_t done_;
  std::uintmax_t whole_bytes_ = 0;
};

/// Never that of an earlier run, which may have got further.
std::optional<std::filesystem::path> name_for_incomplete(const std::filesystem::path& csv_file) {
  const std::optional<std::filesystem::path> file = file_to_replace(csv_file);
  if (!file) return std::nullopt;
  return unused_name((std::filesystem::is_symlink(csv_file) ? *file : csv_file).string() +
                     ".incomplete");
}

}  // namespace

Invocation::Rest ExperimentReport::rest() const {
  Invocation again = invocation.value_or(Invocation());
  if (!incomplete_) return again.rest(csv_file ? csv_file->string() : "standard output");
  std::filesystem::path file = csv_file.value();
  again.set("--out", file.replace_extension(".rest" + file.extension().string()).string());
  return again.rest(incomplete_->string());
}

void ExperimentReport::keep_whole_rows(std::uintmax_t bytes, std::uint64_t cases) const {
  std::error_code ignored;
  if (incomplete_) std::filesystem::resize_file(*incomplete_, bytes, ignored);
  if (invocation && (csv_file || !json)) say(rest().after_case(cases));
}

void ExperimentReport::print_summary(const ExperimentRecord& record, const Summary& summary) const {
  if (json) {
    print_json(to_json(record, summary));
  } else {
    (incomplete_ ? std::cout : std::cerr) << summary_in_words(summary);
  }
  for (const std::string& line : missed_shares(summary)) say("warning: " + line);
}

Result<Exit> ExperimentReport::deliver(ExperimentRecord record,
                                       const std::function<Result<bool>(const Emit&)>& produce) {
  if (csv_file) incomplete_ = name_for_incomplete(*csv_file);
  Summary summary(record.options.baseline);
  const std::uint64_t first = record.skip.value_or(0);
  CsvWriter writer(csv_file ? csv_file->string() : "standard output", first);
  Result<bool> produced;
  const auto stream_to = [&](std::ostream* csv) {
    std::optional<LastWords> last_words;
    if (invocation && csv != nullptr)
      last_words.emplace(rest().before, rest().after).set_count(first);
    produced = writer.stream(csv, record, produce, [&](std::span<const Row> rows) {
      if (last_words) last_words->set_count(writer.done());
      summary.add(rows);
      if (json) record.rows.insert(record.rows.end(), rows.begin(), rows.end());
    });
    record.finished = produced.value_or(false);
  };
  Result<void> written;
  if (csv_file) {
    written = write_file(
        *csv_file, [&](std::ostream& csv) { stream_to(&csv); },
        Unfinished{[&] { return record.finished; }, incomplete_.value_or("")});
  } else {
    stream_to(json ? nullptr : &std::cout);
  }
  const std::uint64_t done = writer.done();
  if (!produced || !written) {
    if (done > first) keep_whole_rows(writer.whole_bytes(), done);
    return produced ? pass_on(written) : pass_on(produced);
  }

  print_summary(record, summary);
  const Exit status = status_of(summary, record.finished);
  if (!record.finished) say(rest().after_case(done));
  return status;
}

}  // namespace lc::cli
