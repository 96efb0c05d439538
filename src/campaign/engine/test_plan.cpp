#include "campaign/engine/test_plan.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "campaign/engine/workers.hpp"
#include "formats/lgt_reader.hpp"
#include "formats/lgt_writer.hpp"
#include "properties/story.hpp"
#include "support/interrupt.hpp"
#include "support/stopwatch.hpp"

namespace lc {
namespace {

// The pieces are the same for any number of threads, and are merged in order, so the result is too.
void share_steps(const TestPlan& plan, const Portion& portion,
                 const std::function<void(double)>& progress,
                 const std::function<bool(PortionResult)>& merge) {
  constexpr std::size_t kPiece = 16;
  const std::size_t pieces = (portion.members.size() + kPiece - 1) / kPiece;
  std::size_t done = 0;
  OrderedWorkers<PortionResult>().run(
      pieces, plan.step_jobs,
      [&] {
        return [&, checker = plan.make_checker()](std::uint64_t piece) mutable {
          Portion part = portion;
          part.members = part.members.subspan(piece * kPiece);
          part.members = part.members.first(std::min(kPiece, part.members.size()));
          return checker.check_portion(part);
        };
      },
      [&](PortionResult result) {
        if (progress && portion.operation == Operation::Step)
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
  std::vector<Property> all = chosen.empty() ? expected_properties(algorithm, has_steps()) : chosen;
  if (chosen.empty() && mutant != nullptr && mutant->caught_only_by != nullptr)
    all.push_back(mutant->caught_only_by());
  if (chosen.empty() && !erase.empty())
    std::ranges::replace(all, built_in::only_dismissals(), built_in::complete());
  std::ranges::sort(all, InReportOrder(), &Property::name);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

bool TestPlan::wants_projectable_inputs() const {
  return row_of(algorithm).needs_projectable_input ||
         std::ranges::any_of(chosen,
                             [](const Property& each) { return each.needs.projectable_input; });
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
  for (const Property& property : {built_in::only_dismissals(), built_in::as_defined()}) {
    if (!erase.empty() && std::ranges::count(chosen, property) > 0)
      return bad_input(
          fmt::format("--property {} is about the sites of Definition 1, which --erase replaces",
                      property.name));
  }
  for (const Property& property : chosen) {
    if (!property.needs.subject_with_steps || has_steps()) continue;
    return bad_input(fmt::format(
        "--property {} needs the paper's single steps, and {} only lightens fully", property.name,
        external ? "the " + std::string(external->noun()) + " under test"
                 : "--algorithm " + std::string(name_of(algorithm))));
  }
  return {};
}

Checker TestPlan::make_checker(std::function<void(double)> progress) const {
  const auto make_ours = erase.empty() ? row_of(algorithm).make : make_erasing_subject;
  CheckOptions options{.properties = properties(),
                       .algorithm = algorithm,
                       .max_states = max_states,
                       .progress = progress,
                       .steps = steps};
  if (steps)
    options.share = [plan = *this, progress = std::move(progress)](const Portion& portion,
                                                                   const auto& merge) {
      share_steps(plan, portion, progress, merge);
    };
  const bool is_about_lightening =
      std::ranges::all_of(chosen, [](const Property& each) { return each.needs.site; });
  if (external && is_about_lightening && std::ranges::count(chosen, built_in::as_defined()) == 0)
    options.ours = make_ours();
  if (external) return {external->make(), std::move(options)};
  if (mutant != nullptr) return {make_subject(*mutant), std::move(options)};
  return {make_ours(), std::move(options)};
}

std::string TestPlan::flags() const {
  std::string text;
  if (algorithm != Algorithm::Paper) text += fmt::format(" --algorithm {}", name_of(algorithm));
  if (mutant != nullptr) text += fmt::format(" --mutant {}", mutant->name);
  if (external) text += external->flags;
  for (const Property& property : chosen.empty() ? chosen : properties()) {
    text += fmt::format(" --property {}", property.name);
  }
  if (max_states) text += fmt::format(" --max-states {}", *max_states);
  if (steps) text += " --steps " + steps_in_words(*steps);
  return text;
}

TestPlan TestPlan::narrowed_to(const Failure& failure) const {
  TestPlan narrowed = *this;
  if (needs_whole_plan(failure.property)) return narrowed;
  narrowed.chosen = properties();
  std::erase_if(narrowed.chosen,
                [&](const Property& each) { return each.name != failure.property; });
  return narrowed;
}

bool TestPlan::fails_on_anything(const Failure& failure) const {
  if (!runs_a_command() || !failure.breakdown) return false;
  if (failure.witness.kind == kHeldBack) return true;
  for (const char* const text : {"end", "a -> b : m(int). end"}) {
    Checker checker = make_checker();
    const std::vector<Failure>& found = checker.check({read_lgt(text).value()});
    if (found.empty() || !is_same_failure(found.front(), failure)) return false;
  }
  return true;
}

bool TestPlan::fails_again(const Analysed& input, const Failure& failure,
                           std::uint64_t seed) const {
  const int reruns = failure.breakdown == Breakdown::Type::Timeout ? 2 : 5;
  for (int rerun = 0; external && rerun < reruns; ++rerun) {
    Checker checker = narrowed_to(failure).make_checker();
    const std::vector<Failure>& found = checker.check({input, seed});
    // A failure that was seen, and never seen to pass, stands.
    if (was_interrupted()) break;
    if (std::ranges::none_of(found,
                             [&](const Failure& again) { return is_same_failure(again, failure); }))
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
    return was_interrupted() || stopwatch.seconds() > shrink_seconds;
  });
}

Result<void> check_usage(const Failure& failure, const Analysed& input) {
  const bool is_about_input = failure.breakdown == Breakdown::Type::BrokenProperty;
  if (failure.breakdown != Breakdown::Type::CannotStart && !is_about_input) return {};
  const std::string& errors = std::get<Witness::StandardError>(failure.witness.evidence).text;
  std::string message = failure.witness.reason;
  if (is_about_input) {
    message += '\n' + indented_block("input", to_lgt(input.protocol()));
    if (!failure.output.empty()) message += indented_block("its answer", failure.output);
    if (!errors.empty()) message += indented_block("standard error", errors);
  } else {
    message += ": " + errors;
  }
  while (message.ends_with('\n')) message.pop_back();
  return bad_input(std::move(message));
}

}  // namespace lc
