#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "base/support/id_map.hpp"

namespace lc {

using Arc = std::pair<std::uint32_t, std::uint32_t>;

/// The number of each vertex's strongly connected component. No arc leads to a higher number.
std::vector<std::uint32_t> strong_components(std::size_t vertices, const std::vector<Arc>& arcs);

/// Marks all that `arcs` lead to from `unvisited`, but not through what is marked already.
template <class Id>
void mark_reachable(const std::multimap<Id, Id>& arcs, std::vector<Id> unvisited,
                    IdMap<Id, bool>& marked) {
  while (!unvisited.empty()) {
    const Id next = unvisited.back();
    unvisited.pop_back();
    if (marked[next]) continue;
    marked[next] = true;
    for (auto [arc, last] = arcs.equal_range(next); arc != last; ++arc)
      unvisited.push_back(arc->second);
  }
}

}  // namespace lc
