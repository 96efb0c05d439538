// A command that answers one question twice gets out of step, and a later case is then judged by
// the wrong answer. Only its exit shows that. So the commands are made to exit at the first failure
// of each kind, and after the last case. If one has printed too much, the cases that it was asked
// are halved, in new processes, until the one that causes it is left.
#include "harness/engine/case_runner.hpp"

#include <algorithm>
#include <utility>

namespace lc {
namespace {

std::optional<Failure> surplus_among(const std::vector<Failure>& failures) {
  const auto found = std::ranges::find_if(failures, &Failure::is_surplus);
  return found == failures.end() ? std::nullopt : std::optional(*found);
}

}  // namespace

CaseRunner::CaseRunner(std::shared_ptr<const TestPlan> plan, std::function<void(double)> progress)
    : plan_(std::move(plan)), checker_(plan_->make_checker(std::move(progress))) {}

CheckedCase CaseRunner::check(const Trial& trial, const std::function<Provenance()>& provenance) {
  const auto finding_of = [&](const Failure& failure) {
    return Finding{plan_, trial.input, failure, trial.seed, provenance()};
  };
  CheckedCase checked{checker_.check(trial)};
  if (plan_->runs_a_command()) remember(finding_of({}));
  if (plan_->runs_a_command() && has_new_kind(checked.result.failures)) {
    const std::optional<Failure> seen = surplus_among(checked.result.failures);
    if (std::optional<Finding> cause = seen ? blame(*seen) : finish()) {
      const bool is_this_case = cause->provenance.place == provenance().place;
      checked.findings.push_back(std::move(*cause));
      if (is_this_case) return checked;
      checked.result = checker_.check(trial);
    }
    asked_.clear();
    nodes_asked_ = 0;
    remember(finding_of({}));
  }
  for (const Failure& failure : checked.result.failures)
    checked.findings.push_back(finding_of(failure));
  if (checked.result.departure) checked.departure = finding_of(*checked.result.departure);
  return checked;
}

std::optional<Finding> CaseRunner::finish() {
  std::optional<Failure> failure = checker_.finish();
  if (!failure) return std::nullopt;
  return failure->is_surplus() ? blame(std::move(*failure))
                               : Finding{plan_, {}, std::move(*failure), 0, {}};
}

void CaseRunner::remember(Finding asked) {
  constexpr std::size_t kMostNodes = 250'000;
  nodes_asked_ += asked.input.protocol().node_count();
  asked_.push_back(std::move(asked));
  for (; nodes_asked_ > kMostNodes && asked_.size() > 2; asked_.pop_front())
    nodes_asked_ -= asked_.front().input.protocol().node_count();
}

bool CaseRunner::has_new_kind(const std::vector<Failure>& failures) {
  const std::size_t known = kinds_.size();
  for (const Failure& failure : failures) {
    if (std::ranges::none_of(kinds_,
                             [&](const Failure& old) { return is_same_failure(old, failure); }))
      kinds_.push_back(failure);
  }
  return kinds_.size() > known;
}

// If no case causes it alone, this gives the last, which will not be confirmed.
Finding CaseRunner::blame(Failure surplus) const {
  Checker checker = plan_->make_checker();
  std::size_t first = 0;
  for (std::size_t last = asked_.size(); last - first > 1;) {
    const std::size_t middle = (first + last) / 2;
    std::optional<Failure> seen;
    for (std::size_t k = first; k < middle && !seen; ++k)
      seen = surplus_among(checker.check({asked_[k].input, asked_[k].check_seed}).failures);
    if (std::optional<Failure> at_exit = checker.finish(); !seen) seen = std::move(at_exit);
    if (seen) surplus = *seen;
    (seen ? last : first) = middle;
  }
  Finding cause = asked_.at(first);
  cause.failure = std::move(surplus);
  return cause;
}

}  // namespace lc
