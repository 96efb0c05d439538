#pragma once

#include "core/syntax/graph.hpp"

namespace lc {

/// A protocol of trees, as a graph. Reusable between cases.
class Analysed : public Graph {
 public:
  /// The protocol to fill in. Call `analyse` afterwards.
  Protocol& edit() { return trees(); }
  const Protocol& protocol() const { return trees(); }

  /// False if the protocol is ill-formed; only `protocol` and `defects` may be used then.
  using Graph::analyse;
  using Graph::defects;

  /// For a protocol that is well-formed by construction. Throws std::logic_error if it is not.
  friend void analyse_trusted(Analysed& built) { built.analyse_trusted(); }
};

inline Analysed analysed(Protocol protocol) {
  Analysed result;
  result.edit() = std::move(protocol);
  analyse_trusted(result);
  return result;
}

}  // namespace lc
