#pragma once

#include <optional>
#include <string>

#include "syntax/protocol.hpp"

namespace lc {

/// The next thing that a role does.
struct Duty {
  enum class Type : std::uint8_t { Nothing, Send, Receive, Open };
  Type type = Type::Nothing;
  Role peer = Role::None;
  DeclId opened = DeclId::Entry;
  bool operator==(const Duty&) const = default;
};

/// A set of points that a role cannot tell apart.
enum class LocalState : std::uint32_t { Initial = 0 };

/// One role's behaviour in one session, as a deterministic automaton.
struct LocalType {
  /// A state's moves lead to `move_count` states in a row, each of which holds the message.
  struct State {
    Duty duty;
    Message incoming;
    LocalState first_move{};
    std::uint32_t move_count = 0;
    /// Set if the move really leads back to an earlier state.
    std::optional<LocalState> alias_of;
  };
  IdMap<LocalState, State> states;
};

/// `b ! { l(int). end, m(). X1 }`, with an equation for each state that is reached in two ways, so
/// that the text is linear in the automaton.
std::string spell_local_type(const LocalType& type, const Protocol& protocol);

}  // namespace lc
