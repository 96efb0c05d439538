#include <fmt/format.h>

#include <lightcheck/definitions.hpp>
#include <stdexcept>

#include "api/conversion.hpp"
#include "base/support/wording.hpp"
#include "core/lightening/definitions.hpp"
#include "core/syntax/action.hpp"
#include "core/syntax/role_collector.hpp"

namespace lightcheck {

std::vector<Site> sites(const Protocol& protocol) {
  const auto input = lc::analysed_from_public(protocol);
  const lc::Protocol& flat = input->protocol();
  std::vector<Site> all;
  all.reserve(input->sites().size());
  for (const lc::NodeId site : input->sites()) {
    all.push_back(
        {all.size() + 1, lc::spell_signal(flat, site), flat.name_of(flat.declaration_of(site))});
  }
  return all;
}

Protocol step(const Protocol& protocol, std::size_t site) {
  const auto input = lc::analysed_from_public(protocol);
  if (site == 0 || site > input->sites().size()) {
    throw std::invalid_argument(fmt::format("there is no site {}: the protocol has {}, from 1",
                                            site, lc::count_of(input->sites().size(), "site")));
  }
  lc::Protocol output;
  lc::Definitions().step(input->protocol(), input->sites()[site - 1], output);
  return lc::to_public(lc::analysed(std::move(output)));
}

Protocol remove_role(const Protocol& protocol, const std::string& role) {
  const auto input = lc::analysed_from_public(protocol);
  const lc::Protocol& flat = input->protocol();
  const lc::Role id = flat.names().roles.find(role).value_or(lc::Role::None);
  lc::RoleCollector roles;
  roles.collect(flat, lc::NodeId::First, flat.limit());
  if (!roles.has(id)) throw std::invalid_argument("the protocol has no role '" + role + "'");
  lc::Protocol output;
  lc::Definitions().remove_role(flat, id, output);
  return lc::to_public(lc::analysed(std::move(output)));
}

}  // namespace lightcheck
