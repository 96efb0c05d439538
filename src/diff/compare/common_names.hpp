#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/support/old_and_new.hpp"
#include "core/syntax/node.hpp"
#include "core/syntax/vocabulary.hpp"

namespace lc {

/// Ids for the names of two versions, equal exactly where the names are printed alike.
class CommonNames {
 public:
  CommonNames(const Vocabulary& before, const Vocabulary& after);

  std::uint32_t role(Version version, Role role) const {
    return role == Role::None ? ordinal(role) : roles_[version][role];
  }
  std::uint64_t message(Version version, Message message) const {
    return pack(labels_[version][message.label], sorts_[version][message.sort]);
  }

 private:
  OldAndNew<IdMap<Role, std::uint32_t>> roles_;
  OldAndNew<IdMap<Label, std::uint32_t>> labels_;
  OldAndNew<IdMap<Sort, std::uint32_t>> sorts_;
};

/// A move of one version, with a key that the other version's move has too if it is the same.
template <class Move>
struct Keyed {
  std::pair<std::uint64_t, std::uint64_t> key;
  Move move;

  auto operator<=>(const Keyed&) const = default;
};

/// Breadth first over the steps that two deterministic systems share. `expand(k)` appends to
/// `steps` those that follow step k, and is called once for each pair of states that `states_after`
/// gives. `visit(k, goes_on)` gets every step with what `expand` said of its pair, until it says
/// false. False if there are more than `max_states` pairs.
template <class Step, class StatesAfter, class Expand, class Visit>
bool walk_common_steps(const std::vector<Step>& steps, std::uint64_t max_states,
                       StatesAfter states_after, Expand expand, Visit visit) {
  IntegerMap<std::uint64_t, bool> goes_on;
  for (std::uint32_t next = 0; next < steps.size(); ++next) {
    const auto states = states_after(next);
    const auto [entry, is_new] =
        goes_on.try_emplace(pack(ordinal(states.before), ordinal(states.after)));
    if (goes_on.size() > max_states) return false;
    if (is_new) entry.value() = expand(next);
    if (!visit(next, entry->second)) break;
  }
  return true;
}

/// Visits each key once, with the moves that have it; null for a version that has none.
template <class Move, class Visit>
void match_moves(OldAndNew<std::vector<Keyed<Move>>>& moves, Visit visit) {
  for (const Version version : kVersions) std::ranges::sort(moves[version]);
  auto before = moves.before.begin();
  auto after = moves.after.begin();
  while (before != moves.before.end() || after != moves.after.end()) {
    const bool in_old =
        after == moves.after.end() || (before != moves.before.end() && before->key <= after->key);
    const bool in_new = !in_old || (after != moves.after.end() && before->key == after->key);
    visit(in_old ? &(before++)->move : nullptr, in_new ? &(after++)->move : nullptr);
  }
}

}  // namespace lc
