#pragma once

#include <functional>

#include "core/syntax/analysed.hpp"
#include "roles/projection/idle_signals.hpp"
#include "roles/projection/projector.hpp"

namespace lc {

/// Which sites only say that nothing will come. The definition is ours: an idle site in whose
/// place its receiver could have received an interaction that is not an idle signal. Reusable
/// between cases.
class Dismissals {
 public:
  using SetObserver = std::function<void(const Session&, const PointSet&)>;

  /// `input` must be projectable. `observe`, if given, sees every role's sets in each declaration
  /// with an idle site, which spares a second projection.
  void find(const Analysed& input, const SetObserver& observe = {});

  /// Signals that are no dismissals, but look as if they said nothing. Some may be listed twice.
  struct LookAlikes {
    /// After these, their receiver waits for just what it waited for before.
    std::vector<NodeId> repeating;
    /// Those that would be dismissals but for the recursion above them, and last signals in whose
    /// place could have come one that the receiver answers.
    std::vector<NodeId> last;
  };
  /// After `find`.
  LookAlikes find_look_alikes(const Analysed& input);

  bool contains(NodeId node) const { return dismissals_[node]; }
  bool is_idle(NodeId node) const { return idle_.contains(node); }
  std::size_t count() const { return count_; }

 private:
  /// The idle signals of the set, if the receiver could get something else in their place.
  template <class Visit>
  void for_each_dismissing(const Analysed& input, Role receiver, const PointSet& set,
                           Visit visit) const;
  void find_in(const Analysed& input, DeclId decl, const SetObserver& observe);
  void find_by_machine(const Analysed& input, Role receiver, const std::vector<NodeId>& signals,
                       LookAlikes& found);

  Openers openers_;
  IdleSignals idle_;
  Projector projector_;
  RoleCollector receivers_;
  IdMap<NodeId, bool> dismissals_;
  std::size_t count_ = 0;
};

}  // namespace lc
