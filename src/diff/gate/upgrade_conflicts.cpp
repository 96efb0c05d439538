// A plan stands after each role that it upgrades first, and before each role that fits. Plans
// conflict where that makes a cycle.
#include "diff/gate/upgrade_conflicts.hpp"

#include <map>

#include "base/support/components.hpp"

namespace lc {

std::vector<UpgradeConflict> find_upgrade_conflicts(const std::vector<ReportedChange>& changes) {
  std::map<std::string, std::uint32_t> vertices;
  std::vector<Arc> arcs;
  for (std::uint32_t plan = 0; plan < changes.size(); ++plan) {
    if (!changes[plan].upgrade_first) continue;
    for (const RoleChange& role : changes[plan].behaviour.roles) {
      if (role.type == RoleChange::Type::Same) continue;
      const auto next = static_cast<std::uint32_t>(changes.size() + vertices.size());
      const std::uint32_t vertex = vertices.try_emplace(role.role, next).first->second;
      arcs.push_back(role.breaks() ? Arc(vertex, plan) : Arc(plan, vertex));
    }
  }
  const std::vector<std::uint32_t> components =
      strong_components(changes.size() + vertices.size(), arcs);
  std::map<std::uint32_t, UpgradeConflict> by_component;
  for (std::size_t plan = 0; plan < changes.size(); ++plan)
    by_component[components[plan]].changes.push_back(plan);
  for (const auto& [role, vertex] : vertices)
    by_component[components[vertex]].roles.push_back(role);
  std::vector<UpgradeConflict> conflicts;
  for (auto& [component, each] : by_component) {
    if (each.changes.size() > 1) conflicts.push_back(std::move(each));
  }
  return conflicts;
}

}  // namespace lc
