#include "cli/searching.hpp"

#include "cli/console.hpp"

namespace lc::cli {

void SearchingCommand::declare_search(Options& options) {
  plan_.declare(options);
  options.flag("--keep-going", search_.run.keeps_going,
               "Go on past a failure: count each kind, and report its first case");
  declare_jobs(options, search_.run.jobs);
  declare_shard(options, search_.shard);
  declare_dry_run(options, is_dry_run_);
  report_.declare(options);
}

Result<void> SearchingCommand::prepare_search() {
  const Result<TestPlan> plan = plan_.plan();
  if (!plan) return pass_on(plan);
  search_.plan = *plan;
  search_.run.follow_up.folder = report_.folder;
  catch_interrupts();
  Destinations destinations;
  return report_.prepare(destinations);
}

Result<RunResult> SearchingCommand::with_progress(
    const std::function<Result<RunResult>()>& search) {
  Progress progress("case");
  search_.run.observer = progress.observer();
  return search();
}

}  // namespace lc::cli
