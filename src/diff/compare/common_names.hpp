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
