// Each thread takes a file at a time. What its protocols showed is committed in the order of the
// files, and only then is anything said, confirmed, shrunk or saved.
#include "harness/runs/file_cases.hpp"

#include <set>

#include "base/support/interrupt.hpp"
#include "base/text/files.hpp"
#include "harness/engine/workers.hpp"

namespace lc {
namespace {

struct CheckedProtocol : FileCase {
  CaseResult checked{};
};

/// One thread's checker, which it keeps, with any command that it runs, while the plan is the same.
class FileChecker {
 public:
  FileChecker(CaseReader& reader, const RunClock& clock) : reader_(reader), clock_(clock) {}

  std::vector<CheckedProtocol> operator()(std::uint64_t number) {
    Stopwatch stopwatch;
    std::vector<CheckedProtocol> all;
    for (FileCase& next : reader_.read(static_cast<std::size_t>(number))) {
      CheckedProtocol& protocol = all.emplace_back(CheckedProtocol{std::move(next)});
      if (protocol.input) {
        if (std::exchange(plan_, protocol.plan) != protocol.plan)
          checker_.emplace(plan_->make_checker(clock_.within_case()));
        protocol.checked = checker_->check({*protocol.input, protocol.provenance.run_seed, true});
        // It may have to wait for an earlier file, and is needed only to show a failure.
        if (protocol.checked.failures.empty() && !protocol.checked.departure)
          protocol.input.reset();
      }
      protocol.result.seconds = std::exchange(stopwatch, Stopwatch()).seconds();
    }
    return all;
  }

 private:
  CaseReader& reader_;
  const RunClock& clock_;
  std::shared_ptr<const TestPlan> plan_;
  std::optional<Checker> checker_;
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
    if (protocol.checked.counts.properties) {
      Statistics statistics;
      all_.statistics += (statistics += protocol.checked.counts);
      result.note_limits(statistics, protocol.provenance.run_seed, all_.audience);
    }
    if (protocol.checked.was_interrupted) result.why_inconclusive = kInterrupted;
    return follow_up(protocol).map([&] { all_.add(std::move(result)); });
  }

  FilesResult take() {
    all_.add_departure(std::move(departure_));
    return std::move(all_);
  }

 private:
  Result<void> follow_up(CheckedProtocol& protocol) {
    const auto finding_of = [&](const Failure& failure) {
      return Finding{protocol.plan,       *protocol.input,   failure, protocol.provenance.run_seed,
                     protocol.provenance, all_.files.empty()};
    };
    for (const Failure& failure : protocol.checked.failures) {
      if (Result<void> usable = check_usage(failure, *protocol.input); !usable) return usable;
      auto found =
          process_finding(finding_of(failure), run_.follow_up, run_.observer, all_.storage_error);
      if (found) protocol.result.counterexamples.push_back(std::move(*found));
      if (!found) protocol.result.why_inconclusive = found.error();
    }
    if (protocol.checked.departure && !std::exchange(has_departed_, true))
      departure_ =
          shrunk_departure(finding_of(*protocol.checked.departure), run_.follow_up, run_.observer);
    return {};
  }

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
  OrderedWorkers<std::vector<CheckedProtocol>>().run(
      files.size(), run.jobs, [&] { return FileChecker(reader, clock); },
      [&](std::vector<CheckedProtocol> protocols) {
        for (std::size_t k = 0; k < protocols.size() && usable; ++k)
          usable = results.add(std::move(protocols[k]));
        clock.add_done(1);
        return usable.has_value();
      },
      was_interrupted);
  if (!usable) return pass_on(usable);

  FilesResult result = results.take();
  result.asks_if_as_defined =
      options.plan.asks_if_as_defined() &&
      (options.headers == VerifyOptions::Headers::Ignore || result.departure);
  result.mark_files_if_all_were_skipped();
  for (const InputFile& file : std::span(files).subspan(static_cast<std::size_t>(clock.done())))
    result.add({.file = display_name(file.path), .why_inconclusive = std::string(kInterrupted)});
  if (result.bad_files() > 0 || was_interrupted()) return result;
  return reader.check_all_matched().map([&] { return std::move(result); });
}

}  // namespace lc
