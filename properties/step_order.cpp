// A full lightening is known by its cuts, so the question is whether some order of steps makes
// exactly the output's. The search takes the literal step, on a copy of the input in which every
// interaction carries its own position. Cuts are never undone, so it drops an order as soon as that
// makes a cut which the output lacks, or has no site left that could make one which it has. Orders
// that lead to the same sites and cuts are explored once.

#include "properties/step_order.hpp"

#include <algorithm>
#include <set>

#include "lightening/definitions.hpp"
#include "support/interrupt.hpp"

namespace lc {
namespace {

// Definitions 2 and 3 ask only whether an interaction is a signal. So the position can stand in
// for a signal's label, and for the first sort of any other interaction.
Analysed with_positions(Analysed protocol) {
  Protocol& terms = protocol.edit();
  for (NodeId at = NodeId::First; at < terms.limit(); ++at) {
    if (!terms[at].is(Kind::Interaction)) continue;
    Message message{Label{ordinal(at)}, Sort::Unit};
    if (!terms.is_signal(at)) message = {terms.first_message(at).label, Sort{ordinal(at) + 1}};
    terms.replace(first_branch(at), terms[first_branch(at)].after(message));
  }
  return protocol;
}

NodeId position_in_input(const Protocol& protocol, NodeId interaction) {
  const Message message = protocol.first_message(interaction);
  return NodeId{message.sort == Sort::Unit ? ordinal(message.label) : ordinal(message.sort) - 1};
}

class OrderSearch {
 public:
  OrderSearch(const Analysed& input, std::vector<NodeId> target)
      : input_(input), target_(std::move(target)) {}

  /// Nothing if `max_steps` are not enough to tell.
  std::optional<bool> finds_an_order(std::uint64_t max_steps) {
    path_.push_back({with_positions(input_)});
    if (!is_promising(path_.back().protocol)) return false;
    for (std::uint64_t steps = 0; !path_.empty();) {
      Stage& stage = path_.back();
      const std::vector<NodeId>& sites = stage.protocol.sites();
      if (sites.empty()) return true;
      if (stage.tried == sites.size()) {
        path_.pop_back();
        continue;
      }
      if (++steps > max_steps || was_interrupted()) return std::nullopt;
      // The last site first: an implementation that took the first would have matched ours.
      Stage next;
      definitions_.step(stage.protocol.protocol(), sites[sites.size() - ++stage.tried],
                        next.protocol.edit());
      analyse_trusted(next.protocol);
      if (is_promising(next.protocol)) path_.push_back(std::move(next));
    }
    return false;
  }

 private:
  struct Stage {
    Analysed protocol;
    std::size_t tried = 0;
  };

  bool is_promising(const Analysed& reached) {
    const Protocol& protocol = reached.protocol();
    std::vector<NodeId> cuts;
    for (DeclId decl = input_.protocol().declarations().limit();
         decl < protocol.declarations().limit(); ++decl) {
      cuts.push_back(position_in_input(protocol, protocol.root(decl)));
    }
    std::ranges::sort(cuts);
    if (!std::ranges::includes(target_, cuts)) return false;
    std::vector<NodeId> sites;
    for (const NodeId site : reached.sites()) sites.push_back(position_in_input(protocol, site));
    for (const NodeId cut : target_) {
      if (!std::ranges::binary_search(cuts, cut) && !can_be_cut(cut, sites)) return false;
    }
    std::ranges::sort(sites);
    sites.insert(sites.end(), cuts.begin(), cuts.end());
    return seen_.insert(std::move(sites)).second;
  }

  // Only a step for the same receiver, at a site in another branch, cuts an interaction.
  bool can_be_cut(NodeId cut, const std::vector<NodeId>& sites) const {
    const Protocol& input = input_.protocol();
    return input[cut].is(Kind::Interaction) && std::ranges::any_of(sites, [&](NodeId site) {
             return input[site].receiver() == input[cut].receiver() && !input.contains(cut, site) &&
                    !input.contains(site, cut);
           });
  }

  const Analysed& input_;
  std::vector<NodeId> target_;
  Definitions definitions_;
  std::vector<Stage> path_;
  std::set<std::vector<NodeId>> seen_;
};

}  // namespace

std::optional<bool> some_order_cuts(const Analysed& input, std::vector<NodeId> cuts,
                                    std::uint64_t max_steps) {
  return OrderSearch(input, std::move(cuts)).finds_an_order(max_steps);
}

}  // namespace lc
