// The repair restores projectability, and the judge of order says what it has lost. A cut only adds
// to order, since its opener has to get there before any invited role goes on. So for each loss,
// the cuts on the way between its two events are tried, and the best that mends it is required.
// Last, cuts are dropped, or replaced by one above them, for as long as that gives fewer
// declarations.
//
// This joins `lightening` and `semantics`, which know nothing of each other. The tests hold its
// results to a judge of order that shares no code with either.

#include "roles/erasing/erasure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/support/wording.hpp"
#include "core/syntax/spelling.hpp"
#include "roles/lightening/budgets.hpp"
#include "roles/lightening/erasing.hpp"

namespace lc {
namespace {

class ErasureSearch {
 public:
  ErasureSearch(const Analysed& input, std::optional<std::uint64_t> max_states,
                std::uint64_t most_attempts)
      : input_(input),
        protocol_(input.protocol()),
        max_states_(max_states),
        most_attempts_(most_attempts) {}

  Erasure run(Effort effort, Analysed& output) {
    if (!erasing_.start(input_, visits(), output))
      return {Erasure::EmptyLoop(), sites_of_empty_loop(output.defects().front().node)};
    Attempt best = attempt({});
    if (best.repair == Repair::Ending::Blocked) return explain_stranding(output);
    while (std::holds_alternative<LostOrder>(best.order) && mend_order(best)) {
    }
    if (best.repair == Repair::Ending::Done) {
      if (best.is_good() && effort == Effort::FewestDeclarations) drop_cuts(best);
      output = std::move(best.output);
    }
    Erasure result{Erasure::OutOfBudget(), {}, best.untried_cuts, attempts_};
    if (best.is_good()) result.outcome = Erasure::Met();
    if (const auto* const lost = std::get_if<LostOrder>(&best.order);
        lost != nullptr && !ran_out_) {
      result.outcome = *lost;
      std::ranges::copy_if(best.way, std::back_inserter(result.needed),
                           [&](NodeId node) { return input_.is_site(node); });
    }
    if (const auto* const starters = std::get_if<OtherStarter>(&best.order)) {
      result.outcome = *starters;
      result.needed = {first_message()};
    }
    return result;
  }

 private:
  struct Attempt {
    std::vector<NodeId> required;
    Repair::Ending repair = Repair::Ending::OutOfBudget;
    std::vector<NodeId> cuts{};
    std::size_t untried_cuts = 0;
    Analysed output{};
    OrderJudge::Finding order = OrderJudge::BoundHit();
    std::vector<NodeId> way{};

    bool is_good() const { return std::holds_alternative<OrderJudge::Kept>(order); }
  };

  std::uint64_t visits() const { return max_states_.value_or(kDefaultProjectionBound); }

  Attempt attempt(std::vector<NodeId> required) {
    Attempt result{std::move(required)};
    if (attempts_ < most_attempts_) {
      ++attempts_;
      result.repair = erasing_.repair(result.required, result.output);
    }
    if (result.repair == Repair::Ending::Done) {
      result.cuts = erasing_.cuts();
      result.untried_cuts = erasing_.untried_cuts();
      result.order = judge_.judge(input_, result.output, max_states_);
      if (std::holds_alternative<LostOrder>(result.order)) result.way = judge_.way_of_loss();
    }
    ran_out_ = ran_out_ || (result.repair != Repair::Ending::Blocked &&
                            std::holds_alternative<OrderJudge::BoundHit>(result.order));
    return result;
  }

  bool mend_order(Attempt& current) {
    const auto events = [](const Attempt& each) {
      const auto& [trace, earlier, later] = std::get<LostOrder>(each.order);
      return std::tie(earlier.role, earlier.is_send, earlier.message, later.role, later.is_send,
                      later.message);
    };
    std::optional<Attempt> best;
    for (auto node = current.way.rbegin(); node != current.way.rend() && !ran_out_; ++node) {
      if (input_.is_site(*node) || !protocol_[*node].is(Kind::Interaction) ||
          std::ranges::count(current.required, *node) > 0)
        continue;
      std::vector<NodeId> required = current.required;
      required.push_back(*node);
      Attempt next = attempt(std::move(required));
      if (!next.is_good() &&
          (next.way.empty() || (next.way == current.way && events(next) == events(current))))
        continue;
      if (!best || std::pair(!next.is_good(), next.cuts.size()) <
                       std::pair(!best->is_good(), best->cuts.size()))
        best = std::move(next);
    }
    if (best) current = std::move(*best);
    return best.has_value();
  }

  /// The nearest node above both, if they are in one declaration.
  NodeId common_ancestor(NodeId first, NodeId second) const {
    const NodeId root = protocol_.root(protocol_.declaration_of(first));
    while (first != root && !protocol_.contains(first, second)) --first;
    return first;
  }

  static std::vector<NodeId> cuts_besides(const Attempt& current, NodeId first, NodeId last) {
    std::vector<NodeId> others = current.required.empty() ? current.required : current.cuts;
    std::erase_if(others, [&](NodeId cut) { return first <= cut && cut < last; });
    return others;
  }

  bool improves(Attempt& best, std::vector<NodeId> required) {
    Attempt next = attempt(std::move(required));
    if (!next.is_good() || next.cuts.size() >= best.cuts.size()) return false;
    best = std::move(next);
    return true;
  }

  void drop_cuts(Attempt& best) {
    // With too many cuts to try them all, a few trials would only take time.
    for (std::size_t k = 1; k < best.cuts.size() && best.cuts.size() < most_attempts_ && !ran_out_;
         ++k) {
      const NodeId above = common_ancestor(best.cuts[k - 1], best.cuts[k]);
      if (above == best.cuts[k - 1] || above == protocol_.root(protocol_.declaration_of(above)))
        continue;
      std::vector<NodeId> required = cuts_besides(best, above, protocol_.end_of(above));
      required.push_back(above);
      if (improves(best, std::move(required))) k = 0;
    }
    // The repair has tried the cuts that were not required.
    std::size_t tried = 0;
    while (!best.required.empty() && tried < best.cuts.size() && !ran_out_) {
      tried = improves(best, cuts_besides(best, best.cuts[tried], best.cuts[tried] + 1))
                  ? 0
                  : tried + 1;
    }
    if (!best.required.empty() && ran_out_)
      best.untried_cuts = std::max(best.untried_cuts, best.cuts.size() - tried);
  }

  NodeId first_message() const {
    NodeId node = skip_binders(protocol_, NodeId::First);
    while (protocol_[node].is(Kind::Call))
      node = skip_binders(protocol_, protocol_.root(input_.callee(node)));
    return node;
  }

  /// The node of the input that a node of the uncut output was copied from.
  IdMap<NodeId, NodeId> unerased_nodes() const {
    IdMap<NodeId, NodeId> nodes;
    for (NodeId at = NodeId::First; at < protocol_.limit(); ++at) {
      if (!input_.is_site(at)) nodes.push_back(at);
    }
    return nodes;
  }

  std::vector<NodeId> sites_of_empty_loop(NodeId variable_in_output) const {
    const NodeId variable = unerased_nodes()[variable_in_output];
    return {std::ranges::lower_bound(input_.sites(), input_.binder(variable)),
            std::ranges::lower_bound(input_.sites(), variable)};
  }

  // It is shown without the cuts, whose names would mean nothing to the author. Of the conflicts
  // there, some may be easy to mend, so the one that the repair gave up on is preferred.
  Erasure explain_stranding(const Analysed& uncut) const {
    const Repair::Obstacle obstacle = erasing_.obstacle();
    const IdMap<NodeId, NodeId> sources = unerased_nodes();
    Openers openers;
    find_openers(uncut, openers);
    const Session session = session_of(uncut, openers, protocol_.declaration_of(obstacle.point));
    Projector projector;
    projector.prepare(session);
    std::optional<std::tuple<int, Role, Projector::Conflict>> chosen;
    for (const Role role : projector.roles()) {
      projector.for_each_conflict(role, visits(), [&](const PointSet& set) {
        const bool has_point = std::ranges::any_of(
            set.members, [&](NodeId member) { return sources[member] == obstacle.point; });
        const int fit = (role == obstacle.role ? 1 : 0) + (has_point ? 1 : 0);
        if (!chosen || fit > std::get<int>(*chosen)) chosen = {fit, role, projector.conflict()};
      });
    }
    if (!chosen) return {Erasure::OutOfBudget()};
    const auto& [fit, role, conflict] = *chosen;
    Erasure result{explain_conflict(uncut.protocol(), session, role, conflict), {}, 0, attempts_};
    const std::array points = {sources[conflict.first], sources[conflict.second]};
    for (const bool must_be_on_the_way : {true, false}) {
      for (const NodeId site : input_.sites()) {
        const bool is_on_the_way = std::ranges::any_of(points, [&](NodeId point) {
          return protocol_.contains(site, point) || protocol_.contains(point, site);
        });
        if (protocol_[site].involves(role) && (is_on_the_way || !must_be_on_the_way))
          result.needed.push_back(site);
      }
      if (!result.needed.empty()) break;
    }
    return result;
  }

  const Analysed& input_;
  const Protocol& protocol_;
  std::optional<std::uint64_t> max_states_;
  std::uint64_t most_attempts_;
  std::uint64_t attempts_ = 0;
  bool ran_out_ = false;
  Erasing erasing_;
  OrderJudge judge_;
};

}  // namespace

Erasure erase_sites(const Analysed& input, Analysed& output,
                    std::optional<std::uint64_t> max_states, Effort effort,
                    std::optional<std::uint64_t> most_attempts) {
  const std::uint64_t usual =
      std::max(budget::kFewestAttempts, budget::kAttemptNodes / input.protocol().node_count());
  return ErasureSearch(input, max_states, most_attempts.value_or(usual)).run(effort, output);
}

std::string describe(const Erasure& erasure, const Analysed& input) {
  std::set<std::string> spellings;
  for (const NodeId site : erasure.needed) spellings.insert(spell_signal(input.protocol(), site));
  const std::string needed = spellings.empty()
                                 ? "these messages"
                                 : first_few(std::vector(spellings.begin(), spellings.end()));
  if (const auto* const stranding = std::get_if<Stranding>(&erasure.outcome)) {
    const std::string story = describe(*stranding, "  ");
    return fmt::format(
        "without {}, {} would not know what to do, and no split was found that tells it:\n{}",
        needed, spell_name(stranding->role), story.substr(0, story.size() - 1));
  }
  if (const auto* const lost = std::get_if<LostOrder>(&erasure.outcome)) {
    return fmt::format(
        "without {}, {} would act too early, and no split was found that makes it wait:\n  after "
        "{}\n  {}",
        needed, spell_name(lost->later.role), spell_trace(lost->trace), describe(*lost));
  }
  if (const auto* const starters = std::get_if<OtherStarter>(&erasure.outcome)) {
    return fmt::format(
        "without {}, order would be lost: {} would start the protocol unasked, in place of {}",
        needed, spell_name(starters->after), spell_name(starters->before));
  }
  if (std::holds_alternative<Erasure::EmptyLoop>(erasure.outcome))
    return fmt::format("without {}, a loop would go round for ever with no message in it", needed);
  return "the search ran out of its budget, or hit --max-states, before it found a result or an "
         "obstacle; try fewer messages at a time";
}

}  // namespace lc
