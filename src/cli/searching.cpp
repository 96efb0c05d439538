#include "cli/searching.hpp"

#include <fmt/format.h>

#include <iostream>

#include "base/support/hashing.hpp"
#include "base/text/file_writing.hpp"
#include "cli/console.hpp"
#include "cli/run_report.hpp"
#include "harness/stored/result_json.hpp"

namespace lc::cli {

void SearchingCommand::declare_search(Options& options) {
  plan_.declare(options);
  options.flag("--keep-going", search_.run.keeps_going,
               "Go on past a failure: count each kind, and report its first case");
  declare_jobs(options, search_.run.jobs);
  declare_part(options, search_.shard, search_.skip);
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

Result<Exit> SearchingCommand::run_and_report(const std::function<Result<SearchResult>()>& search) {
  const Result<SearchResult> result = [&] {
    Progress progress("case");
    search_.run.observer = progress.observer();
    return search();
  }();
  if (!result) return pass_on(result);
  report_.json = report_.json || search_.shard || search_.skip;
  if (result->ending == SearchResult::Ending::Finished) return report_run(*result, report_);
  Result<std::string> place = report_.json ? "standard output" : save_part(*result);
  Result<Exit> status = report_run(*result, report_);
  // The interrupt may have ended its reader too.
  if (report_.json && !std::cout.flush()) place = save_part(*result);
  if (!place) {
    say("warning: this part is not saved: " + place.error().message);
    return status;
  }
  // The report of the whole is merge's to write.
  invocation.drop("--junit");
  if (!result->planned_cases)
    invocation.set(
        "--time",
        fmt::format("{:.3f}", std::max(search_.run.seconds.value() - result->seconds, 0.001)));
  say(invocation.rest(*place).after_case(result->next_case()));
  return status;
}

Result<std::string> SearchingCommand::save_part(const SearchResult& result) const {
  const std::string name =
      fmt::format("{}-{:016x}.json", result.command, digest_of(result.options.text()));
  return (report_.folder ? *report_.folder : make_temporary_folder())
      .and_then([&](const std::filesystem::path& folder) {
        const std::filesystem::path file = unused_name(folder / name);
        return write_file(file, json_text(to_json(result))).map([&] { return file.string(); });
      });
}

}  // namespace lc::cli
