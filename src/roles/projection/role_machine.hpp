#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/syntax/protocol.hpp"

namespace lc {

/// The next thing that a role does.
struct Duty {
  enum class Type : std::uint8_t { Nothing, Send, Receive, Open, Join };

  Type type = Type::Nothing;
  /// None at a choice among receivers.
  Role peer = Role::None;
  /// Across calls, an opening carries no name.
  DeclId opened = DeclId::Entry;

  auto operator<=>(const Duty&) const = default;

  bool is_outgoing() const { return type == Type::Send || type == Type::Open; }
  bool has_message() const { return type == Type::Send || type == Type::Receive; }
};

/// A set of points that a role cannot tell apart.
enum class LocalState : std::uint32_t { Initial = 0 };

/// What one role may do, as a deterministic automaton.
struct RoleMachine {
  struct Move {
    Duty duty;
    Message message;
    /// The first branch or call that it stands for.
    NodeId point;
    LocalState next{};
  };

  struct State {
    std::uint32_t first_move = 0;
    std::uint32_t move_count = 0;
    /// On some path, the role has nothing more to do.
    bool may_be_done = false;
    /// It has nothing but connections to accept.
    bool only_accepts = false;
    /// Its duties disagree here, so it cannot tell what to do.
    bool has_conflict = false;
  };

  std::span<const Move> moves_of(LocalState state) const {
    return std::span(moves).subspan(states[state].first_move, states[state].move_count);
  }

  IdMap<LocalState, State> states;
  std::vector<Move> moves;
  /// Its states at further starts, if it was built with any.
  std::vector<LocalState> entrances;
};

/// `b ! { l(int). end, m(). X1 }`, with an equation for each state that is reached in two ways, so
/// that the text is linear in the machine. The role must be projectable.
std::string spell_local_type(const RoleMachine& machine, const NamedTerms& protocol);

}  // namespace lc
