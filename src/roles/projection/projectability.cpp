#include "roles/projection/projectability.hpp"

namespace lc {

void Projection::prepare(const Graph& input, DeclId decl) {
  session_ = session_of(input, openers_, decl);
  projector_.prepare(session_);
}

Projectability Projection::decide(const Graph& input) {
  find_openers(input, openers_);
  Projectability overall = Projectability::Projectable;
  for (DeclId decl = DeclId::Entry; decl < openers_.limit(); ++decl) {
    if (!input.is_reachable(decl)) continue;
    prepare(input, decl);
    for (const Role role : projector_.roles()) {
      const Projectability verdict = projector_.project(role, bound_);
      failed_role_ = role;
      if (verdict == Projectability::Unprojectable) return verdict;
      if (verdict == Projectability::Inconclusive) overall = verdict;
    }
  }
  return overall;
}

Stranding Projection::last_failure(const Graph& input) const {
  return explain_conflict(input.terms(), session_, failed_role_, projector_.conflict());
}

Stranding Projection::explain(const Graph& input, Role role) {
  const Projector::Conflict conflict = projector_.conflict();
  Stranding failure = explain_conflict(input.terms(), session_, role, conflict);
  RoleMachine machine;
  if (conflict.cause == Projector::Cause::SeveralSenders &&
      projector_.build(role, bound_, machine) && projector_.had_only_several_senders()) {
    failure.remark =
        "it only fails because it would wait for several senders at once. That is a limit of our "
        "definition, and may be no fault of the protocol";
  }
  return failure;
}

Projectability Projection::survey(const Graph& input, std::optional<Role> only_role,
                                  const std::function<void(const Finding&)>& report) {
  find_openers(input, openers_);
  Projectability overall = Projectability::Projectable;
  RoleMachine behaviour;
  std::size_t failures = 0;
  for (DeclId decl = DeclId::Entry; decl < openers_.limit(); ++decl) {
    if (!input.is_reachable(decl)) continue;
    prepare(input, decl);
    for (const Role role : projector_.roles()) {
      if (only_role && role != *only_role) continue;
      const Projectability verdict = projector_.project(role, bound_, &behaviour);
      Finding finding{decl, role, nullptr, std::nullopt};
      if (verdict == Projectability::Projectable) {
        finding.behaviour = &behaviour;
      } else if (overall != Projectability::Unprojectable) {
        overall = verdict;
      }
      if (verdict == Projectability::Unprojectable) finding.failure = explain(input, role);
      report(finding);
      if (finding.failure && ++failures == kMostFailures) return overall;
    }
  }
  return overall;
}

}  // namespace lc
