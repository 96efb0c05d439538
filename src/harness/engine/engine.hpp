#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "harness/engine/findings.hpp"
#include "harness/engine/run_result.hpp"

namespace lc {

/// An input, with the subject and the properties that it is to test.
struct Case : Trial {
  /// A thread keeps its checker, and so any command that it runs, for as long as the plan lives.
  const std::shared_ptr<const TestPlan>& plan;
  /// Asked for each failure. Without it, failures are not reported, and end nothing.
  std::function<Provenance()> provenance{};
  /// Set for a protocol that the user named, which gets a verdict of its own. All its failures are
  /// reported there, and end nothing. Such cases are for one thread only.
  FileResult* file = nullptr;
};

/// What a thread hands its cases to.
class Bench {
 public:
  /// The checker knows what became of the case, until the next one.
  virtual const Checker& check(const Case& next) = 0;
  /// Lists a file in the result, whether or not it could be checked.
  virtual void add(FileResult file) = 0;
  /// Has `sequel` called once all earlier cases are done. An error ends the run.
  virtual void in_order(std::function<Result<void>()> sequel) = 0;
  /// Whether there is no point in another case.
  virtual bool is_over() const = 0;

 protected:
  ~Bench() = default;
};

/// Where the cases of a run come from.
struct CaseSource {
  /// Makes or reads what has that number, and hands it to the bench. An error ends the run.
  using Feeder = std::function<Result<void>(std::uint64_t number, Bench&)>;

  std::uint64_t count;
  /// Called once for each thread.
  std::function<Feeder()> make_feeder;
  /// How many a thread takes at a time.
  std::uint64_t batch_size = 1;
  /// Roughly in proportion to the time that each takes, if they differ much.
  std::function<double(std::uint64_t number)> weight{};
};

struct RunOptions {
  unsigned jobs = 1;
  std::optional<double> seconds{};
  /// Count each kind of failure and report its first case, in place of stopping at the first.
  bool keeps_going = false;
  FollowUp follow_up{};
  Observer observer{};
};

/// Checks the cases, and adds to `blank` what that showed. The result is the same for any number of
/// jobs, and one that was cut short is that of the first so many cases.
Result<RunResult> run_cases(const CaseSource& source, const RunOptions& options, RunResult blank);

}  // namespace lc
