#include "generators/signal_share.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/syntax/openers.hpp"
#include "generators/policy.hpp"

namespace lc {

std::uint32_t set_signal_count(std::vector<Single>& singles, std::uint32_t wanted, Random& random,
                               Protocol& protocol) {
  std::ranges::sort(singles);
  std::vector<std::span<const Single>> groups;
  for (std::size_t first = 0, last = 0; first < singles.size(); first = last) {
    while (last < singles.size() && singles[last].group == singles[first].group) ++last;
    groups.emplace_back(&singles[first], last - first);
  }
  for (std::size_t left = groups.size(); left > 0; --left) {
    std::swap(groups[random.below(left)], groups[left - 1]);
    const std::span<const Single> group = groups[left - 1];
    const bool is_signal = group.size() <= wanted;
    if (is_signal) wanted -= static_cast<std::uint32_t>(group.size());
    const Sort sort = draw_sort(is_signal ? 100 : 0, random);
    for (const Single& single : group) {
      const NodeId branch = first_branch(single.node);
      protocol.replace(branch, protocol[branch].after({protocol[branch].message().label, sort}));
    }
  }
  return wanted;
}

double signal_share(const Protocol& protocol) {
  std::size_t signals = 0;
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at)
    signals += protocol.is_signal(at) ? 1U : 0U;
  return static_cast<double>(signals) /
         static_cast<double>(std::max<std::size_t>(protocol.size(), 1));
}

std::optional<double> measured_share(const Protocol& protocol, Share share) {
  if (share == Share::CallOffs) return std::nullopt;
  ByShare<std::size_t> counts{};
  NodeId end_of_rec = NodeId::First;
  for (NodeId at = NodeId::First; at < protocol.limit(); ++at) {
    if (protocol[at].is(Kind::Rec)) end_of_rec = std::max(end_of_rec, protocol.end_of(at));
    if (!protocol[at].is(Kind::Interaction)) continue;
    if (!protocol.has_one_child(at)) ++counts[Share::Choices];
    if (at < end_of_rec) ++counts[Share::Loops];
  }
  for (const DeclId decl : IdRange(DeclId{1}, protocol.declarations().limit())) {
    if (protocol[skip_binders(protocol, protocol.root(decl))].is(Kind::Interaction))
      ++counts[Share::Calls];
  }
  return static_cast<double>(counts[share]) /
         static_cast<double>(std::max<std::size_t>(protocol.size(), 1));
}

bool is_close_share(double measured, double wanted) {
  constexpr double kTolerance = 0.03 + 1e-9;
  return std::abs(measured - wanted) <= kTolerance;
}

}  // namespace lc
