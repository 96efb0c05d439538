#include "campaign/engine/mutation_score.hpp"

#include "campaign/engine/workers.hpp"
#include "generators/generator.hpp"
#include "support/interrupt.hpp"

namespace lc {
namespace {

// The first seed goes on past its first failure, to learn of every property that catches it.
MutationScore score_mutant(const Mutant& mutant, const MutationOptions& options) {
  MutationScore score{&mutant};
  const TestPlan plan{.algorithm = mutant.algorithm, .mutant = &mutant};
  Checker checker = plan.make_checker();
  const bool projectable = plan.wants_projectable_inputs();
  Generator generator(
      {.projectable = projectable, .favours_dismissals = row_of(plan.algorithm).needs_dismissals});
  Analysed input;
  for (std::uint32_t round = 0; round < options.seeds; ++round) {
    bool caught = false;
    for (std::uint64_t number = 0;
         number < options.cases && (!caught || round == 0) && !was_interrupted(); ++number) {
      const std::uint64_t seed = case_seed(options.first_seed + round, number);
      generator.generate(seed, input.edit());
      analyse_trusted(input);
      const std::vector<Failure>& failures = checker.check(input, seed);
      for (const Failure& failure : failures) score.caught_by.insert(failure.property);
      if (failures.empty() || std::exchange(caught, true)) continue;
      score.cases_to_failure.push_back(number + 1);
      score.shrunk_sizes.push_back(plan.shrink(input, failures[0], seed, {projectable}).size);
    }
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
      [&] { return [&](std::uint64_t k) { return score_mutant(mutants[k], options); }; },
      [&](MutationScore score) {
        if (!was_interrupted()) scores.push_back(std::move(score));
        return true;
      },
      was_interrupted);
  return scores;
}

}  // namespace lc
