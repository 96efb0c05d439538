// Each state is written where a depth-first walk first meets it, and is a jump back to there from
// then on. What remains is which signals are silent, and where the paper's semantics stops: both
// depend on whether a `rec` lies above. In the tree, the first state that a path meets on a cycle
// is always a `rec`, and nothing before it is. So each state comes in two copies, before and after
// that moment, and the step between them is a `rec`. Every later copy then lies below one.

#include "scribble/reading/lowering.hpp"

#include <cassert>

#include "scribble/identifiers.hpp"
#include "support/components.hpp"

namespace lc::scribble {
namespace {

class Sharer {
 public:
  Sharer(const Program& program, const StateTable& graph, Sites sites)
      : program_(program),
        graph_(graph),
        starts_rec_(graph.states.size()),
        written_(graph.states.size(), {NodeId::None, NodeId::None}) {
    terms_.reset(graph.names, sites == Sites::Found ? SiteRule() : SiteRule::no_sites());
    if (sites == Sites::Found) find_recs();
  }

  SharedForm share() {
    for (const StateTable::Root& root : graph_.roots) {
      terms_.declare(root.name);
      for (holes_.push_back({root.state}); !holes_.empty();) {
        const Hole hole = holes_.back();
        holes_.pop_back();
        fill(hole);
      }
    }
    result_.graph = Graph(std::move(terms_));
    return std::move(result_);
  }

 private:
  /// A state to write; or one interaction of a fork, if `branches` is set.
  struct Hole {
    StateId state;
    bool is_under_rec = false;
    const StateTable::Branch* incoming = nullptr;
    std::span<const StateTable::Branch> branches{};
  };

  void find_recs() {
    std::vector<Arc> arcs;
    for (const StateId state : graph_.states.ids()) {
      starts_rec_[state] = graph_.states[state].has_kept_rec;
      for (const StateTable::Branch& branch : graph_.branches_of(state))
        arcs.emplace_back(ordinal(state), ordinal(branch.target));
    }
    const std::vector<std::uint32_t> components = strong_components(graph_.states.size(), arcs);
    for (const auto& [from, to] : arcs) {
      if (components[from] == components[to]) starts_rec_[StateId{to}] = true;
    }
  }

  void add(Node node, const Hole& hole, std::size_t children) {
    writer_.add(terms_, node.after(hole.incoming != nullptr ? hole.incoming->message : Message()),
                static_cast<std::uint32_t>(children));
    result_.messages.push_back(hole.incoming != nullptr ? hole.incoming->statement
                                                        : StatementId::None);
  }

  void fill(Hole hole) {
    if (!hole.branches.empty()) return add_interaction(hole, hole.branches);
    const StateTable::State& state = graph_.states[hole.state];
    NodeId& written = written_[hole.state][hole.is_under_rec ? 1 : 0];
    if (state.node.sends() && written != NodeId::None &&
        written >= terms_.declarations().back().root)
      return add(Node::jump(terms_.limit() - written), hole, 0);
    written = terms_.limit();
    if (starts_rec_[hole.state] && !hole.is_under_rec) {
      add(Node::rec(
              graph_.names->variables.intern(from_identifier(program_.symbols[state.loop_name]))),
          hole, 1);
      return holes_.push_back({hole.state, true});
    }
    if (state.node.is(Kind::Fork)) return add_fork(hole);
    if (state.node.is(Kind::Interaction))
      return add_interaction(hole, graph_.branches_of(hole.state));
    if (state.node.is(Kind::Call)) result_.calls.emplace(terms_.limit(), state.statement);
    add(state.node, hole, 0);
  }

  void add_interaction(const Hole& hole, std::span<const StateTable::Branch> branches) {
    add(branches.front().interaction, hole, branches.size());
    for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch)
      holes_.push_back({branch->target, hole.is_under_rec, &*branch});
  }

  void add_fork(const Hole& hole) {
    const std::size_t mark = holes_.size();
    for (std::span<const StateTable::Branch> rest = graph_.branches_of(hole.state);
         !rest.empty();) {
      std::size_t count = 1;
      while (count < rest.size() &&
             rest[rest.size() - 1 - count].interaction == rest.back().interaction)
        ++count;
      holes_.push_back({hole.state, hole.is_under_rec, nullptr, rest.last(count)});
      rest = rest.first(rest.size() - count);
    }
    assert(holes_.size() - mark > 1);
    add(graph_.states[hole.state].node, hole, holes_.size() - mark);
  }

  const Program& program_;
  const StateTable& graph_;
  IdMap<StateId, bool> starts_rec_;
  /// Where each state was last written, before and after a `rec`.
  IdMap<StateId, std::array<NodeId, 2>> written_;
  std::vector<Hole> holes_;
  NamedTerms terms_;
  PreorderWriter writer_;
  SharedForm result_;
};

}  // namespace

SharedForm shared_form(const Program& program, const StateTable& graph, Sites sites) {
  return Sharer(program, graph, sites).share();
}

}  // namespace lc::scribble
