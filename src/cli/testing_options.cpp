#include "cli/testing_options.hpp"

#include <fmt/format.h>

#include "base/support/system.hpp"
#include "base/text/file_writing.hpp"
#include "cli/input.hpp"
#include "harness/engine/workers.hpp"
#include "harness/external/external_check.hpp"
#include "harness/external/external_subject.hpp"

namespace lc::cli {

void ProgramOptions::declare(Options& options) {
  options.choice("--contract", contract, kContractNames,
                 "What the command is asked: to lighten a protocol fully, written as lgt (default) "
                 "or json, to take the paper's single steps, or to project a global type");
  options.flag("--batch", batch,
               "Under lgt too, the command stays running and answers line by line");
  options.seconds("--timeout", timeout,
                  "A command's time for one answer (default 5); if it stays running, it has five "
                  "times that to start");
}

Implementation ProgramOptions::implementation(const std::string& command) const {
  return implementation_of({command, batch, timeout.value_or(kDefaultTimeout)},
                           contract.value_or(Contract::WholeLgt));
}

void PlanOptions::declare(Options& options) {
  std::vector<std::string_view> properties;
  for (const Property& property : built_in_properties()) properties.push_back(property.name);
  properties.emplace_back("default");
  options
      .choice("--property", properties_, properties,
              "Check this; may be repeated (default: all that are expected to hold)")
      .comma_separated();
  options.text("--check", "COMMAND", check_,
               "Check a claim of your own: this shell command gets facts about each case as a line "
               "of JSON, and answers true, false or null");
  options.choice("--algorithm", algorithm_, kAlgorithmNames,
                 "The lightening to test (default paper)");
  declare_mutant(options, mutant_, "Test a faulty lightening instead");
  options.text("--under-test", "COMMAND", command_, "Test this shell command instead");
  program_.declare(options);
  options.add({"--steps", "N|all",
               "How many of a protocol's sites, and roles, to check one by one (default: all of a "
               "small protocol, and a sample of a large one)",
               [this](const std::string& text) {
                 return (text == "all" ? kUnbounded : parse_whole_number(text, 1, kAnyNumber))
                     .map([&](std::uint64_t count) { plan_.steps = count; })
                     .map_error([](Error error) {
                       error.message += ", nor 'all'";
                       return error;
                     });
               }});
  declare_max_states(options, plan_.max_states);
  options.seconds("--shrink-time", plan_.shrink_seconds,
                  "The time for shrinking one counterexample (default 60)", 0);
}

Result<TestPlan> PlanOptions::plan(const std::vector<MessagePattern>& erase) const {
  if (!command_ && (program_.batch || program_.contract || (program_.timeout && !check_)))
    return bad_input("--contract, --batch and --timeout need --under-test");
  if (program_.contract == Contract::Project && (algorithm_ || plan_.steps))
    return bad_input(
        "--algorithm and --steps are about a lightening, and do not go with --contract project");
  TestPlan result = plan_;
  for (const std::size_t position : properties_) {
    if (position < built_in_properties().size())
      result.chosen.push_back(built_in_properties()[position]);
    if (position == built_in_properties().size()) result.names_defaults = true;
  }
  const double timeout = program_.timeout.value_or(kDefaultTimeout);
  if (timeout != kDefaultTimeout) result.timeout = timeout;
  if (check_) result.chosen.push_back(check_by(*check_, timeout));
  result.check = check_;
  if (mutant_) result.mutant = &all_mutants()[*mutant_];
  result.erase = erase;
  const Algorithm usual = erase.empty() ? Algorithm::Paper : Algorithm::Faithful;
  result.algorithm = algorithm_.value_or(mutant_ ? result.mutant->algorithm : usual);
  if (command_) result.external = program_.implementation(*command_);
  if (result.steps && !result.has_steps())
    return bad_input(
        "--steps is about the paper's single steps, and this subject only lightens fully");
  return result.validate().map([&] { return result; });
}

std::function<Implementation(Contract)> PlanOptions::command_under() const {
  if (!command_ || program_.contract) return {};
  return [this](Contract contract) {
    return ProgramOptions{contract, program_.batch, program_.timeout}.implementation(
        command_.value());
  };
}

void ReportOptions::declare(Options& options) {
  options.text("--out", "DIR", folder, "Save each counterexample here, original and shrunk");
  options.text("--junit", "FILE", junit, "Also write a JUnit XML report");
  declare_verbose(options, verbose);
  declare_json(options, json);
}

Result<void> ReportOptions::prepare(Destinations& destinations) const {
  if (folder) name_leftovers_in(*folder);
  // The folder first, since a report may be meant to go in it.
  return (folder ? make_folder(*folder) : Result<void>()).and_then([&] {
    return destinations.claim("--junit", junit);
  });
}

void declare_mutant(Options& options, std::optional<std::size_t>& position, std::string help) {
  std::vector<std::string_view> names;
  for (const Mutant& mutant : all_mutants()) names.push_back(mutant.name);
  help += "; `lightcheck mutants` lists them";
  options.choice("--mutant", position, names, std::move(help)).shows_choices = false;
}

void declare_generator(Options& options, GeneratorOptions& generator) {
  options.number("--roles", generator.roles, 2, kMaxGeneratedRoles,
                 "The number of roles (default: drawn per case)");
  options.choice("--shape", generator.shape, kShapeNames,
                 "The shape of the types (default: drawn per case)");
  options.share("--signals", generator.signal_percent,
                "The share of interactions, 0 to 1, to make signals (default: drawn per case)");
  for (const Share share : kShares)
    options.share("--" + std::string(kShareNames[ordinal(share)]), generator.shares[share],
                  fmt::format("The share of {}; this draws as experiment does",
                              kSharesInWords[ordinal(share)]));
  options.flag("--projectable", generator.projectable, "Generate projectable protocols only");
  options.add({"--dismissals", "", "Generate projectable protocols, most of which have a dismissal",
               [&generator](const std::string&) -> Result<void> {
                 generator.projectable = generator.favours_dismissals = true;
                 return {};
               },
               Option::Arity::Flag});
}

void declare_no_calls(Options& options, bool& no_calls) {
  options.flag("--no-calls", no_calls,
               "Only the paper's global types: one declaration, and no call");
}

void declare_jobs(Options& options, unsigned& jobs) {
  jobs = available_cores();
  options.number("--jobs", jobs, 1, kMostJobs,
                 "Threads; the result does not depend on them (default: all cores)");
}

void declare_verbose(Options& options, bool& verbose) {
  options.flag("--verbose", verbose,
               "Also count each property's cases, and each clause and rule of the paper");
}

void declare_dry_run(Options& options, bool& is_dry_run) {
  options.flag("--dry-run", is_dry_run,
               "Only check the options, and that the outputs can be written");
}

void declare_part(Options& options, std::optional<Shard>& shard,
                  std::optional<std::uint64_t>& skip) {
  options.add({"--shard", "K/N", "Do only part K of N, from 1, and print a result that merge takes",
               [&shard](const std::string& text) -> Result<void> {
                 const std::size_t slash = text.find('/');
                 const auto count = parse_whole_number(
                     slash == std::string::npos ? "" : text.substr(slash + 1), 1, kMostShards);
                 const auto index = parse_whole_number(text.substr(0, slash), 1, count.value_or(0));
                 if (!count || !index)
                   return bad_input(
                       fmt::format("'{}' is not K/N with 1 <= K <= N <= {}", text, kMostShards));
                 shard = {static_cast<std::uint32_t>(*index), static_cast<std::uint32_t>(*count)};
                 return {};
               }});
  options.number("--skip", skip, 0, kMostCases,
                 "Leave out the first N cases, which an interrupted run has done, and print a "
                 "result that merge takes");
}

}  // namespace lc::cli
