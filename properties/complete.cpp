#include <fmt/core.h>

#include "properties/checks.hpp"

namespace lc {
namespace {

using SiteKey = std::tuple<Role, Role, Label>;

/// Sites move between declarations, so they are compared as a multiset of messages.
void list_sites(const Analysed& protocol, NodeId left_out, std::vector<SiteKey>& keys) {
  keys.clear();
  const Protocol& terms = protocol.protocol();
  for (const NodeId site : protocol.sites()) {
    if (site == left_out) continue;
    keys.emplace_back(terms[site].sender(), terms[site].receiver(),
                      terms[site + 1].message().label);
  }
  std::ranges::sort(keys);
}

}  // namespace

// A step removes its site and adds none; full lightening leaves none.
std::optional<Witness> check_complete(const Application& application, Judges& /*judges*/) {
  const std::vector<NodeId>& left = application.output.sites();
  if (left.empty()) return std::nullopt;
  if (application.operation == Operation::FullLightening) {
    return Witness{fmt::format("the output still has a site: {} ({} in all)",
                               spell_action(application.output.protocol(), left[0], left[0] + 1),
                               left.size())};
  }
  thread_local std::vector<SiteKey> allowed;
  thread_local std::vector<SiteKey> found;
  list_sites(application.input, application.site, allowed);
  list_sites(application.output, NodeId::None, found);
  if (std::ranges::includes(allowed, found)) return std::nullopt;
  return Witness{"the step kept its site, or added one"};
}

}  // namespace lc
