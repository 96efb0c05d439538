#include <fmt/format.h>

#include <optional>
#include <vector>

#include "properties/built_in.hpp"
#include "properties/judges/exact_saving.hpp"

namespace lc {
namespace {

// An output does not say which sites it erased. But between two visible actions, the input's sites
// that are no dismissals must all turn up among the output's, in their order.
NodeId first_missing_site(const Lockstep& lockstep, const Lockstep::Move& move,
                          const Dismissals& dismissals, std::vector<NodeId>& required) {
  const Protocol& input = lockstep.input().protocol();
  const Protocol& output = lockstep.output().protocol();
  required.clear();
  lockstep.for_each_hidden_input(move, [&](NodeId at) {
    if (input[at].is(Kind::Interaction) && !dismissals.contains(at)) required.push_back(at);
  });
  std::size_t found = 0;
  lockstep.for_each_hidden_output(move, [&](NodeId at) {
    if (found == required.size() || !output[at].is(Kind::Interaction)) return;
    const NodeId site = required[found];
    if (input[site].sender() == output[at].sender() &&
        input[site].receiver() == output[at].receiver() &&
        input.first_message(site) == output.first_message(at)) {
      ++found;
    }
  });
  return found == required.size() ? NodeId::None : required[found];
}

PropertyResult judge_only_dismissals(const Application& application, Judges& judges) {
  const Analysed& input = application.input;
  judges.find_dismissals(input);
  if (input.protocol() == application.output.protocol()) return Holds();
  if (PropertyResult same = judge_same_language(application, Semantics::Unfold, judges);
      !std::holds_alternative<Holds>(same))
    return same;
  if (!judges.lockstep.build(input, application.output, judges.max_states.value_or(kUnbounded)))
    return Undecided();

  std::vector<NodeId> required;
  for (const Lockstep::Move& move : judges.lockstep.moves()) {
    const NodeId site = first_missing_site(judges.lockstep, move, judges.dismissals, required);
    if (site == NodeId::None) continue;
    return Witness{
        .reason = fmt::format("site {}, {}, is gone, and it is no dismissal",
                              input.site_number(site), spell_signal(input.protocol(), site)),
        .kind = "erasure"};
  }
  const FineSum saving = exact_saving(judges.lockstep);
  if (saving.sign() == FineSum::Sign::Unknown) return Undecided();
  if (saving.sign() != FineSum::Sign::Negative) return Holds();
  return Witness{.reason = fmt::format(
                     "the net saving is {}: it adds more invitations than it saves messages",
                     saving.value() < 0 ? fmt::format("{:.6g}", saving.value()) : "just below 0"),
                 .kind = "loss"};
}

}  // namespace

// Every site that is gone was a dismissal, and the net saving is not negative.
Property built_in::only_dismissals() {
  return {"only-dismissals", {.projectable_input = true}, judge_only_dismissals};
}

}  // namespace lc
