#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace lc {

using Arc = std::pair<std::uint32_t, std::uint32_t>;

/// The number of each vertex's strongly connected component. No arc leads to a higher number.
std::vector<std::uint32_t> strong_components(std::size_t vertices, const std::vector<Arc>& arcs);

}  // namespace lc
