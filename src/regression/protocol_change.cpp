
#include "regression/protocol_change.hpp"

namespace lc {
namespace {

/// The first failure of each role.
Projectability find_stranded(const Graph& protocol, std::uint64_t bound,
                             std::map<std::string, Stranding>& stranded) {
  return Projection(bound).survey(protocol, std::nullopt, [&](const Projection::Finding& finding) {
    if (finding.failure) stranded.emplace(finding.failure->role, *finding.failure);
  });
}

void compare_projectability(const Graph& before, const Graph& after, std::uint64_t bound,
                            ProtocolChange& change) {
  change.projectability = Projection(bound).decide(after);
  change.is_partial = change.is_partial || change.projectability == Projectability::Inconclusive;
  if (change.projectability != Projectability::Unprojectable) return;
  OldAndNew<std::map<std::string, Stranding>> stranded;
  const Projectability earlier = find_stranded(before, bound, stranded.before);
  change.is_partial = change.is_partial || earlier == Projectability::Inconclusive;
  change.lost_projectability = earlier == Projectability::Projectable;
  if (earlier == Projectability::Inconclusive ||
      (!change.lost_projectability && change.type == ProtocolChange::Type::Same))
    return;
  find_stranded(after, bound, stranded.after);
  for (auto& [role, stranding] : stranded.after) {
    // A survey that stopped early may not have come to the role.
    const auto was_projectable = [&, name = role] {
      const std::optional<Role> old_role = before.terms().names().roles.find(name);
      return !old_role || Projection(bound).survey(before, old_role, [](const auto&) {}) ==
                              Projectability::Projectable;
    };
    if (change.lost_projectability || (!stranded.before.contains(role) && was_projectable()))
      change.newly_stranded.push_back(std::move(stranding));
  }
}

}  // namespace

ProtocolChange compare_protocols(const LoadedGraph& before, const LoadedGraph& after,
                                 std::optional<std::uint64_t> max_states) {
  using enum ProtocolChange::Type;
  const std::uint64_t bound =
      max_states.value_or(kDefaultProjectionBound + before.graph.terms().node_count() +
                          after.graph.terms().node_count());
  ProtocolChange change{.file = {},
                        .protocol = {},
                        .is_paired = true,
                        .traces = compare_traces(before, after, bound),
                        .roles = compare_roles(before, after, bound)};
  change.is_partial = !change.traces.is_complete;
  if (change.traces.parting) change.type = Changed;
  for (const RoleChange& role : change.roles) {
    if (role.differs) change.type = Changed;
    change.is_partial = change.is_partial || role.type == RoleChange::Type::Inconclusive;
    change.breaks = change.breaks || (role.type > RoleChange::Type::Fits &&
                                      role.type != RoleChange::Type::Inconclusive);
  }
  compare_projectability(before.for_projection(), after.for_projection(), bound, change);
  change.breaks = change.breaks || change.lost_projectability;
  if (change.type == Same && change.is_partial) change.type = Inconclusive;
  return change;
}

}  // namespace lc
