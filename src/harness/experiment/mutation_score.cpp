#include "harness/experiment/mutation_score.hpp"

#include "base/support/interrupt.hpp"
#include "harness/engine/workers.hpp"
#include "harness/runs/generated_cases.hpp"

namespace lc {
namespace {

MutationScore score_mutant(const Mutant& mutant, const MutationOptions& options) {
  const TestPlan plan{.algorithm = mutant.algorithm, .mutant = &mutant};
  const SearchOptions to_first_failure{plan};
  const SearchOptions to_the_end{plan, {.keeps_going = true, .follow_up = {.shrinks = false}}};
  MutationScore score{&mutant};
  for (std::uint32_t round = 0; round < options.seeds; ++round) {
    FuzzOptions cases{{.may_exceed_size = true}, options.first_seed + round, options.cases};
    const SearchResult first = fuzz(cases, to_first_failure).value();
    if (first.counterexamples.empty()) continue;
    score.cases_to_failure.push_back(first.statistics.counters[Counter::Cases]);
    score.shrunk_sizes.push_back(first.counterexamples.front().size);
    // The first seed goes on past its first failure, to learn of every property that catches it.
    if (round > 0) cases.cases = score.cases_to_failure.back();
    const SearchResult all = fuzz(cases, to_the_end).value();
    for (const Counterexample& found : all.counterexamples)
      score.caught_by.insert(found.failure.property);
  }
  std::ranges::sort(score.cases_to_failure);
  std::ranges::sort(score.shrunk_sizes);
  return score;
}

}  // namespace

std::vector<MutationScore> score_mutants(std::span<const Mutant> mutants,
                                         const MutationOptions& options) {
  std::vector<MutationScore> scores;
  OrderedWorkers<MutationScore>().run(
      mutants.size(), options.jobs,
      [&] {
        return [&](std::uint64_t k) {
          return score_mutant(mutants[static_cast<std::size_t>(k)], options);
        };
      },
      [&](MutationScore score) {
        if (!was_interrupted()) scores.push_back(std::move(score));
        return true;
      },
      was_interrupted);
  return scores;
}

}  // namespace lc
