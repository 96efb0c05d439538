#include <algorithm>
#include <vector>

#include "properties/built_in.hpp"

namespace lc {
std::uint64_t message_key(const Protocol& protocol, NodeId site) {
  return pack(ordinal(protocol[site].sender()) << 16U | ordinal(protocol[site].receiver()),
              ordinal(protocol.first_message(site).label));
}

// Sites move between declarations, so they are compared as a multiset of messages. Most keep their
// order, and those are struck off in one pass, which leaves few to sort.
NodeId added_site(const Application& application) {
  thread_local std::vector<std::uint64_t> spare;
  thread_local std::vector<std::uint64_t> unmatched;
  spare.clear();
  unmatched.clear();
  const std::vector<NodeId>& after = application.output.sites();
  auto next = after.begin();
  for (const NodeId site : application.input.sites()) {
    if (site == application.site) continue;
    const std::uint64_t key = message_key(application.input.protocol(), site);
    if (next != after.end() && key == message_key(application.output.protocol(), *next)) {
      ++next;
    } else {
      spare.push_back(key);
    }
  }
  for (; next != after.end(); ++next)
    unmatched.push_back(message_key(application.output.protocol(), *next));
  auto candidate = spare.begin();
  const bool in_order = std::ranges::all_of(unmatched, [&](std::uint64_t key) {
    candidate = std::find(candidate, spare.end(), key);
    return candidate != spare.end() && *candidate++ == key;
  });
  if (in_order) return NodeId::None;
  std::ranges::sort(spare);
  std::ranges::sort(unmatched);
  std::vector<std::uint64_t> added;
  std::ranges::set_difference(unmatched, spare, std::back_inserter(added));
  if (added.empty()) return NodeId::None;
  return *std::ranges::find(after, added.front(), [&](NodeId site) {
    return message_key(application.output.protocol(), site);
  });
}

// The output has no site that the input lacks.
Property built_in::adds_no_site() {
  return {
      "adds-no-site", {}, [](const Application& application, Judges& /*judges*/) -> PropertyResult {
        const NodeId added = added_site(application);
        if (added == NodeId::None) return Holds();
        return Witness{"the output has a site that the input lacks: " +
                       spell_signal(application.output.protocol(), added)};
      }};
}

}  // namespace lc
