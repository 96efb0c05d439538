// An invitation comes after the `connect` if its opener has heard from the sender since, however
// indirectly. So this follows who has, along every path down to a call. Where paths meet or go
// round, each goes on with what it knows itself. Knowing more can only help, so a path is dropped
// if an earlier one got to the same place knowing no more. The answer is thus the same however the
// branches are ordered, and whether a tail is shared or copied.
#include "roles/projection/overtaking.hpp"

#include <algorithm>
#include <map>

namespace lc {
namespace {

class OvertakingSearch {
 public:
  OvertakingSearch(const Session& session, NodeId point)
      : session_(session), terms_(*session.terms), receiver_(terms_[point].receiver()) {
    Informed both = {terms_[point].sender(), receiver_};
    std::ranges::sort(both);
    arrive(point, std::move(both));
  }

  std::optional<bool> run(std::uint64_t budget) {
    while (!unscanned_.empty()) {
      const auto [root, informed] = std::move(unscanned_.back());
      unscanned_.pop_back();
      if (finds_early_invitation(root, informed)) return true;
      if (work_ > budget) return std::nullopt;
    }
    return false;
  }

 private:
  /// Sorted.
  using Informed = std::vector<Role>;

  bool is_covered(NodeId node, const Informed& informed) {
    const std::vector<Informed>& earlier = arrivals_[node];
    work_ += earlier.size();
    return std::ranges::any_of(
        earlier, [&](const Informed& each) { return std::ranges::includes(informed, each); });
  }

  void arrive(NodeId node, Informed informed) {
    if (is_covered(node, informed)) return;
    arrivals_[node].push_back(informed);
    unscanned_.emplace_back(node, std::move(informed));
  }

  bool finds_early_invitation(NodeId root, const Informed& at_root) {
    std::map<Role, NodeId> informed_until;
    for (const Role role : at_root) informed_until[role] = NodeId::None;
    for (NodeId at = root; at < terms_.end_of(root); ++work_) {
      const auto is_informed = [&](Role role) {
        return informed_until.contains(role) && at < informed_until[role];
      };
      const auto informed = [&] {
        std::erase_if(informed_until, [&](const auto& each) { return each.second <= at; });
        Informed roles;
        for (const auto& [role, until] : informed_until) roles.push_back(role);
        return roles;
      };
      if (at != root && arrivals_.contains(at) && is_covered(at, informed())) {
        at = terms_.end_of(at);
        continue;
      }
      const Node& node = terms_[at];
      if (node.is(Kind::Interaction) && is_informed(node.sender()) && !is_informed(node.receiver()))
        informed_until[node.receiver()] = terms_.end_of(at);
      if (node.is(Kind::Call) && !is_informed(session_.opener(at)) &&
          session_.leads_to_invitation(at, receiver_))
        return true;
      if (const NodeId target = session_.jump_target(at); target != NodeId::None)
        arrive(target, informed());
      ++at;
    }
    return false;
  }

  const Session& session_;
  const Terms& terms_;
  Role receiver_;
  std::map<NodeId, std::vector<Informed>> arrivals_;
  std::vector<std::pair<NodeId, Informed>> unscanned_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::optional<bool> invitation_can_overtake(const Session& session, NodeId point,
                                            std::uint64_t budget) {
  return OvertakingSearch(session, point).run(budget);
}

}  // namespace lc
