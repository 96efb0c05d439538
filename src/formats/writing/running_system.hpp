#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "base/support/result.hpp"
#include "core/syntax/openers.hpp"
#include "roles/projection/role_machine.hpp"

namespace lc {

inline constexpr std::uint32_t kDefaultQueue = 2;
inline constexpr std::uint32_t kLongestQueue = 255;

/// The role has only a `connect` to wait for, which need not come.
inline bool may_be_left_out(const RoleMachine::State& state) {
  return state.may_be_done && state.only_accepts;
}

/// The roles of a protocol as they run, and the queues between them.
struct RunningSystem {
  /// A session, a sender and a receiver.
  using Queue = std::tuple<DeclId, Role, Role>;

  struct Channel {
    std::uint32_t room = 0;
    /// More may be put into it than it has room for.
    bool can_fill = false;
  };

  Queue queue(DeclId decl, Role sender, Role receiver) const {
    return {shares_queues ? DeclId::Entry : decl, sender, receiver};
  }

  bool is_projectable = false;
  Openers openers;
  /// For each role, its behaviour in each session that it has a part in.
  std::map<Role, std::map<DeclId, RoleMachine>> roles;
  IdMap<DeclId, std::vector<Role>> invited;
  std::map<Role, Channel> mailboxes;
  std::map<Queue, Channel> queues;
  std::set<std::pair<Label, Sort>> messages;
  /// All sessions use one queue for each pair of roles.
  bool shares_queues = false;
  /// If not 0, messages say which opening of their declaration they belong to, modulo this.
  std::uint32_t rounds = 0;
};

/// `room` is for the channels that a loop feeds, and the least for the others. Refuses what SPIN
/// has too few processes or channels for.
Result<RunningSystem> running_system(const Graph& input, std::optional<std::uint32_t> room,
                                     std::optional<std::uint64_t> max_states);

}  // namespace lc
