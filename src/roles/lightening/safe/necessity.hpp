#pragma once

#include <span>
#include <vector>

#include "core/syntax/analysed.hpp"
#include "roles/lightening/kept_site.hpp"

namespace lc {

/// Gives each of `sites`, which are in order, the reason Needed if that is certain, and otherwise
/// OutOfBudget if it is among `unsearched`, and else NoWayFound.
std::vector<KeptSite> explain_kept_sites(const Analysed& input, std::span<const NodeId> sites,
                                         std::span<const NodeId> unsearched);

}  // namespace lc
