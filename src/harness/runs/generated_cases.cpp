#include "harness/runs/generated_cases.hpp"

#include <fmt/format.h>

#include <random>

#include "base/support/wording.hpp"
#include "generators/generator.hpp"
#include "harness/engine/search.hpp"
#include "harness/runs/file_cases.hpp"

namespace lc {
namespace {

/// Takes this part's share of the cases, and divides it among the threads.
Result<SearchResult> search_part(NumberedCases cases, std::uint32_t largest_size,
                                 SearchOptions options, SearchResult blank) {
  // Large enough to make the lock rare, small enough to keep all threads busy.
  constexpr std::uint64_t kInteractionsPerBatch = 5000;
  // The threads take a large case's steps, or else a case each.
  constexpr std::uint32_t kLargeCase = 5000;
  if (options.plan.steps && largest_size >= kLargeCase)
    options.plan.step_jobs = std::exchange(options.run.jobs, 1U);
  options.plan.counts_traits = true;
  if (!options.plan.runs_a_command())
    cases.batch_size = kInteractionsPerBatch / (largest_size + 1) + 1;

  const Shard shard = options.shard.value_or(Shard());
  const std::uint64_t total = blank.planned_cases.value_or(kUnbounded / 2);
  const std::uint64_t end = shard.boundary(total, shard.index);
  const Result<std::uint64_t> count =
      left_after(options.skip, end - shard.boundary(total, shard.index - 1));
  if (!count) return pass_on(count);
  cases.first = end - *count;
  cases.count = *count;
  return search(cases, options.plan, options.run, std::move(blank));
}

Provenance provenance_of(std::uint64_t number, RunDescription run,
                         std::optional<ShrinkRules> shrinking) {
  if (auto* const fuzz = std::get_if<FuzzOptions>(&run.cases)) fuzz->cases = number + 1;
  return {fmt::format("case {}", number), run.command_line(), run.options().seed.value_or(0),
          shrinking, number};
}

/// Nothing for a count that takes seconds.
std::string scale_in_words(std::uint64_t count) {
  constexpr double kPerSecond = 500'000;
  const auto number = static_cast<double>(count);
  if (number < 1e8) return "";
  return fmt::format(", which is {}; at half a million a second, that is {} for one core",
                     number_in_words(number), duration_in_words(number / kPerSecond));
}

SearchResult blank_result(const RunDescription& run, const SearchOptions& options) {
  SearchResult result;
  result.command = run.command();
  result.audience = options.run.follow_up.audience;
  result.options = run.options();
  result.keeps_going = options.run.keeps_going;
  result.properties = names_of(options.plan.properties());
  result.shard = options.shard;
  result.skip = options.skip;
  result.asks_if_as_defined = options.plan.asks_if_as_defined();
  return result;
}

// Shards and later parts do not: they would pick up each other's findings, and no longer add up to
// one run.
Result<FilesResult> replay_saved_cases(const SearchOptions& options) {
  const FollowUp& follow_up = options.run.follow_up;
  if (!follow_up.folder || options.shard || options.skip > 0U) return FilesResult();
  const std::vector<InputFile> files = expand_folders({*follow_up.folder}).files;
  if (files.empty() || files.front().path == *follow_up.folder) return FilesResult();
  RunOptions run;
  run.follow_up.audience = follow_up.audience;
  run.observer.announce = options.run.observer.announce;
  return verify_files(files,
                      {.plan = options.plan, .headers = VerifyOptions::Headers::TakeProperty}, run);
}

/// Empty unless an enumeration would take fewer cases than were drawn.
std::string advice_on_size(const GeneratorOptions& options, std::uint64_t cases) {
  EnumerationBounds bounds;
  if (options.size > bounds.size) return "";
  bounds.size = options.size;
  bounds.no_calls = options.no_calls;
  bounds.roles = std::min(options.roles.value_or(bounds.roles), 2 * options.size);
  const Result<Enumeration> all = Enumeration::within(bounds);
  if (!all || all->count() > cases) return "";
  return fmt::format(
      "protocols this small are drawn many times over; `lightcheck exhaust --size {} --roles {}{}` "
      "checks each of the {} within its bounds once",
      bounds.size, bounds.roles, bounds.no_calls ? " --no-calls" : "", all->count());
}

void count_replayed(const FilesResult& replayed, const Observer& observer, SearchResult& result) {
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

Result<SearchResult> fuzz(FuzzOptions fuzz, const SearchOptions& options) {
  GeneratorOptions& cases = fuzz.generator;
  cases.hunts = true;
  cases.for_projection = options.plan.projects();
  cases.no_calls = cases.no_calls || cases.for_projection;
  cases.may_exceed_size = cases.may_exceed_size && cases.leaves_structure_open();
  cases.favours_dismissals =
      cases.favours_dismissals || row_of(options.plan.algorithm).needs_dismissals;
  cases.projectable =
      cases.projectable || cases.favours_dismissals || options.plan.wants_projectable_inputs();
  const RunDescription run{fuzz, options.plan, options.run.keeps_going};
  SearchResult blank = blank_result(run, options);
  blank.planned_cases = fuzz.cases;
  Result<FilesResult> replayed = replay_saved_cases(options);
  if (!replayed) return pass_on(replayed);
  blank.counterexamples = replayed->counterexamples;

  const auto make_maker = [&]() -> NumberedCases::Maker {
    return [&, generator = std::make_shared<Generator>(fuzz.generator)](std::uint64_t number,
                                                                        Protocol& output) {
      generator->generate(case_seed(fuzz.seed, number), output);
    };
  };
  const auto provenance = [&](std::uint64_t number) {
    return provenance_of(number, run, ShrinkRules{cases.projectable, options.run.keeps_going});
  };
  Result<SearchResult> result =
      blank.counterexamples.empty()
          ? search_part({make_maker, provenance}, cases.size, options, blank)
          : blank;
  if (!result) return result;
  count_replayed(*replayed, options.run.observer, *result);
  if (result->counterexamples.empty())
    result->advice =
        advice_on_size(cases, fuzz.cases.value_or(result->statistics.counters[Counter::Cases]));
  return result;
}

Result<SearchResult> exhaust(const Enumeration& all, const SearchOptions& options) {
  const RunDescription run{all.bounds(), options.plan, options.run.keeps_going};
  SearchResult blank = blank_result(run, options);
  blank.planned_cases = all.count();
  blank.count_by_size = all.count_by_size();
  options.run.observer.say(
      fmt::format("enumerating {} protocols{}", all.count(), scale_in_words(all.count())));
  const auto make_maker = [&]() -> NumberedCases::Maker {
    return [&](std::uint64_t number, Protocol& output) { all.build(number, output); };
  };
  // The first counterexample of an enumeration is already a smallest one.
  const auto provenance = [&](std::uint64_t number) {
    return provenance_of(number, run, std::nullopt);
  };
  return search_part({make_maker, provenance}, all.bounds().size, options, blank);
}

}  // namespace lc
