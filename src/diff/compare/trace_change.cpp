// Both versions are deterministic, so one has a trace that the other lacks exactly if some common
// trace leads to a pair of states in which it offers an action more. Breadth first over the pairs
// finds a shortest one for each. Unlike equivalence, inclusion cannot join pairs into classes, so
// there may be more pairs than states; the search is only made once the two are known to differ,
// or if the steps that they share are wanted.

#include "diff/compare/trace_change.hpp"

#include <algorithm>
#include <cassert>

#include "core/semantics/equivalence.hpp"

namespace lc {
namespace {

class InclusionSearch {
 public:
  explicit InclusionSearch(const OldAndNew<NormalForm>& forms)
      : forms_(forms),
        lts_{Lts(forms.before.graph(), Semantics::Strict),
             Lts(forms.after.graph(), Semantics::Strict)},
        names_(lts_.before.terms().names(), lts_.after.terms().names()) {}

  TraceChange run(std::uint64_t max_states, const std::function<void(const CommonStep&)>& visit) {
    visits_.push_back({{Lts::initial(), Lts::initial()}, 0});
    change_.is_complete = walk_common_steps(
        visits_, max_states, [&](std::uint32_t step) { return states_after(step); },
        [&](std::uint32_t step) { return expand(step); },
        [&](std::uint32_t step, bool goes_on) {
          if (!visit) return !change_.only_in.before || !change_.only_in.after;
          visit({step == 0 ? OldAndNew<NodeId>{NodeId::None, NodeId::None}
                           : states_after(visits_[step].parent),
                 visits_[step].branches, goes_on});
          return true;
        });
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

  OldAndNew<NodeId> states_after(std::uint32_t visit) {
    return {rest(Version::Old, visit), rest(Version::New, visit)};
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

  /// See CommonStep::goes_on.
  bool expand(std::uint32_t visit) {
    for (const Version version : kVersions) list_branches(version, rest(version, visit));
    OldAndNew<std::vector<NodeId>> surplus;
    match_moves(branches_, [&](const NodeId* before, const NodeId* after) {
      if (after == nullptr) return surplus.before.push_back(*before);
      if (before == nullptr) return surplus.after.push_back(*after);
      if (*before != kTickBranch) visits_.push_back({{*before, *after}, visit});
    });
    for (const Version version : kVersions) {
      if (surplus[version].empty() || change_.only_in[version]) continue;
      Trace trace = way_to(version, visit);
      if (!change_.parting)
        change_.parting = {trace,
                           {offers(Version::Old, visit, surplus.before),
                            offers(Version::New, visit, surplus.after)}};
      trace.push_back(spell(version, visit, std::ranges::min(surplus[version])));
      assert(is_a_trace_of(version, trace));
      change_.only_in[version] = std::move(trace);
    }
    return surplus.before.size() < branches_.before.size() ||
           (branches_.before.empty() && branches_.after.empty());
  }

  bool is_a_trace_of(Version version, const Trace& trace) const {
    Lts written(forms_[version].written().graph, Semantics::Strict);
    return replay(written, trace).accepted;
  }

  Action spell(Version version, std::uint32_t visit, NodeId branch) {
    if (branch == kTickBranch) return Action(kTick);
    const NamedTerms& terms = forms_[version].written().graph.terms();
    return spell_action(terms, terms.interaction_with(rest(version, visit), branch), branch);
  }

  Trace way_to(Version version, std::uint32_t visit) {
    Trace trace;
    for (; visit != 0; visit = visits_[visit].parent)
      trace.push_back(spell(version, visits_[visit].parent, visits_[visit].branches[version]));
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
    const Places places = forms_[version].written().places();
    Parting::Offers result{{}, branches_[version].size()};
    for (const NodeId branch : shown) {
      // An end is not always written, so it is given the line of the message before it.
      const NodeId written = branch == kTickBranch ? visits_[visit].branches[version] : branch;
      result.shown.push_back(
          {spell(version, visit, branch),
           branch == kTickBranch ? "" : forms_[version].gloss(places, branch),
           written == Lts::initial() ? places.of_heading() : places.of_branch(written)});
    }
    return result;
  }

  const OldAndNew<NormalForm>& forms_;
  OldAndNew<Lts> lts_;
  CommonNames names_;
  std::vector<Visit> visits_;
  OldAndNew<std::vector<Keyed<NodeId>>> branches_;
  TraceChange change_;
};

}  // namespace

TraceChange compare_traces(const OldAndNew<NormalForm>& forms, std::uint64_t max_states,
                           const std::function<void(const CommonStep&)>& visit) {
  if (!visit && Comparer().is_equivalent(forms.before.graph(), forms.after.graph(),
                                         Semantics::Strict, max_states))
    return {};
  return InclusionSearch(forms).run(max_states, visit);
}

}  // namespace lc
