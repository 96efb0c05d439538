#include <fmt/format.h>

#include "base/support/wording.hpp"
#include "core/lgt/lgt_writer.hpp"
#include "core/lightening/full.hpp"
#include "properties/built_in.hpp"
#include "properties/judges/cuts.hpp"
#include "properties/judges/step_order.hpp"

namespace lc {
namespace {

constexpr std::array<std::string_view, ordinal(Clause::Count)> kWhatClausesSay = {
    "Definition 2 leaves end as it is",
    "Definition 2 leaves a variable as it is",
    "Definition 2 leaves a call as it is",
    "Definition 2 leaves a rec as it is, with all that is in it",
    "Definition 2's first case applies: a signal to the role gives way to its continuation, which "
    "stays as it is",
    "Definition 2's second case applies: any other interaction to the role moves, whole and as it "
    "is, to a fresh declaration",
    "Definition 2's third case applies: an interaction with another receiver stays, and each "
    "branch "
    "is searched",
    "Definition 3's case for the empty context applies: the site gives way to its continuation, "
    "which stays as it is",
    "Definition 3's first case applies: the site's receiver takes part in this interaction, so the "
    "site is erased and nothing else changes",
    "Definition 3's second case applies: the site's receiver has no part in this interaction, so "
    "it "
    "stays, and Definition 2 is applied to the other branches"};

std::string subterm_in_words(const Protocol& protocol, NodeId node) {
  if (protocol[node].is(Kind::Rec)) return "a rec";
  if (protocol[node].is(Kind::Call)) return "a call";
  if (!protocol[node].is(Kind::Interaction)) return "an end";
  return (protocol.has_one_child(node) ? "" : "the choice with ") +
         spell_action(protocol, node, first_branch(node));
}

PropertyResult judge_single_answer(const Application& application) {
  const Protocol& input = application.input.protocol();
  Definitions definitions;
  Protocol expected;
  const bool is_step = application.operation == Operation::Step;
  if (is_step) definitions.step(input, application.site, expected);
  if (!is_step) definitions.remove_role(input, application.role, expected);
  const std::optional<Mismatch> mismatch =
      mismatch_with(definitions.edits(), application.input, application.output);
  if (!mismatch) return Holds();

  Witness::Departure departure{to_lgt(expected), ""};
  if (mismatch->node == NodeId::None) return Witness{mismatch->reason, departure, "shape"};
  if (input.declaration_of(mismatch->node) !=
      (is_step ? input.declaration_of(application.site) : DeclId::Entry))
    return Witness{"another declaration has changed", departure, "shape"};
  const auto [clause, subterm] =
      deciding_clause(input, mismatch->node, application.site, application.role);
  departure.clause = kClauseNames[ordinal(clause)];
  return Witness{fmt::format("the answer parts from the paper at {}, where {}",
                             subterm_in_words(input, subterm), kWhatClausesSay[ordinal(clause)]),
                 departure, departure.clause};
}

std::string cuts_in_words(const Protocol& input, const std::vector<NodeId>& cuts) {
  std::vector<std::string> words(cuts.size());
  std::ranges::transform(cuts, words.begin(),
                         [&](NodeId cut) { return subterm_in_words(input, cut); });
  return cuts.empty() ? "nothing" : first_few(words, 3);
}

std::uint64_t default_steps(const Analysed& input) {
  constexpr std::size_t kAlwaysDecided = 12;
  constexpr std::uint64_t kNodesForSteps = 20'000'000;
  return input.sites().size() <= kAlwaysDecided ? kUnbounded
                                                : kNodesForSteps / input.protocol().node_count();
}

PropertyResult judge_full_lightening(const Application& application, Judges& judges) {
  // Each of those steps has been judged. Which site is first depends on how the answers order their
  // branches, and that is the subject's to choose.
  if (application.subject.repeats_steps()) return Holds();
  const Analysed& input = application.input;
  const std::uint64_t max_steps = judges.max_states.value_or(default_steps(input));
  // A subject with steps takes site 1 each time. The fast function is one, so it cannot judge them.
  const bool is_literal = application.subject.has_steps();
  if (is_literal && input.sites().size() > max_steps) return Undecided();
  Analysed ours;
  if (is_literal) {
    ours = lighten_by_repeated_steps(input);
  } else {
    FullLightening().lighten(input, ours.edit());
    analyse_trusted(ours);
  }
  const auto expected = [&] { return Witness::OtherOrder{{}, to_lgt(ours.protocol())}; };
  const auto cuts = read_cuts(input, application.output);
  if (!cuts) return Witness{cuts.error().reason, expected(), "shape"};
  const std::vector<NodeId> our_cuts = read_cuts(input, ours).value();
  if (*cuts == our_cuts) return Holds();
  const std::optional<bool> found = is_literal ? false : some_order_cuts(input, *cuts, max_steps);
  if (!found) return Undecided();
  if (*found) return Holds();
  return Witness{fmt::format("the output cuts out {}{}; site 1 each time cuts out {}",
                             cuts_in_words(input.protocol(), *cuts),
                             is_literal ? "" : ", and no order of steps does just that",
                             cuts_in_words(input.protocol(), our_cuts)),
                 expected(), "cuts"};
}

}  // namespace

// Each step and removal is what Definition 3 or 2 gives, and a full lightening is what steps at the
// sites give, in some order.
Property built_in::as_defined() {
  return {"as-defined",
          {.steps = true, .role_removals = true},
          [](const Application& application, Judges& judges) {
            return application.operation == Operation::FullLightening
                       ? judge_full_lightening(application, judges)
                       : judge_single_answer(application);
          }};
}

}  // namespace lc
