#include "diff/compare/common_names.hpp"
#include "core/syntax/translation.hpp"

namespace lc {
namespace {

template <class Id>
OldAndNew<IdMap<Id, std::uint32_t>> number(const NameTable<Id>& before,
                                           const NameTable<Id>& after) {
  OldAndNew<IdMap<Id, std::uint32_t>> numbers;
  for (std::uint32_t k = 0; k < before.size(); ++k) numbers.before.push_back(k);
  IdMap<Id, Id> known;
  translate(after, before, known);
  // Past Role::None, which keeps its own number.
  const auto fresh = std::max(static_cast<std::uint32_t>(before.size()), ordinal(Role::None) + 1);
  for (const Id id : known.ids())
    numbers.after.push_back(ordinal(known[id]) < before.size() ? ordinal(known[id])
                                                               : fresh + ordinal(id));
  return numbers;
}

}  // namespace

CommonNames::CommonNames(const Vocabulary& before, const Vocabulary& after)
    : roles_(number(before.roles, after.roles)),
      labels_(number(before.labels, after.labels)),
      sorts_(number(before.sorts, after.sorts)) {
  for (const Version version : kVersions) {
    for (const Sort sort : sorts_[version].ids()) {
      if (!(version == Version::Old ? before : after).is_written(sort))
        sorts_[version][sort] = ordinal(Sort::Unit);
    }
  }
}

}  // namespace lc
