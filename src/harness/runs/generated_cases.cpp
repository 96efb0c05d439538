#include "harness/runs/generated_cases.hpp"

#include <fmt/format.h>

#include <random>

#include "base/support/wording.hpp"
#include "generators/generator.hpp"
#include "harness/runs/file_cases.hpp"

namespace lc {
namespace {

/// Protocols that can be made from their numbers.
struct NumberedCases {
  using Maker = std::function<void(std::uint64_t number, Protocol& output)>;

  /// Called once for each thread.
  std::function<Maker()> make_maker;
  std::uint32_t largest_size;
  /// Nothing for an enumeration, whose first counterexample is already a smallest one.
  std::optional<ShrinkRules> shrinking;
  std::function<std::string(std::uint64_t number)> command_up_to;
};

Result<RunResult> search(const NumberedCases& cases, SearchOptions options, RunResult blank) {
  constexpr std::uint64_t kCasesPerSecondOpinion = 256;
  // Large enough to make the lock rare, small enough to keep all threads busy.
  constexpr std::uint64_t kInteractionsPerBatch = 5000;
  // The threads take a large case's steps, or else a case each.
  constexpr std::uint32_t kLargeCase = 5000;
  if (options.plan.steps && cases.largest_size >= kLargeCase)
    options.plan.step_jobs = std::exchange(options.run.jobs, 1U);
  options.plan.counts_traits = true;
  const auto plan = std::make_shared<const TestPlan>(options.plan);
  const Shard shard = options.shard.value_or(Shard());
  const std::uint64_t total = blank.planned_cases.value_or(kUnbounded / 2);
  const std::uint64_t end = shard.boundary(total, shard.index);
  const Result<std::uint64_t> count =
      left_after(options.skip, end - shard.boundary(total, shard.index - 1));
  if (!count) return pass_on(count);
  const std::uint64_t first = end - *count;
  const std::uint64_t seed = blank.seed;

  const auto provenance_of = [&](std::uint64_t number) {
    return Provenance{fmt::format("case {}", number), cases.command_up_to(number), seed,
                      cases.shrinking, number};
  };
  const auto make_feeder = [&]() -> CaseSource::Feeder {
    return [&, make = cases.make_maker(), input = Analysed()](std::uint64_t position,
                                                              Bench& bench) mutable {
      const std::uint64_t number = first + position;
      make(number, input.edit());
      analyse_trusted(input);
      bench.check({{input, case_seed(seed, number), number % kCasesPerSecondOpinion == 0},
                   plan,
                   [&provenance_of, number] { return provenance_of(number); }});
      return Result<void>();
    };
  };
  return run_cases(
      {*count, make_feeder,
       plan->runs_a_command() ? 1 : kInteractionsPerBatch / (cases.largest_size + 1) + 1},
      options.run, std::move(blank));
}

/// Nothing for a count that takes seconds.
std::string scale_in_words(std::uint64_t count) {
  constexpr double kPerSecond = 500'000;
  const auto number = static_cast<double>(count);
  if (number < 1e8) return "";
  return fmt::format(", which is {}; at half a million a second, that is {} for one core",
                     number_in_words(number), duration_in_words(number / kPerSecond));
}

RunResult blank_result(std::string command, const std::string& case_flags,
                       const SearchOptions& options) {
  RunResult result;
  result.command = std::move(command);
  result.options =
      (case_flags + options.plan.flags() + (options.run.keeps_going ? " --keep-going" : ""))
          .substr(1);
  result.keeps_going = options.run.keeps_going;
  result.properties = names_of(options.plan.properties());
  result.shard = options.shard;
  result.skip = options.skip;
  result.asks_if_as_defined = options.plan.asks_if_as_defined();
  return result;
}

// Shards and later parts do not: they would pick up each other's findings, and no longer add up to
// one run.
Result<RunResult> replay_saved_cases(const SearchOptions& options) {
  const FollowUp& follow_up = options.run.follow_up;
  if (!follow_up.folder || options.shard || options.skip > 0U) return RunResult();
  const std::vector<InputFile> files = expand_folders({*follow_up.folder}).files;
  if (files.empty() || files.front().path == *follow_up.folder) return RunResult();
  RunOptions run;
  run.follow_up.shows_command = follow_up.shows_command;
  run.observer.announce = options.run.observer.announce;
  return verify_files(files,
                      {.plan = options.plan, .headers = VerifyOptions::Headers::TakeProperty}, run);
}

/// Empty unless an enumeration would take fewer cases than were drawn.
std::string advice_on_size(const GeneratorOptions& options, std::uint64_t cases) {
  EnumerationBounds bounds;
  if (options.size > bounds.size) return "";
  bounds.size = options.size;
  bounds.roles = std::min(options.roles.value_or(bounds.roles), 2 * options.size);
  const Result<Enumeration> all = Enumeration::within(bounds);
  if (!all || all->count() > cases) return "";
  return fmt::format(
      "protocols this small are drawn many times over; `lightcheck exhaust --size {} --roles {}` "
      "checks each of the {} within its bounds once",
      bounds.size, bounds.roles, all->count());
}

void count_replayed(const RunResult& replayed, const Observer& observer, RunResult& result) {
  for (const FileResult& file : replayed.files) {
    ++(file.verdict() == Verdict::Inconclusive ? result.replayed_unchecked : result.replayed);
    if (!file.why_inconclusive.empty())
      observer.say(fmt::format("not replayed: {}: {}", file.name(), file.why_inconclusive));
  }
  if (replayed.bad_files() > 0 && result.verdict() == Verdict::Inconclusive)
    result.storage_error = bad_input("a saved file could not be replayed").value();
}

}  // namespace

std::uint64_t random_seed() { return std::random_device()(); }

std::string flags_of(const GeneratorOptions& options) {
  std::string text = options.may_exceed_size ? "" : fmt::format(" --size {}", options.size);
  if (options.roles) text += fmt::format(" --roles {}", *options.roles);
  if (options.shape) text += fmt::format(" --shape {}", kShapeNames[ordinal(*options.shape)]);
  if (options.signal_percent) text += fmt::format(" --signals {}", *options.signal_percent / 100.0);
  for (const Share share : kShares) {
    if (const std::optional<std::uint32_t> percent = options.shares[share])
      text += fmt::format(" --{} {}", kShareNames[ordinal(share)], *percent / 100.0);
  }
  if (options.projectable) text += " --projectable";
  if (options.favours_dismissals) text += " --dismissals";
  if (options.plain_names) text += " --plain-names";
  return text;
}

Result<RunResult> fuzz(FuzzOptions fuzz, const SearchOptions& options) {
  GeneratorOptions& cases = fuzz.generator;
  cases.hunts = true;
  cases.may_exceed_size = cases.may_exceed_size && cases.leaves_structure_open();
  cases.favours_dismissals =
      cases.favours_dismissals || row_of(options.plan.algorithm).needs_dismissals;
  cases.projectable =
      cases.projectable || cases.favours_dismissals || options.plan.wants_projectable_inputs();
  RunResult blank = blank_result("fuzz",
                                 fmt::format(" --seed {}{}{}", fuzz.seed, flags_of(cases),
                                             cases.exact_size ? " --exact-size" : ""),
                                 options);
  blank.seed = fuzz.seed;
  blank.planned_cases = fuzz.cases;
  Result<RunResult> replayed = replay_saved_cases(options);
  if (!replayed) return replayed;
  blank.counterexamples = replayed->counterexamples;

  const auto make_maker = [&]() -> NumberedCases::Maker {
    return [&, generator = std::make_shared<Generator>(fuzz.generator)](std::uint64_t number,
                                                                        Protocol& output) {
      generator->generate(case_seed(fuzz.seed, number), output);
    };
  };
  const auto command = [&](std::uint64_t number) {
    return fmt::format("lightcheck fuzz {} --cases {}", blank.options, number + 1);
  };
  const ShrinkRules shrinking{cases.projectable, options.run.keeps_going};
  Result<RunResult> result =
      blank.counterexamples.empty()
          ? search({make_maker, cases.size, shrinking, command}, options, blank)
          : blank;
  if (!result) return result;
  count_replayed(*replayed, options.run.observer, *result);
  if (result->counterexamples.empty())
    result->advice =
        advice_on_size(cases, fuzz.cases.value_or(result->statistics.counters[Counter::Cases]));
  return result;
}

Result<RunResult> exhaust(const Enumeration& all, const SearchOptions& options) {
  const EnumerationBounds& bounds = all.bounds();
  RunResult blank = blank_result(
      "exhaust",
      fmt::format(" --size {} --roles {} --width {} --labels {} --sorts {} --jumps {}", bounds.size,
                  bounds.roles, bounds.width, bounds.labels, bounds.sorts, bounds.jumps),
      options);
  blank.planned_cases = all.count();
  blank.count_by_size = all.count_by_size();
  options.run.observer.say(
      fmt::format("enumerating {} protocols{}", all.count(), scale_in_words(all.count())));
  const auto make_maker = [&]() -> NumberedCases::Maker {
    return [&](std::uint64_t number, Protocol& output) { all.build(number, output); };
  };
  const auto command = [&](std::uint64_t) { return "lightcheck exhaust " + blank.options; };
  return search({make_maker, bounds.size, std::nullopt, command}, options, blank);
}

}  // namespace lc
