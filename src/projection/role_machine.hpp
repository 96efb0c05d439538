#pragma once

#include <optional>
#include <vector>

#include "projection/projector.hpp"

namespace lc {

/// What a running role may do in one session, whether or not it is projectable.
struct RoleMachine {
  struct Move {
    Duty duty;
    /// Neither is used when the duty is to open a declaration.
    Message message;
    LocalState next{};
  };
  struct State {
    std::vector<Move> moves;
    /// On some path the role has nothing more to do, and on none must it receive.
    bool may_leave = false;
    /// It only has connections to accept, none of which has to come.
    bool may_be_left_out = false;
  };

  IdMap<LocalState, State> states;
};

/// Nothing if it takes more than `bound` visits to points. `gatherer` is prepared for the session.
std::optional<RoleMachine> build_role_machine(const Session& session, SetGatherer& gatherer,
                                              Role role, std::uint64_t bound);

}  // namespace lc
