#include "campaign/search/test_plan.hpp"

#include <fmt/core.h>

#include "campaign/external/shell.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace lc {

std::vector<Property> TestPlan::properties() const {
  std::vector<Property> all = chosen.empty() ? expected_properties(algorithm, has_steps()) : chosen;
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

bool TestPlan::wants_projectable_inputs() const {
  return algorithm == Algorithm::Safe || std::ranges::count(chosen, Property::Projectable) > 0;
}

Result<void> TestPlan::validate() const {
  if (mutant != nullptr && !has_steps()) {
    return bad_input(
        "--mutant is a faulty copy of the paper's function, and goes with neither "
        "--algorithm safe nor --under-test");
  }
  for (const Property property : chosen) {
    if (!needs_steps(property) || has_steps()) continue;
    return bad_input(
        fmt::format("--property {} needs the paper's single steps, and {} only lightens fully",
                    name_of(property), external ? "--under-test" : "--algorithm safe"));
  }
  return {};
}

Checker TestPlan::make_checker() const {
  CheckOptions options{properties(), algorithm == Algorithm::Safe, max_states};
  if (external) return {make_subject(*external), std::move(options)};
  return {mutant != nullptr ? make_subject(*mutant) : make_subject(algorithm), std::move(options)};
}

std::string TestPlan::flags() const {
  std::string text;
  if (algorithm != Algorithm::Paper)
    text += fmt::format(" --algorithm {}", kAlgorithmNames[ordinal(algorithm)]);
  if (mutant != nullptr) text += fmt::format(" --mutant {}", mutant->name);
  if (external) {
    text += " --under-test " + shell_quoted(external->command);
    if (external->batch) text += " --batch";
    if (external->timeout_seconds != kDefaultTimeout)
      text += fmt::format(" --timeout {}", external->timeout_seconds);
  }
  for (const Property property : chosen.empty() ? chosen : properties()) {
    text += fmt::format(" --property {}", name_of(property));
  }
  if (max_states) text += fmt::format(" --max-states {}", *max_states);
  return text;
}

Counterexample TestPlan::shrink(const Analysed& input, const Failure& failure, std::uint64_t seed,
                                ShrinkRules rules) const {
  TestPlan narrowed = *this;
  // Any application can break down or be ill-formed, so those failures need the whole plan.
  if (failure.property != Property::Runs && failure.property != Property::WellFormed) {
    narrowed.chosen = {failure.property};
  }
  Checker checker = narrowed.make_checker();
  const Stopwatch stopwatch;
  return shrink_counterexample(input, failure, checker, seed, rules, [&] {
    return was_interrupted() || stopwatch.seconds() > shrink_seconds;
  });
}

Result<void> check_started(const Failure& failure) {
  if (failure.breakdown != Breakdown::Type::CannotStart) return {};
  std::string errors = failure.witness.standard_error.value_or("");
  while (errors.ends_with('\n')) errors.pop_back();
  return bad_input(failure.witness.reason + ": " + errors);
}

}  // namespace lc
