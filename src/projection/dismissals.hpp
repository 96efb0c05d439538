#pragma once

#include "projection/idle_signals.hpp"
#include "projection/projector.hpp"

namespace lc {

/// Which sites only say that nothing will come. The definition is ours: an idle site in whose
/// place its receiver could have received an interaction that is not an idle signal. Reusable
/// between cases.
class Dismissals {
 public:
  /// `input` must be projectable.
  void find(const Analysed& input);

  bool contains(NodeId node) const { return dismissals_[node]; }
  bool is_idle(NodeId node) const { return idle_.contains(node); }
  std::size_t count() const { return count_; }

 private:
  void find_in(const Analysed& input, DeclId decl);

  Openers openers_;
  IdleSignals idle_;
  Projector projector_;
  RoleCollector receivers_;
  IdMap<NodeId, bool> dismissals_;
  std::size_t count_ = 0;
};

}  // namespace lc
