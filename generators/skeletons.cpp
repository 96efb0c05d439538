#include "generators/skeletons.hpp"

namespace lc {
namespace {

/// A protocol written up to some point in pre-order.
struct PartialSkeleton {
  Protocol protocol;
  PreorderWriter writer;
  /// For each hole, the last being next: the binders around it, outermost first.
  std::vector<std::vector<NodeId>> holes;
  std::vector<NodeId> unused_binders;
  std::uint32_t interactions_left = 0;
  std::uint32_t jumps_left = 0;
  std::uint32_t declarations_named = 1;
};

// Declarations are numbered by first call, and variables by depth, so names add no copies.
DeclName declaration_name(std::size_t number) {
  return number == 0 ? DeclName::Main : DeclNameTable::numbered(static_cast<std::uint32_t>(number));
}

void fill_next_hole(PartialSkeleton partial, const SkeletonBounds& bounds,
                    std::vector<PartialSkeleton>& work) {
  const std::vector<NodeId> binders = std::move(partial.holes.back());
  partial.holes.pop_back();
  const auto add_leaf = [&](Node leaf) -> PartialSkeleton& {
    PartialSkeleton& next = work.emplace_back(partial);
    next.writer.add(next.protocol, leaf, 0);
    if (!leaf.is(Kind::End)) --next.jumps_left;
    return next;
  };
  add_leaf(Node::end());
  for (std::uint32_t k = 0; partial.jumps_left > 0 && k < binders.size(); ++k) {
    std::erase(add_leaf(Node::variable_use(Variable{k})).unused_binders, binders[k]);
  }
  for (std::uint32_t k = 0;
       !bounds.no_calls && partial.jumps_left > 0 && k <= partial.declarations_named; ++k) {
    add_leaf(Node::call(declaration_name(k))).declarations_named =
        std::max(partial.declarations_named, k + 1);
  }
  for (std::uint32_t width = 1; partial.interactions_left > 0 && width <= bounds.width; ++width) {
    for (const bool binds : {false, true}) {
      PartialSkeleton& next = work.emplace_back(partial);
      std::vector<NodeId> inner = binders;
      if (binds) {
        inner.push_back(next.protocol.limit());
        next.unused_binders.push_back(next.protocol.limit());
        next.writer.add(next.protocol, Node::rec(id_at<Variable>(binders.size())), 1);
      }
      next.writer.add(next.protocol, Node::interaction(Role{0}, Role{1}), width);
      next.holes.insert(next.holes.end(), width, inner);
      --next.interactions_left;
    }
  }
}

std::ptrdiff_t jump_count(const Protocol& protocol) {
  return std::ranges::count_if(protocol.nodes(), [](const Node& node) {
    return node.is(Kind::Call) || node.is(Kind::Variable);
  });
}

}  // namespace

std::optional<std::vector<Protocol>> all_skeletons(SkeletonBounds bounds,
                                                   const std::shared_ptr<const Vocabulary>& names,
                                                   std::size_t most) {
  std::vector<PartialSkeleton> work(1);
  work[0].protocol.reset(names);
  work[0].interactions_left = bounds.size;
  work[0].jumps_left = bounds.jumps;
  std::vector<Protocol> skeletons;
  while (!work.empty()) {
    PartialSkeleton partial = std::move(work.back());
    work.pop_back();
    if (partial.unused_binders.size() > partial.jumps_left) continue;
    const std::size_t declared = partial.protocol.declarations().size();
    if (partial.holes.empty() && declared < partial.declarations_named) {
      partial.protocol.declare(declaration_name(declared));
      partial.holes.emplace_back();
    }
    if (!partial.holes.empty()) {
      fill_next_hole(std::move(partial), bounds, work);
    } else if (partial.interactions_left == 0 && partial.unused_binders.empty()) {
      if (skeletons.size() == most) return std::nullopt;
      skeletons.push_back(std::move(partial.protocol));
    }
  }
  std::ranges::reverse(skeletons);
  std::ranges::stable_sort(skeletons, {}, jump_count);
  return skeletons;
}

}  // namespace lc
