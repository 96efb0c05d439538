
#include "regression/protocol_change.hpp"
#include <future>

namespace lc {
namespace {

/// The first failure of each role.
Projectability find_stranded(const Graph& protocol, std::uint64_t bound,
                             std::map<std::string, Stranding>& stranded) {
  return Projection(bound).survey(protocol, std::nullopt, [&](const Projection::Finding& finding) {
    if (finding.failure) stranded.emplace(finding.failure->role, *finding.failure);
  });
}

/// The new version's verdict is in `change` already.
void compare_projectability(const Graph& before, const Graph& after, std::uint64_t bound,
                            ProtocolChange& change) {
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

std::optional<OldAndNew<std::string>> changed_starter(const Graph& before, const Graph& after) {
  OldAndNew<std::string> starter;
  for (const Version version : kVersions) {
    const Graph& graph = version == Version::Old ? before : after;
    Openers openers;
    find_openers(graph, openers);
    if (openers.front() == Role::None) return std::nullopt;
    starter[version] = graph.terms().names().roles[openers.front()];
  }
  return starter.before == starter.after ? std::nullopt : std::optional(starter);
}

// While the roles that break are upgraded, every role's code fits the old protocol. From then on,
// every role's code fits the new one. So no mix gets stuck, provided that neither protocol does.
std::optional<std::vector<std::string>> plan_upgrade(const std::vector<RoleChange>& roles) {
  std::vector<std::string> first;
  for (const RoleChange& role : roles) {
    if (role.breaks() && !role.fits_backwards) return std::nullopt;
    if (role.breaks()) first.push_back(role.role);
  }
  return first;
}

}  // namespace

ProtocolChange compare_protocols(const LoadedGraph& before, const LoadedGraph& after,
                                 std::optional<std::uint64_t> max_states) {
  using enum ProtocolChange::Type;
  const std::uint64_t bound =
      max_states.value_or(kDefaultProjectionBound + before.graph.terms().node_count() +
                          after.graph.terms().node_count());
  // A thread pays only for a large protocol.
  constexpr std::size_t kLarge = 10'000;
  auto verdicts = std::async(
      after.graph.terms().node_count() < kLarge ? std::launch::deferred
                                                : std::launch::async | std::launch::deferred,
      [&] {
        const Projectability verdict = Projection(bound).decide(after.for_projection());
        return std::pair(verdict, verdict == Projectability::Projectable &&
                                      Projection(bound).decide(before.for_projection()) == verdict);
      });
  Result<BehaviourChange> behaviour = compare_behaviour(before, after, bound);
  if (!behaviour)
    return {.file = {}, .protocol = {}, .type = Inconclusive, .error = behaviour.error()};

  ProtocolChange change{.file = {},
                        .protocol = {},
                        .is_partial = !behaviour->traces.is_complete,
                        .is_paired = true,
                        .behaviour = std::move(*behaviour),
                        .starter = changed_starter(before.graph, after.graph)};
  if (change.behaviour.traces.parting || !change.behaviour.details.changes().empty())
    change.type = Changed;
  for (const RoleChange& role : change.behaviour.roles) {
    if (role.differs) change.type = Changed;
    change.is_partial = change.is_partial || role.type == RoleChange::Type::Inconclusive;
    change.breaks = change.breaks || role.breaks();
  }
  const auto [projectability, both_run] = verdicts.get();
  change.projectability = projectability;
  compare_projectability(before.for_projection(), after.for_projection(), bound, change);
  change.breaks = change.breaks || change.lost_projectability;
  if (both_run && !change.is_partial) change.upgrade_first = plan_upgrade(change.behaviour.roles);
  if (change.type == Same && change.is_partial) change.type = Inconclusive;
  return change;
}

}  // namespace lc
