#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "projection/role_machine.hpp"
#include "regression/common_names.hpp"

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
};

/// What was found by one search. Its moves point into the views.
struct ViewSearch {
  /// One of the nearest to the start.
  std::optional<ViewDifference> difference;
  bool is_complete = true;
};

/// The two definitions of docs/regressions.md, on one role's views.
class ViewComparison {
 public:
  ViewComparison(const OldAndNew<RoleMachine>& views, const CommonNames& names,
                 std::uint64_t max_states)
      : views_(views), names_(names), max_states_(max_states) {}

  /// Finds nothing if the role is the `same`.
  ViewSearch find_any();
  /// Finds nothing if its old code `fits`.
  ViewSearch find_breaking();

 private:
  using Move = const RoleMachine::Move*;
  struct Visit {
    OldAndNew<LocalState> states;
    Move last;
  };

  template <class IsNew>
  ViewSearch search(ViewDifference::Type mildest, IsNew is_new);
  void list_moves(Version version, LocalState state);
  std::optional<ViewDifference> expand(Visit visit);

  const OldAndNew<RoleMachine>& views_;
  const CommonNames& names_;
  std::uint64_t max_states_;
  std::vector<Visit> visits_;
  OldAndNew<std::vector<Keyed<Move>>> moves_;
};

}  // namespace lc
