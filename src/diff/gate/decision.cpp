#include "diff/gate/decision.hpp"

#include <algorithm>

namespace lc {
namespace {

bool breaks_one_of(const std::set<std::string>& roles, const ProtocolChange& change) {
  const BehaviourChange& behaviour = change.behaviour;
  const bool concerns_unknown_roles =
      behaviour.roles.empty() && !behaviour.details.changes().empty();
  return change.type == ProtocolChange::Type::Removed || change.lost_projectability ||
         concerns_unknown_roles ||
         std::ranges::any_of(behaviour.roles, [&](const RoleChange& role) {
           return role.breaks() && roles.contains(role.role);
         });
}

Decision::Grade grade_of(const ProtocolChange& change) {
  using enum Decision::Grade;
  if (change.breaks) return Breaking;
  if (change.is_incomplete()) return Inconclusive;
  return change.is_a_change() ? Changed : Same;
}

Decision::Status status_of(const ProtocolChange& change, const GateRules& rules) {
  using enum Decision::Status;
  if (rules.fails_on_any_change ? change.is_a_change() : change.breaks) return Fails;
  if (change.error) return BadInput;
  return change.is_partial ? Inconclusive : Passes;
}

}  // namespace

Decision decide(ProtocolChange& change, const GateRules& rules) {
  if (!rules.guarded.empty()) change.breaks = breaks_one_of(rules.guarded, change);
  return {grade_of(change), status_of(change, rules)};
}

}  // namespace lc
