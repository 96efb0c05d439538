// The roles that have acted are passed down every way from the entry, 64 at a time as the bits of a
// word. A node is looked at again only when it gains a bit.
#include "roles/suggestions/abandoned.hpp"

#include <algorithm>
#include <bitset>
#include <map>

namespace lc {
namespace {

constexpr std::size_t kRolesAtOnce = 64;
using RoleBits = std::bitset<kRolesAtOnce>;

IdMap<NodeId, RoleBits> acted_before(const Analysed& input, const IdMap<NodeId, bool>& is_erased,
                                     const IdMap<Role, RoleBits>& bits) {
  const Protocol& protocol = input.protocol();
  IdMap<NodeId, RoleBits> acted(protocol.node_count());
  IdMap<NodeId, bool> is_reached(protocol.node_count());
  for (std::vector<NodeId> unvisited{NodeId::First}; !unvisited.empty();) {
    const NodeId at = unvisited.back();
    unvisited.pop_back();
    RoleBits after = acted[at];
    if (protocol[at].is(Kind::Interaction) && !is_erased[at])
      after |= bits[protocol[at].sender()] | bits[protocol[at].receiver()];
    const auto pass_to = [&](NodeId next) {
      if (!is_reached[next] || (after & ~acted[next]).any()) unvisited.push_back(next);
      is_reached[next] = true;
      acted[next] |= after;
    };
    if (protocol[at].is(Kind::Call)) pass_to(protocol.root(input.callee(at)));
    if (protocol[at].is(Kind::Variable)) pass_to(input.binder(at));
    for (const NodeId child : protocol.children(at)) pass_to(child);
  }
  return acted;
}

}  // namespace

std::vector<NodeId> sites_to_roles_that_acted(const Analysed& input,
                                              std::span<const NodeId> erased) {
  const Protocol& protocol = input.protocol();
  IdMap<NodeId, bool> is_erased(protocol.node_count());
  std::map<Role, std::size_t> numbers;
  for (const NodeId site : erased) {
    is_erased[site] = true;
    numbers.try_emplace(protocol[site].receiver(), numbers.size());
  }
  std::vector<NodeId> found;
  for (std::size_t batch = 0; batch * kRolesAtOnce < numbers.size(); ++batch) {
    IdMap<Role, RoleBits> bits(protocol.names().roles.size());
    for (const auto& [role, number] : numbers)
      bits[role].set(number % kRolesAtOnce, number / kRolesAtOnce == batch);
    const IdMap<NodeId, RoleBits> acted = acted_before(input, is_erased, bits);
    std::ranges::copy_if(erased, std::back_inserter(found), [&](NodeId site) {
      return (acted[site] & bits[protocol[site].receiver()]).any();
    });
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace lc
