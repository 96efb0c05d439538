// Each state that several branches lead to becomes a tail, and those branches call it. Calls are
// silent, so the visible moves are the tree's. What remains is which signals are silent, and where
// the paper's semantics stops: both depend on whether a `rec` lies above. In the tree, the first
// state that a path meets on a cycle is always a `rec`, and nothing before it is. So each state
// comes in two copies, before and after that moment, and the step between them is a call inside a
// `rec`, which makes all the later tails looping.

#include "formats/scribble/shared_form.hpp"

#include <fmt/format.h>

#include <map>
#include <span>
#include <vector>

#include "support/components.hpp"

namespace lc::scribble {
namespace {

class Sharer {
 public:
  explicit Sharer(const StateGraph& graph)
      : graph_(graph), sources_(graph.states.size()), starts_rec_(graph.states.size()) {
    std::vector<Arc> arcs;
    for (std::uint32_t k = 0; k < graph.states.size(); ++k) {
      starts_rec_[StateId{k}] = graph.states[StateId{k}].has_kept_rec;
      for (const StateGraph::Branch& branch : graph.branches_of(StateId{k}))
        arcs.emplace_back(k, ordinal(branch.target));
    }
    const std::vector<std::uint32_t> components = strong_components(graph.states.size(), arcs);
    for (const auto& [from, to] : arcs) {
      ++sources_[StateId{to}];
      if (components[from] == components[to]) starts_rec_[StateId{to}] = true;
    }
    for (const StateGraph::Root& root : graph.roots) ++sources_[root.state];
  }

  Unfolded share() {
    result_.protocol.reset(graph_.names);
    for (const StateGraph::Root& root : graph_.roots) {
      tails_.clear();
      result_.protocol.declare(root.name);
      write_body({root.state, false}, false);
      while (!unwritten_.empty()) {
        const Copy tail = unwritten_.back();
        unwritten_.pop_back();
        result_.protocol.declare(tails_.at(tail), true);
        write_body(tail, true);
      }
    }
    return std::move(result_);
  }

 private:
  /// A state, and whether a `rec` lies above.
  using Copy = std::pair<StateId, bool>;

  void write_body(Copy root, bool is_tail) {
    for (std::vector<std::pair<Copy, Message>> holes{{root, {}}}; !holes.empty(); is_tail = false) {
      auto [copy, incoming] = holes.back();
      holes.pop_back();
      const StateGraph::State& state = graph_.states[copy.first];
      if (starts_rec_[copy.first] && !std::exchange(copy.second, true)) {
        add(Node::rec(graph_.names->variables.intern("t")), std::exchange(incoming, {}), 1);
        is_tail = false;
      }
      if (!is_tail && sources_[copy.first] > 1 && state.node.is(Kind::Interaction)) {
        add(Node::call(name_of_tail(copy)), incoming, 0);
        continue;
      }
      add(state.node, incoming, state.last_branch - state.first_branch);
      result_.note_call(graph_, copy.first);
      const std::span<const StateGraph::Branch> branches = graph_.branches_of(copy.first);
      for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch)
        holes.push_back({{branch->target, copy.second}, branch->message});
    }
  }

  void add(Node node, Message incoming, std::uint32_t children) {
    writer_.add(result_.protocol, node.after(incoming), children);
  }

  DeclName name_of_tail(Copy copy) {
    if (const auto known = tails_.find(copy); known != tails_.end()) return known->second;
    unwritten_.push_back(copy);
    std::string name = fmt::format("tail {}", ++tail_count_);
    while (graph_.names->declarations.find(name)) name += '\'';
    return tails_[copy] = graph_.names->declarations.intern(name);
  }

  const StateGraph& graph_;
  IdMap<StateId, std::uint32_t> sources_;
  IdMap<StateId, bool> starts_rec_;
  Unfolded result_;
  PreorderWriter writer_;
  /// Those of the current session.
  std::map<Copy, DeclName> tails_;
  std::vector<Copy> unwritten_;
  std::size_t tail_count_ = 0;
};

}  // namespace

Unfolded shared_form(const StateGraph& graph) { return Sharer(graph).share(); }

}  // namespace lc::scribble
