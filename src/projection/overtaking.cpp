// An invitation comes after the `connect` if its opener has heard from the sender since, however
// indirectly. So this follows who has, down to each call. Where paths meet or go round, it forgets
// all but the two roles themselves, which can only make it say yes too often.

#include "projection/overtaking.hpp"

#include <set>

namespace lc {

bool invitation_can_overtake(const Session& session, NodeId point) {
  const Terms& terms = *session.terms;
  const Node& connection = terms[point];
  std::set<NodeId> seen;
  for (std::vector<NodeId> roots{point}; !roots.empty();) {
    const NodeId root = roots.back();
    roots.pop_back();
    IntegerMap<Role, NodeId> informed_until;
    const auto is_informed = [&](Role role, NodeId at) {
      return connection.involves(role) || at < informed_until[role];
    };
    for (NodeId at = root; at < terms.end_of(root); ++at) {
      const Node& node = terms[at];
      if (node.is(Kind::Interaction) && is_informed(node.sender(), at) &&
          !is_informed(node.receiver(), at))
        informed_until[node.receiver()] = terms.end_of(at);
      if (node.is(Kind::Call) && !is_informed(session.opener(at), at) &&
          session.leads_to_invitation(at, connection.receiver()))
        return true;
      const NodeId target = session.jump_target(at);
      if (target < root && seen.insert(target).second) roots.push_back(target);
    }
  }
  return false;
}

}  // namespace lc
