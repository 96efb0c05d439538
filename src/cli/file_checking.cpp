#include "cli/file_checking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "campaign/stored/junit.hpp"
#include "cli/console.hpp"
#include "cli/coverage.hpp"
#include "cli/output.hpp"
#include "cli/pictures.hpp"
#include "cli/run_report.hpp"
#include "properties/story.hpp"
#include "text/encoding.hpp"
#include "text/file_writing.hpp"

namespace lc::cli {
namespace {

void print_file_results(const Verification& verification) {
  std::array<std::size_t, kVerdictNames.size()> counts{};
  for (const FileResult& file : verification.files) {
    const std::string name = printable(on_one_line(file.name()));
    if (file.error) {
      std::cout << name << ": not checked: bad input\n";
      continue;
    }
    ++counts[ordinal(file.verdict())];
    std::cout << fmt::format("{}: {}", name, kVerdictNames[ordinal(file.verdict())]);
    if (file.verdict() == Verdict::Inconclusive) std::cout << ": " << file.doubt;
    if (file.verdict() == Verdict::Holds) {
      std::cout << fmt::format(" (size {}, sites {}): {}", file.size, file.sites,
                               property_list(file.properties));
    }
    std::cout << (file.remark.empty() ? "" : "; " + file.remark) << '\n';
    for (const Counterexample& counterexample : file.counterexamples)
      std::cout << tell(counterexample);
  }
  if (verification.files.size() == 1) return;
  std::cout << fmt::format(
      "{} {}: {} passed, {} with a counterexample, {} inconclusive, {} unreadable\n",
      verification.files.size(),
      std::ranges::all_of(verification.files, &std::string::empty, &FileResult::protocol)
          ? "files"
          : "protocols",
      counts[0], counts[1], counts[2], verification.bad_files());
}

}  // namespace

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
  Result<TestPlan> plan = plan_.plan(input_.marks().erase);
  if (!plan) return pass_on(plan);
  plan->step_jobs = jobs_;
  const auto files = input_.protocol_files(paths_);
  if (!files) return pass_on(files);
  Destinations destinations(*files);
  if (const Result<void> prepared =
          report_.prepare(destinations).and_then([&] { return destinations.claim("--dot", dot_); });
      !prepared)
    return pass_on(prepared);
  // Whoever is typing a protocol expects Ctrl-C to quit at once.
  if (paths_ != std::vector<std::filesystem::path>{"-"} || plan->external) catch_interrupts();
  const Result<Verification> verification = verify_files(
      *files,
      {*plan, input_.load_options(), headers(plan_.names_an_algorithm() || !plan->erase.empty()),
       seed_, !no_shrink_, report_.folder, Progress("file").observer(), input_.marks().keep});
  if (!verification) return pass_on(verification);

  const Result<void> written = write_side_files(*verification);
  if (report_.json) {
    print_json(to_json(help().name, *verification));
  } else {
    print_file_results(*verification);
    if (report_.verbose) std::cout << counters_in_full(verification->statistics);
    std::cout << comparison_in_words(verification->statistics);
  }
  if (verification->save_error) return tl::unexpected(*verification->save_error);
  if (!written) return pass_on(written);
  return verification->bad_files() > 0 && verification->verdict() != Verdict::Counterexample
             ? Exit::BadInput
             : exit_for(verification->verdict());
}

Result<void> FileCheckingCommand::write_side_files(const Verification& verification) const {
  if (report_.junit) {
    if (Result<void> written = write_file(*report_.junit, junit_report(help().name, verification));
        !written)
      return written;
  }
  if (!dot_) return {};
  const std::vector<Counterexample> counterexamples = verification.counterexamples();
  if (!counterexamples.empty()) return draw_counterexample(counterexamples.front(), *dot_);
  say("note: there is no counterexample to draw, so " + dot_->string() + " was not written");
  return {};
}

}  // namespace lc::cli
