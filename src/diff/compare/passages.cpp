// A walk from each message of each role could cross the whole protocol, once for every role. But a
// `disconnect` concerns only two. So a first walk goes backwards from the details that concern the
// role, as far as its own messages, and the walks forwards stay within what that has found.
#include "diff/compare/passages.hpp"

#include <algorithm>

namespace lc {

void Passages::add_branch(NodeId branch, std::vector<DetailUse>& stated) {
  if (origin().nodes[branch].incoming == scribble::BranchId::None) return;
  reader_.add_way(origin().branch(branch).before, stated);
  reader_.add_way(origin().branch(branch).after, stated);
}

std::vector<NodeId> Passages::leave(NodeId node, std::vector<DetailUse>& stated) {
  if (graph().terms()[node].is(Kind::Call)) {
    reader_.add_call(graph(), origin(), node, stated);
    return {graph().past_jump(graph().terms().root(graph().callee(node)))};
  }
  std::vector<NodeId> successors;
  for (const NodeId child : graph().terms().children(node)) {
    add_branch(child, stated);
    successors.push_back(graph().past_jump(child));
  }
  return successors;
}

void Passages::index() {
  predecessors_.resize(graph().terms().node_count());
  for (const NodeId node : predecessors_.ids()) {
    std::vector<DetailUse> stated;
    for (const NodeId successor : leave(node, stated)) predecessors_[successor].push_back(node);
    for (const DetailUse& each : stated) {
      if (each.roles == nullptr) {
        holders_[std::nullopt].push_back(node);
        continue;
      }
      for (const std::string& role : *each.roles) holders_[role].push_back(node);
    }
  }
}

void Passages::choose_role(const std::string& role, std::uint64_t& visited) {
  if (!role_) index();
  role_ = role;
  const NamedTerms& terms = graph().terms();
  const Role self = terms.names().roles.find(role).value_or(Role::None);
  promising_ = {};
  std::vector<NodeId> unvisited = holders_[std::nullopt];
  std::ranges::copy(holders_[role], std::back_inserter(unvisited));
  while (!unvisited.empty()) {
    const NodeId at = unvisited.back();
    unvisited.pop_back();
    if (terms[at].is(Kind::Interaction) && terms[at].involves(self)) continue;
    if (promising_.insert(at).second)
      std::ranges::copy(predecessors_[at], std::back_inserter(unvisited));
  }
  visited += promising_.size();
}

std::vector<DetailUse> Passages::after(const std::string& role, std::span<const NodeId> starts,
                                       std::uint64_t& visited) {
  if (!reader_.has_ways()) return {};
  if (role_ != role) choose_role(role, visited);
  std::vector<DetailUse> stated;
  std::vector<NodeId> unvisited;
  for (const NodeId start : starts) {
    if (start == NodeId::First) reader_.add_way(origin().record->sessions.front().start, stated);
    add_branch(start, stated);
    unvisited.push_back(graph().past_jump(start));
  }
  Nodes seen;
  while (!unvisited.empty()) {
    const NodeId at = unvisited.back();
    unvisited.pop_back();
    if (promising_.contains(at) && seen.insert(at).second)
      std::ranges::copy(leave(at, stated), std::back_inserter(unvisited));
  }
  visited += seen.size();
  std::erase_if(stated, [&](const DetailUse& each) {
    return each.roles != nullptr && !each.roles->contains(role);
  });
  std::ranges::stable_sort(stated, comes_before);
  stated.erase(std::unique(stated.begin(), stated.end(), is_same_detail), stated.end());
  return stated;
}

}  // namespace lc
