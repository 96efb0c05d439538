#include "tests/support/damage.hpp"

#include "core/syntax/rewrite.hpp"

namespace lc {

void damage(const Protocol& source, Random& random, Protocol& damaged) {
  const auto victim = id_at<NodeId>(1 + random.below(source.node_count() - 1));
  const Node node = source[victim];
  const auto donor = id_at<NodeId>(random.below(source.node_count()));
  const Node other = source[donor];
  damaged = source;
  if (other.is(Kind::Interaction) && random.chance(35))
    return damaged.replace(victim, node.after(source.first_message(donor)));
  if (random.chance(40) && (node.extent() == 1 ? other.extent() == 1 : node.kind() == other.kind()))
    return damaged.replace(victim, other.after(node.message()));
  Rewrite rewrite;
  rewrite.reset(source);
  if (source.has_one_child(victim) && random.chance(60)) {
    rewrite.set(victim, Fate::Erase);
  } else if (node.is(Kind::Interaction) && !source.has_one_child(victim) && random.chance(40)) {
    rewrite.set(source.end_of(first_branch(victim)), Fate::Drop);
  } else {
    rewrite.set(victim, random.chance(25) ? Fate::Cut : Fate::Prune);
  }
  rewrite.apply(damaged);
}

}  // namespace lc
