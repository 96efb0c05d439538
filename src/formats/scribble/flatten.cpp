#include "formats/scribble/flatten.hpp"

#include <fmt/core.h>

#include "formats/scribble/identifiers.hpp"
#include "formats/scribble/modules.hpp"
#include "formats/scribble/state_graph.hpp"
#include "syntax/limits.hpp"

namespace lc::scribble {
namespace {

[[noreturn]] void refuse_size(const ProtocolDecl& entry, std::string_view what, std::size_t limit) {
  throw Refusal{
      entry.module,
      {entry.offset, fmt::format("too large: flattening passes the limit of {} {}", limit, what)}};
}

// Each `do` with something after it needs a copy of its own, so nesting them can double the size
// at every level. This finds out from the text alone.
void check_inlined_size(const Program& program, ProtocolId entry) {
  struct Visit {
    ProtocolId protocol;
    std::size_t next_inlining;
  };
  IdMap<ProtocolId, std::size_t> sizes(program.protocols.size());
  IdMap<ProtocolId, bool> started(program.protocols.size());
  std::vector<Visit> path{{entry, 0}};
  started[entry] = true;
  while (!path.empty()) {
    const ProtocolDecl& protocol = program.protocols[path.back().protocol];
    if (path.back().next_inlining < protocol.inlinings.size()) {
      const ProtocolId callee =
          resolve_target(program, protocol.inlinings[path.back().next_inlining++]);
      if (!started[callee]) path.push_back({callee, 0});
      started[callee] = true;
      continue;
    }
    std::size_t size = protocol.statement_count;
    for (const StatementId inlining : protocol.inlinings) {
      size += sizes[resolve_target(program, inlining)];
    }
    if (size > kMaxInteractions)
      refuse_size(program.protocols[entry], "statements", kMaxInteractions);
    sizes[path.back().protocol] = size;
    path.pop_back();
  }
}

/// Unfolds the graph into trees. A state that is met again on the way from itself becomes a `rec`.
class Unfolder {
 public:
  Unfolder(const Program& program, StateGraph graph)
      : program_(program), graph_(std::move(graph)), on_path_(graph_.states.size(), kOffPath) {}

  Protocol unfold(const ProtocolDecl& entry) {
    std::size_t nodes = 0;
    for (const StateGraph::Root& root : graph_.roots) {
      explore(root.state, [&](StateId state, Message, std::uint32_t visit) {
        if (++nodes > kMaxNodes) refuse_size(entry, "nodes", kMaxNodes);
        if (visits_ > kMaxInteractions) refuse_size(entry, "interactions", kMaxInteractions);
        if (visit != kOffPath) is_loop_.push_back(false);
        if (visit == kOffPath && on_path_[state] != kOffPath) is_loop_[on_path_[state]] = true;
      });
    }

    visits_ = 0;
    Protocol protocol;
    protocol.reset(graph_.names);
    protocol.reserve(nodes);
    PreorderWriter writer;
    for (const StateGraph::Root& root : graph_.roots) {
      protocol.declare(root.name);
      explore(root.state, [&](StateId id, Message incoming, std::uint32_t visit) {
        const StateGraph::State& state = graph_.states[id];
        if (visit == kOffPath && on_path_[id] != kOffPath) {
          writer.add(protocol, Node::jump(variable_for(id)).after(incoming), 0);
          return;
        }
        if (visit != kOffPath && is_loop_[visit]) {
          writer.add(protocol, Node::rec(variable_for(id)).after(incoming), 1);
          incoming = {};
        }
        writer.add(protocol, state.node.after(incoming), state.last_branch - state.first_branch);
      });
    }
    return protocol;
  }

 private:
  static constexpr std::uint32_t kOffPath = 0xFFFFFFFF;

  /// `meet` gets the number of the visit for an interaction that is entered, else kOffPath.
  template <class Meet>
  void explore(StateId root, Meet meet) {
    std::vector<std::pair<StateId, std::uint32_t>> path;
    const auto arrive = [&](StateId id, Message incoming) {
      const StateGraph::State& state = graph_.states[id];
      const bool enters = state.node.is(Kind::Interaction) && on_path_[id] == kOffPath;
      if (enters) {
        on_path_[id] = visits_++;
        path.emplace_back(id, state.first_branch);
      }
      meet(id, incoming, enters ? on_path_[id] : kOffPath);
    };
    arrive(root, {});
    while (!path.empty()) {
      if (path.back().second == graph_.states[path.back().first].last_branch) {
        on_path_[path.back().first] = kOffPath;
        path.pop_back();
      } else {
        const StateGraph::Branch& branch = graph_.branches[path.back().second++];
        arrive(branch.target, branch.message);
      }
    }
  }

  // One name for each state, so that no variable is ever shadowed.
  Variable variable_for(StateId state) {
    if (const auto known = variables_.find(state); known != variables_.end()) return known->second;
    NameTable<Variable>& table = graph_.names->variables;
    std::string name = from_identifier(program_.symbols[graph_.states[state].loop_name]);
    while (table.find(name)) name += fmt::format("_{}", table.size() + 1);
    return variables_[state] = table.intern(name);
  }

  const Program& program_;
  StateGraph graph_;
  IdMap<StateId, std::uint32_t> on_path_;
  std::uint32_t visits_ = 0;
  std::vector<bool> is_loop_;
  IntegerMap<StateId, Variable> variables_;
};

}  // namespace

Protocol flatten(Program& program, ProtocolId entry) {
  check_inlined_size(program, entry);
  return Unfolder(program, build_state_graph(program, entry)).unfold(program.protocols[entry]);
}

}  // namespace lc::scribble
