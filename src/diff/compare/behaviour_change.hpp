#pragma once

#include <vector>

#include "diff/compare/role_change.hpp"
#include "diff/compare/trace_change.hpp"

namespace lc {

/// What an edit did to the traces, the details and the roles of a protocol.
struct BehaviourChange {
  TraceChange traces{};
  /// A role that one of the `details` concerns breaks.
  std::vector<RoleChange> roles{};
  DetailLog details{};
};

/// Fails if a protocol that is delegated cannot be read.
Result<BehaviourChange> compare_behaviour(const LoadedGraph& before, const LoadedGraph& after,
                                          std::uint64_t max_states);

/// The same for the traces and what each message says, without the roles and what lies between.
Result<BehaviourChange> compare_messages(const LoadedGraph& before, const LoadedGraph& after,
                                         std::uint64_t max_states);

}  // namespace lc
