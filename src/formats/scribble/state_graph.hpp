#pragma once

#include <memory>

#include "formats/scribble/syntax.hpp"
#include "syntax/node.hpp"

namespace lc::scribble {

enum class StateId : std::uint32_t { End = 0 };

/// A Scribble protocol in the paper's constructors, but with sharing and cycles in place of `rec`.
struct StateGraph {
  struct Branch {
    Message message;
    StateId target;
  };
  struct State {
    Node node = Node::end();
    std::uint32_t first_branch = 0;
    std::uint32_t last_branch = 0;
    /// What to call the variable, should a loop return here.
    Symbol loop_name{};
  };
  struct Root {
    DeclName name;
    StateId state;
  };
  std::shared_ptr<Vocabulary> names = std::make_shared<Vocabulary>();
  IdMap<StateId, State> states;
  std::vector<Branch> branches;
  /// The entry, then what is `run`.
  std::vector<Root> roots;
};

/// Throws Refusal for what the paper's types cannot say.
StateGraph build_state_graph(Program& program, ProtocolId entry);

}  // namespace lc::scribble
