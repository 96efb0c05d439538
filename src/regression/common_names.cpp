
#include "regression/common_names.hpp"

namespace lc {
namespace {

template <class Id>
OldAndNew<IdMap<Id, std::uint32_t>> number(const NameTable<Id>& before,
                                           const NameTable<Id>& after) {
  OldAndNew<IdMap<Id, std::uint32_t>> numbers;
  for (std::uint32_t k = 0; k < before.size(); ++k) numbers.before.push_back(k);
  for (std::size_t k = 0; k < after.size(); ++k) {
    const std::optional<Id> known = before.find(after[id_at<Id>(k)]);
    // Past Role::None, which keeps its own number.
    const std::size_t fresh = std::max<std::size_t>(before.size(), ordinal(Role::None) + 1) + k;
    numbers.after.push_back(static_cast<std::uint32_t>(known ? ordinal(*known) : fresh));
  }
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
