#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/loaded.hpp"
#include "regression/common_names.hpp"
#include "syntax/action.hpp"

namespace lc {

/// Where two versions first offer different actions.
struct Parting {
  struct Offer {
    Action action;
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

TraceChange compare_traces(const LoadedGraph& before, const LoadedGraph& after,
                           std::uint64_t max_states);

}  // namespace lc
