#include "scribble/dialect/linking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "core/syntax/role_collector.hpp"

namespace lc::scribble {
namespace {

void order_declarations(const Analysed& input, Linking& linking) {
  enum class Stage : std::uint8_t { Unseen, Open, Done };
  const Protocol& protocol = input.protocol();
  IdMap<DeclId, Stage> stages(protocol.declarations().size());
  std::vector<std::pair<DeclId, NodeId>> path{{DeclId::Entry, NodeId::First}};
  stages[DeclId::Entry] = Stage::Open;
  while (!path.empty()) {
    const auto [decl, at] = path.back();
    ++path.back().second;
    if (at == protocol.end_of(protocol.root(decl))) {
      stages[decl] = Stage::Done;
      linking.order.push_back(decl);
      path.pop_back();
    } else if (protocol[at].is(Kind::Call)) {
      const DeclId callee = input.callee(at);
      if (linking.openers[callee] == Role::None) {
        linking.obstacle = fmt::format("no role opens '{}'", protocol.name_of(callee));
      } else if (stages[callee] == Stage::Open) {
        linking.obstacle = fmt::format("'{}' is called again after its roles have acted",
                                       protocol.name_of(callee));
      }
      if (stages[callee] != Stage::Unseen) continue;
      stages[callee] = Stage::Open;
      path.emplace_back(callee, protocol.root(callee));
    }
  }
}

/// Looks for a call whose callee takes in a role that has already acted.
class ReturningRoleFinder {
 public:
  ReturningRoleFinder(const Analysed& input, Linking& linking)
      : input_(input), linking_(linking), acted_until_(input.protocol().names().roles.size()) {}

  void search(DeclId decl) {
    rec_end_ = NodeId::First;
    const Protocol& protocol = input_.protocol();
    for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl)); ++at) {
      if (protocol[at].is(Kind::Interaction)) note(protocol[at], protocol.end_of(at));
      if (protocol[at].is(Kind::Call)) check(at);
      if (!protocol[at].is(Kind::Rec) || at < rec_end_) continue;
      // Anything in a loop may have happened in an earlier round.
      rec_end_ = protocol.end_of(at);
      for (NodeId inner = at; inner < rec_end_; ++inner) {
        if (protocol[inner].is(Kind::Interaction)) note(protocol[inner], rec_end_);
      }
    }
    for (const Role role : linking_.own_roles[decl]) acted_until_[role] = NodeId::First;
  }

 private:
  void note(const Node& interaction, NodeId until) {
    for (const Role role : {interaction.sender(), interaction.receiver()}) {
      acted_until_[role] = std::max(acted_until_[role], until);
    }
  }

  void check(NodeId call) {
    const DeclId callee = input_.callee(call);
    for (const Role role : linking_.all_roles[callee]) {
      if (role == linking_.openers[callee] || acted_until_[role] <= call) continue;
      linking_.obstacle =
          fmt::format("role '{}' has already acted when '{}' is called",
                      input_.protocol().names().roles[role], input_.protocol().name_of(callee));
      return;
    }
  }

  const Analysed& input_;
  Linking& linking_;
  IdMap<Role, NodeId> acted_until_;
  NodeId rec_end_ = NodeId::First;
};

}  // namespace

Linking find_linking(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  Linking linking;
  find_openers(input, linking.openers);
  order_declarations(input, linking);
  linking.own_roles.resize(linking.openers.size());
  linking.all_roles.resize(linking.openers.size());

  RoleCollector roles;
  ReturningRoleFinder finder(input, linking);
  for (const DeclId decl : linking.order) {
    const NodeId root = protocol.root(decl);
    std::vector<DeclId> callees;
    for (NodeId at = root; at < protocol.end_of(root); ++at) {
      if (protocol[at].is(Kind::Call)) callees.push_back(input.callee(at));
    }
    roles.collect(protocol, root, protocol.end_of(root));
    for (const DeclId callee : callees) roles.add(linking.openers[callee]);
    linking.own_roles[decl] = roles.roles();
    if (!linking.obstacle.empty()) continue;
    for (const DeclId callee : callees) {
      for (const Role role : linking.all_roles[callee]) roles.add(role);
    }
    linking.all_roles[decl] = roles.roles();
    finder.search(decl);
  }
  return linking;
}

// A new role is another participant than the caller's or the entry's role of that name. Calls
// inside a loop are faithful, but nuscr does not always project them.
bool can_nest(const Analysed& input, const Linking& linking) {
  if (!linking.obstacle.empty() || linking.order.size() < 2) return false;
  const Protocol& protocol = input.protocol();
  RoleCollector outer;
  for (const DeclId decl : linking.order) {
    if (input.is_looping(decl) ||
        !protocol[skip_binders(protocol, protocol.root(decl))].is(Kind::Interaction))
      return false;
    outer.clear();
    for (const DeclId known : {DeclId::Entry, decl}) {
      for (const Role role : linking.own_roles[known]) outer.add(role);
    }
    for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl)); ++at) {
      if (!protocol[at].is(Kind::Call)) continue;
      if (std::ranges::any_of(std::span(linking.own_roles[input.callee(at)]).subspan(1),
                              [&](Role role) { return outer.has(role); }))
        return false;
    }
  }
  return true;
}

}  // namespace lc::scribble
