#include <stdexcept>

#include "properties/checks.hpp"
#include "semantics/language.hpp"

namespace lc {

std::optional<Witness> check_same_language(const Application& application, Semantics semantics,
                                           Judges& judges) {
  // Often nothing was there to remove.
  if (!judges.wants_second_opinion && application.input.protocol() == application.output.protocol())
    return std::nullopt;
  // Only a single step is so like its input. Below this size there is little to gain, and the rules
  // that apply are all counted. A bound on states is one on the plain comparison.
  constexpr std::size_t kSmallestForShortcut = 200;
  if (application.operation == Operation::Step && !judges.max_states &&
      application.input.protocol().node_count() >= kSmallestForShortcut) {
    if (!judges.is_silent_edit)
      judges.is_silent_edit = judges.silent_edit.leads(application.input, application.output);
    if (*judges.is_silent_edit) return std::nullopt;
  }
  Comparison comparison =
      judges.comparer.compare(application.input, application.output, semantics, judges.bounds);
  if (comparison.verdict == Comparison::Verdict::Inconclusive) {
    judges.undecided = true;
    return std::nullopt;
  }
  if (judges.wants_second_opinion && application.operation == Operation::FullLightening) {
    constexpr std::uint64_t kDepth = 6;
    const SecondOpinion opinion = confirm_by_enumeration(application.input, application.output,
                                                         semantics, comparison, kDepth);
    if (opinion == SecondOpinion::Disagrees) {
      throw std::logic_error("the two judges of equivalence disagree");
    }
    if (opinion == SecondOpinion::Agrees) ++judges.statistics.counters[Counter::SecondOpinions];
  }
  if (comparison.verdict == Comparison::Verdict::Equivalent) return std::nullopt;
  return Witness{"the languages differ under the " +
                     std::string(kSemanticsNames[ordinal(semantics)]) + " semantics",
                 Witness::Difference{semantics, std::move(comparison.trace), comparison.only_in}};
}

}  // namespace lc
