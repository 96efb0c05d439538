#include "cli/testing_options.hpp"

#include <fmt/core.h>

#include "campaign/engine/workers.hpp"
#include "campaign/external/external_subject.hpp"
#include "cli/input.hpp"
#include "syntax/limits.hpp"
#include "text/file_writing.hpp"

namespace lc::cli {

void PlanOptions::declare(Options& options) {
  std::vector<std::string_view> properties;
  for (const Property& property : built_in_properties()) properties.push_back(property.name);
  options
      .choice("--property", properties_, properties,
              "Check this; may be repeated (default: all that are expected to hold)")
      .comma_separated();
  options.choice("--algorithm", algorithm_, kAlgorithmNames,
                 "The lightening to test (default paper)");
  declare_mutant(options, mutant_, "Test a faulty lightening instead");
  options.text("--under-test", "COMMAND", command_,
               "Test this shell command instead: it reads .lgt and prints it fully lightened");
  options.flag("--batch", batch_, "The command stays running, and exchanges one protocol per line");
  options.seconds("--timeout", timeout_,
                  "The command's time for one protocol (default 5); with --batch it has five times "
                  "that to start");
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
                  "The time for shrinking one counterexample (default 60)");
}

Result<TestPlan> PlanOptions::plan(const std::vector<MessagePattern>& erase) const {
  if (!command_ && (batch_ || timeout_))
    return bad_input("--batch and --timeout need --under-test");
  TestPlan result = plan_;
  for (const std::size_t position : properties_)
    result.chosen.push_back(built_in_properties()[position]);
  if (mutant_) result.mutant = &all_mutants()[*mutant_];
  result.erase = erase;
  const Algorithm usual = erase.empty() ? Algorithm::Paper : Algorithm::Faithful;
  result.algorithm = algorithm_.value_or(mutant_ ? result.mutant->algorithm : usual);
  if (command_)
    result.external = implementation_of({*command_, batch_, timeout_.value_or(kDefaultTimeout)});
  if (result.steps && (command_ || !row_of(result.algorithm).has_steps))
    return bad_input(
        "--steps is about the paper's single steps, and this subject only lightens fully");
  return result.validate().map([&] { return result; });
}

void ReportOptions::declare(Options& options) {
  options.text("--out", "DIR", folder, "Save each counterexample here, original and shrunk");
  options.text("--junit", "FILE", junit, "Also write a JUnit XML report");
  declare_verbose(options, verbose);
  declare_json(options, json);
}

Result<void> ReportOptions::prepare(Destinations& destinations) const {
  // The folder first, since a report may be meant to go in it.
  return (folder ? make_folder(*folder) : Result<void>()).and_then([&] {
    return destinations.claim("--junit", junit);
  });
}

void declare_mutant(Options& options, std::optional<std::size_t>& position, std::string help) {
  std::vector<std::string_view> names;
  for (const Mutant& mutant : all_mutants()) names.push_back(mutant.name);
  options.choice("--mutant", position, names, std::move(help));
}

void declare_generator(Options& options, GeneratorOptions& generator, std::string size_help) {
  options.number("--size", generator.size, 1, kMaxInteractions, std::move(size_help));
  options.number("--roles", generator.roles, 2, kMaxGeneratedRoles,
                 "The number of roles (default: 2 to 8, drawn per case)");
  options.choice("--shape", generator.shape, kShapeNames,
                 "The shape of the types (default: drawn per case)");
  options.share("--signals", generator.signal_percent,
                "The share of interactions, 0 to 1, to make signals (default: drawn per case)");
  options.flag("--projectable", generator.projectable, "Generate projectable protocols only");
  options.add({"--dismissals", "", "Generate projectable protocols, most of which have a dismissal",
               [&generator](const std::string&) -> Result<void> {
                 generator.projectable = generator.favours_dismissals = true;
                 return {};
               },
               Option::Arity::Flag});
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

void declare_shard(Options& options, std::optional<Shard>& shard) {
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
}

}  // namespace lc::cli
