#include "roles/lightening/erasing.hpp"

#include <algorithm>

#include "roles/lightening/budgets.hpp"

namespace lc {

bool Erasing::start(const Analysed& input, std::uint64_t max_visits, Analysed& output) {
  draft_.reset(input, max_visits);
  cuts_.clear();
  for (const NodeId site : input.sites()) draft_.set(site, Fate::Erase);
  draft_.write(output.edit());
  if (!output.analyse()) return false;
  // A declaration that loses its first message may get another opener. A cut changes none.
  draft_.adopt_openers(output);
  return true;
}

Repair::Ending Erasing::repair(std::span<const NodeId> required, Analysed& output) {
  const Protocol& protocol = draft_.protocol();
  for (const NodeId cut : std::exchange(cuts_, {})) draft_.set(cut, Fate::Keep);
  std::vector<NodeId> wanted(required.begin(), required.end());
  std::ranges::sort(wanted);
  std::vector<Cut> optional_cuts;
  std::uint64_t nodes = budget::kBaseNodes + budget::kRepairRounds * protocol.node_count();
  for (const DeclId decl : protocol.declarations().ids()) {
    if (!draft_.input().is_reachable(decl)) continue;
    window_.collect_all(draft_, decl);
    repair_.start(draft_, window_);
    for (auto node = std::ranges::lower_bound(wanted, window_.root());
         node != wanted.end() && protocol.contains(window_.root(), *node); ++node)
      repair_.require_cut(*node);
    const Repair::Ending outcome = repair_.run(nodes, [](std::size_t /*session*/) {});
    list_cuts(optional_cuts);
    if (outcome != Repair::Ending::Done) return outcome;
  }
  untried_cuts_ = join_needless_cuts(draft_, optional_cuts);
  std::erase_if(cuts_, [&](NodeId cut) { return draft_.fate(cut) != Fate::Cut; });
  draft_.write(output.edit());
  analyse_trusted(output);
  return Repair::Ending::Done;
}

void Erasing::list_cuts(std::vector<Cut>& optional_cuts) {
  std::vector<NodeId> sessions{window_.root()};
  for (const std::size_t position : repair_.cuts()) {
    const NodeId node = window_.places()[position].node;
    while (!draft_.protocol().contains(sessions.back(), node)) sessions.pop_back();
    if (!repair_.is_required(position)) optional_cuts.push_back({node, sessions.back()});
    sessions.push_back(node);
    cuts_.push_back(node);
  }
}

}  // namespace lc
