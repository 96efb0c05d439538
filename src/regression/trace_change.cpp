// Both versions are deterministic, so one has a trace that the other lacks exactly if some common
// trace leads to a pair of states in which it offers an action more. Breadth first over the pairs
// finds a shortest one for each. Unlike equivalence, inclusion cannot join pairs into classes, so
// there may be more pairs than states; the search is only made once the two are known to differ.

#include "regression/trace_change.hpp"

#include <tsl/robin_set.h>

#include <algorithm>
#include <cassert>

#include "semantics/equivalence.hpp"

namespace lc {
namespace {

class InclusionSearch {
 public:
  InclusionSearch(const LoadedGraph& before, const LoadedGraph& after)
      : loaded_{&before, &after},
        lts_{Lts(before.graph, Semantics::Strict), Lts(after.graph, Semantics::Strict)},
        names_(before.graph.terms().names(), after.graph.terms().names()) {}

  TraceChange run(std::uint64_t max_states) {
    visits_.push_back({{Lts::initial(), Lts::initial()}, 0});
    tsl::robin_set<std::uint64_t, IntegerHash> seen;
    for (std::uint32_t next = 0;
         next < visits_.size() && !(change_.only_in.before && change_.only_in.after); ++next) {
      const OldAndNew<NodeId> states = {rest(Version::Old, next), rest(Version::New, next)};
      if (!seen.insert(pack(ordinal(states.before), ordinal(states.after))).second) continue;
      if (seen.size() > max_states) {
        change_.is_complete = false;
        break;
      }
      for (const Version version : kVersions) list_branches(version, states[version]);
      expand(next);
    }
    return std::move(change_);
  }

 private:
  struct Visit {
    /// The branches that were just taken.
    OldAndNew<NodeId> branches;
    std::uint32_t parent;
  };
  /// Stands for a branch in a state that ticks.
  static constexpr NodeId kTickBranch = NodeId::None;

  NodeId rest(Version version, std::uint32_t visit) {
    return lts_[version].rest_from(visits_[visit].branches[version]);
  }

  void list_branches(Version version, NodeId state) {
    std::vector<Keyed<NodeId>>& branches = branches_[version];
    branches.clear();
    if (state == NodeId::None) return;
    if (ticks(lts_[version].rule(state))) return branches.push_back({{kUnbounded, 0}, kTickBranch});
    const NamedTerms& terms = lts_[version].terms();
    for (const NodeId interaction : terms.interactions_at(state)) {
      const std::uint64_t roles = pack(names_.role(version, terms[interaction].sender()),
                                       names_.role(version, terms[interaction].receiver()));
      for (const NodeId branch : terms.children(interaction))
        branches.push_back({{roles, names_.message(version, terms[branch].message())}, branch});
    }
  }

  void expand(std::uint32_t visit) {
    OldAndNew<std::vector<NodeId>> surplus;
    match_moves(branches_, [&](const NodeId* before, const NodeId* after) {
      if (after == nullptr) return surplus.before.push_back(*before);
      if (before == nullptr) return surplus.after.push_back(*after);
      if (*before != kTickBranch) visits_.push_back({{*before, *after}, visit});
    });
    for (const Version version : kVersions) {
      if (surplus[version].empty() || change_.only_in[version]) continue;
      Trace trace = way_to(visit);
      if (!change_.parting)
        change_.parting = {trace,
                           {offers(Version::Old, visit, surplus.before),
                            offers(Version::New, visit, surplus.after)}};
      trace.push_back(spell(version, visit, std::ranges::min(surplus[version])));
      assert(replay(lts_[version], trace).accepted);
      assert(!replay(lts_[version == Version::Old ? Version::New : Version::Old], trace).accepted);
      change_.only_in[version] = std::move(trace);
    }
  }

  Action spell(Version version, std::uint32_t visit, NodeId branch) {
    if (branch == kTickBranch) return Action(kTick);
    const NamedTerms& terms = lts_[version].terms();
    return spell_action(terms, terms.interaction_with(rest(version, visit), branch), branch);
  }

  Trace way_to(std::uint32_t visit) {
    Trace trace;
    for (; visit != 0; visit = visits_[visit].parent)
      trace.push_back(spell(Version::Old, visits_[visit].parent, visits_[visit].branches.before));
    std::ranges::reverse(trace);
    return trace;
  }

  Parting::Offers offers(Version version, std::uint32_t visit, std::vector<NodeId> shown) {
    constexpr std::size_t kMostShown = 3;
    std::ranges::sort(shown);
    shown.resize(std::min(shown.size(), kMostShown));
    for (const Keyed<NodeId>& branch : branches_[version]) {
      if (shown.size() < kMostShown && std::ranges::count(shown, branch.move) == 0)
        shown.push_back(branch.move);
    }
    const Places places = loaded_[version]->places();
    Parting::Offers result{{}, branches_[version].size()};
    for (const NodeId branch : shown) {
      // An end is not always written, so it is given the line of the message before it.
      const NodeId written = branch == kTickBranch ? visits_[visit].branches[version] : branch;
      result.shown.push_back({spell(version, visit, branch), written == Lts::initial()
                                                                 ? places.of_heading()
                                                                 : places.of_branch(written)});
    }
    return result;
  }

  OldAndNew<const LoadedGraph*> loaded_;
  OldAndNew<Lts> lts_;
  CommonNames names_;
  std::vector<Visit> visits_;
  OldAndNew<std::vector<Keyed<NodeId>>> branches_;
  TraceChange change_;
};

}  // namespace

TraceChange compare_traces(const LoadedGraph& before, const LoadedGraph& after,
                           std::uint64_t max_states) {
  if (Comparer().is_equivalent(before.graph, after.graph, Semantics::Strict, max_states)) return {};
  return InclusionSearch(before, after).run(max_states);
}

}  // namespace lc
