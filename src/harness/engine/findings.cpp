#include "harness/engine/findings.hpp"

#include <fmt/format.h>

#include "core/lgt/lgt_reader.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/syntax/marker.hpp"
#include "harness/checker/counterexample_text.hpp"

namespace lc {

namespace {

// Shrinking may have slipped to a case that only fails now and then.
bool stands_when_shrunk(const Counterexample& shrunk, const TestPlan& plan, std::uint64_t seed) {
  if ((!plan.external && !plan.check) || shrunk.size == shrunk.original_size) return true;
  const Result<Analysed> input = read_lgt(shrunk.input);
  return input && plan.fails_again(*input, shrunk.failure, seed);
}

std::optional<std::filesystem::path> folder_for(const Failure& failure, const FollowUp& follow_up,
                                                const Observer& observer) {
  const bool is_saved = follow_up.always_saves ||
                        (failure.is_broken_property() && follow_up.audience == Audience::Command);
  if (follow_up.folder || !is_saved) return follow_up.folder;
  const Result<std::filesystem::path> made = make_temporary_folder();
  if (made) return *made;
  observer.say(made.error().message);
  return std::nullopt;
}

void announce(const Finding& finding, const Observer& observer) {
  const Failure& failure = finding.failure;
  // Whatever comes next takes as long again, so the hint does not wait for it.
  if (failure.breakdown == Breakdown::Type::Timeout) observer.say(failure.witness.reason);
  observer.say(fmt::format("{} {} in {} (size {})", failure.property,
                           failure.is_broken_property() ? "breaks down" : "fails",
                           finding.provenance.place, finding.input.protocol().size()));
}

/// "the command is flaky", or the like.
std::string flaky_part(const TestPlan& plan, const Failure& failure) {
  if (!plan.external || failure.is_broken_property()) return "the check is flaky";
  return fmt::format("the {}{} is flaky", plan.external->noun(),
                     plan.check && find_built_in(failure.property) == nullptr && !failure.breakdown
                         ? " or the check"
                         : "");
}

std::string why_unconfirmed(const Finding& finding) {
  const TestPlan& plan = *finding.plan;
  return fmt::format(
      "{}{}: in {}, {}, but not when that was run again", flaky_part(plan, finding.failure),
      plan.check || plan.external->stays_running ? ", or depends on the protocols before" : "",
      finding.provenance.place, finding.failure.witness.reason);
}

}  // namespace

Result<Conclusion> process_finding(const Finding& finding, const FollowUp& follow_up,
                                   const Observer& observer, std::optional<Error>& save_error) {
  if (const Result<void> started = check_it_started(finding.failure); !started)
    return pass_on(started);
  const TestPlan& plan = *finding.plan;
  const Provenance& provenance = finding.provenance;
  const std::optional<std::filesystem::path> folder =
      folder_for(finding.failure, follow_up, observer);
  const std::string reproduce = follow_up.audience == Audience::Command ? provenance.reproduce : "";
  const auto report_saving = [&](const Result<std::filesystem::path>& saved) {
    if (saved) {
      observer.say("saved " + saved->string());
    } else {
      save_error = saved.error();
    }
  };
  const bool has_timed_out = finding.failure.breakdown == Breakdown::Type::Timeout;
  announce(finding, observer);
  CaseSaver saver(folder.value_or(""), plan, finding.failure.property, provenance.run_seed,
                  finding.check_seed, reproduce);
  const Analysed portable = with_kept_messages_written(finding.input);
  if (folder) report_saving(saver.save_original(portable.protocol()));
  observer.show("confirming");
  const bool is_universal = provenance.is_first && plan.fails_on_anything(finding.failure);
  if (is_universal) observer.say("the command failed on every input tried, so nothing is shrunk");
  if (has_timed_out && !is_universal) observer.say("running it again, to confirm that");
  if (!is_universal && !plan.fails_again(portable, finding.failure, finding.check_seed)) {
    observer.say(describe(unshrunk_counterexample(finding.input, finding.failure),
                          "seen once, and not again: a failure of"));
    return Conclusion{std::nullopt, why_unconfirmed(finding)};
  }

  std::optional<Counterexample> shrunk;
  if (follow_up.shrinks && provenance.shrinking && !is_universal) {
    if (has_timed_out)
      observer.say(fmt::format("shrinking, for about {} s (--shrink-time)", plan.shrink_seconds));
    shrunk =
        plan.shrink(portable, finding.failure, finding.check_seed, *provenance.shrinking, observer);
  }
  const bool has_slipped = shrunk && !stands_when_shrunk(*shrunk, plan, finding.check_seed);
  if (has_slipped) {
    observer.say(fmt::format("note: {} on a smaller case, so this one is not shrunk",
                             flaky_part(plan, finding.failure)));
    shrunk.reset();
  }
  Counterexample result =
      shrunk ? std::move(*shrunk) : unshrunk_counterexample(finding.input, finding.failure);
  result.reproduce = reproduce;
  result.case_number = provenance.case_number;
  result.file = provenance.file;
  result.is_universal = is_universal;
  result.fully_shrunk = result.fully_shrunk && !has_slipped && !is_universal;
  if (folder) report_saving(saver.save_shrunk(shrunk ? result.input : to_lgt(portable.protocol())));
  if (result.failure.is_broken_property()) return bad_input(describe_broken_property(result));
  return Conclusion{std::move(result)};
}

std::optional<Counterexample> shrunk_departure(Finding finding, const FollowUp& follow_up,
                                               const Observer& observer) {
  TestPlan plan = *finding.plan;
  plan.chosen = {*find_built_in(finding.failure.property)};
  finding.plan = std::make_shared<const TestPlan>(std::move(plan));
  finding.provenance.reproduce += " --property " + finding.failure.property;
  FollowUp unsaved = follow_up;
  unsaved.folder.reset();
  unsaved.always_saves = false;
  std::optional<Error> no_error;
  auto found = process_finding(finding, unsaved, {{}, {}, observer.activity}, no_error);
  return found ? std::move(found->counterexample) : std::nullopt;
}

}  // namespace lc
