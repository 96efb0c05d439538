#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "core/syntax/lineage.hpp"
#include "scribble/reading/control_flow.hpp"

namespace lc::scribble {

/// A message, choice or call of the text, within one inlining of its protocol.
enum class StateId : std::uint32_t { End = 0 };
/// One of the first messages of a state.
enum class BranchId : std::uint32_t { None = 0xFFFFFFFF };

/// Who takes part in a `calls` or a `run … at`, which a global type's `call` does not say.
struct Invitations {
  Role caller;
  /// The roles of the calling session that are passed along, but for the caller.
  std::vector<Role> invited;
  DeclName callee;
};

/// What lowering a protocol learnt about its text, and a graph cannot hold.
struct Record {
  struct Branch {
    StatementId statement;
    /// With generic arguments filled in.
    SignatureId signature;
    /// The statement that is written next, before any jump is followed.
    StatementId follower = StatementId::None;
    /// The details between its choice and it, the last first; and those from it to the next state.
    WayId before = WayId::Empty;
    WayId after = WayId::Empty;
  };
  struct State {
    StatementId statement = StatementId::None;
    /// What to call the variable, should a loop return here.
    Symbol loop_name{};
    /// It is under a `rec` even if nothing returns to it.
    bool has_kept_rec = false;
    /// Of a call: its own details, and those that follow it.
    WayId details = WayId::Empty;
  };
  struct Session {
    BindingId binding;
    /// The details from its heading to its first state.
    WayId start;
  };

  std::shared_ptr<Program> program;
  ProtocolId entry;
  Writer writer;
  IdMap<StateId, State> states{};
  IdMap<BranchId, Branch> branches{};
  IdMap<DeclId, Session> sessions{};
  IdMap<BindingId, Binding> bindings{};
  IdMap<WayId, Passage> ways{};
  /// For the calls that name their caller.
  std::map<StateId, Invitations> invitations{};
  /// The first choice among receivers, as the reason why there is no tree.
  std::optional<Refusal> fork{};
  /// Whether some statements were merged in a way that scribble-java's state machines would show.
  bool is_reshaped = false;

  /// Release 0.1.0 wrote the first message of a callee as a `connect`, even if it was a signal.
  bool is_connection(StatementId message) const {
    const Statement& statement = program->statements[message];
    return statement.is_connection && (writer != Writer::Release1 ||
                                       !program->signatures[statement.signature].payload.empty());
  }
};

/// Where in a Scribble file each node of a graph or a tree comes from.
struct Origin {
  struct Entry {
    StateId state;
    /// The message that leads to the node. An invitation has none.
    BranchId incoming = BranchId::None;
  };

  std::shared_ptr<const Record> record;
  IdMap<NodeId, Entry> nodes{};

  const Program& program() const { return *record->program; }
  /// The module of the protocol that was chosen.
  ModuleId module() const { return program().protocols[record->entry].module; }
  const Record::State& state(NodeId node) const { return record->states[nodes[node].state]; }
  /// The message that leads to a child of an interaction.
  const Record::Branch& branch(NodeId child) const {
    return record->branches[nodes[child].incoming];
  }

  Place place_of_heading() const {
    const ProtocolDecl& heading = program().protocols[record->entry];
    return program().modules[heading.module].place(heading.offset);
  }
  Place place_of_state(NodeId node) const { return place_of(program(), state(node).statement); }
  Place place_of_branch(NodeId child) const {
    return nodes[child].incoming == BranchId::None ? place_of_state(child - 1)
                                                   : place_of(program(), branch(child).statement);
  }

  /// The origin of what lightening made of this tree.
  Origin through(const Lineage& lineage) const {
    Origin result{record};
    result.nodes.reserve(lineage.sources.size());
    for (const NodeId source : lineage.sources) {
      // An erased node hands its incoming message on to its child.
      NodeId top = source;
      while (top != NodeId::First && lineage.fates[top - 1] == Fate::Erase) --top;
      result.nodes.push_back({nodes[source].state, nodes[top].incoming});
    }
    return result;
  }
};

/// A protocol, and the way back to its text.
struct Lowered {
  Graph graph;
  Origin origin;
};

}  // namespace lc::scribble
