#pragma once

#include <cstdint>
#include <lightcheck/protocol.hpp>
#include <optional>

namespace lightcheck {

enum class Semantics {
  /// Definition 4: every signal is hidden, and a `rec` only ticks.
  Paper,
  /// Loops are unfolded, and the sites are hidden.
  Unfold,
  /// Loops are unfolded, and nothing is hidden.
  Strict
};

/// Actions such as `a->b:l(int)`, and `tick` for the end.
using Trace = std::vector<std::string>;

struct Comparison {
  enum class Side { Left, Right };

  bool equivalent = true;
  /// If they are not: a shortest trace that only one side has, and that side.
  Trace trace{};
  Side only_in = Side::Left;
};

/// Decides whether the two have the same traces. It has no bound, and takes near-linear time.
Comparison compare(const Protocol& left, const Protocol& right,
                   Semantics semantics = Semantics::Unfold);

// Both of these take the traces of at most `depth` actions, the empty one included. An infinite
// language needs a depth, of at most 100,000. `complete` says that no trace was left out.

struct Traces {
  std::vector<Trace> traces;
  bool complete;
};
/// Stops after ten million actions in all.
Traces traces(const Protocol& protocol, Semantics semantics = Semantics::Unfold,
              std::optional<std::uint64_t> depth = {});

struct TraceCount {
  /// In decimal, since it has no upper limit.
  std::string count;
  bool complete;
};
TraceCount count_traces(const Protocol& protocol, Semantics semantics = Semantics::Unfold,
                        std::optional<std::uint64_t> depth = {});

}  // namespace lightcheck
