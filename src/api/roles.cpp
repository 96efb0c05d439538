#include <lightcheck/roles.hpp>

#include <algorithm>
#include <lightcheck/traces.hpp>
#include <stdexcept>

#include "api/conversion.hpp"
#include "core/semantics/equivalence.hpp"
#include "core/syntax/translation.hpp"
#include "properties/judges/exact_saving.hpp"
#include "roles/costs/cost.hpp"
#include "roles/projection/local_type.hpp"
#include "roles/projection/projectability.hpp"

namespace lightcheck {
namespace {

lc::SavingRange range_of_savings(const Protocol& input, const Protocol& output) {
  const auto before = lc::analysed_from_public(input);
  lc::Protocol renamed = lc::analysed_from_public(output)->protocol();
  if (!compare(input, output, Semantics::Unfold).equivalent ||
      !lc::adopt_names(before->protocol(), renamed))
    throw std::invalid_argument("the output does not have the input's traces");
  const lc::Analysed after = lc::analysed(std::move(renamed));
  lc::Lockstep lockstep;
  lockstep.build(*before, after, lc::kUnbounded);
  return lc::saving_range(lockstep);
}

}  // namespace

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

std::optional<Protocol> project(const Protocol& protocol, const std::string& role) {
  const auto input = lc::analysed_from_public(protocol);
  if (std::ranges::count(roles(protocol), role) == 0)
    throw std::invalid_argument("the protocol has no role '" + role + "'");
  // A role that has no part in the entry is not reported.
  std::optional<Protocol> local = Protocol{{{"main", Type::end()}}};
  lc::Projection().survey(
      *input, input->protocol().names().roles.find(role),
      [&](const lc::Projection::Finding& finding) {
        if (finding.declaration != lc::DeclId::Entry) return;
        local.reset();
        if (finding.behaviour == nullptr) return;
        if (auto flat = lc::local_type_of(*finding.behaviour, input->protocol(), finding.role))
          local = lc::to_public(lc::analysed(std::move(*flat)));
      });
  return local;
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

double worst_saving(const Protocol& input, const Protocol& output) {
  return static_cast<double>(range_of_savings(input, output).worst);
}

double best_saving(const Protocol& input, const Protocol& output) {
  return static_cast<double>(range_of_savings(input, output).best);
}

}  // namespace lightcheck
