#include <lightcheck/roles.hpp>

#include "api/conversion.hpp"
#include "roles/costs/cost.hpp"
#include "roles/projection/projectability.hpp"

namespace lightcheck {

Projection project(const Protocol& protocol) {
  const auto input = lc::analysed_from_public(protocol);
  lc::Projection projection;
  switch (projection.decide(*input)) {
    case lc::Projectability::Projectable: return {};
    case lc::Projectability::Inconclusive: return {Projection::Status::Inconclusive};
    case lc::Projectability::Unprojectable: break;
  }
  const lc::Stranding found = projection.last_failure(*input);
  const auto& [one, other] = found.cases;
  return {
      Projection::Status::Unprojectable,
      Stranding{found.role, found.declaration, {one.trace, other.trace}, {one.duty, other.duty}}};
}

Verdict check_order(const Protocol& input, const Protocol& output) {
  // An ill-formed output is a bad argument here, and no counterexample.
  lc::analysed_from_public(output);
  return check(input, [&](const Protocol& /*input*/) { return output; }, {Property::Order});
}

Cost cost(const Protocol& protocol) {
  const lc::ExpectedCost expected = lc::expected_cost(*lc::analysed_from_public(protocol));
  return {expected.messages, expected.sessions, expected.invitations, expected.waiting};
}

double net_saving(const Protocol& input, const Protocol& output) {
  return lc::net_saving(lc::expected_cost(*lc::analysed_from_public(input)),
                        lc::expected_cost(*lc::analysed_from_public(output)));
}

}  // namespace lightcheck
