// The global type and a role's local type are walked together, breadth first. The global one takes
// every branch, and the local one moves only at the role's own messages. In a projectable type, all
// the points that the role cannot tell apart ask the same of it, or else receives that add up. So
// it is enough to hold each pair of a point and a local state to the duty at that one point, and
// the first pair that fails has a shortest trace.
#include <algorithm>
#include <cassert>

#include <tsl/robin_set.h>
#include "properties/built_in.hpp"

namespace lc {
namespace {

/// Whether the role can still act after each point. A jump to an inner loop reaches nothing that
/// one to an outer loop does not, so only the outermost target of a subterm matters.
IdMap<NodeId, bool> points_before_an_action(const Analysed& global, Role role) {
  const Protocol& type = global.protocol();
  const NodeId limit = type.end_of(NodeId::First);
  IdMap<NodeId, bool> acts(ordinal(limit));
  IdMap<NodeId, NodeId> outermost(ordinal(limit));
  for (NodeId at = limit; at != NodeId::First;) {
    --at;
    acts[at] = type[at].is(Kind::Interaction) && type[at].involves(role);
    outermost[at] = type[at].is(Kind::Variable) ? global.binder(at) : at;
    for (const NodeId child : type.children(at)) {
      acts[at] = acts[at] || acts[child];
      outermost[at] = std::min(outermost[at], outermost[child]);
    }
  }
  for (NodeId at = NodeId::First; at < limit; ++at) acts[at] = acts[at] || acts[outermost[at]];
  return acts;
}

class DutyWalk {
 public:
  explicit DutyWalk(const Application& application)
      : global_(application.input, Semantics::Strict),
        local_(application.output, Semantics::Strict),
        role_(application.role),
        acts_(points_before_an_action(application.input, role_)) {}

  PropertyResult run(std::uint64_t bound) {
    add(Lts::initial(), Lts::initial(), 0);
    for (std::size_t next = 0; next < visits_.size(); ++next) {
      if (next >= bound) return Undecided();
      if (const std::string_view fault = expand(next); !fault.empty())
        return witness_at(next, fault);
    }
    return Holds();
  }

 private:
  struct Visit {
    /// Of the global type: the branch that was taken, and the interaction or end that follows.
    NodeId branch;
    NodeId point;
    /// NodeId::None if the local type only jumps from here on.
    NodeId state;
    std::size_t parent;
  };

  void add(NodeId branch, NodeId state, std::size_t parent) {
    const Visit visit{branch, global_.rest_from(branch),
                      state == NodeId::None ? state : local_.rest_from(state), parent};
    assert(visit.point != NodeId::None);
    if (seen_.insert(pack(ordinal(visit.point), ordinal(visit.state))).second)
      visits_.push_back(visit);
  }

  /// The kind of fault at this visit; empty if there is none.
  std::string_view expand(std::size_t number) {
    const NodeId point = visits_[number].point;
    const NodeId state = visits_[number].state;
    const NamedTerms& global = global_.terms();
    const NamedTerms& local = local_.terms();
    if (!acts_[point])
      return state != NodeId::None && local[state].is(Kind::End)
                 ? ""
                 : "going on where the role is done";
    if (!global[point].involves(role_)) {
      for (const NodeId branch : global.children(point)) add(branch, state, number);
      return "";
    }

    const bool sends = global[point].sender() == role_;
    const std::string_view missing = sends ? "a missing send" : "a missing receive";
    if (state == NodeId::None || !local[state].is(Kind::Interaction) ||
        local[state].sender() != global[point].sender() ||
        local[state].receiver() != global[point].receiver())
      return missing;
    IntegerMap<Label, NodeId> offered;
    for (const NodeId branch : local.children(state))
      offered.emplace(local[branch].message().label, branch);
    for (const NodeId branch : global.children(point)) {
      const auto found = offered.find(global[branch].message().label);
      if (found == offered.end() || local[found->second].message() != global[branch].message())
        return missing;
      add(branch, found->second, number);
    }
    return sends && offered.size() > global.width(point) ? "a send that is not due" : "";
  }

  std::string action_in_words(const NamedTerms& type, NodeId interaction) const {
    const Node& node = type[interaction];
    return duty_in_words(type, interaction,
                         node.sender() == role_ ? Duty{Duty::Type::Send, node.receiver()}
                                                : Duty{Duty::Type::Receive, node.sender()});
  }

  Witness witness_at(std::size_t number, std::string_view fault) const {
    const Visit& visit = visits_[number];
    Witness::MissedDuty missed{
        {},
        acts_[visit.point] ? action_in_words(global_.terms(), visit.point) : "do nothing more",
        "jump for ever, without ending"};
    if (visit.state != NodeId::None)
      missed.instead = local_.terms()[visit.state].is(Kind::End)
                           ? "end"
                           : action_in_words(local_.terms(), visit.state);
    for (; number != 0; number = visits_[number].parent)
      missed.trace.push_back(spell_action(global_.terms(), visits_[visits_[number].parent].point,
                                          visits_[number].branch));
    std::ranges::reverse(missed.trace);
    return {"the local type does not follow its role's duties: " + std::string(fault), missed,
            std::string(fault)};
  }

  Lts global_;
  Lts local_;
  Role role_;
  IdMap<NodeId, bool> acts_;
  std::vector<Visit> visits_;
  tsl::robin_set<std::uint64_t, IntegerHash> seen_;
};

PropertyResult judge_local_types(const Application& application, Judges& judges) {
  if (!application.input_is_projectable) return Skipped();
  return DutyWalk(application)
      .run(judges.max_states.value_or(kDefaultProjectionBound +
                                      application.input.protocol().node_count()));
}

}  // namespace

// A local type ends where its role is done, has just the sends that are due, and at least the
// receives.
Property built_in::local_types() {
  return {"local-types",
          {.full_lightening = false, .local_types = true, .site = false},
          judge_local_types};
}

}  // namespace lc
