#pragma once

#include <vector>

#include "core/syntax/analysed.hpp"
#include "core/syntax/call_groups.hpp"
#include "core/syntax/openers.hpp"
#include "core/syntax/role_collector.hpp"

namespace lc {

/// The signals after which their receiver has nothing left to do. Reusable between cases.
class IdleSignals {
 public:
  enum class Reading : std::uint8_t {
    /// The receiver sends and receives nothing afterwards but idle signals.
    Idle,
    /// The same among sites alone, and the receiver opens no session afterwards. No visible event
    /// can then depend on the signal, so erasing it keeps order.
    Quiet
  };

  void find(const Analysed& input, const Openers& openers, Reading reading);
  bool contains(NodeId node) const { return idle_[node]; }

 private:
  struct Range {
    std::size_t first = 0;
    std::size_t last = 0;
  };

  void scan(DeclId decl);
  void scan_call(DeclId caller, NodeId call);
  void scan_interaction(NodeId interaction);
  void note_busy(Role role, NodeId node);

  const Analysed* input_ = nullptr;
  const Openers* openers_ = nullptr;
  Reading reading_ = Reading::Idle;
  CallGroups groups_;
  IdMap<NodeId, bool> idle_;
  /// Where each subterm leads back to above itself, plus one; 0 for its own declaration.
  IdMap<NodeId, std::uint32_t> escapes_;
  IdMap<Role, NodeId> next_busy_;
  /// For each declaration, the roles that are busy in it or in what it calls.
  IdMap<DeclId, Range> busy_in_;
  std::vector<Role> busy_roles_;
  RoleCollector busy_in_group_;
};

}  // namespace lc
