#include "cli/file_checking.hpp"

#include "cli/console.hpp"
#include "cli/pictures.hpp"
#include "cli/run_report.hpp"

namespace lc::cli {

void FileCheckingCommand::declare(Options& options) {
  options.text("PATH", "", paths_, "Protocol files, folders of them, or - for standard input")
      .many();
  plan_.declare(options);
  options.number("--seed", seed_, 0, kAnyNumber,
                 "Picks the sample of sites and roles in a large protocol (default 1)");
  options.flag("--no-shrink", no_shrink_, "Report the file as it is, with its own names");
  options.text("--dot", "FILE", dot_, "Draw both sides of the first counterexample for Graphviz");
  declare_jobs(options, jobs_);
  report_.declare(options);
  input_.declare_erase(options,
                       "Check faithful with LABEL, or 'a->b:LABEL', as the messages to erase");
  input_.declare(options);
}

Result<Exit> FileCheckingCommand::run() {
  const Result<TestPlan> plan = plan_.plan(input_.marks().erase);
  if (!plan) return pass_on(plan);
  const auto files = input_.protocol_files(paths_);
  if (!files) return pass_on(files);
  Destinations destinations(*files);
  if (const Result<void> prepared =
          report_.prepare(destinations).and_then([&] { return destinations.claim("--dot", dot_); });
      !prepared)
    return pass_on(prepared);
  // Whoever is typing a protocol expects Ctrl-C to quit at once.
  if (paths_ != std::vector<std::filesystem::path>{"-"} || plan->external) catch_interrupts();
  const FollowUp follow_up{!no_shrink_, report_.folder};
  Result<FilesResult> result = verify_files(
      *files,
      {*plan, input_.load_options(), headers(plan_.names_an_algorithm() || !plan->erase.empty()),
       seed_, input_.marks().keep, plan_.command_under()},
      {.jobs = jobs_, .follow_up = follow_up, .observer = Progress("file").observer()});
  if (!result) return pass_on(result);
  result->command = help().name;
  const Result<void> drawn = draw(result->counterexamples);
  return report_run(*result, report_).and_then([&](Exit exit) {
    return drawn.map([&] { return exit; });
  });
}

Result<void> FileCheckingCommand::draw(const std::vector<Counterexample>& counterexamples) const {
  if (!dot_) return {};
  if (!counterexamples.empty()) return draw_counterexample(counterexamples.front(), *dot_);
  say("note: there is no counterexample to draw, so " + dot_->string() + " was not written");
  return {};
}

}  // namespace lc::cli
