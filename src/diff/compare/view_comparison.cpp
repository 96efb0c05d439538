// Views are deterministic, so both questions are about the pairs of states that common events lead
// to. For `same`, pairs that are already in one class need no look, as in equivalence.cpp. `fits`
// follows the old view's outgoing and the new view's incoming events; in a pair that breaks nothing
// those are exactly the common ones. It is no equivalence, so each pair is looked at for itself.

#include "diff/compare/view_comparison.hpp"

#include <tsl/robin_set.h>

#include <boost/pending/disjoint_sets.hpp>
#include <cassert>

namespace lc {

ViewSearch ViewComparison::find_any(Starts starts) {
  const std::size_t old_count = views_.before.states.size();
  boost::disjoint_sets_with_storage<> classes(old_count + views_.after.states.size());
  return search(starts, Version::Old, ViewDifference::Type::NoLongerDone,
                [&](OldAndNew<LocalState> states) {
                  const std::size_t before = classes.find_set(std::size_t{ordinal(states.before)});
                  const std::size_t after = classes.find_set(old_count + ordinal(states.after));
                  if (before != after) classes.link(before, after);
                  return before != after;
                });
}

ViewSearch ViewComparison::find_breaking(Starts starts, Version code) {
  tsl::robin_set<std::uint64_t, IntegerHash> seen;
  return search(starts, code, ViewDifference::Type::MayNowBeDone,
                [&](OldAndNew<LocalState> states) {
                  return seen.insert(pack(ordinal(states.before), ordinal(states.after))).second;
                });
}

template <class IsNew>
ViewSearch ViewComparison::search(Starts starts, Version code, ViewDifference::Type mildest,
                                  IsNew is_new) {
  std::uint64_t expanded = 0;
  for (std::size_t start = 0; start < starts.size(); ++start) {
    visits_.assign(1, {starts[start], {}});
    // NOLINTNEXTLINE(modernize-loop-convert): expanding appends to the visits.
    for (std::size_t next = 0; next < visits_.size(); ++next) {
      if (!is_new(visits_[next].states)) continue;
      if (++expanded > max_states_) return {std::nullopt, false};
      if (std::optional<ViewDifference> found = expand(visits_[next], code);
          found && found->type <= mildest) {
        found->start = start;
        return {found};
      }
    }
  }
  return {};
}

bool ViewComparison::for_each_common_event(
    Starts starts, const std::function<bool(OldAndNew<Move>, bool goes_on)>& visit) {
  visits_.clear();
  for (const OldAndNew<LocalState> states : starts) visits_.push_back({states, {}});
  const auto expand_step = [&](std::uint32_t step) {
    const OldAndNew<LocalState> states = visits_[step].states;
    const std::size_t count = visits_.size();
    expand(visits_[step], Version::Old);
    return visits_.size() > count || (views_.before.states[states.before].may_be_done &&
                                      views_.after.states[states.after].may_be_done);
  };
  bool is_wanted = true;
  const auto visit_step = [&](std::uint32_t step, bool goes_on) {
    const bool is_further_start = step > 0 && step < starts.size();
    return is_wanted = is_further_start || visit(visits_[step].last, goes_on);
  };
  const auto states_after = [&](std::uint32_t step) { return visits_[step].states; };
  return walk_common_steps(visits_, max_states_, states_after, expand_step, visit_step) &&
         is_wanted;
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
std::optional<ViewDifference> ViewComparison::expand(Visit visit, Version code) {
  using enum ViewDifference::Type;
  const Version world = other_than(code);
  for (const Version version : kVersions) list_moves(version, visit.states[version]);
  const bool could_act = std::ranges::any_of(views_[code].moves_of(visit.states[code]),
                                             &Duty::is_outgoing, &RoleMachine::Move::duty);
  std::optional<ViewDifference> gravest;
  const auto note = [&](ViewDifference::Type type, Move event, Version version) {
    if (!gravest || type < gravest->type) gravest = {type, event, version, visit.last[code]};
  };
  match_moves(moves_, [&](const Move* before, const Move* after) {
    const OldAndNew<const Move*> moves{before, after};
    if (moves[world] == nullptr)
      return note((*moves[code])->duty.is_outgoing() ? LostOutgoing : LostIncoming, *moves[code],
                  code);
    const ViewDifference::Type gained = could_act ? NewOutgoing : MustNowAct;
    if (moves[code] == nullptr)
      return note((*moves[world])->duty.is_outgoing() ? gained : NewIncoming, *moves[world], world);
    visits_.push_back({{(*before)->next, (*after)->next}, {*before, *after}});
  });

  const bool was_done = views_[code].states[visit.states[code]].may_be_done;
  const bool is_done = views_[world].states[visit.states[world]].may_be_done;
  assert((was_done || !moves_[code].empty()) && (is_done || !moves_[world].empty()));
  if (is_done && !was_done) note(MayNowBeDone, moves_[code].front().move, code);
  if (was_done && !is_done) note(NoLongerDone, moves_[world].front().move, world);
  return gravest;
}

}  // namespace lc
