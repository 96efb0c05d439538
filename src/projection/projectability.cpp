#include "projection/projectability.hpp"

namespace lc {

void Projection::prepare(const Analysed& input, DeclId decl) {
  session_ = session_of(input, openers_, decl);
  projector_.prepare(session_);
}

Projectability Projection::decide(const Analysed& input) {
  find_openers(input, openers_);
  Projectability overall = Projectability::Projectable;
  for (DeclId decl = DeclId::Entry; decl < openers_.limit(); ++decl) {
    if (!input.is_reachable(decl) || input.protocol().declarations()[decl].is_tail) continue;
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

Stranding Projection::last_failure(const Analysed& input) const {
  return explain_conflict(input.protocol(), session_, failed_role_, projector_.conflict());
}

Projectability Projection::survey(const Analysed& input, std::optional<Role> only_role,
                                  const std::function<void(const Finding&)>& report) {
  find_openers(input, openers_);
  Projectability overall = Projectability::Projectable;
  LocalType behaviour;
  std::size_t failures = 0;
  for (DeclId decl = DeclId::Entry; decl < openers_.limit(); ++decl) {
    if (!input.is_reachable(decl) || input.protocol().declarations()[decl].is_tail) continue;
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
      if (verdict == Projectability::Unprojectable) {
        finding.failure = explain_conflict(input.protocol(), session_, role, projector_.conflict());
      }
      report(finding);
      if (finding.failure && ++failures == kMostFailures) return overall;
    }
  }
  return overall;
}

}  // namespace lc
