#include "roles/suggestions/suggestions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/syntax/marker.hpp"
#include "roles/erasing/erasure.hpp"
#include "roles/lightening/budgets.hpp"
#include "roles/projection/dismissals.hpp"

namespace lc {
namespace {

/// One pattern for each message, in the order of the text.
std::vector<MessagePattern> patterns_for(const Protocol& protocol, std::vector<NodeId> signals) {
  std::ranges::sort(signals);
  std::set<std::pair<Role, Label>> seen;
  std::vector<MessagePattern> patterns;
  for (const NodeId signal : signals) {
    const Label label = protocol.first_message(signal).label;
    if (seen.emplace(protocol[signal].sender(), label).second)
      patterns.push_back(pattern_for(protocol.names(), protocol[signal].sender(),
                                     protocol[signal].receiver(), label));
  }
  return patterns;
}

/// Signals by their receiver.
struct Candidates {
  /// After these it only waits again.
  std::map<Role, std::vector<NodeId>> repeating;
  /// The other messages that `faithful` leaves.
  std::map<Role, std::vector<NodeId>> left;
  /// The messages that `faithful` would erase by itself.
  std::map<Role, std::vector<NodeId>> dismissed;
};

Candidates find_candidates(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  Openers openers;
  find_openers(input, openers);
  Dismissals dismissals;
  dismissals.find(input);
  Candidates found;
  auto& [repeating, left, dismissed] = found;
  const Dismissals::LookAlikes alike = dismissals.find_look_alikes(input);
  for (const NodeId signal : alike.repeating)
    repeating[protocol[signal].receiver()].push_back(signal);
  for (const NodeId signal : alike.last) left[protocol[signal].receiver()].push_back(signal);
  for (const NodeId site : input.sites()) {
    const Role receiver = protocol[site].receiver();
    if (dismissals.contains(site))
      (receiver == openers[DeclId::Entry] ? left : dismissed)[receiver].push_back(site);
  }
  return found;
}

}  // namespace

Suggestions suggest_erasures(const Analysed& input, std::optional<std::uint64_t> max_states,
                             const IsWritable& is_writable) {
  const Protocol& protocol = input.protocol();
  std::uint64_t attempts_left = budget::kAttemptNodes / protocol.node_count();
  if (attempts_left == 0) return {.is_too_large = true};
  auto [repeating, left, dismissed] = find_candidates(input);
  Suggestions result;
  // Whether it can be written may depend on the very cuts that --erase would choose.
  const Effort effort = is_writable ? Effort::FewestDeclarations : Effort::AnyResult;
  const auto attempt = [&](const std::vector<NodeId>& signals) {
    if (attempts_left == 0) return Erasure{Erasure::OutOfBudget()};
    std::vector<MessagePattern> list = patterns_for(protocol, signals);
    Analysed marked = input;
    Analysed output;
    Erasure erasure = Marker({.erase = list}).apply(marked)
                          ? erase_sites(marked, output, max_states, effort, attempts_left)
                          : Erasure{Erasure::EmptyLoop()};
    attempts_left -= std::max<std::uint64_t>(erasure.attempts, 1);
    if (erasure.is_met() && (!is_writable || is_writable(marked, output)))
      result.lists.push_back(std::move(list));
    return erasure;
  };
  // Those after which a role only waits again are the safest to erase, so they come first and
  // alone.
  for (const auto& [role, signals] : repeating) {
    const std::size_t count = patterns_for(protocol, signals).size();
    std::vector<NodeId>& all = left[role];
    all.insert(all.end(), signals.begin(), signals.end());
    if (attempt(signals).is_met() && patterns_for(protocol, all).size() == count) left.erase(role);
  }
  for (auto& [role, signals] : left) {
    Erasure erasure = attempt(signals);
    // A dismissal outside the loop may have to go with those inside.
    if (!erasure.is_met() && dismissed.contains(role)) {
      signals.insert(signals.end(), dismissed[role].begin(), dismissed[role].end());
      erasure = attempt(signals);
    }
    if (std::holds_alternative<Erasure::OutOfBudget>(erasure.outcome)) ++result.untried;
  }
  return result;
}

std::optional<std::vector<MessagePattern>> suggest_wider_list(
    const Analysed& marked, std::optional<std::uint64_t> max_states,
    const IsWritable& is_writable) {
  Analysed plain = marked;
  plain.relabel([](NamedTerms& terms) { terms.set_site_rule({}); });
  for (std::vector<MessagePattern>& list : suggest_erasures(plain, max_states, is_writable).lists) {
    Analysed wider = plain;
    if (Marker({.erase = list}).apply(wider) &&
        std::ranges::includes(wider.sites(), marked.sites()))
      return std::move(list);
  }
  return std::nullopt;
}

std::size_t count_signals_in_loops(const Analysed& input) {
  const Protocol& protocol = input.protocol();
  std::size_t count = 0;
  for (const DeclId decl : protocol.declarations().ids()) {
    for (NodeId at = protocol.root(decl);
         input.is_reachable(decl) && at < protocol.end_of(protocol.root(decl)); ++at) {
      if (protocol.is_signal(at) && !input.is_site(at)) ++count;
    }
  }
  return count;
}

}  // namespace lc
