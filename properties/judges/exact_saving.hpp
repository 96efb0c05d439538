#pragma once

#include "roles/costs/fine_sum.hpp"
#include "roles/order/lockstep.hpp"

namespace lc {

/// The net saving of `lockstep`'s output over its input, as `net_saving` defines it. It is summed
/// from the differences between the two, so a loss shows however deep it lies.
FineSum exact_saving(const Lockstep& lockstep);

}  // namespace lc
