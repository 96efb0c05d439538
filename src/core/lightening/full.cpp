// Repeating the step copies the protocol once for each site. This gets the same result by marking
// the input, in one left-to-right pass over each declaration, which meets the sites in the order in
// which each becomes site 1.
//
// By Definition 3, a step for receiver r spares the first subterm on the way to the site whose head
// involves r, erases the site, and applies Definition 2 to every branch that leaves that way
// earlier. By Definition 2, that erases or cuts each topmost message to r outside the spared
// subterm. A range that has been *swept* for r in this way holds no message to r any more, except
// below a signal that the sweep erased. So each role keeps the list of its unswept ranges, and a
// step only looks at the messages to r in those. Each message is erased or cut once, at the price
// of a few searches.

#include "core/lightening/full.hpp"

#include <cassert>
#include <numeric>

#include "core/syntax/limits.hpp"

namespace lc {
namespace {

template <class Visit>
void for_each_interaction_outside_rec(const Protocol& input, Visit visit) {
  for (NodeId at = NodeId::First; at < input.limit();) {
    if (input[at].is(Kind::Interaction)) visit(at);
    at = input[at].is(Kind::Rec) ? input.end_of(at) : at + 1;
  }
}

}  // namespace

void FullLightening::lighten(const Analysed& input, Protocol& output) {
  count_cuts(input);
  rewrite_.apply(output);
  if (input_->node_count() > kLargestToKeepBuffers) *this = FullLightening();
}

std::size_t FullLightening::count_cuts(const Analysed& input) {
  input_ = &input.protocol();
  rewrite_.reset(*input_);
  if (!input.sites().empty()) {
    cuts_.reset(input_->node_count());
    index_receptions(input);
    for (DeclId decl = DeclId::Entry; decl < input_->declarations().limit(); ++decl) {
      if (input.is_reachable(decl) && !input.is_looping(decl)) {
        lighten_declaration(input_->root(decl));
      }
    }
    // Fresh declarations come last in file order, and each may add more.
    for (std::size_t next = 0; next < rewrite_.cuts().size(); ++next) {
      lighten_declaration(rewrite_.cuts()[next]);
    }
  }
  return rewrite_.cuts().size();
}

// A counting sort of the interactions by receiver.
void FullLightening::index_receptions(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  roles_.resize(protocol.names().roles.size());
  for (RoleState& state : roles_) {
    state.root = NodeId::None;
    state.last_slot = 0;
  }
  for_each_interaction_outside_rec(protocol,
                                   [&](NodeId at) { ++roles_[protocol[at].receiver()].last_slot; });
  std::uint32_t slots = 0;
  for (RoleState& state : roles_) {
    state.first_slot = slots;
    slots += std::exchange(state.last_slot, state.first_slot);
  }
  receptions_.resize(slots);
  for_each_interaction_outside_rec(
      protocol, [&](NodeId at) { receptions_[roles_[protocol[at].receiver()].last_slot++] = at; });
  shortcuts_.resize(slots);
  std::iota(shortcuts_.begin(), shortcuts_.end(), 1U);
}

FullLightening::RoleState& FullLightening::state_of(Role role) {
  RoleState& state = roles_[role];
  if (state.root != root_) {
    state.root = root_;
    state.topmost_involvement = NodeId::None;
    state.swept = false;
  }
  return state;
}

// Site 1 is always the next signal that this left-to-right pass meets.
void FullLightening::lighten_declaration(NodeId root) {
  const Protocol& input = *input_;
  root_ = root;
  for (NodeId at = root; at < input.end_of(root);) {
    if (!input[at].is(Kind::Interaction) || (at != root && rewrite_.fate(at) == Fate::Cut)) {
      at = input.end_of(at);
      continue;
    }
    if (!input.is_signal(at)) {
      for (const Role role : {input[at].sender(), input[at].receiver()}) {
        NodeId& topmost = state_of(role).topmost_involvement;
        if (topmost == NodeId::None || !input.contains(topmost, at)) topmost = at;
      }
    } else if (rewrite_.fate(at) == Fate::Keep) {
      step(at);
    }
    ++at;
  }
}

void FullLightening::step(NodeId site) {
  const Protocol& input = *input_;
  assert(input.is_signal(site) && input.contains(root_, site));
  rewrite_.set(site, Fate::Erase);
  RoleState& state = state_of(input[site].receiver());
  const NodeId topmost = state.topmost_involvement;
  const NodeId head = topmost != NodeId::None && input.contains(topmost, site) ? topmost : site;
  const Range spared{head, input.end_of(head)};

  if (!state.unswept) state.unswept = std::make_unique<std::deque<Range>>();
  std::deque<Range>& unswept = *state.unswept;
  if (!std::exchange(state.swept, true)) unswept.assign(1, {root_, input.end_of(root_)});

  // No signal is left of site 1, so sweeping there only cuts, and adds no range.
  while (!unswept.empty() && unswept.front().first < spared.first) {
    const Range range = unswept.front();
    unswept.front().first = spared.first;
    if (range.last <= spared.first) unswept.pop_front();
    sweep(state, {range.first, std::min(range.last, spared.first)});
  }
  while (!unswept.empty() && unswept.back().last > spared.last) {
    const Range range = unswept.back();
    unswept.back().last = spared.last;
    if (range.first >= spared.last) unswept.pop_back();
    to_the_right_.push_back({std::max(range.first, spared.last), range.last});
  }
  for (; !to_the_right_.empty(); to_the_right_.pop_back()) sweep(state, to_the_right_.back());
}

// Definition 2 on every subterm in the range.
void FullLightening::sweep(RoleState& state, Range range) {
  const Protocol& input = *input_;
  std::uint32_t slot = state.first_slot;
  for (NodeId from = range.first; from < range.last;) {
    const auto next =
        std::lower_bound(receptions_.begin() + slot, receptions_.begin() + state.last_slot, from);
    slot = first_unerased(static_cast<std::uint32_t>(next - receptions_.begin()), state.last_slot);
    if (slot >= state.last_slot || receptions_[slot] >= range.last) return;
    const NodeId reception = receptions_[slot];
    const NodeId earlier_cut = cuts_.outermost_around(reception, root_);
    from = input.end_of(earlier_cut == NodeId::None ? reception : earlier_cut);
    if (earlier_cut != NodeId::None) continue;
    assert(rewrite_.fate(reception) == Fate::Keep && reception != root_);
    if (input.is_signal(reception)) {
      rewrite_.set(reception, Fate::Erase);
      state.unswept->push_back({first_branch(reception), from});
    } else {
      rewrite_.set(reception, Fate::Cut);
      cuts_.add(reception, from);
    }
  }
}

// With path compression, so that a run of erased messages is passed only once.
std::uint32_t FullLightening::first_unerased(std::uint32_t slot, std::uint32_t last_slot) {
  std::uint32_t found = slot;
  while (found < last_slot && rewrite_.fate(receptions_[found]) == Fate::Erase) {
    found = shortcuts_[found];
  }
  while (slot != found) slot = std::exchange(shortcuts_[slot], found);
  return found;
}

}  // namespace lc
