#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "properties/built_in.hpp"

namespace lc {
namespace {

std::uint64_t message_key(const Protocol& protocol, NodeId site) {
  return pack(ordinal(protocol[site].sender()) << 16U | ordinal(protocol[site].receiver()),
              ordinal(protocol.first_message(site).label));
}

// Sites move between declarations, so they are compared as a multiset of messages. Most keep their
// order, and those are struck off in one pass, which leaves few to sort.
bool adds_no_site(const Application& step) {
  thread_local std::vector<std::uint64_t> spare;
  thread_local std::vector<std::uint64_t> unmatched;
  spare.clear();
  unmatched.clear();
  const std::vector<NodeId>& after = step.output.sites();
  auto next = after.begin();
  for (const NodeId site : step.input.sites()) {
    if (site == step.site) continue;
    const std::uint64_t key = message_key(step.input.protocol(), site);
    if (next != after.end() && key == message_key(step.output.protocol(), *next)) {
      ++next;
    } else {
      spare.push_back(key);
    }
  }
  for (; next != after.end(); ++next)
    unmatched.push_back(message_key(step.output.protocol(), *next));
  auto candidate = spare.begin();
  const bool in_order = std::ranges::all_of(unmatched, [&](std::uint64_t key) {
    candidate = std::find(candidate, spare.end(), key);
    return candidate != spare.end() && *candidate++ == key;
  });
  if (in_order) return true;
  std::ranges::sort(spare);
  std::ranges::sort(unmatched);
  return std::ranges::includes(spare, unmatched);
}

Ruling judge_complete(const Application& application, Judges& /*judges*/) {
  const std::vector<NodeId>& left = application.output.sites();
  if (left.empty()) return Holds();
  if (application.operation == Operation::FullLightening) {
    return Witness{fmt::format("the output still has a site: {} ({} in all)",
                               spell_signal(application.output.protocol(), left[0]), left.size())};
  }
  if (adds_no_site(application)) return Holds();
  return Witness{"the step kept its site, or added one"};
}

}  // namespace

// A step removes its site and adds none; full lightening leaves none.
Property built_in::complete() { return {"complete", {.steps = true}, judge_complete}; }

}  // namespace lc
