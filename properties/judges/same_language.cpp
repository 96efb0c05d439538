#include <stdexcept>

#include "core/semantics/language.hpp"
#include "properties/interface/property.hpp"

namespace lc {
namespace {

bool is_silent_edit(const Application& application, Judges& judges) {
  // Only a single step or removal is so like its input. Below this size there is little to gain,
  // and the rules that apply are all counted. A bound on states is one on the plain comparison.
  constexpr std::size_t kSmallestForShortcut = 20;
  if (application.operation == Operation::FullLightening || judges.max_states ||
      application.input.protocol().node_count() < kSmallestForShortcut)
    return false;
  if (!application.is_silent_edit)
    application.is_silent_edit = judges.silent_edit.leads(application.input, application.output);
  return *application.is_silent_edit;
}

void ask_second_opinion(const Application& application, Semantics semantics,
                        const Comparison& comparison, Judges& judges) {
  constexpr std::uint64_t kDepth = 6;
  const SecondOpinion opinion =
      confirm_by_enumeration(application.input, application.output, semantics, comparison, kDepth);
  if (opinion == SecondOpinion::Disagrees)
    throw std::logic_error("the two judges of equivalence disagree");
  if (opinion == SecondOpinion::Agrees) ++judges.counters[Counter::SecondOpinions];
}

}  // namespace

PropertyResult judge_same_language(const Application& application, Semantics semantics,
                                   Judges& judges) {
  // Often nothing was there to remove.
  if (application.input.protocol() == application.output.protocol()) return Holds();
  Comparison comparison =
      semantics != Semantics::Strict && is_silent_edit(application, judges)
          ? Comparison()
          : judges.comparer.compare(application.input, application.output, semantics,
                                    {.states = judges.max_states.value_or(kUnbounded)});
  if (comparison.verdict == Comparison::Answer::Inconclusive) return Undecided();
  if (application.wants_second_opinion)
    ask_second_opinion(application, semantics, comparison, judges);
  if (comparison.verdict == Comparison::Answer::Equivalent) return Holds();
  return Witness{"the languages differ under the " +
                     std::string(kSemanticsNames[ordinal(semantics)]) + " semantics",
                 Witness::Difference{semantics, std::move(comparison.trace), comparison.only_in}};
}

}  // namespace lc
