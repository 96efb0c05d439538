#include "campaign/search/test_plan.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "campaign/external/shell.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace lc {

std::vector<Property> TestPlan::properties() const {
  std::vector<Property> all = chosen.empty() ? expected_properties(algorithm, has_steps()) : chosen;
  if (chosen.empty() && mutant != nullptr && mutant->caught_only_by)
    all.push_back(*mutant->caught_only_by);
  if (chosen.empty() && !erase.empty())
    std::ranges::replace(all, Property::OnlyDismissals, Property::Complete);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

bool TestPlan::wants_projectable_inputs() const {
  return row_of(algorithm).needs_projectable_input ||
         std::ranges::any_of(chosen, needs_projectable_input);
}

Result<void> TestPlan::validate() const {
  if (mutant != nullptr && (external || mutant->algorithm != algorithm)) {
    return bad_input(
        fmt::format("--mutant {} is a faulty copy of --algorithm {}, and goes with neither another "
                    "algorithm nor --under-test",
                    mutant->name, name_of(mutant->algorithm)));
  }
  if (!erase.empty() && (algorithm != Algorithm::Faithful || mutant != nullptr))
    return bad_input(
        "--erase is a list for --algorithm faithful, and goes with no other algorithm or mutant");
  for (const Property property : {Property::OnlyDismissals, Property::AsDefined}) {
    if (!erase.empty() && std::ranges::count(chosen, property) > 0)
      return bad_input(
          fmt::format("--property {} is about the sites of Definition 1, which --erase replaces",
                      name_of(property)));
  }
  for (const Property property : chosen) {
    if (!needs_steps(property) || has_steps()) continue;
    return bad_input(
        fmt::format("--property {} needs the paper's single steps, and {} only lightens fully",
                    name_of(property),
                    external ? "--under-test" : "--algorithm " + std::string(name_of(algorithm))));
  }
  return {};
}

Checker TestPlan::make_checker(std::function<void(double)> progress) const {
  const auto make_ours = erase.empty() ? row_of(algorithm).make : make_erasing_subject;
  CheckOptions options{.properties = properties(),
                       .algorithm = algorithm,
                       .max_states = max_states,
                       .progress = std::move(progress)};
  if (external && std::ranges::count(chosen, Property::AsDefined) == 0) options.ours = make_ours();
  if (external) return {make_subject(*external), std::move(options)};
  if (mutant != nullptr) return {make_subject(*mutant), std::move(options)};
  return {make_ours(), std::move(options)};
}

std::string TestPlan::flags() const {
  std::string text;
  if (algorithm != Algorithm::Paper) text += fmt::format(" --algorithm {}", name_of(algorithm));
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

TestPlan TestPlan::narrowed_to(const Failure& failure) const {
  TestPlan narrowed = *this;
  // Any application can break down or be ill-formed, so those failures need the whole plan.
  if (failure.property != Property::Runs && failure.property != Property::WellFormed)
    narrowed.chosen = {failure.property};
  return narrowed;
}

bool TestPlan::fails_again(const Analysed& input, const Failure& failure,
                           std::uint64_t seed) const {
  const int reruns = failure.breakdown == Breakdown::Type::Timeout ? 2 : 5;
  for (int rerun = 0; external && rerun < reruns; ++rerun) {
    Checker checker = narrowed_to(failure).make_checker();
    const std::vector<Failure>& found = checker.check(input, seed);
    // A failure that was seen, and never seen to pass, stands.
    if (was_interrupted()) break;
    if (std::ranges::none_of(found,
                             [&](const Failure& again) { return is_same_failure(again, failure); }))
      return false;
  }
  return true;
}

Counterexample TestPlan::shrink(const Analysed& input, const Failure& failure, std::uint64_t seed,
                                ShrinkRules rules) const {
  Checker checker = narrowed_to(failure).make_checker();
  const Stopwatch stopwatch;
  return shrink_counterexample(input, failure, checker, seed, rules, [&] {
    return was_interrupted() || stopwatch.seconds() > shrink_seconds;
  });
}

Result<void> check_started(const Failure& failure) {
  if (failure.breakdown != Breakdown::Type::CannotStart) return {};
  std::string errors = std::get<Witness::StandardError>(failure.witness.evidence).text;
  while (errors.ends_with('\n')) errors.pop_back();
  return bad_input(failure.witness.reason + ": " + errors);
}

}  // namespace lc
