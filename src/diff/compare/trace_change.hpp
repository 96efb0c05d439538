#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/syntax/action.hpp"
#include "diff/compare/normal_form.hpp"

namespace lc {

/// Where two versions first offer different actions.
struct Parting {
  struct Offer {
    Action action;
    /// See NormalForm::gloss.
    std::string gloss;
    Place place;
  };
  struct Offers {
    /// The first few, those that the other version lacks before the rest.
    std::vector<Offer> shown;
    std::size_t count = 0;
  };
  Trace way;
  OldAndNew<Offers> offers;
};

/// What an edit did to the traces of `strict`.
struct TraceChange {
  /// For each version, a shortest trace that the other lacks.
  OldAndNew<std::optional<Trace>> only_in;
  std::optional<Parting> parting;
  /// False if the bound was hit, so that a missing trace proves nothing.
  bool is_complete = true;
};

/// The last step of a trace that both versions have.
struct CommonStep {
  /// Both are NodeId::None for the empty trace, whose `branches` are the first nodes.
  OldAndNew<NodeId> states;
  OldAndNew<NodeId> branches;
  /// The two versions have a next action in common, or neither has any.
  bool goes_on;
};

/// If there is a `visit`, it sees each common step once.
TraceChange compare_traces(const OldAndNew<NormalForm>& forms, std::uint64_t max_states,
                           const std::function<void(const CommonStep&)>& visit = {});

}  // namespace lc
