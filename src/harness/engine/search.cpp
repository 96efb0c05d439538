// Threads take batches of cases, and what each batch showed is committed in the order of the cases.
// Nothing else of a thread's work reaches the result, which is why it does not depend on the number
// of threads, and why the first failure is that of the first case that fails.

#include "harness/engine/search.hpp"

#include <algorithm>

#include "base/support/interrupt.hpp"
#include "generators/random.hpp"
#include "harness/engine/case_runner.hpp"
#include "harness/engine/workers.hpp"

namespace lc {
namespace {

struct Batch {
  std::uint64_t done = 0;
  Statistics statistics{};
  /// The first of each kind.
  std::vector<Finding> findings{};
  std::optional<Finding> departure{};
  bool was_interrupted = false;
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

class Search {
 public:
  Search(const NumberedCases& cases, const TestPlan& plan, const RunOptions& options,
         SearchResult blank)
      : cases_(cases),
        plan_(std::make_shared<const TestPlan>(plan)),
        options_(options),
        result_(std::move(blank)),
        clock_(options, cases.count) {}

  Result<SearchResult> run() {
    workers_.run((cases_.count + cases_.batch_size - 1) / cases_.batch_size, options_.jobs,
                 [&] { return Worker(*this); },
                 [&](Batch batch) { return commit(std::move(batch)); },
                 [&] { return clock_.should_stop(); });
    result_.add_departure(std::move(departure_));
    if (!stops_at(findings_) && clock_.done() < cases_.count) {
      if (result_.planned_cases) result_.ending = SearchResult::Ending::OutOfTime;
      if (was_interrupted()) result_.ending = SearchResult::Ending::Interrupted;
    }
    follow_up_new_findings();
    if (error_) return tl::unexpected(*error_);
    for (std::size_t k = 0; k < confirmed_.size(); ++k) {
      if (!confirmed_[k]) continue;
      if (options_.keeps_going) confirmed_[k]->occurrences = findings_[k].occurrences;
      result_.counterexamples.push_back(std::move(*confirmed_[k]));
    }
    result_.seconds = clock_.seconds();
    return std::move(result_);
  }

 private:
  /// What a thread keeps from one case to the next.
  struct Worker {
    explicit Worker(const Search& of)
        : search(of), make(of.cases_.make_maker()), runner(of.plan_, of.clock_.within_case()) {}
    Batch operator()(std::uint64_t number) { return search.check_batch(number, *this); }
    Batch finish() {
      Batch batch;
      if (std::optional<Finding> late = runner.finish()) batch.findings.push_back(std::move(*late));
      return batch;
    }

    const Search& search;
    NumberedCases::Maker make;
    CaseRunner runner;
    Analysed input{};
  };

  bool stops_at(const std::vector<Finding>& findings) const {
    return !findings.empty() && !options_.keeps_going;
  }

  bool is_over(const Batch& batch) const {
    return batch.was_interrupted || stops_at(batch.findings) || workers_.has_ended();
  }

  Batch check_batch(std::uint64_t number, Worker& worker) const {
    Batch batch;
    const std::uint64_t start = number * cases_.batch_size;
    for (; batch.done < std::min(cases_.batch_size, cases_.count - start) && !is_over(batch);
         ++batch.done)
      check_case(cases_.first + start + batch.done, worker, batch);
    return batch;
  }

  void check_case(std::uint64_t number, Worker& worker, Batch& batch) const {
    constexpr std::uint64_t kCasesPerSecondOpinion = 256;
    const std::uint64_t seed = case_seed(result_.options.seed.value_or(0), number);
    worker.make(number, worker.input.edit());
    analyse_trusted(worker.input);
    CheckedCase checked = worker.runner.check(
        {worker.input, seed, number % kCasesPerSecondOpinion == 0}, [this, number] {
          Provenance provenance = cases_.provenance(number);
          provenance.is_first = number == cases_.first;
          return provenance;
        });

    batch.statistics += checked.result.counts;
    batch.was_interrupted = checked.result.was_interrupted;
    if (checked.departure && !batch.departure) batch.departure = std::move(checked.departure);
    for (Finding& finding : checked.findings) {
      if (!is_over(batch)) add_finding(std::move(finding), batch.findings);
    }
  }

  /// False if the run is over.
  bool commit(Batch batch) {
    if (batch.was_interrupted) return false;
    result_.statistics += batch.statistics;
    for (Finding& finding : batch.findings) add_finding(std::move(finding), findings_);
    // Shrinking stops at an interrupt, so what does not end the run cannot wait for its end.
    if (options_.keeps_going) follow_up_new_findings();
    if (batch.departure && !std::exchange(has_departed_, true))
      departure_ = shrunk_departure(*batch.departure, options_.follow_up, options_.observer);
    clock_.add_done(batch.done);
    return !error_ && !stops_at(findings_);
  }

  void follow_up_new_findings() {
    for (const Finding& finding : std::span(findings_).subspan(confirmed_.size())) {
      if (error_) return;
      Result<Conclusion> found =
          process_finding(finding, options_.follow_up, options_.observer, result_.storage_error);
      if (!found) error_ = found.error();
      if (found && !found->counterexample) result_.flake = found->flake;
      confirmed_.push_back(found ? std::move(found->counterexample) : std::nullopt);
    }
  }

  const NumberedCases& cases_;
  std::shared_ptr<const TestPlan> plan_;
  const RunOptions& options_;
  SearchResult result_;
  RunClock clock_;
  std::vector<Finding> findings_;
  /// For each finding that was followed up: its counterexample, unless it was flaky.
  std::vector<std::optional<Counterexample>> confirmed_;
  bool has_departed_ = false;
  std::optional<Counterexample> departure_;
  std::optional<Error> error_;
  OrderedWorkers<Batch> workers_;
};

}  // namespace

Result<SearchResult> search(const NumberedCases& cases, const TestPlan& plan,
                            const RunOptions& options, SearchResult blank) {
  return Search(cases, plan, options, std::move(blank)).run();
}

}  // namespace lc
