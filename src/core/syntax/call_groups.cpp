#include "core/syntax/call_groups.hpp"

#include <algorithm>
#include <numeric>

#include "base/support/components.hpp"

namespace lc {

void CallGroups::find(const Graph& input) {
  groups_.resize(input.terms().declarations().size());
  std::iota(groups_.begin(), groups_.end(), 0U);
  order_.clear();
  for (DeclId decl = DeclId::Entry; decl < groups_.limit(); ++decl) {
    if (input.is_looping(decl)) order_.push_back(decl);
  }
  if (order_.size() > 1) group_looping(input);
  // A looping declaration only calls looping ones.
  order_.insert(order_.end(), input.straight_declarations().rbegin(),
                input.straight_declarations().rend());
}

void CallGroups::group_looping(const Graph& input) {
  const NamedTerms& protocol = input.terms();
  std::vector<Arc> calls;
  for (const DeclId decl : order_) {
    for (NodeId at = protocol.root(decl); at < protocol.end_of(protocol.root(decl)); ++at) {
      if (protocol[at].is(Kind::Call)) calls.emplace_back(ordinal(decl), ordinal(input.callee(at)));
    }
  }
  std::ranges::copy(strong_components(groups_.size(), calls), groups_.begin());
  std::ranges::sort(order_, {}, [&](DeclId decl) { return pack(groups_[decl], ordinal(decl)); });
}

IdMap<DeclId, bool> reaching(const Graph& input, std::vector<DeclId> callees) {
  const NamedTerms& protocol = input.terms();
  std::multimap<DeclId, DeclId> callers;
  for (const NodeId jump : input.jumps()) {
    if (protocol[jump].is(Kind::Call))
      callers.emplace(input.callee(jump), protocol.declaration_of(jump));
  }
  IdMap<DeclId, bool> marked(protocol.declarations().size());
  mark_reachable(callers, std::move(callees), marked);
  return marked;
}

}  // namespace lc
