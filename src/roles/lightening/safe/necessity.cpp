// One shape makes a site certainly needed. It starts a branch of a choice that its receiver has no
// part in, and the very next thing is a message from that receiver which is no site. Without the
// site, the receiver must send that message, or open a session that starts with it, knowing nothing
// of the choice. Fresh declarations are never shared, so it would have to send the same message in
// every other branch too. If some branch has no such message, no erasure or cut can help.

#include "roles/lightening/safe/necessity.hpp"
#include "roles/lightening/budgets.hpp"

namespace lc {
namespace {

bool certainly_lacks(const Protocol& protocol, NodeId branch, NodeId reply) {
  if (protocol[branch].extent() > budget::kLargestBranchSearched) return false;
  for (NodeId at = branch; at < protocol.end_of(branch); ++at) {
    if (!protocol[at].is(Kind::Interaction) || protocol[at].sender() != protocol[reply].sender() ||
        protocol[at].receiver() != protocol[reply].receiver()) {
      continue;
    }
    for (const NodeId offered : protocol.children(at)) {
      if (protocol[offered].message() == protocol.first_message(reply)) return false;
    }
  }
  return true;
}

bool is_needed(const Analysed& input, NodeId choice, NodeId site) {
  const Protocol& protocol = input.protocol();
  const Role receiver = protocol[site].receiver();
  const NodeId reply = first_branch(site);
  if (protocol[choice].involves(receiver) || !protocol[reply].is(Kind::Interaction) ||
      protocol[reply].sender() != receiver || input.is_site(reply)) {
    return false;
  }
  std::size_t searched = 0;
  for (const NodeId branch : protocol.children(choice)) {
    if (branch != site && certainly_lacks(protocol, branch, reply)) return true;
    if (++searched == budget::kBranchesSearched) break;
  }
  return false;
}

}  // namespace

std::vector<KeptSite> explain_kept_sites(const Analysed& input, std::span<const NodeId> sites,
                                         std::span<const NodeId> unsearched) {
  const Protocol& protocol = input.protocol();
  IdMap<NodeId, bool> needed(protocol.node_count());
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (!protocol[at].is(Kind::Interaction) || protocol.has_one_child(at)) continue;
    for (const NodeId branch : protocol.children(at)) {
      needed[branch] = input.is_site(branch) && is_needed(input, at, branch);
    }
  }
  std::vector<KeptSite> kept;
  kept.reserve(sites.size());
  for (const NodeId site : sites) {
    using enum KeptSite::Reason;
    const KeptSite::Reason otherwise =
        std::ranges::binary_search(unsearched, site) ? OutOfBudget : NoWayFound;
    kept.push_back({site, needed[site] ? Needed : otherwise});
  }
  return kept;
}

}  // namespace lc
