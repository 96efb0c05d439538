
#include "core/syntax/lineage.hpp"

#include <cassert>
#include <utility>

namespace lc {

Lineage find_lineage(const Analysed& input, const Analysed& output,
                     std::span<const NodeId> erased) {
  const Protocol& before = input.protocol();
  const Protocol& after = output.protocol();
  Lineage lineage{{before.node_count(), Fate::Keep}, {after.node_count(), NodeId::None}};
  for (const NodeId node : erased) lineage.fates[node] = Fate::Erase;
  std::vector<std::pair<NodeId, DeclId>> bodies;
  for (DeclId decl = DeclId::Entry; decl < before.declarations().limit(); ++decl)
    bodies.emplace_back(before.root(decl), decl);
  while (!bodies.empty()) {
    auto [source, decl] = bodies.back();
    bodies.pop_back();
    for (NodeId at = after.root(decl); at < after.end_of(after.root(decl)); ++at) {
      while (lineage.fates[source] == Fate::Erase) ++source;
      lineage.sources[at] = source;
      if (after[at].is(Kind::Call) && output.callee(at) >= before.declarations().limit()) {
        lineage.fates[source] = Fate::Cut;
        bodies.emplace_back(source, output.callee(at));
        source = before.end_of(source);
      } else {
        assert(after[at].kind() == before[source].kind());
        ++source;
      }
    }
  }
  return lineage;
}

}  // namespace lc
