#include "properties/built_in.hpp"

namespace lc {
namespace {

// docs/findings.md has an example of each.
std::string kind_of(const Stranding& stranding, const Analysed& input) {
  const auto has_duty = [&](Duty::Type type) {
    return std::ranges::count(stranding.cases, type, &Stranding::Case::duty_type) > 0;
  };
  if (has_duty(Duty::Type::Open)) return "opener";
  const Protocol& protocol = input.protocol();
  const Role role = protocol.names().roles.find(stranding.role).value_or(Role::None);
  if (std::ranges::none_of(input.sites(),
                           [&](NodeId site) { return protocol[site].involves(role); })) {
    return "bystander";
  }
  return has_duty(Duty::Type::Send) ? "sender" : "receiver";
}

PropertyResult judge_projectable(const Application& application, Judges& judges) {
  const Projectability verdict = judges.projection.decide(application.output);
  if (verdict == Projectability::Inconclusive) return Undecided();
  if (verdict == Projectability::Projectable) return Holds();
  const Stranding stranding = judges.projection.last_failure(application.output);
  return Witness{.reason = "the input is projectable, and the output is not",
                 .evidence = stranding,
                 .kind = kind_of(stranding, application.input)};
}

}  // namespace

// A projectable input gives a projectable output. The paper does not claim this.
Property built_in::projectable() {
  return {"projectable", {.projectable_input = true}, judge_projectable};
}

}  // namespace lc
