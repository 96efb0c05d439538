#include "harness/engine/test_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/support/interrupt.hpp"
#include "base/support/stopwatch.hpp"
#include "core/lgt/lgt_reader.hpp"
#include "harness/engine/workers.hpp"

namespace lc {
namespace {

// The pieces are the same for any number of threads, and are merged in order, so the result is too.
void share_steps(const TestPlan& plan, const Sample& sample,
                 const std::function<void(double)>& progress,
                 const std::function<bool(CaseResult)>& merge) {
  constexpr std::size_t kPiece = 16;
  const std::size_t pieces = (sample.members.size() + kPiece - 1) / kPiece;
  std::size_t done = 0;
  OrderedWorkers<CaseResult>().run(
      pieces, plan.step_jobs,
      [&] {
        return [&, checker = plan.make_checker()](std::uint64_t piece) mutable {
          Sample part = sample;
          part.members = part.members.subspan(static_cast<std::size_t>(piece * kPiece));
          part.members = part.members.first(std::min(kPiece, part.members.size()));
          return checker.check_piece(part);
        };
      },
      [&](CaseResult result) {
        if (progress && sample.operation == Operation::Step)
          progress(static_cast<double>(++done) / static_cast<double>(pieces));
        return merge(std::move(result));
      },
      [] { return false; });
}

}  // namespace

bool needs_whole_plan(std::string_view property) {
  return property == kRuns || property == built_in::well_formed().name;
}

std::string steps_in_words(std::uint64_t steps) {
  return steps == kUnbounded ? "all" : std::to_string(steps);
}

std::vector<Property> TestPlan::properties() const {
  std::vector<Property> all;
  if (has_defaults() && projects()) {
    all = {built_in::well_formed(), built_in::refuses_unprojectable(), built_in::local_types()};
  } else if (has_defaults()) {
    all = expected_properties(algorithm, has_steps());
    // Our own steps are the definition.
    if (has_steps() && (external || mutant != nullptr)) all.push_back(built_in::as_defined());
    if (!erase.empty()) {
      std::erase(all, built_in::only_dismissals());
      std::ranges::replace(all, built_in::adds_no_site(), built_in::complete());
    }
  }
  all.insert(all.end(), chosen.begin(), chosen.end());
  std::ranges::stable_sort(all, InReportOrder(), &Property::name);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

bool TestPlan::asks_if_as_defined() const {
  return external && !projects() && algorithm == Algorithm::Paper &&
         (has_defaults() || std::ranges::count(chosen, built_in::as_defined()) > 0);
}

bool TestPlan::wants_projectable_inputs() const {
  return row_of(algorithm).needs_projectable_input ||
         std::ranges::any_of(chosen,
                             [](const Property& each) { return each.needs.projectable_input; });
}

Result<void> TestPlan::validate_projection() const {
  if (check)
    return bad_input("--check is about a lightening, and does not go with --contract project");
  if (algorithm != Algorithm::Paper || mutant != nullptr || !erase.empty())
    return bad_input(
        "--algorithm, --mutant and --erase are about a lightening, and do not go with --contract "
        "project");
  for (const Property& property : chosen) {
    if (!property.needs.is_about_projections())
      return bad_input(fmt::format(
          "--property {} is about a lightening, and does not go with --contract project",
          property.name));
  }
  return {};
}

Result<void> TestPlan::validate() const {
  if (projects()) return validate_projection();
  if (mutant != nullptr && (external || mutant->algorithm != algorithm)) {
    return bad_input(
        fmt::format("--mutant {} is a faulty copy of --algorithm {}, and goes with neither another "
                    "algorithm nor --under-test",
                    mutant->name, name_of(mutant->algorithm)));
  }
  if (external && external->has_steps && algorithm != Algorithm::Paper)
    return bad_input("--contract steps is about the paper's functions, and no other algorithm");
  if (!erase.empty() && (algorithm != Algorithm::Faithful || mutant != nullptr))
    return bad_input(
        "--erase is a list for --algorithm faithful, and goes with no other algorithm or mutant");
  for (const Property& property : {built_in::only_dismissals(), built_in::as_defined()}) {
    if (!erase.empty() && std::ranges::count(chosen, property) > 0)
      return bad_input(
          fmt::format("--property {} is about the sites of Definition 1, which --erase replaces",
                      property.name));
  }
  const std::string only_lightens =
      external ? "a command without --contract steps only lightens fully"
               : fmt::format("--algorithm {} only lightens fully", name_of(algorithm));
  for (const Property& property : chosen) {
    if (!property.needs.is_about_lightenings())
      return bad_input(fmt::format("--property {} needs --contract project", property.name));
    if (property.needs.subject_with_steps && !has_steps())
      return bad_input(fmt::format("--property {} needs the paper's single steps, and {}",
                                   property.name, only_lightens));
  }
  return {};
}

Result<void> TestPlan::check_size(std::size_t size) const {
  // A mutant repeats its step, which takes time in the square of the size.
  constexpr std::size_t kLargestForMutants = 20'000;
  if (mutant == nullptr || size <= kLargestForMutants) return {};
  return bad_input(fmt::format("a mutant takes at most {} interactions, and this is {}",
                               kLargestForMutants, size));
}

Checker TestPlan::make_checker(std::function<void(double)> progress) const {
  const auto make_ours = erase.empty() ? row_of(algorithm).make : make_erasing_subject;
  CheckOptions options{
      .properties = properties(),
      .algorithm = algorithm,
      .max_states = max_states,
      .counts_traits = counts_traits,
      .is_our_paper = algorithm == Algorithm::Paper && !external && mutant == nullptr,
      .returns_output = returns_output,
      .finishes_each_case = finishes_each_case,
      .progress = progress,
      .steps = steps};
  if (steps)
    options.share = [plan = *this, progress = std::move(progress)](const Sample& sample,
                                                                   const auto& merge) {
      share_steps(plan, sample, progress, merge);
    };
  const bool is_about_lightening =
      has_defaults() ||
      std::ranges::all_of(chosen, [](const Property& each) { return each.needs.site; });
  options.compares = external && !projects() && is_about_lightening &&
                     std::ranges::count(options.properties, built_in::as_defined()) == 0;
  options.seeks_departure = projects()
                                ? std::ranges::count(chosen, built_in::accepts_projectable()) == 0
                                : options.compares && asks_if_as_defined();
  if (options.compares || (external && std::ranges::any_of(chosen, [](const Property& each) {
                             return each.needs.our_result;
                           })))
    options.ours = make_ours();
  if (external) return {external->make(), std::move(options)};
  if (mutant != nullptr) return {make_subject(*mutant), std::move(options)};
  return {make_ours(), std::move(options)};
}

TestPlan TestPlan::narrowed_to(const Failure& failure) const {
  TestPlan narrowed = *this;
  narrowed.finishes_each_case = failure.is_surplus();
  if (needs_whole_plan(failure.property)) return narrowed;
  narrowed.chosen = properties();
  narrowed.names_defaults = false;
  std::erase_if(narrowed.chosen,
                [&](const Property& each) { return each.name != failure.property; });
  return narrowed;
}

bool TestPlan::fails_on_anything(const Failure& failure) const {
  if (!runs_a_command() || !failure.breakdown) return false;
  if (failure.witness.kind == kHeldBack) return true;
  // Of a protocol without a site, no step is asked.
  const auto smallest = has_steps()
                            ? std::array{"a -> b : m(). end", "a -> b : m(int). a -> b : m(). end"}
                            : std::array{"end", "a -> b : m(int). end"};
  for (const char* const text : smallest) {
    Checker checker = narrowed_to(failure).make_checker();
    const std::vector<Failure> found = checker.check({read_lgt(text).value()}).failures;
    if (found.empty() || !is_like_failure(found.front(), failure)) return false;
  }
  return true;
}

bool TestPlan::fails_again(const Analysed& input, const Failure& failure,
                           std::uint64_t seed) const {
  const int reruns = failure.breakdown == Breakdown::Type::Timeout ? 2 : 5;
  for (int rerun = 0; (external || check) && rerun < reruns; ++rerun) {
    Checker checker = narrowed_to(failure).make_checker();
    const std::vector<Failure> found = checker.check({input, seed}).failures;
    // A failure that was seen, and never seen to pass, stands.
    if (was_interrupted()) break;
    if (std::ranges::none_of(found,
                             [&](const Failure& again) { return is_like_failure(again, failure); }))
      return false;
  }
  return true;
}

Counterexample TestPlan::shrink(const Analysed& input, const Failure& failure, std::uint64_t seed,
                                ShrinkRules rules, const Observer& observer) const {
  Checker checker = narrowed_to(failure).make_checker();
  const Stopwatch stopwatch;
  return shrink_counterexample(input, failure, checker, seed, rules, [&] {
    observer.show(
        fmt::format("shrinking: {:.0f} of at most {} s", stopwatch.seconds(), shrink_seconds));
    return was_interrupted() || stopwatch.seconds() >= shrink_seconds;
  });
}

Result<void> check_it_started(const Failure& failure) {
  if (failure.breakdown != Breakdown::Type::CannotStart) return {};
  const std::string& errors = std::get<Witness::StandardError>(failure.witness.evidence).text;
  return bad_input(fmt::format("{}: {}", failure.witness.reason,
                               errors.substr(0, errors.find_last_not_of('\n') + 1)));
}

}  // namespace lc
