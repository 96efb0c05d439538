// A full lightening is known by its cuts, so the question is whether some order of steps makes
// exactly the output's. The search takes the literal step, on a copy of the input in which every
// interaction carries its own position. Cuts are never undone, so it drops an order as soon as that
// makes a cut which the output lacks, or has no site left that could make one which it has. Orders
// that lead to the same sites and cuts are explored once. A step changes only its own declaration,
// so it loses nothing to finish the last declaration that has sites before any other.
//
// In a large protocol, one early mistake can hide behind countless choices that do not matter. So a
// search that gets nowhere is started again, each time with the sites in another order.

#include "properties/judges/step_order.hpp"

#include <algorithm>
#include <set>

#include "base/support/interrupt.hpp"
#include "core/lightening/definitions.hpp"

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
  /// With seed 0 the last site is tried first: an implementation that took the first would have
  /// matched ours.
  OrderSearch(const Analysed& input, const std::vector<NodeId>& target, std::uint64_t seed)
      : input_(input), target_(target), seed_(seed) {}

  /// Nothing if `max_steps` are not enough to tell.
  std::optional<bool> finds_an_order(std::uint64_t max_steps) {
    enter(with_positions(input_));
    for (std::uint64_t steps = 0; !path_.empty();) {
      Stage& stage = path_.back();
      if (stage.protocol.sites().empty()) return true;
      if (stage.untried.empty()) {
        path_.pop_back();
        continue;
      }
      if (++steps > max_steps || was_interrupted()) return std::nullopt;
      Protocol next;
      definitions_.step(stage.protocol.protocol(), stage.untried.back(), next);
      stage.untried.pop_back();
      enter(analysed(std::move(next)));
    }
    return false;
  }

 private:
  struct Stage {
    Analysed protocol;
    /// The last is next.
    std::vector<NodeId> untried;
  };

  void enter(Analysed reached) {
    if (!is_promising(reached)) return;
    const Protocol& protocol = reached.protocol();
    std::vector<NodeId> sites = reached.sites();
    std::erase_if(sites, [&](NodeId site) {
      return protocol.declaration_of(site) != protocol.declaration_of(reached.sites().back());
    });
    if (seed_ != 0) {
      std::ranges::sort(sites, {}, [&](NodeId site) {
        return scramble(scramble(seed_) + ordinal(position_in_input(protocol, site)));
      });
    }
    path_.push_back({std::move(reached), std::move(sites)});
  }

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
    std::size_t within_reach = cuts.size();
    for (const DeclId decl : reached.straight_declarations()) {
      const NodeId root = protocol.root(decl);
      for (NodeId at = first_branch(root); at < protocol.end_of(root); ++at) {
        if (is_wanted(protocol, at) && can_be_cut(reached, root, at)) ++within_reach;
      }
    }
    if (within_reach < target_.size()) return false;
    std::ranges::sort(sites);
    sites.insert(sites.end(), cuts.begin(), cuts.end());
    return seen_.insert(std::move(sites)).second;
  }

  bool is_wanted(const Protocol& protocol, NodeId at) const {
    return protocol[at].is(Kind::Interaction) &&
           std::ranges::binary_search(target_, position_in_input(protocol, at));
  }

  // Only a step for the same receiver cuts an interaction, from another branch of a choice above
  // it. Signals may yet go, but any other message of that role above the choice shields it, unless
  // a cut comes between the two; and one to that role below the choice would be cut in its place.
  bool can_be_cut(const Analysed& reached, NodeId root, NodeId cut) const {
    const Protocol& protocol = reached.protocol();
    const Role role = protocol[cut].receiver();
    bool is_shielded = false;
    bool has_cause = false;
    for (NodeId at = root, next = root; at != cut; at = next) {
      if (protocol[at].is(Kind::Rec)) return false;
      for (next = first_branch(at); !protocol.contains(next, cut);) next = protocol.end_of(next);
      if (protocol.is_signal(at)) continue;
      is_shielded = protocol[at].involves(role) || (is_shielded && !is_wanted(protocol, at));
      if (protocol[at].receiver() == role) has_cause = false;
      has_cause =
          has_cause || (!is_shielded && std::ranges::any_of(reached.sites(), [&](NodeId site) {
            return protocol[site].receiver() == role && protocol.contains(at, site) &&
                   !protocol.contains(next, site);
          }));
    }
    return has_cause;
  }

  const Analysed& input_;
  const std::vector<NodeId>& target_;
  std::uint64_t seed_;
  Definitions definitions_;
  std::vector<Stage> path_;
  std::set<std::vector<NodeId>> seen_;
};

}  // namespace

std::optional<bool> some_order_cuts(const Analysed& input, const std::vector<NodeId>& cuts,
                                    std::uint64_t max_steps) {
  const std::uint64_t short_try = 4 * input.sites().size() + 1;
  std::optional<bool> found = OrderSearch(input, cuts, 0).finds_an_order(max_steps / 4);
  for (std::uint64_t seed = 1;
       !found && !was_interrupted() && seed * short_try <= max_steps - max_steps / 4; ++seed)
    found = OrderSearch(input, cuts, seed).finds_an_order(short_try);
  return found;
}

}  // namespace lc
