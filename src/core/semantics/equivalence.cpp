// Both systems are deterministic once silent moves are followed, so their languages are equal
// exactly if every pair of states that one trace reaches offers the same actions. A pair is assumed
// equal when it is first met, in a union-find structure, and is not looked at again; if no pair
// disagrees, the assumptions are a bisimulation. Each expansion joins two classes, so there are
// fewer than states.

#include "core/semantics/equivalence.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>
#include <map>
#include <numeric>
#include <stdexcept>
#include "core/syntax/translation.hpp"

namespace lc {

Comparison Comparer::compare(const Graph& left, const Graph& right, Semantics semantics,
                             Bounds bounds) {
  reset(left, right, semantics);
  // Depth first follows the storage order, so it is the fast way to "equivalent". Breadth first
  // is only needed for a shortest trace, and to spend a bound on the shortest traces first.
  Comparison result;
  if (bounds.depth != kUnbounded || !agrees_everywhere(bounds.states, result.states)) {
    result = search_shortest(bounds);
  }
  fired_ += left_.silent_rules_fired();
  return result;
}

bool Comparer::is_equivalent(const Graph& left, const Graph& right, Semantics semantics,
                             std::uint64_t max_states) {
  reset(left, right, semantics);
  std::uint64_t states = 0;
  return agrees_everywhere(max_states, states);
}

void Comparer::reset(const Graph& left, const Graph& right, Semantics semantics) {
  left_.reset(left, semantics);
  right_.reset(right, semantics);
  const Vocabulary& ours = left_.terms().names();
  const Vocabulary& theirs = right_.terms().names();
  same_names_ = &ours == &theirs;
  if (same_names_) return;
  translate(theirs.roles, ours.roles, roles_);
  translate(theirs.labels, ours.labels, labels_);
  translate(theirs.sorts, ours.sorts, sorts_);
}

Message Comparer::as_left(Message right) const {
  return same_names_ ? right : Message{labels_[right.label], sorts_[right.sort]};
}

void Comparer::forget_classes() {
  classes_.resize(left_.terms().node_count() + right_.terms().node_count());
  std::iota(classes_.begin(), classes_.end(), 0U);
}

std::uint32_t Comparer::find(std::uint32_t state) {
  while (classes_[state] != state) state = classes_[state] = classes_[classes_[state]];
  return state;
}

bool Comparer::needs_expanding(Pair& pair) {
  pair = {left_.rest_from(pair.left), right_.rest_from(pair.right)};
  if (pair.left == NodeId::None || pair.right == NodeId::None) return pair.left != pair.right;
  assert(!is_silent(left_.rule(pair.left)) && !is_silent(right_.rule(pair.right)));
  const std::uint32_t left_class = find(ordinal(pair.left));
  const std::uint32_t right_class = find(ordinal(left_.terms().limit()) + ordinal(pair.right));
  classes_[right_class] = left_class;
  return left_class != right_class;
}

// Appends the pairs reached by each action to successors_, unless the states differ.
std::optional<Comparer::Surplus> Comparer::expand(Pair pair) {
  const NamedTerms& left = left_.terms();
  const NamedTerms& right = right_.terms();
  const auto first_action = [](Side side, const NamedTerms& protocol, NodeId state) {
    return Surplus{side, state,
                   protocol[state].sends() ? first_branch(*protocol.interactions_at(state).begin())
                                           : NodeId::None};
  };
  if (pair.left == NodeId::None) return first_action(Side::Right, right, pair.right);
  if (pair.right == NodeId::None) return first_action(Side::Left, left, pair.left);

  const Node& one = left[pair.left];
  const Node& other = right[pair.right];
  ++fired_[one.sends() ? Rule::Act : left_.rule(pair.left)];
  if (!one.sends()) {
    if (!other.sends()) return std::nullopt;
    return first_action(Side::Right, right, pair.right);
  }
  if (!other.sends()) return first_action(Side::Left, left, pair.left);
  if (one.is(Kind::Fork) || other.is(Kind::Fork)) return match_branches_by_action(pair);
  if (one.sender() != as_left(other.sender()) || one.receiver() != as_left(other.receiver()))
    return first_action(Side::Left, left, pair.left);

  const std::size_t mark = successors_.size();
  const Pair stop{left.end_of(pair.left), right.end_of(pair.right)};
  Pair branch{pair.left + 1, pair.right + 1};
  while (branch.left < stop.left && branch.right < stop.right &&
         left[branch.left].message() == as_left(right[branch.right].message())) {
    successors_.push_back(branch);
    branch = {left.end_of(branch.left), right.end_of(branch.right)};
  }
  if (branch.left == stop.left && branch.right == stop.right) return std::nullopt;
  successors_.resize(mark);
  return match_branches_by_label(pair);
}

std::optional<Comparer::Surplus> Comparer::match_branches_by_label(Pair pair) {
  const NamedTerms& left = left_.terms();
  const NamedTerms& right = right_.terms();
  branch_by_label_.resize(left.names().labels.size() + 1, NodeId::None);
  for (const NodeId branch : left.children(pair.left)) {
    branch_by_label_[left[branch].message().label] = branch;
  }
  std::optional<Surplus> surplus;
  for (const NodeId branch : right.children(pair.right)) {
    const Message message = as_left(right[branch].message());
    NodeId& counterpart = branch_by_label_[message.label];
    // A payload that is never printed makes no other action.
    if (counterpart != NodeId::None &&
        (left[counterpart].message() == message ||
         (!left.names().is_written(left[counterpart].message().sort) &&
          !right.names().is_written(right[branch].message().sort)))) {
      successors_.push_back({std::exchange(counterpart, NodeId::None), branch});
    } else if (!surplus) {
      surplus = {Side::Right, pair.right, branch};
    }
  }
  for (const NodeId branch : left.children(pair.left)) {
    NodeId& unmatched = branch_by_label_[left[branch].message().label];
    if (unmatched != NodeId::None && (!surplus || surplus->side == Side::Right)) {
      surplus = {Side::Left, pair.left, branch};
    }
    unmatched = NodeId::None;
  }
  return surplus;
}

std::optional<Comparer::Surplus> Comparer::match_branches_by_action(Pair pair) {
  std::map<Action, NodeId> unmatched;
  for (const NodeId interaction : right_.terms().interactions_at(pair.right)) {
    for (const NodeId branch : right_.terms().children(interaction))
      unmatched.emplace(spell_action(right_.terms(), interaction, branch), branch);
  }
  for (const NodeId interaction : left_.terms().interactions_at(pair.left)) {
    for (const NodeId branch : left_.terms().children(interaction)) {
      const auto counterpart = unmatched.extract(spell_action(left_.terms(), interaction, branch));
      if (counterpart.empty()) return Surplus{Side::Left, pair.left, branch};
      successors_.push_back({branch, counterpart.mapped()});
    }
  }
  if (unmatched.empty()) return std::nullopt;
  return Surplus{Side::Right, pair.right, unmatched.begin()->second};
}

// A step leaves most of a protocol as it was. Two subterms with the same bytes, and the same sites,
// can only part where they jump out, so just those places are compared.
bool Comparer::pass_over_copy(Pair pair) {
  constexpr std::uint32_t kSmallestCopy = 3;
  const std::uint32_t extent = left_.terms()[pair.left].extent();
  if (extent < kSmallestCopy || extent > copy_budget_ ||
      extent != right_.terms()[pair.right].extent())
    return false;
  const Graph& left = left_.input();
  const Graph& right = right_.input();
  static_assert(std::has_unique_object_representations_v<Link>);
  if (!left.terms().is_copy(pair.left, right.terms(), pair.right) ||
      std::memcmp(&left.links()[pair.left], &right.links()[pair.right], extent * sizeof(Link)) !=
          0) {
    copy_budget_ -= extent;
    return false;
  }
  for (auto jump = std::ranges::lower_bound(left.jumps(), pair.left);
       jump != left.jumps().end() && *jump < pair.left + extent; ++jump) {
    if (left.terms()[*jump].is(Kind::Call) || left.binder(*jump) < pair.left)
      successors_.push_back({*jump, pair.right + (*jump - pair.left)});
  }
  return true;
}

[[gnu::flatten]] bool Comparer::agrees_everywhere(std::uint64_t max_states, std::uint64_t& states) {
  // Below this size there is little to gain, and every rule that applies is counted.
  constexpr std::size_t kSmallestWithCopies = 200;
  const std::size_t nodes = left_.terms().node_count();
  copy_budget_ =
      same_names_ && nodes >= kSmallestWithCopies && max_states == kUnbounded ? 2 * nodes : 0;
  forget_classes();
  successors_.assign(1, {Lts::initial(), Lts::initial()});
  while (!successors_.empty()) {
    Pair pair = successors_.back();
    successors_.pop_back();
    if (!needs_expanding(pair)) continue;
    if (copy_budget_ > 0 && pair.left != NodeId::None && pair.right != NodeId::None &&
        pass_over_copy(pair))
      continue;
    const auto mark = static_cast<std::ptrdiff_t>(successors_.size());
    if (++states > max_states || expand(pair)) return false;
    std::reverse(successors_.begin() + mark, successors_.end());
  }
  return true;
}

Comparison Comparer::search_shortest(Bounds bounds) {
  forget_classes();
  Comparison result;
  std::vector<Visit> visits{{{Lts::initial(), Lts::initial()}, 0}};
  std::uint64_t depth = 0;
  std::size_t level_end = 1;
  for (std::size_t next = 0; next < visits.size(); ++next) {
    if (next == level_end) {
      ++depth;
      level_end = visits.size();
    }
    Pair pair = visits[next].states;
    if (!needs_expanding(pair)) continue;
    if (depth >= bounds.depth || result.states >= bounds.states) {
      result.verdict = Comparison::Answer::Inconclusive;
      break;
    }
    ++result.states;
    successors_.clear();
    if (const auto surplus = expand(pair)) {
      Comparison different = explain(visits, next, *surplus);
      different.states = result.states;
      return different;
    }
    for (const Pair successor : successors_) {
      visits.push_back({successor, static_cast<std::uint32_t>(next)});
    }
  }
  return result;
}

Comparison Comparer::explain(const std::vector<Visit>& visits, std::size_t last, Surplus surplus) {
  Lts& owner = surplus.side == Side::Left ? left_ : right_;
  Lts& other = surplus.side == Side::Left ? right_ : left_;
  Comparison result{Comparison::Answer::Different, {}, surplus.side};
  result.trace.push_back(surplus.branch == NodeId::None
                             ? Action(kTick)
                             : spell_action(owner.terms(), surplus.state, surplus.branch));
  for (std::size_t at = last; at != 0; at = visits[at].parent) {
    const NodeId interaction = left_.rest_from(visits[visits[at].parent].states.left);
    result.trace.push_back(spell_action(left_.terms(), interaction, visits[at].states.left));
  }
  std::ranges::reverse(result.trace);
  const Run refusal = replay(other, result.trace);
  if (!replay(owner, result.trace).accepted || refusal.accepted) {
    throw std::logic_error("a distinguishing trace failed its replay");
  }
  assert(refusal.moves.size() + 1 == result.trace.size());
  result.instead = actions_at(other, other.rest_from(refusal.last));
  return result;
}

}  // namespace lc
