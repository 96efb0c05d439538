#pragma once

#include "roles/costs/fine_sum.hpp"
#include "roles/order/lockstep.hpp"

namespace lc {

/// The net saving of `lockstep`'s output over its input, as `net_saving` defines it. It is summed
/// from the differences between the two, so a loss shows however deep it lies.
FineSum exact_saving(const Lockstep& lockstep);

/// The least and the greatest net saving of a single run. Whatever the chances of the branches, the
/// mean lies between them.
struct SavingRange {
  std::int64_t worst = 0;
  std::int64_t best = 0;
};
SavingRange saving_range(const Lockstep& lockstep);

}  // namespace lc
