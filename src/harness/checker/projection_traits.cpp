#include "harness/checker/projection_traits.hpp"

#include <algorithm>
#include <bitset>
#include <set>

namespace lc {
namespace {

/// Roles past the 64th share bits, which can only make a trait go uncounted.
using Roles = std::bitset<64>;

Roles roles_of(const Node& node) {
  Roles roles;
  if (node.is(Kind::Interaction))
    roles.set(ordinal(node.sender()) % roles.size()).set(ordinal(node.receiver()) % roles.size());
  return roles;
}

/// Near the start of the first path through a branch: the messages of roles outside the choice.
std::vector<Node> messages_of_others(const Protocol& type, NodeId choice, NodeId branch) {
  constexpr std::uint32_t kFarthest = 16;
  std::vector<Node> messages;
  for (NodeId at = branch; type[at].extent() > 1 && at < branch + kFarthest; ++at) {
    if ((roles_of(type[at]) & ~roles_of(type[choice])).any())
      messages.push_back(
          Node::interaction(type[at].sender(), type[at].receiver()).after(type.first_message(at)));
  }
  return messages;
}

bool parts_late(const Protocol& type, NodeId choice) {
  std::vector<Node> previous;
  for (const NodeId branch : type.children(choice)) {
    std::vector<Node> next = messages_of_others(type, choice, branch);
    if (next != previous && std::ranges::mismatch(next, previous).in1 - next.begin() >= 2)
      return true;
    previous = std::move(next);
  }
  return false;
}

}  // namespace

void count_projection_traits(const Analysed& input, Tally<Trait>& tally) {
  const Protocol& type = input.protocol();
  IdMap<NodeId, Roles> roles(type.node_count());
  std::set<NodeId> targets;
  for (NodeId at = type.limit(); at != NodeId::First;) {
    --at;
    roles[at] = roles_of(type[at]);
    for (const NodeId child : type.children(at)) roles[at] |= roles[child];
    if (type[at].is(Kind::Variable)) targets.insert(input.binder(at));
  }

  std::set<Trait> found;
  const auto note = [&](Trait trait, bool is_there) {
    if (is_there) found.insert(trait);
  };
  std::vector<NodeId> loops;
  for (NodeId at = NodeId::First; at < type.limit(); ++at) {
    while (!loops.empty() && !type.contains(loops.back(), at)) loops.pop_back();
    if (type[at].is(Kind::Variable)) note(Trait::JumpPastLoop, input.binder(at) != loops.back());
    if (type[at].is(Kind::Interaction)) {
      note(Trait::WideMerge, type.width(at) >= 3 && roles[at] != roles_of(type[at]));
      note(Trait::LateDifference, !type.has_one_child(at) && parts_late(type, at));
    }
    if (!type[at].is(Kind::Rec)) continue;
    note(Trait::LoopSatOut,
         !loops.empty() && targets.contains(at) && roles[at] != roles[loops.back()]);
    note(Trait::ShadowedVariable,
         !loops.empty() && type[loops.back()].variable() == type[at].variable());
    note(Trait::UnusedVariable, !targets.contains(at));
    note(Trait::RecOnVariable, type[at + 1].is(Kind::Variable));
    note(Trait::RecOnRec, type[at + 1].is(Kind::Rec));
    loops.push_back(at);
  }
  for (const Trait trait : found) ++tally[trait];
}

}  // namespace lc
