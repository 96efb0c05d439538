#pragma once

#include <deque>

#include "harness/engine/findings.hpp"

namespace lc {

struct CheckedCase {
  CaseResult result{};
  /// One for each failure. That of a command which answered twice may be about an earlier case.
  std::vector<Finding> findings{};
  std::optional<Finding> departure{};
};

/// One thread's checker, which turns failures into findings.
class CaseRunner {
 public:
  CaseRunner(std::shared_ptr<const TestPlan> plan, std::function<void(double)> progress);

  const std::shared_ptr<const TestPlan>& plan() const { return plan_; }
  /// `provenance` is only asked if it is needed.
  CheckedCase check(const Trial& trial, const std::function<Provenance()>& provenance);
  /// To be called after the last case, on the same thread.
  std::optional<Finding> finish();

 private:
  void remember(Finding asked);
  bool has_new_kind(const std::vector<Failure>& failures);
  Finding blame(Failure surplus) const;

  std::shared_ptr<const TestPlan> plan_;
  Checker checker_;
  /// The cases that the commands have had since they were last known to be in step, as findings
  /// without a failure.
  std::deque<Finding> asked_;
  std::size_t nodes_asked_ = 0;
  std::vector<Failure> kinds_;
};

}  // namespace lc
