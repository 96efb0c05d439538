#include "core/lgt/lgt_places.hpp"

#include <algorithm>

namespace lc {

LgtPlaces::LgtPlaces(Source source, const Protocol& loaded) : source_(std::move(source)) {
  for (const DeclId decl : loaded.declarations().ids())
    roots_.emplace_back(loaded.root(decl), loaded.name_of(decl));
}

Place LgtPlaces::line(NodeId node, IdMap<NodeId, std::uint32_t> LgtPositions::*offsets) {
  if (!positions_) {
    Protocol written;
    positions_ = find_positions(source_, written);
    lines_ = LineIndex(source_.text);
    for (const DeclId decl : written.declarations().ids())
      written_roots_.emplace(written.name_of(decl), written.root(decl));
  }
  // Choosing another entry has moved the declarations.
  const auto& [root, name] = *(
      std::ranges::upper_bound(roots_, node, {}, [](const auto& each) { return each.first; }) - 1);
  return {source_.name,
          lines_.line_of(((*positions_).*offsets)[written_roots_.at(name) + (node - root)])};
}

}  // namespace lc
