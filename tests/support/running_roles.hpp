#pragma once

#include <set>

#include "core/syntax/action.hpp"
#include "core/syntax/analysed.hpp"

namespace lc {

/// The slow judge of order. It runs the roles along one trace under `unfold`, in every
/// interleaving, and gives each pair (x, y) of visible events such that x can happen while y has
/// not. Event 2k is the send of the k-th action, and 2k + 1 its receive.
std::set<std::pair<std::size_t, std::size_t>> possible_overtakings(const Analysed& protocol,
                                                                   const Trace& trace);

}  // namespace lc
