#pragma once

#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "projection/role_machine.hpp"
#include "support/result.hpp"

namespace lc {

/// The roles of a protocol as they run, and the queues between them.
struct RunningSystem {
  /// A session, a sender and a receiver.
  using Queue = std::tuple<DeclId, Role, Role>;

  Queue queue(DeclId decl, Role sender, Role receiver) const {
    return {shares_queues ? DeclId::Entry : decl, sender, receiver};
  }

  Openers openers;
  /// For each role, its behaviour in each session that it has a part in.
  std::map<Role, std::map<DeclId, RoleMachine>> roles;
  IdMap<DeclId, std::vector<Role>> invited;
  std::set<Role> mailboxes;
  std::set<Queue> queues;
  std::set<std::pair<Label, Sort>> messages;
  /// All sessions use one queue for each pair of roles.
  bool shares_queues = false;
  /// Messages say which opening of their declaration they belong to.
  bool counts_rounds = false;
};

/// Refuses what SPIN has too few processes or channels for.
Result<RunningSystem> running_system(const Analysed& input,
                                     std::optional<std::uint64_t> max_states);

}  // namespace lc
