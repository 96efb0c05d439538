#include "diff/compare/protocol_change.hpp"
#include <algorithm>
#include <future>

#include "base/support/system.hpp"
#include "core/semantics/equivalence.hpp"
#include "core/syntax/role_collector.hpp"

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

/// Tries the roles that are gone as those that are new, in the order in which they first act.
std::vector<OldAndNew<std::string>> find_renamed_roles(const Graph& before, const Graph& after,
                                                       std::uint64_t bound) {
  const OldAndNew<const NameTable<Role>*> roles{&before.terms().names().roles,
                                                &after.terms().names().roles};
  OldAndNew<std::vector<std::string>> own;
  for (const Version version : kVersions) {
    for (const Role role : IdRange(id_at<Role>(roles[version]->size()))) {
      if (!roles[other_than(version)]->find((*roles[version])[role]))
        own[version].push_back((*roles[version])[role]);
    }
  }
  if (own.before.empty() || own.before.size() != own.after.size()) return {};
  std::vector<OldAndNew<std::string>> renamed;
  const auto names = std::make_shared<Vocabulary>(before.terms().names());
  names->roles = {};
  for (const Role role : IdRange(id_at<Role>(roles.before->size()))) {
    const std::string& name = (*roles.before)[role];
    const bool is_gone = !roles.after->find(name);
    if (is_gone) renamed.push_back({name, own.after[renamed.size()]});
    names->roles.intern(is_gone ? renamed.back().after : name);
  }
  Graph copy = before;
  copy.relabel([&](NamedTerms& terms) { terms.set_names(names); });
  if (!Comparer().is_equivalent(copy, after, Semantics::Strict, bound)) renamed.clear();
  return renamed;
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
  auto verdicts = std::async(launch_policy(after.graph.terms().node_count() >= kLarge), [&] {
    const Projectability verdict = Projection(bound).decide(after.for_projection());
    return std::pair(verdict, verdict == Projectability::Projectable &&
                                  Projection(bound).decide(before.for_projection()) == verdict);
  });
  Result<BehaviourChange> behaviour = compare_behaviour(before, after, bound);
  if (!behaviour) return {.type = Inconclusive, .error = behaviour.error()};

  ProtocolChange change{.is_partial = !behaviour->traces.is_complete,
                        .is_paired = true,
                        .behaviour = std::move(*behaviour),
                        .starter = changed_starter(before.graph, after.graph),
                        .renamed_roles = find_renamed_roles(before.graph, after.graph, bound)};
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

ProtocolChange describe_added(const LoadedGraph& added, std::optional<std::uint64_t> max_states) {
  return {
      .type = ProtocolChange::Type::Added,
      .projectability =
          Projection(max_states.value_or(kDefaultProjectionBound)).decide(added.for_projection())};
}

ProtocolChange describe_untouched(const Result<LoadedGraph>& loaded,
                                  std::optional<std::uint64_t> max_states) {
  ProtocolChange change{.is_untouched = true,
                        .is_unreadable = !loaded,
                        .is_paired = true,
                        .projectability = Projectability::Inconclusive};
  if (!loaded) return change;
  change.projectability = describe_added(*loaded, max_states).projectability;
  if (change.projectability == Projectability::Projectable) change.upgrade_first.emplace();
  const Graph& graph = loaded->for_projection();
  const NamedTerms& terms = graph.terms();
  std::set<std::string> names;
  RoleCollector roles;
  for (const DeclId decl : terms.declarations().ids()) {
    if (!graph.is_reachable(decl)) continue;
    for (const Role role : roles.collect(terms, terms.root(decl), terms.end_of(terms.root(decl))))
      names.insert(terms.names().roles[role]);
  }
  for (const std::string& name : names) change.behaviour.roles.push_back({name});
  return change;
}

}  // namespace lc
