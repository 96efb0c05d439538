#include "core/syntax/names_in_use.hpp"

#include <algorithm>

namespace lc {
namespace {

template <class Id>
auto collector(const NameTable<Id>& table, std::vector<std::string>& used) {
  return [&table, &used, seen = IdMap<Id, bool>(table.size())](Id id) mutable {
    if (!seen[id]) used.push_back(table[id]);
    seen[id] = true;
  };
}

}  // namespace

std::vector<std::string> names_in_use(const Protocol& protocol) {
  std::vector<std::string> used;
  auto add_role = collector(protocol.names().roles, used);
  auto add_label = collector(protocol.names().labels, used);
  auto add_sort = collector(protocol.names().sorts, used);
  auto add_variable = collector(protocol.names().variables, used);
  for (const DeclId decl : protocol.declarations().ids()) used.push_back(protocol.name_of(decl));
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (protocol[at].is(Kind::Rec)) add_variable(protocol[at].variable());
    if (!protocol[at].is(Kind::Interaction)) continue;
    add_role(protocol[at].sender());
    add_role(protocol[at].receiver());
    for (const NodeId branch : protocol.children(at)) {
      add_label(protocol[branch].message().label);
      add_sort(protocol[branch].message().sort);
    }
  }
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  return used;
}

}  // namespace lc
