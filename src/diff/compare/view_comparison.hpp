#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "diff/compare/common_names.hpp"
#include "roles/projection/role_machine.hpp"

namespace lc {

/// A pair of states in which a role's two views differ.
struct ViewDifference {
  enum class Type : std::uint8_t {
    // These break the old code.
    NewIncoming,
    LostOutgoing,
    MustNowAct,
    MayNowBeDone,
    // These do not.
    NewOutgoing,
    LostIncoming,
    NoLongerDone
  };
  Type type;
  /// The event that the type is about, if there is one, and the view that has it.
  const RoleMachine::Move* event = nullptr;
  Version version = Version::New;
  /// The old view's event that led to the pair; null at the start.
  const RoleMachine::Move* last = nullptr;
  /// The position of the start that it was found from.
  std::size_t start = 0;
};

/// What was found by one search. Its moves point into the views.
struct ViewSearch {
  /// One of the nearest to the start.
  std::optional<ViewDifference> difference;
  bool is_complete = true;
};

/// The two definitions of docs/diff.md, on one role's views. Each search goes from the
/// given pairs of states in turn.
class ViewComparison {
 public:
  using Move = const RoleMachine::Move*;
  using Starts = std::span<const OldAndNew<LocalState>>;

  ViewComparison(const OldAndNew<RoleMachine>& views, const CommonNames& names,
                 std::uint64_t max_states)
      : views_(views), names_(names), max_states_(max_states) {}

  /// Finds nothing if the role is the `same`.
  ViewSearch find_any(Starts starts);
  /// Finds nothing if the code for one version `fits` the other. The difference is worded as if the
  /// code were the old one.
  ViewSearch find_breaking(Starts starts, Version code);
  /// Visits each pair of equal events once, and says whether the two views then have an event in
  /// common or may both be done. At the first start the events are null. False if the bound was
  /// hit, or `visit` said false.
  bool for_each_common_event(Starts starts,
                             const std::function<bool(OldAndNew<Move>, bool goes_on)>& visit);

 private:
  struct Visit {
    OldAndNew<LocalState> states;
    OldAndNew<Move> last;
  };

  template <class IsNew>
  ViewSearch search(Starts starts, Version code, ViewDifference::Type mildest, IsNew is_new);
  void list_moves(Version version, LocalState state);
  std::optional<ViewDifference> expand(Visit visit, Version code);

  const OldAndNew<RoleMachine>& views_;
  const CommonNames& names_;
  std::uint64_t max_states_;
  std::vector<Visit> visits_;
  OldAndNew<std::vector<Keyed<Move>>> moves_;
};

}  // namespace lc
