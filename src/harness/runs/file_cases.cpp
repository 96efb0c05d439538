// Each thread takes a file at a time. What its protocols showed is committed in the order of the
// files, and only then is anything said, confirmed, shrunk or saved.
#include "harness/runs/file_cases.hpp"

#include <deque>
#include <set>

#include <cassert>
#include "base/support/interrupt.hpp"
#include "base/text/files.hpp"
#include "harness/engine/case_runner.hpp"
#include "harness/engine/workers.hpp"

namespace lc {
namespace {

struct CheckedProtocol : FileCase {
  CheckedCase checked{};
};

struct CheckedFile {
  std::deque<CheckedProtocol> protocols{};
  /// What the exit of a command has shown, of this file or an earlier one.
  std::vector<Finding> late{};
};

/// One thread's checker, which it keeps, with any command that it runs, while the plan is the same.
class FileChecker {
 public:
  FileChecker(CaseReader& reader, const RunClock& clock) : reader_(reader), clock_(clock) {}

  CheckedFile operator()(std::uint64_t number) {
    Stopwatch stopwatch;
    CheckedFile file;
    const auto check = [&](FileCase next) {
      next.provenance.is_first = number == 0 && file.protocols.empty();
      CheckedProtocol& protocol = file.protocols.emplace_back(CheckedProtocol{std::move(next)});
      if (protocol.input) {
        if (runner_ && runner_->plan() != protocol.plan) end_runner(file);
        if (!runner_) runner_.emplace(protocol.plan, clock_.within_case());
        protocol.checked = runner_->check({*protocol.input, protocol.provenance.run_seed, true},
                                          [&] { return protocol.provenance; });
        // The result may have to wait for an earlier file.
        protocol.input.reset();
      }
      protocol.result.seconds = std::exchange(stopwatch, Stopwatch()).seconds();
    };
    for (FileCase& next : reader_.read(static_cast<std::size_t>(number), check))
      check(std::move(next));
    return file;
  }

  CheckedFile finish() {
    CheckedFile file;
    end_runner(file);
    return file;
  }

 private:
  void end_runner(CheckedFile& file) {
    if (std::optional<Finding> late = runner_ ? runner_->finish() : std::nullopt)
      file.late.push_back(std::move(*late));
    runner_.reset();
  }

  CaseReader& reader_;
  const RunClock& clock_;
  std::optional<CaseRunner> runner_;
};

/// Gathers the protocols' results, in order.
class FileResults {
 public:
  explicit FileResults(const RunOptions& run) : run_(run) {
    all_.audience = run.follow_up.audience;
  }

  /// An error is one of usage, and ends the run.
  Result<void> add(CheckedProtocol protocol) {
    FileResult& result = protocol.result;
    for (const std::string& message : protocol.messages) run_.observer.say(message);
    if (protocol.usage_error) return tl::unexpected(*protocol.usage_error);
    // An error in a module is that of each file that imports it.
    if (result.error && errors_said_.insert(result.error->message).second)
      run_.observer.say(result.error->message);
    if (const CaseCounts& counts = protocol.checked.result.counts; counts.properties) {
      Statistics statistics;
      all_.statistics += (statistics += counts);
      result.note_limits(statistics, protocol.provenance.run_seed, all_.audience);
    }
    if (protocol.checked.result.was_interrupted) result.why_inconclusive = kInterrupted;
    all_.files.push_back(std::move(result));

    if (Result<void> usable = follow_up(protocol.checked.findings); !usable) return usable;
    if (protocol.checked.departure && !std::exchange(has_departed_, true))
      departure_ = shrunk_departure(*protocol.checked.departure, run_.follow_up, run_.observer);
    return {};
  }

  /// Each finding is about a protocol that has been added.
  Result<void> follow_up(const std::vector<Finding>& findings) {
    for (const Finding& finding : findings) {
      Result<Conclusion> found =
          process_finding(finding, run_.follow_up, run_.observer, all_.storage_error);
      if (!found) return pass_on(found);
      const auto result = std::find_if(
          all_.files.rbegin(), all_.files.rend(),
          [&](const FileResult& each) { return each.name() == finding.provenance.place; });
      assert(result != all_.files.rend());
      if (found->counterexample) {
        result->counterexamples.push_back(*found->counterexample);
        all_.counterexamples.push_back(std::move(*found->counterexample));
      } else {
        result->why_inconclusive = found->flake;
      }
    }
    return {};
  }

  FilesResult take() {
    all_.add_departure(std::move(departure_));
    return std::move(all_);
  }

 private:
  const RunOptions& run_;
  FilesResult all_;
  std::set<std::string> errors_said_;
  bool has_departed_ = false;
  std::optional<Counterexample> departure_;
};

/// Whether one protocol's steps are likely to be most of the work.
bool has_a_large_file(const std::vector<InputFile>& files) {
  constexpr std::uintmax_t kLargeFile = 100'000;
  return std::ranges::any_of(files, [](const InputFile& file) {
    std::error_code unknown;
    return std::filesystem::file_size(file.path, unknown) >= kLargeFile && !unknown;
  });
}

}  // namespace

Result<FilesResult> verify_files(const std::vector<InputFile>& files, VerifyOptions options,
                                 RunOptions run) {
  // The threads take a large protocol's steps, or else a file each.
  if (files.size() == 1 || (options.plan.steps && has_a_large_file(files)))
    options.plan.step_jobs = std::exchange(run.jobs, 1U);
  CaseReader reader(files, options, run.follow_up.audience);
  RunClock clock(run, files.size());
  FileResults results(run);
  Result<void> usable;
  OrderedWorkers<CheckedFile>().run(
      files.size(), run.jobs, [&] { return FileChecker(reader, clock); },
      [&](CheckedFile file) {
        for (std::size_t k = 0; k < file.protocols.size() && usable; ++k)
          usable = results.add(std::move(file.protocols[k]));
        if (usable) usable = results.follow_up(file.late);
        if (!file.protocols.empty()) clock.add_done(1);
        return usable.has_value();
      },
      was_interrupted);
  if (!usable) return pass_on(usable);

  FilesResult result = results.take();
  result.asks_if_as_defined =
      options.plan.asks_if_as_defined() &&
      (options.headers == VerifyOptions::Headers::Ignore || result.departure);
  // A saved type that was wrongly accepted is mended by a refusal.
  const auto& outcomes = result.statistics.outcomes;
  if (options.headers == VerifyOptions::Headers::Ignore || outcomes.size() > 1 ||
      !outcomes.contains(built_in::refuses_unprojectable().name) ||
      !result.statistics.always_skipped().empty())
    result.mark_files_if_none_counts();
  for (const InputFile& file : std::span(files).subspan(static_cast<std::size_t>(clock.done())))
    result.files.push_back(
        {.file = display_name(file.path), .why_inconclusive = std::string(kInterrupted)});
  if (result.bad_files() > 0 || was_interrupted()) return result;
  return reader.check_all_matched().map([&] { return std::move(result); });
}

}  // namespace lc
