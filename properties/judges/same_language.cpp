#include <stdexcept>

#include "core/semantics/language.hpp"
#include "properties/interface/property.hpp"

namespace lc {
namespace {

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
      semantics != Semantics::Strict && application.is_silent_edit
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
