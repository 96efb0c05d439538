#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "scribble/reading/control_flow.hpp"
#include "scribble/reading/syntax.hpp"
#include "syntax/node.hpp"

namespace lc::scribble {

enum class StateId : std::uint32_t { End = 0 };

/// Who takes part in a `calls` or a `run … at`, which a global type's `call` does not say.
struct Invitations {
  Role caller;
  /// The roles of the calling session that are passed along, but for the caller.
  std::vector<Role> invited;
  StatementId statement;
};

/// A Scribble protocol in the paper's constructors, but with sharing and cycles in place of `rec`.
struct StateTable {
  struct Branch {
    /// The state's own node, unless that is a fork. Those of a fork are grouped by their receivers.
    Node interaction;
    Message message;
    StateId target;
    StatementId statement = StatementId::None;
    /// With generic arguments filled in.
    SignatureId signature{};
    /// The statement that is written next, before any jump is followed, and its arguments.
    StatementId follower = StatementId::None;
    BindingId follower_binding{};
  };
  struct State {
    Node node = Node::end();
    std::uint32_t first_branch = 0;
    std::uint32_t last_branch = 0;
    /// What to call the variable, should a loop return here.
    Symbol loop_name{};
    StatementId statement = StatementId::None;
    /// It is under a `rec` even if nothing returns to it.
    bool has_kept_rec = false;
  };
  struct Root {
    DeclName name;
    StateId state;
    BindingId binding{};
  };

  std::span<const Branch> branches_of(StateId id) const {
    return std::span(branches).subspan(states[id].first_branch,
                                       states[id].last_branch - states[id].first_branch);
  }

  std::shared_ptr<Vocabulary> names = std::make_shared<Vocabulary>();
  IdMap<StateId, State> states;
  std::vector<Branch> branches;
  /// The entry, then what is `run`.
  std::vector<Root> roots;
  /// For the calls that name their caller.
  std::map<StateId, Invitations> invitations;
  IdMap<BindingId, Binding> bindings;
  /// The first choice among receivers, as the reason why there is no tree.
  std::optional<Refusal> fork;
  /// Whether some statements were merged in a way that scribble-java's state machines would show.
  bool is_reshaped = false;
  std::vector<Warning> warnings;
};

/// Throws Refusal for what no graph can say.
StateTable tabulate_states(Program& program, ProtocolId entry);

}  // namespace lc::scribble
