// Views are deterministic, so both questions are about the pairs of states that common events lead
// to. For `same`, pairs that are already in one class need no look, as in equivalence.cpp. `fits`
// follows the old view's outgoing and the new view's incoming events; in a pair that breaks nothing
// those are exactly the common ones. It is no equivalence, so each pair is looked at for itself.

#include "regression/view_comparison.hpp"

#include <tsl/robin_set.h>

#include <boost/pending/disjoint_sets.hpp>
#include <cassert>

namespace lc {

ViewSearch ViewComparison::find_any() {
  const std::size_t old_count = views_.before.states.size();
  boost::disjoint_sets_with_storage<> classes(old_count + views_.after.states.size());
  return search(ViewDifference::Type::NoLongerDone, [&](OldAndNew<LocalState> states) {
    const std::size_t before = classes.find_set(std::size_t{ordinal(states.before)});
    const std::size_t after = classes.find_set(old_count + ordinal(states.after));
    if (before != after) classes.link(before, after);
    return before != after;
  });
}

ViewSearch ViewComparison::find_breaking() {
  tsl::robin_set<std::uint64_t, IntegerHash> seen;
  return search(ViewDifference::Type::MayNowBeDone, [&](OldAndNew<LocalState> states) {
    return seen.insert(pack(ordinal(states.before), ordinal(states.after))).second;
  });
}

template <class IsNew>
ViewSearch ViewComparison::search(ViewDifference::Type mildest, IsNew is_new) {
  visits_.assign(1, {{LocalState::Initial, LocalState::Initial}, nullptr});
  std::uint64_t expanded = 0;
  // NOLINTNEXTLINE(modernize-loop-convert): expanding appends to the visits.
  for (std::size_t next = 0; next < visits_.size(); ++next) {
    if (!is_new(visits_[next].states)) continue;
    if (++expanded > max_states_) return {std::nullopt, false};
    if (const std::optional<ViewDifference> found = expand(visits_[next]);
        found && found->type <= mildest)
      return {found};
  }
  return {};
}

void ViewComparison::list_moves(Version version, LocalState state) {
  moves_[version].clear();
  for (const RoleMachine::Move& move : views_[version].moves_of(state)) {
    moves_[version].push_back(
        {{pack(ordinal(move.duty.type), names_.role(version, move.duty.peer)),
          move.duty.has_message() ? names_.message(version, move.message) : 0},
         &move});
  }
}

// The gravest difference of the pair.
std::optional<ViewDifference> ViewComparison::expand(Visit visit) {
  using enum ViewDifference::Type;
  for (const Version version : kVersions) list_moves(version, visit.states[version]);
  const bool could_act = std::ranges::any_of(views_.before.moves_of(visit.states.before),
                                             &Duty::is_outgoing, &RoleMachine::Move::duty);
  std::optional<ViewDifference> gravest;
  const auto note = [&](ViewDifference::Type type, Move event, Version version) {
    if (!gravest || type < gravest->type) gravest = {type, event, version, visit.last};
  };
  match_moves(moves_, [&](const Move* before, const Move* after) {
    if (after == nullptr)
      return note((*before)->duty.is_outgoing() ? LostOutgoing : LostIncoming, *before,
                  Version::Old);
    const ViewDifference::Type gained = could_act ? NewOutgoing : MustNowAct;
    if (before == nullptr)
      return note((*after)->duty.is_outgoing() ? gained : NewIncoming, *after, Version::New);
    visits_.push_back({{(*before)->next, (*after)->next}, *before});
  });
  const bool was_done = views_.before.states[visit.states.before].may_be_done;
  const bool is_done = views_.after.states[visit.states.after].may_be_done;
  assert((was_done || !moves_.before.empty()) && (is_done || !moves_.after.empty()));
  if (is_done && !was_done) note(MayNowBeDone, moves_.before.front().move, Version::Old);
  if (was_done && !is_done) note(NoLongerDone, moves_.after.front().move, Version::New);
  return gravest;
}

}  // namespace lc
