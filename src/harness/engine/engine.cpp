// Threads take batches of cases, and what each batch showed is committed in the order of the cases.
// Nothing else of a thread's work reaches the result, which is why it does not depend on the number
// of threads, and why the first failure is that of the first case that fails.

#include "harness/engine/engine.hpp"

#include <algorithm>
#include <cassert>

#include "base/support/interrupt.hpp"
#include "base/support/stopwatch.hpp"
#include "harness/engine/workers.hpp"

namespace lc {
namespace {

struct Batch {
  std::uint64_t done = 0;
  Statistics statistics{};
  /// The first of each kind.
  std::vector<Finding> findings{};
  std::optional<Finding> departure{};
  std::vector<FileResult> files{};
  std::vector<std::function<Result<void>()>> sequels{};
  std::optional<Error> error{};
  bool was_cut_short = false;
};

void add_finding(Finding finding, std::vector<Finding>& all) {
  const auto earlier = std::ranges::find_if(
      all, [&](const Finding& other) { return is_same_failure(finding.failure, other.failure); });
  if (earlier == all.end()) {
    all.push_back(std::move(finding));
  } else {
    earlier->occurrences += finding.occurrences;
  }
}

class Engine {
 public:
  Engine(const CaseSource& source, const RunOptions& options, RunResult blank)
      : source_(source), options_(options), result_(std::move(blank)) {
    result_.keeps_going = options.keeps_going;
    all_work_ = options.observer.progress ? work_of(0, source.count) : 0;
  }

  Result<RunResult> run();

 private:
  class Worker;

  bool stops_at(const std::vector<Finding>& findings) const {
    return !findings.empty() && !options_.keeps_going;
  }
  bool should_stop() const {
    return was_interrupted() || (options_.seconds && stopwatch_.seconds() >= *options_.seconds);
  }
  double work_of(std::uint64_t first, std::uint64_t count) const;
  void show_progress(double share_of_next) const;
  bool commit(Batch batch);
  void follow_up(const Finding& finding, std::vector<Counterexample>& found,
                 std::string& why_inconclusive);
  void follow_up_new_findings();

  const CaseSource& source_;
  const RunOptions& options_;
  RunResult result_;
  std::vector<Finding> findings_;
  /// For each that was followed up: its counterexample, or none if it was a flake.
  std::vector<std::vector<Counterexample>> followed_;
  bool has_departed_ = false;
  std::optional<Counterexample> departure_;
  std::optional<Error> error_;
  std::uint64_t done_ = 0;
  double work_done_ = 0;
  double all_work_ = 0;
  Stopwatch stopwatch_;
  OrderedWorkers<Batch> workers_;
};

class Engine::Worker final : public Bench {
 public:
  explicit Worker(Engine& engine) : engine_(engine), feed_(engine.source_.make_feeder()) {}

  Batch operator()(std::uint64_t batch) {
    const CaseSource& source = engine_.source_;
    const std::uint64_t first = batch * source.batch_size;
    for (number_ = first; number_ < std::min(source.count, first + source.batch_size) && !is_over();
         ++number_, ++batch_.done) {
      if (const Result<void> fed = feed_(number_, *this); !fed) batch_.error = fed.error();
    }
    for (Station& station : stations_) {
      if (std::exchange(station.has_counted, false))
        batch_.statistics += station.checker.take_statistics();
    }
    return std::exchange(batch_, {});
  }

 private:
  struct Station {
    std::weak_ptr<const TestPlan> plan;
    Checker checker;
    bool has_counted = false;
  };

  const Checker& check(const Case& next) override {
    Station& station = station_for(next.plan);
    const std::vector<Failure>& failures = station.checker.check(next);
    station.has_counted = next.file == nullptr;
    if (next.file != nullptr) note_limits(station.checker.take_statistics(), next);
    for (const Failure& failure : failures) take(failure, next);
    if (const std::optional<Failure>& departure = station.checker.departure();
        departure && !batch_.departure)
      batch_.departure = {next.plan, next.input, *departure, next.seed, next.provenance()};
    return station.checker;
  }
  void add(FileResult file) override { batch_.files.push_back(std::move(file)); }
  void in_order(std::function<Result<void>()> sequel) override {
    batch_.sequels.push_back(std::move(sequel));
  }
  bool is_over() const override {
    return batch_.error || batch_.was_cut_short || engine_.stops_at(batch_.findings) ||
           engine_.workers_.has_ended();
  }

  Station& station_for(const std::shared_ptr<const TestPlan>& plan) {
    for (Station& station : stations_) {
      if (!station.plan.owner_before(plan) && !plan.owner_before(station.plan)) return station;
    }
    std::erase_if(stations_, [](const Station& station) {
      return station.plan.expired() && !station.has_counted;
    });
    // With several threads, no one case says how far the run is.
    std::function<void(double)> progress;
    if (engine_.options_.jobs == 1 && engine_.options_.observer.progress)
      progress = [&engine = engine_](double share) { engine.show_progress(share); };
    return stations_.emplace_back(Station{plan, plan->make_checker(std::move(progress))});
  }

  void note_limits(const Statistics& statistics, const Case& named) {
    assert(engine_.options_.jobs == 1);
    batch_.statistics += statistics;
    named.file->note_limits(statistics, named.seed);
  }

  void take(const Failure& failure, const Case& failed) {
    if (is_over()) return;
    if (const Result<void> usable = check_usage(failure, failed.input); !usable) {
      batch_.error = usable.error();
    } else if (failure.breakdown == Breakdown::Type::Interrupted) {
      batch_.was_cut_short = failed.file == nullptr;
      if (failed.file != nullptr) failed.file->why_inconclusive = kInterrupted;
    } else if (failed.provenance) {
      Finding finding{failed.plan, failed.input, failure, failed.seed, failed.provenance()};
      finding.is_first = number_ == 0 && batch_.files.empty();
      if (failed.file == nullptr) return add_finding(std::move(finding), batch_.findings);
      engine_.follow_up(finding, failed.file->counterexamples, failed.file->why_inconclusive);
    }
  }

  Engine& engine_;
  CaseSource::Feeder feed_;
  std::vector<Station> stations_;
  Batch batch_;
  std::uint64_t number_ = 0;
};

Result<RunResult> Engine::run() {
  workers_.run((source_.count + source_.batch_size - 1) / source_.batch_size, options_.jobs,
               [&] { return Worker(*this); }, [&](Batch batch) { return commit(std::move(batch)); },
               [&] { return should_stop(); });
  if (error_) return tl::unexpected(*error_);
  result_.add_departure(std::move(departure_));

  if (!stops_at(findings_) && done_ < source_.count) {
    if (result_.planned_cases) result_.ending = RunResult::Ending::OutOfTime;
    if (was_interrupted()) result_.ending = RunResult::Ending::Interrupted;
  }
  follow_up_new_findings();
  for (std::size_t k = 0; k < followed_.size(); ++k) {
    for (Counterexample& found : followed_[k]) {
      if (options_.keeps_going) found.occurrences = findings_[k].occurrences;
      result_.counterexamples.push_back(std::move(found));
    }
  }
  result_.seconds = stopwatch_.seconds();
  return std::move(result_);
}

double Engine::work_of(std::uint64_t first, std::uint64_t count) const {
  if (!source_.weight) return static_cast<double>(count);
  double work = 0;
  for (std::uint64_t number = first; number < first + count; ++number)
    work += source_.weight(number);
  return work;
}

// A run ends at its last case or at its time, whichever comes first.
void Engine::show_progress(double share_of_next) const {
  options_.observer.advance(
      done_, std::max((work_done_ + share_of_next) / all_work_,
                      options_.seconds ? stopwatch_.seconds() / *options_.seconds : 0));
}

/// False if the run is over.
bool Engine::commit(Batch batch) {
  if (batch.was_cut_short) return false;
  result_.statistics += batch.statistics;
  for (Finding& finding : batch.findings) add_finding(std::move(finding), findings_);
  // Shrinking stops at an interrupt, so what does not end the run cannot wait for its end.
  if (options_.keeps_going) follow_up_new_findings();
  if (batch.departure && !std::exchange(has_departed_, true))
    departure_ = shrunk_departure(*batch.departure, options_.follow_up, options_.observer);
  for (FileResult& file : batch.files) result_.add(std::move(file));
  error_ = std::move(batch.error);
  for (const auto& sequel : batch.sequels) {
    if (const Result<void> done = error_ ? Result<void>() : sequel(); !done) error_ = done.error();
  }
  if (options_.observer.progress) work_done_ += work_of(done_, batch.done);
  done_ += batch.done;
  if (options_.observer.progress) show_progress(0);
  return !error_ && !stops_at(findings_);
}

void Engine::follow_up(const Finding& finding, std::vector<Counterexample>& found,
                       std::string& why_inconclusive) {
  auto outcome =
      process_finding(finding, options_.follow_up, options_.observer, result_.storage_error);
  if (const auto* const flake = std::get_if<Flake>(&outcome)) {
    why_inconclusive = flake->why_inconclusive;
    return;
  }
  found.push_back(std::get<Counterexample>(std::move(outcome)));
}

void Engine::follow_up_new_findings() {
  for (const Finding& finding : std::span(findings_).subspan(followed_.size()))
    follow_up(finding, followed_.emplace_back(), result_.flake);
}

}  // namespace

Result<RunResult> run_cases(const CaseSource& source, const RunOptions& options, RunResult blank) {
  return Engine(source, options, std::move(blank)).run();
}

}  // namespace lc
